"""Evaluates a row's points in Octavo, Octave and SciPy. A refusal or a call that does not return counts as NaN."""

import json
import math
import select
import subprocess
import tempfile
import warnings
from pathlib import Path

NAN = complex(math.nan, math.nan)
SECONDS_FOR_OCTAVE = 15


def parse(line):
    return complex(*map(float, line.replace("NA", "NaN").split()))


def octavo(row, points):
    request = json.dumps(
        {"name": row.name, "picks": row.picks, "points": points}, default=lambda z: {"re": z.real, "im": z.imag}
    )
    script = Path(__file__).with_name("evaluate.mjs")
    printed = subprocess.run(["node", script], input=request, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [parse(line) for line in printed.splitlines()]


def scipy(row, points):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [complex(row.scipy(*point)) for point in points]


def octave_statement(row, point):
    def text(value):
        return f"complex({value.real!r}, {value.imag!r})" if isinstance(value, complex) else json.dumps(value)

    arguments = point[1:] if row.picks else point
    if row.name == "airy" and not point[2]:
        arguments = point[:2]  # Octave scales if there is a third argument, whatever its value.
    call = f"{row.name}({', '.join(map(text, arguments))})"
    if row.picks == "output":
        call = f"nthargout({point[0] + 1}, @{row.name}, {', '.join(map(text, arguments))})"
    elif row.picks == "element":
        call += f"({point[0] + 1})"
    return f"try, y = {call}; catch, y = NaN; end; printf('%.17g %.17g\\n', real(y), imag(y)); fflush(stdout);\n"


def octave(row, points):
    values = []
    while len(values) < len(points):
        with tempfile.NamedTemporaryFile("w", suffix=".m") as script:
            script.write("pkg load signal; warning('off', 'all');\n")
            script.writelines(octave_statement(row, point) for point in points[len(values) :])
            script.flush()
            command = ["octave-cli", "--quiet", "--norc", script.name]
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0) as process:
                while len(values) < len(points):
                    ready = select.select([process.stdout], [], [], SECONDS_FOR_OCTAVE)[0]
                    line = process.stdout.readline().decode() if ready else ""
                    values.append(parse(line) if line else NAN)
                    if not line:
                        break
                process.kill()
    return values


def octave_version():
    command = ["octave-cli", "--quiet", "--norc", "--eval", "disp(version)"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
