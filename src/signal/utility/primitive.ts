import { asType, copyAs } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readReal, readVector, requireFinite } from "../../core/read-arrays.js";
import { readComplex, readFunction, readNumber } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";

/** Nodes from 0 to 1 with their weights in Kronrod's 15-point rule, and in Gauss's 7-point rule within it. */
const RULE = [
  [0, 0.20948214108472782 / 2, 0.4179591836734694 / 2],
  [0.20778495500789848, 0.20443294007529889, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.9914553711208126, 0.022935322010529224, 0],
];

/** The bound on the estimated error, relative to the integral of the magnitude. */
const TOLERANCE = 1e-11;
const MOST_PANELS = 400;

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly integral: number;
  readonly magnitude: number;
  readonly error: number;
}

function panelOf(f: (t: number) => number, from: number, to: number): Panel {
  const half = (to - from) / 2;
  let fine = 0;
  let coarse = 0;
  let magnitude = 0;
  for (const [node, kronrod, gauss] of RULE) {
    const left = f(from + half * (1 - node));
    const right = node === 0 ? left : f(to - half * (1 - node));
    fine += kronrod * (left + right);
    coarse += gauss * (left + right);
    magnitude += kronrod * (Math.abs(left) + Math.abs(right));
  }
  return {
    from,
    to,
    integral: fine * half,
    magnitude: Math.abs(magnitude * half),
    error: Math.abs((fine - coarse) * half),
  };
}

/** Halves the panel with the largest error until the errors are small in all. */
function integrate(f: (t: number) => number, start: number, end: number): [integral: number, converged: boolean] {
  const panels = [panelOf(f, start, end)];
  const total = (part: keyof Panel) => panels.reduce((sum, panel) => sum + panel[part], 0);
  while (total("error") > TOLERANCE * total("magnitude") && panels.length < MOST_PANELS) {
    const worst = panels.reduce((best, { error }, k) => (error > panels[best].error ? k : best), 0);
    const { from, to } = panels[worst];
    const middle = from + (to - from) / 2;
    panels.splice(worst, 1, panelOf(f, from, middle), panelOf(f, middle, to));
  }
  return [total("integral"), panels.length < MOST_PANELS];
}

/**
 * The indefinite integral of a function at the points `t`, by adaptive Gauss-Kronrod quadrature between neighbours.
 *
 * @param f A real function, called with one number at a time.
 * @param F0 The value at the first point. By default 0.
 * @returns The integral up to each point, in the shape of `t`.
 * @see {@link integral}, {@link cumtrapz}
 * @example
 * primitive(Math.cos, [0, Math.PI / 2, Math.PI]); // => [0, 1, 0]
 */
export function primitive<T extends RealInput>(f: (t: number) => RealInput, t: T, F0?: Optional<number>): RealResult<T>;
export function primitive(f: unknown, t: unknown, F0?: unknown): NDArray {
  const callback = readFunction("f", f);
  const integrand = (time: number): number => {
    const value = callback(time);
    if (typeof value === "number") return value;
    const z = readComplex("the result of f", value);
    if (z.im !== 0) throw badArgument("the result of f", "a real number", value);
    return z.re;
  };
  const given = requireFinite("t", readReal("t", readVector("t", t)));
  const points = copyAs(given, "float64").data;
  const F = allocate(given.shape, "float64");
  F.data.fill(readNumber("F0", F0, { fallback: 0 }));
  let failures = 0;
  for (let k = 1; k < points.length; k++) {
    const [step, converged] = points[k] === points[k - 1] ? [0, true] : integrate(integrand, points[k - 1], points[k]);
    F.data[k] = F.data[k - 1] + step;
    if (!converged) failures++;
  }
  if (failures > 0) warn("CONVERGENCE", `the quadrature did not converge on ${failures} of the intervals`);
  return asType(F, given.dtype);
}
