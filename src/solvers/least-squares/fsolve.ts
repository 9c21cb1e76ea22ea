import type { Complex } from "../../core/complex.js";
import { isComplexType } from "../../core/dtype.js";
import type { ArrayInput, ComplexResult, FloatResult, Optional, Promote } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import type { DoubleDType, SparseMatrix } from "../../core/sparse-matrix.js";
import type { Callback } from "../callbacks.js";
import { denseOf, type RealMatrix } from "../matrices.js";
import { readSwitch, type Switch } from "../options.js";
import { type Exit, readOptimset, Search, type SearchOutput } from "../search.js";
import { readGuess, Unknowns } from "../unknowns.js";
import { type JacobianOptions, Residuals, type VectorResult } from "./residuals.js";
import { type Halt, TrustRegion } from "./trust-region.js";

export interface FsolveOptions<X = NDArray<"float64">> extends JacobianOptions<[x: X]> {
  /** Seeks complex unknowns from a real guess. A complex guess does so by itself. */
  readonly ComplexEqn?: Switch;
  /** "off" takes a dense Jacobian by differences at every point. By default Broyden's formula updates it while that works. */
  readonly Updating?: Switch;
}

type Flag = 1 | 2 | 3 | 0 | -1 | -2 | -3;

type Outputs<X> = [
  x: X,
  fval: X,
  info: Flag,
  output: SearchOutput & { successful: number },
  fjac: NDArray<DoubleDType> | SparseMatrix<"float64">,
];

/** What `f` gets for a guess of type `X`. */
type Argument<X> = NDArray<Promote<X> extends "float32" | "float64" ? "float64" : "complex128">;

type Equations<X> = Callback<[x: Argument<X>], VectorResult>;

type ComplexOptions = FsolveOptions<Argument<Complex>> & { readonly ComplexEqn: "on" | true };

const SOLVED: Exit<1> = { flag: 1, message: "converged: the residual is below TolFun" };

/** A step that gains less than this share of the sum of squares shows a minimum of it. */
const LEAST_GAIN = 1e-12;

function exitFor(halt: Halt, region: TrustRegion, tolerance: number): Exit<Flag> {
  const { norm, residuals, x } = region.at;
  const isAtRoot = halt === "close" && region.promise > 0.5;
  if (norm <= tolerance * (isAtRoot ? Math.max(1, region.firstNorm) : 1) && (isAtRoot || halt === "stuck"))
    return SOLVED;
  if (isAtRoot) return { flag: 2, message: "converged: the step is below TolX" };
  const isLeast = halt !== "stuck" || region.steepness() < 1e-4;
  if (isLeast && residuals.length > x.length) return { flag: 3, message: "converged to the least sum of squares" };
  const message = `found no root: the residual stays at ${norm.toPrecision(3)}; try another x0`;
  return { flag: isLeast ? -2 : -3, message };
}

/** The derivatives by the real parts of the unknowns, which are those of a holomorphic function. */
function complexJacobian(J: RealMatrix): NDArray<"complex128"> {
  const { data, shape } = denseOf(J);
  const result = allocate([shape[0] / 2, shape[1] / 2], "complex128");
  for (let j = 0; j < shape[1]; j += 2)
    result.data.set(data.subarray(j * shape[0], (j + 1) * shape[0]), (j / 2) * shape[0]);
  return result;
}

function solve(f: unknown, x0: unknown, given: unknown) {
  const options = readOptimset(given);
  const guess = readGuess("x0", x0);
  const unknowns = new Unknowns(guess, isComplexType(guess.dtype) || readSwitch("ComplexEqn", options.ComplexEqn));
  const search = new Search(options, { TolX: 1e-10, TolFun: 1e-10, MaxIter: 1000 }, (x: Float64Array) =>
    unknowns.argument(x),
  );
  const residuals = new Residuals({ f, parameters: ["x"] }, options, unknowns, search);
  const mayUpdate = readSwitch("Updating", options.Updating, true) && residuals.isDifferenced;
  const region = new TrustRegion(residuals, unknowns.start, LEAST_GAIN, mayUpdate);
  let exit: Exit<Flag> | undefined;
  while (!exit) {
    const { x, norm } = region.at;
    exit = norm <= search.tolFun * Math.min(1, region.firstNorm) ? SOLVED : search.interruption(x, norm);
    const halt = !exit && region.advance();
    if (halt) exit = exitFor(halt, region, search.tolFun);
  }
  if (exit.flag !== 1 && exit.flag !== -1) search.requireClearOfGap(region.at.x);
  const finish = () => search.finish(exit, region.at.x, region.at.norm, "trust region");
  return { unknowns, residuals, region, info: exit.flag, finish };
}

/**
 * A point at which each of several functions is zero, by Newton's method within a scaled trust region (Moré, 1978).
 * With more equations than unknowns, it is the point with the least sum of squares.
 *
 * @param f Takes an array `x` of the shape of `x0`, and returns the values of the equations.
 * @param x0 The first guess.
 * @param options It ends when the norm of the values is below `TolFun` (1e-10; relative to the first, if that is below
 *   1), or the relative step below `TolX` (1e-10). `MaxIter` is 1000.
 * @returns The root, in the shape of `x0`. A search that finds none gives its best point, with a warning.
 * @see {@link fzero}, {@link lsqnonlin}
 * @example
 * fsolve(([x, y]) => [x * x + y * y - 4, x - y], [1, 2]); // => [1.414214, 1.414214]
 */
export function fsolve<X extends ArrayInput>(
  f: Equations<X>,
  x0: X,
  options?: Optional<FsolveOptions<Argument<X>> & { ComplexEqn?: "off" | false }>,
): FloatResult<X>;
export function fsolve<X extends ArrayInput>(f: Equations<Complex>, x0: X, options: ComplexOptions): ComplexResult<X>;
export function fsolve(f: unknown, x0: unknown, options?: unknown): NDArray {
  const { unknowns, region, finish } = solve(f, x0, options);
  finish();
  return unknowns.result(region.at.x);
}

export namespace fsolve {
  /**
   * Adds the values there, an exit flag, the counts and the Jacobian. `info` is 1 for small values, 2 for a small
   * Newton step, 3 for the least squares of surplus equations, 0 at a limit, and -1 if `OutputFcn` stopped the search.
   * It is -2 at a minimum of the norm that is no root, and -3 if no step helps, as with a wrong Jacobian.
   */
  export function all<X extends ArrayInput>(
    f: Equations<X>,
    x0: X,
    options?: Optional<FsolveOptions<Argument<X>> & { ComplexEqn?: "off" | false }>,
  ): Outputs<FloatResult<X>>;
  export function all<X extends ArrayInput>(
    f: Equations<Complex>,
    x0: X,
    options: ComplexOptions,
  ): Outputs<ComplexResult<X>>;
  export function all(f: unknown, x0: unknown, options?: unknown): Outputs<NDArray> {
    const { unknowns, residuals, region, info, finish } = solve(f, x0, options);
    const J = region.exactJacobian();
    const output = { ...finish(), successful: region.successes };
    const fval = unknowns.result(region.at.residuals, residuals.shape);
    return [unknowns.result(region.at.x), fval, info, output, unknowns.isComplex ? complexJacobian(J) : J];
  }
}
