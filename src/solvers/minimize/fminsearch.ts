import type { ArrayInput, Optional, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { isPlainObject } from "../../core/plain-object.js";
import { readOptions } from "../../core/read-scalars.js";
import { type Callback, readCallback, readScalar } from "../callbacks.js";
import { type Exit, readOptimset, Search, type SearchOptions, type SearchOutput } from "../search.js";
import { type RealArray, readRealUnknowns } from "../unknowns.js";
import { adaptiveCoefficients, cornersAround, Simplex, type Vertex } from "./simplex.js";

type Flag = 1 | 0 | -1 | -3;

type Outputs<X> = [x: X, fval: number, exitflag: Flag, output: SearchOutput];

type Objective = Callback<[x: RealArray], ArrayInput>;

/** The arguments of `fminsearch` as one object. */
interface SearchProblem<X> {
  readonly objective: Objective;
  readonly x0: X;
  readonly options?: Optional<SearchOptions>;
  readonly solver?: "fminsearch";
}

/** The first simplex reaches this share of each unknown from the start. */
const FIRST_REACH = 0.1;

function contract(simplex: Simplex, search: Search): Exit<Flag> {
  for (;;) {
    const { x, value } = simplex.best;
    if (value === -Infinity || maxAbs(x) > 1e150) return { flag: -3, message: "f seems to have no lower bound" };
    const isSmall = simplex.isWithin((k) => search.tolX + 4 * Number.EPSILON * Math.abs(x[k]));
    const isLevel = simplex.worst.value - value <= search.tolFun + 4 * Number.EPSILON * Math.abs(value);
    if (isSmall && isLevel) return { flag: 1, message: "converged" };
    const exit = search.interruption(x, value);
    if (exit) return exit;
    simplex.step();
  }
}

/** A simplex can collapse where there is no minimum. This looks for a clearly lower point along each axis. */
function lowerNeighbour(
  evaluate: (x: Float64Array) => Vertex,
  { x, value }: Vertex,
  search: Search,
): Vertex | undefined {
  for (let k = 0; k < 2 * x.length; k++) {
    const j = k >> 1;
    const reach = 10 * search.tolX + 1e-7 * Math.abs(x[j]);
    const neighbour = evaluate(x.with(j, x[j] + (k % 2 ? -reach : reach)));
    if (neighbour.value < value - 4 * Number.EPSILON * Math.abs(value)) return neighbour;
  }
  return undefined;
}

function solve(first: unknown, guess: unknown, given: unknown): Outputs<NDArray> {
  const { objective, x0, options } = isPlainObject(first)
    ? readOptions("problem", first, ["objective", "x0", "options", "solver"])
    : { objective: first, x0: guess, options: given };
  const f = readCallback("f", objective, ["x"]);
  const unknowns = readRealUnknowns("x0", x0);
  const n = unknowns.start.length;
  const most = 500 * n * Math.min(n, 20);
  const scale = Math.min(maxAbs(unknowns.start), 1) || 1;
  const defaults = { TolX: 1e-6 * scale, TolFun: 1e-4, MaxIter: most, MaxFunEvals: most };
  const search = new Search(readOptimset(options), defaults, (x: Float64Array) => unknowns.argument(x));
  const evaluate = (x: Float64Array): Vertex => {
    search.funcCount++;
    const value = readScalar("f", f(unknowns.argument(x)), { x });
    if (Number.isNaN(value)) search.noteGap("f", x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  };
  for (let start = evaluate(unknowns.start); ; ) {
    const reaches = start.x.map((x) => Math.max(FIRST_REACH * (Math.abs(x) || scale), 10 * search.tolX));
    const simplex = new Simplex(evaluate, start, cornersAround(start.x, reaches), adaptiveCoefficients(n));
    const exit = contract(simplex, search);
    const lower = exit.flag === 1 && lowerNeighbour(evaluate, simplex.best, search);
    if (lower) start = lower;
    else {
      const { x, value } = simplex.best;
      if (exit.flag !== -1) search.requireClearOfGap(x, Math.min(20 * search.tolX, 1e-2) + 1e-6);
      return [unknowns.result(x), value, exit.flag, search.finish(exit, x, value, "Nelder-Mead simplex direct search")];
    }
  }
}

/**
 * A local minimum of a function of a few unknowns, which need not be smooth. It is the simplex method of Nelder and
 * Mead with the parameters of Gao and Han (2012), and starts afresh if it settles beside a lower point.
 *
 * @param f Takes an array `x` of the shape of `x0`, and returns a number.
 * @param x0 The first guess.
 * @param options It ends when the simplex is smaller than `TolX` (1e-6, or that share of an `x0` below 1) and its
 *   values differ by less than `TolFun` (1e-4). For n unknowns, `MaxIter` and `MaxFunEvals` are `500 * n * min(n, 20)`.
 * @returns The place of the minimum, in the shape of `x0`.
 * @see {@link fminunc}, {@link fminbnd}
 * @example
 * fminsearch(([x, y]) => Math.abs(x - 1) + (y + 2) ** 2, [0, 0]); // => [1.000, -2.000]
 */
export function fminsearch<X extends RealInput>(f: Objective, x0: X, options?: Optional<SearchOptions>): RealResult<X>;
export function fminsearch<X extends RealInput>(problem: SearchProblem<X>): RealResult<X>;
export function fminsearch(f: unknown, x0?: unknown, options?: unknown): NDArray {
  return solve(f, x0, options)[0];
}

export namespace fminsearch {
  /**
   * Adds the value there, an exit flag and the counts. The flag is 1 for a minimum, 0 at a limit, -1 if `OutputFcn`
   * stopped the search, and -3 if `f` falls without bound.
   */
  export function all<X extends RealInput>(
    f: Objective,
    x0: X,
    options?: Optional<SearchOptions>,
  ): Outputs<RealResult<X>>;
  export function all<X extends RealInput>(problem: SearchProblem<X>): Outputs<RealResult<X>>;
  export function all(f: unknown, x0?: unknown, options?: unknown): Outputs<NDArray> {
    return solve(f, x0, options);
  }
}
