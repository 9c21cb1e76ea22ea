import { failure } from "../../../core/errors.js";
import { badValue, type RealInput, toFunction } from "../../values/index.js";
import { toFiniteReal, withParams } from "../numerical.js";
import { standard } from "../standard.js";

interface Sample {
  readonly x: number;
  readonly y: number;
}

/** The step from `best` to the root of the inverse parabola through three samples, or of the line through two. */
function interpolatedStep(best: Sample, last: Sample, far: Sample): number {
  const weight = (own: Sample, other: Sample) => other.y / (other.y - own.y);
  if (last === far) return (last.x - best.x) * weight(last, best);
  return (
    (last.x - best.x) * weight(last, best) * weight(last, far) +
    (far.x - best.x) * weight(far, best) * weight(far, last)
  );
}

/** The root always lies between `best` and `far`. `last` is the best sample before the present one. */
function findRoot(sample: (x: number) => Sample, first: Sample, second: Sample, tolerance: number): number {
  let best = second;
  let last = first;
  let far = first;
  let step = Infinity;
  let stepBefore = Infinity;
  for (;;) {
    if (Math.abs(far.y) < Math.abs(best.y)) [best, last, far] = [far, best, best];
    const least = 2 * Number.EPSILON * Math.abs(best.x) + tolerance / 2 + Number.MIN_VALUE;
    const half = far.x / 2 - best.x / 2;
    if (best.y === 0 || Math.abs(half) <= least) return best.x;
    const isImproving = Math.abs(stepBefore) >= least && Math.abs(last.y) > Math.abs(best.y);
    const proposal = isImproving ? interpolatedStep(best, last, far) : NaN;
    const isSafe =
      proposal / half >= 0 && Math.abs(proposal) < Math.min(1.5 * Math.abs(half) - least / 2, Math.abs(stepBefore) / 2);
    [stepBefore, step] = isSafe ? [step, proposal] : [half, half];
    last = best;
    best = sample(best.x + (Math.abs(step) > least ? step : Math.sign(half) * least));
    if (best.y > 0 === far.y > 0) {
      far = last;
      step = stepBefore = best.x - last.x;
    }
  }
}

/**
 * A root of `f` between `a` and `b`, at which its signs must differ. The method mixes bisection with inverse quadratic
 * interpolation (Brent, "Algorithms for Minimization without Derivatives", 1973, chapter 4).
 *
 * @param tol The absolute accuracy. By default 1e-8.
 * @param param Passed to `f` as its second argument.
 * @example
 * brent(Math.cos, 0, 3); // 1.5707963
 * brent((x, k) => x * x - k, 0, 2, 1e-12, 2); // 1.414213562373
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
    return findRoot(sample, first, second, tolerance);
  },
  { verbatimArguments: [4] },
);
