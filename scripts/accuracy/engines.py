"""Evaluates a row's points in Octavo, Octave and SciPy. A refusal or a call that does not return counts as NaN."""

import json
import math
import os
import select
import subprocess
import tempfile
import warnings
from pathlib import Path

NAN = complex(math.nan, math.nan)
POINTS_IN_SCRIPT = 700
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


def processor_seconds(process):
    user, system = Path(f"/proc/{process.pid}/stat").read_text().rsplit(")", 1)[1].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def next_line(process, seconds):
    """Empty if the process ends, or computes for longer than `seconds`."""
    deadline = processor_seconds(process) + seconds
    while not select.select([process.stdout], [], [], 0.02)[0]:
        if processor_seconds(process) > deadline:
            return ""
    return process.stdout.readline().decode()


def octave(row, points):
    """Yields each value as it comes, so that an interrupted sweep keeps them."""
    done = 0
    while done < len(points):
        with tempfile.NamedTemporaryFile("w", suffix=".m") as script:
            script.write("pkg load signal;\n" if row.name == "marcumq" else "")
            script.write("warning('off', 'all'); disp('ready'); fflush(stdout);\n")
            script.writelines(octave_statement(row, point) for point in points[done:][:POINTS_IN_SCRIPT])
            script.flush()
            command = ["octave-cli", "--quiet", "--norc", script.name]
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0) as process:
                try:
                    if not next_line(process, 60):
                        raise RuntimeError("Octave did not start")
                    for _ in range(min(POINTS_IN_SCRIPT, len(points) - done)):
                        line = next_line(process, SECONDS_FOR_OCTAVE)
                        done += 1
                        yield parse(line) if line else NAN
                        if not line:
                            break
                finally:
                    process.kill()


def octave_version():
    command = ["octave-cli", "--quiet", "--norc", "--eval", "disp(version)"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
