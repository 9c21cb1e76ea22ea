import { badArgument } from "../../core/errors.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { readNumber } from "../../core/read-scalars.js";
import { type Callback, readCallback, readScalar, undefinedResult } from "../callbacks.js";
import { ROOT_EPSILON } from "../jacobian.js";
import type { Sample } from "../roots/brent.js";
import { type Exit, readOptimset, Search, type SearchOptions, type SearchOutput } from "../search.js";

type Flag = 1 | 0 | -1;

type Outputs = [x: number, fval: number, info: Flag, output: SearchOutput];

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/** The step from `best` to the vertex of the parabola through three samples. */
function stepToVertex(best: Sample, second: Sample, third: Sample): number {
  const r = (best.x - second.x) * (best.y - third.y);
  const q = (best.x - third.x) * (best.y - second.y);
  return ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
}

function descend(sample: (x: number) => Sample, a: number, b: number, search: Search<number>): [Sample, Exit<Flag>] {
  let low = a;
  let high = b;
  let best = sample(a + GOLDEN_SHARE * b - GOLDEN_SHARE * a);
  let second = best;
  let third = best;
  let step = 0;
  let stepBefore = 0;
  const tolerance = Number.isNaN(search.tolX) ? 1e-8 * Math.min(b - a, 1) : search.tolX;
  for (;;) {
    const middle = low / 2 + high / 2;
    const least =
      Math.min(ROOT_EPSILON * Math.abs(best.x), ROOT_EPSILON * (b - a) + 2 * Number.EPSILON * Math.abs(best.x)) +
      tolerance / 3 +
      Number.MIN_VALUE;
    if (Math.max(best.x - low, high - best.x) <= 2 * least) return [best, { flag: 1, message: "converged" }];
    const exit = search.interruption(best.x, best.y);
    if (exit) return [best, exit];
    const proposal = Math.abs(stepBefore) > least ? stepToVertex(best, second, third) : NaN;
    const room = Math.min(best.x + proposal - low, high - best.x - proposal);
    if (room > 0 && Math.abs(proposal) < Math.abs(stepBefore) / 2) {
      stepBefore = step;
      step = room < 2 * least ? (best.x < middle ? least : -least) : proposal;
    } else {
      const end = best.x < middle ? high : low;
      stepBefore = end - best.x;
      step = GOLDEN_SHARE * end - GOLDEN_SHARE * best.x;
    }
    const trial = sample(best.x + (Math.abs(step) >= least ? step : step < 0 ? -least : least));
    const [inner, outer] = trial.y <= best.y ? [trial, best] : [best, trial];
    if (outer.x < inner.x) low = outer.x;
    else high = outer.x;
    if (inner === trial) [best, second, third] = [trial, best, second];
    else if (trial.y <= second.y || second === best) [second, third] = [trial, second];
    else if (trial.y <= third.y || third === best || third === second) third = trial;
  }
}

function solve(fun: unknown, a: unknown, b: unknown, options: unknown): Outputs {
  const f = readCallback("f", fun, ["x"]);
  const low = readNumber("a", a);
  const high = readNumber("b", b);
  if (high < low) throw badArgument("b", `a number of at least a, ${low},`, b);
  const search = new Search<number>(readOptimset(options), { TolX: NaN, MaxIter: 500, MaxFunEvals: 500 }, (x) => x);
  const sample = (x: number): Sample => {
    search.funcCount++;
    const y = readScalar("f", f(x), { x });
    if (Number.isNaN(y)) throw undefinedResult("f", { x });
    return { x, y };
  };
  const [{ x, y }, exit] = descend(sample, low, high, search);
  return [x, y, exit.flag, search.finish(exit, x, y, "golden section search, parabolic interpolation")];
}

/**
 * A local minimum of a function of one number between `a` and `b`, by golden sections and parabolas (Brent,
 * "Algorithms for Minimization without Derivatives", 1973, chapter 5).
 *
 * @param f Takes a number, `x`, and returns one. It is not called at the ends.
 * @param a The lower end.
 * @param b The upper end.
 * @param options `TolX` is the absolute accuracy: by default 1e-8, or that share of an interval shorter than 1.
 *   `MaxIter` and `MaxFunEvals` are 500.
 * @returns The place of the minimum, as a number.
 * @see {@link fminunc}, {@link fminsearch}, {@link fzero}
 * @example
 * fminbnd(Math.cos, 0, 6); // => 3.141593
 */
export function fminbnd(
  f: Callback<[x: number], ArrayInput>,
  a: number,
  b: number,
  options?: Optional<SearchOptions<number>>,
): number {
  return solve(f, a, b, options)[0];
}

export namespace fminbnd {
  /** Adds the value there, an exit flag and the counts. `info` is 1 for a minimum, 0 at a limit, and -1 if `OutputFcn` stopped the search. */
  export function all(
    f: Callback<[x: number], ArrayInput>,
    a: number,
    b: number,
    options?: Optional<SearchOptions<number>>,
  ): Outputs {
    return solve(f, a, b, options);
  }
}
