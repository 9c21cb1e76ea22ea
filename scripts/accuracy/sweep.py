"""Measures the special functions of Octavo, Octave and SciPy against mpmath. See docs/accuracy.md.

    python3 scripts/accuracy/sweep.py [REGEX] [--worst N] [--write]

Exits with 1 if Octavo misses the target. References and Octave's values are kept in build/accuracy.
"""

import argparse
import cmath
import math
import random
import re
import shelve
import signal
import sys
from pathlib import Path

import mpmath as mp
import scipy

import engines
from rows import ROWS

ROOT = Path(__file__).resolve().parents[2]
POINTS = 2100
TARGET = 1e-13
DIGITS = 30
SECONDS_FOR_REFERENCE = 3


def give_up(*_):
    raise TimeoutError


def reference_at(row, point, nudged=None):
    """mpmath's value, perhaps with one argument moved by a relative 2^-60; None if it finds none in time."""
    sizes = [abs(x) for x in point if not isinstance(x, str)]
    with mp.workdps(DIGITS + 2 * int(math.log10(max(1, *sizes)))):
        arguments = [mp.mpmathify(x) if isinstance(x, (float, complex)) else x for x in point]
        if nudged is not None:
            arguments[nudged] *= 1 - mp.ldexp(1, -60)
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_REFERENCE)
        try:
            return row.reference(*arguments)
        except (TimeoutError, ValueError, ZeroDivisionError, mp.libmp.NoConvergence):
            return None
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def is_inexact(x):
    """Whole and half-whole orders are meant exactly, so a function's sensitivity to them excuses nothing."""
    return isinstance(x, complex) or (isinstance(x, float) and (x % 0.5 != 0 or abs(x) > 1e4))


def largest_first(entry):
    return -entry[0]


class Sweep:
    def __init__(self, row, cache):
        self.row, self.cache = row, cache
        random.seed(row.label)
        drawn = [row.arguments() for _ in range(POINTS)]
        self.points = [point for point in drawn if self.reference(point) is not None]

    def reference(self, point, nudged=None):
        key = repr((point, nudged))
        if key not in self.cache:
            self.cache[key] = reference_at(self.row, point, nudged)
        return self.cache[key]

    def condition(self, point):
        """The sum over the arguments of |x f'(x) / f(x)|. A derivative that mpmath does not find counts as 0."""
        exact = self.reference(point)
        moved = [self.reference(point, k) for k, x in enumerate(point) if is_inexact(x)]
        return sum(float(abs((y - exact) / exact)) * 2**60 for y in moved if y is not None) if exact else 0

    def relative_error(self, point, value):
        exact = self.reference(point)
        if abs(exact) > sys.float_info.max and cmath.isinf(value):
            return 0
        if not cmath.isfinite(value):
            return math.inf
        return float(abs(mp.mpc(value) - exact) / max(abs(exact), sys.float_info.min))

    def worst(self, values, count=1):
        """(error, point, value), largest first: every miss, and at least `count`. Condition numbers are costly."""
        errors = [(self.relative_error(point, value), point, value) for point, value in zip(self.points, values)]
        found = []
        for error, point, value in sorted((entry for entry in errors if entry[0] < math.inf), key=largest_first):
            if len(found) >= count and error <= min(TARGET, found[count - 1][0]):
                break
            found.append((error / max(1, self.condition(point) / 10), point, value))
            found.sort(key=largest_first)
        return [entry for entry in errors if entry[0] == math.inf] + found

    def octave_values(self):
        missing = [point for point in self.points if f"octave {point}" not in self.cache]
        for point, value in zip(missing, engines.octave(self.row, missing)):
            self.cache[f"octave {point}"] = value
        return [self.cache[f"octave {point}"] for point in self.points]


def cell(errors):
    """The worst finite error; then how many finite values miss the target, and how many are wrongly not finite."""
    finite = [error for error, *_ in errors if error < math.inf]
    misses, failures = sum(error > TARGET for error in finite), len(errors) - len(finite)
    worst = "> 1" if finite[0] > 1 else f"{finite[0]:.1e}"
    return f"{worst} ({misses}, {failures})" if misses or failures else worst


def write_table(lines):
    page = ROOT / "docs" / "accuracy.md"
    page.write_text(re.sub(r"(?m)^\| Function \| Points .*\n(\|.*\n)*", "\n".join(lines) + "\n", page.read_text()))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("pattern", nargs="?", default="", help="the rows to run")
    parser.add_argument(
        "--worst", type=int, default=0, metavar="N", help="list Octavo's N worst points; skip the peers"
    )
    parser.add_argument("--write", action="store_true", help="replace the table in docs/accuracy.md")
    options = parser.parse_args()
    if options.write and (options.pattern or options.worst):
        parser.error("--write needs every row and every peer")
    signal.signal(signal.SIGVTALRM, give_up)
    folder = ROOT / "build" / "accuracy"
    folder.mkdir(parents=True, exist_ok=True)
    lines = []
    if not options.worst:
        header = f"| Function | Points | Octavo | Octave {engines.octave_version()} | SciPy {scipy.__version__} |"
        lines = [header, "| --- " * 5 + "|"]
        print(*lines, sep="\n")
    missed = False
    for row in (row for row in ROWS if re.search(options.pattern, row.label)):
        with shelve.open(str(folder / re.sub(r"\W+", "-", row.label))) as cache:
            sweep = Sweep(row, cache)
            ours = sweep.worst(engines.octavo(row, sweep.points), max(1, options.worst))
            cells = [row.label.replace(row.name, f"`{row.name}`"), str(len(sweep.points)), cell(ours)]
            if not options.worst:
                cells.append("too slow" if row.too_slow_in_octave else cell(sweep.worst(sweep.octave_values())))
                cells.append(cell(sweep.worst(engines.scipy(row, sweep.points))) if row.scipy else "")
            lines.append(f"| {' | '.join(cells)} |")
            print(lines[-1], flush=True)
            for error, point, value in ours[: options.worst]:
                print(f"    {error:.1e} at {point}: {value}, not {mp.nstr(sweep.reference(point), 17)}", flush=True)
            missed |= ours[0][0] > TARGET
    if options.write:
        write_table(lines)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
