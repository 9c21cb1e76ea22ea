import { failure } from "../../../core/errors.js";
import { narrowed, type Sample } from "../../../solvers/roots/brent.js";
import { badValue, type RealInput, toFunction } from "../../values/index.js";
import { toFiniteReal, withParams } from "../numerical.js";
import { standard } from "../standard.js";

/**
 * A root of `f` between `a` and `b`, at which its signs must differ. The method mixes bisection with inverse quadratic
 * interpolation (Brent, "Algorithms for Minimization without Derivatives", 1973, chapter 4).
 *
 * @param f A real function of one number.
 * @param tol The absolute accuracy. By default 1e-8.
 * @param param Passed to `f` as its second argument.
 * @returns The root, as a number.
 * @see {@link roots}, {@link umin}
 * @example
 * brent(Math.cos, 0, 3); // => 1.5708
 * brent((x, k) => x * x - k, 0, 2, 1e-12, 2); // => 1.4142
 */
export const brent: <P = undefined>(
  f: (x: number, param: P) => RealInput,
  a: number,
  b: number,
  tol?: number | null,
  param?: P,
) => number = standard(
  "brent",
  3,
  (f, a, b, tol, param) => {
    const call = withParams(toFunction("f", f), param);
    const ends = [toFiniteReal("a", a), toFiniteReal("b", b)];
    const tolerance = toFiniteReal("tol", tol, 1e-8);
    if (tolerance < 0) throw badValue("tol", "a number that is not negative", tol);
    const sample = (x: number): Sample => ({ x, y: toFiniteReal("the result of f", call(x)) });
    const [first, second] = ends.map(sample);
    if (Math.sign(first.y) * Math.sign(second.y) > 0)
      throw failure("ARGUMENT", `expected f to change sign between a and b, got ${first.y} and ${second.y}`);
    return narrowed(sample, first, second, tolerance)[0].x;
  },
  { verbatimArguments: [4] },
);
