import { rowOf } from "../../core/convert.js";
import { badShape, failure } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput } from "../../core/inputs.js";
import { readNumbers } from "../../core/read-arrays.js";
import { type Callback, readCallback, readScalar, undefinedResult } from "../callbacks.js";
import { type Exit, readOptimset, Search, type SearchOptions, type SearchOutput } from "../search.js";
import { type RealArray, readGuess } from "../unknowns.js";
import { narrowed, type Sample } from "./brent.js";

type Flag = 1 | 0 | -1 | -5 | -6;

type Outputs = [
  x: number,
  fval: number,
  info: Flag,
  output: SearchOutput & { bracketx: RealArray; brackety: RealArray },
];

const FOUND: Exit<1> = { flag: 1, message: "converged" };

/** The probes on each side of a guess. Their distances double, and later grow faster, until they overflow. */
const MOST_PROBES = 150;
const STEADY_PROBES = 60;

const differInSign = (a: Sample, b: Sample): boolean => Math.sign(a.y) * Math.sign(b.y) <= 0;

/** Probes outward on both sides. Where the function has no value, it closes in on the edge of its domain. */
function* probesAround(sample: (x: number) => Sample, guess: Sample): Generator<[near: Sample, far: Sample]> {
  const sides = [1, -1].map((sign) => ({ sign, last: guess, edge: NaN }));
  let distance = Math.abs(guess.x) / 20 || 0.05;
  for (let round = 0; round < MOST_PROBES; round++) {
    for (const side of sides) {
      const x = Number.isNaN(side.edge) ? guess.x + side.sign * distance : side.last.x / 2 + side.edge / 2;
      if (!Number.isFinite(x) || x === side.last.x || x === side.edge) continue;
      const probe = sample(x);
      if (Number.isNaN(probe.y)) side.edge = x;
      else {
        yield [side.last, probe];
        side.last = probe;
      }
    }
    distance *= round < STEADY_PROBES ? 2 : 1e4;
  }
}

/** Two samples of opposite signs or, failing that, the one nearest to zero and the reason. */
function bracketFrom(
  sample: (x: number) => Sample,
  guess: Sample,
  search: Search<number>,
): [Sample, Sample, Exit<Flag>?] {
  if (guess.y === 0) return [guess, guess];
  let best = guess;
  for (const [near, far] of probesAround(sample, guess)) {
    // A function that only fades away underflows to zero, and stays there.
    const hasFaded = far.y === 0 && sample(2 * far.x - near.x).y === 0 && Math.abs(near.y) < 1e-100;
    if (differInSign(near, far) && near.y !== 0 && !hasFaded) return [near, far];
    if (Math.abs(far.y) < Math.abs(best.y)) best = far;
    const exit = search.interruption(best.x, best.y);
    if (exit) return [best, best, exit];
  }
  if (search.gap && Math.abs(search.gap.x) < 1e100) throw search.gap.error;
  return [best, best, { flag: -6, message: `found no change of sign around ${guess.x}` }];
}

function solve(fun: unknown, x0: unknown, options: unknown): Outputs {
  const f = readCallback("f", fun, ["x"]);
  const ends = readNumbers("x0", readGuess("x0", x0));
  if (ends.length > 2) throw badShape("x0", "one number or two", x0);
  const search = new Search<number>(readOptimset(options), { TolX: NaN, MaxIter: Infinity }, (x) => x);
  const probe = (x: number): Sample => {
    search.funcCount++;
    const y = readScalar("f", f(x), { x });
    if (Number.isNaN(y)) search.noteGap("f", x);
    return { x, y };
  };
  const sample = (x: number): Sample => {
    const found = probe(x);
    if (Number.isNaN(found.y)) throw undefinedResult("f", { x });
    return found;
  };
  const start = sample(ends[0]);
  let [first, second, exit] = ends.length === 2 ? [start, sample(ends[1])] : bracketFrom(probe, start, search);
  if (!exit && !differInSign(first, second))
    throw failure("ARGUMENT", `expected f to change sign between the ends of x0, got ${first.y} and ${second.y}`);
  const width = Math.abs(first.x - second.x);
  const tolerance = Number.isNaN(search.tolX) ? Number.EPSILON * Math.min(width, 1) : search.tolX;
  /** The rise across the latest bracket that was over a thousand times as wide as the last. */
  let earlierRise = Infinity;
  const mustStop = (best: Sample, far: Sample): boolean => {
    const isWide = Math.abs(far.x - best.x) > 1e3 * (tolerance + 4 * Number.EPSILON * Math.abs(best.x));
    if (isWide) earlierRise = Math.abs(far.y - best.y);
    exit = search.interruption(best.x, best.y);
    return exit !== undefined;
  };
  const [best, far] = exit ? [first, second] : narrowed(sample, first, second, tolerance, mustStop);
  const rise = Math.abs(far.y - best.y);
  const isAboveRounding = rise > 1e-6 * Math.min(Math.abs(first.y), Math.abs(second.y));
  if (!exit && best.y !== 0 && isAboveRounding && rise >= 0.9 * earlierRise)
    exit = { flag: -5, message: `f changes sign at ${best.x} by a pole or a jump, and is ${best.y} there` };
  exit ??= FOUND;
  const bracket = best.y === 0 ? [best, best] : best.x <= far.x ? [best, far] : [far, best];
  const output = search.finish(exit, best.x, best.y, "bisection, interpolation");
  const bracketx = rowOf(bracket.map(({ x }) => x));
  return [best.x, best.y, exit.flag, { ...output, bracketx, brackety: rowOf(bracket.map(({ y }) => y)) }];
}

/**
 * A point at which a function of one number changes sign. The method mixes bisection with inverse quadratic
 * interpolation (Brent, "Algorithms for Minimization without Derivatives", 1973, chapter 4).
 *
 * @param f Takes a number, `x`, and returns one.
 * @param x0 Two points at which the signs of `f` differ, or one guess, around which such points are sought.
 * @param options `TolX` is the absolute accuracy; by default the root is found to machine precision.
 * @returns The root, as a number. A search that fails gives its best point, with a warning.
 * @throws If `f` has one sign at both ends of `x0`, or is NaN between them.
 * @see {@link fsolve}, {@link roots}
 * @example
 * fzero((x) => x * x - 2, [0, 2]); // => 1.41421356237
 * fzero((x) => Math.cos(x) - x, 1); // => 0.739085133215
 */
export function fzero(
  f: Callback<[x: number], ArrayInput>,
  x0: RealInput,
  options?: Optional<SearchOptions<number>>,
): number {
  return solve(f, x0, options)[0];
}

export namespace fzero {
  /**
   * Adds the value there, an exit flag, and the counts with the last bracket. `info` is 1 for a root, 0 at a limit, -1
   * if `OutputFcn` stopped the search, -5 for a pole or a jump, and -6 if no change of sign was found.
   */
  export function all(
    f: Callback<[x: number], ArrayInput>,
    x0: RealInput,
    options?: Optional<SearchOptions<number>>,
  ): Outputs {
    return solve(f, x0, options);
  }
}
