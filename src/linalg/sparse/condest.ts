import { minus, rdivide } from "../../array/arithmetic.js";
import { csc, type DoubleSparse, readDoubleSparse, readSide, readSquareSparse } from "../../array/sparse/csc.js";
import type { SparsePromote } from "../../array/sparse/types.js";
import { badArgument } from "../../core/errors.js";
import type { MatrixInput, Optional } from "../../core/inputs.js";
import { allocateZeros, copyOf, type NDArray } from "../../core/ndarray.js";
import { readFunction, readInteger } from "../../core/read-scalars.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { sparseFactors } from "../../native/sparse-solvers.js";
import { readImage } from "./callbacks.js";
import { hasFiniteEntries } from "./factors.js";
import { leastSquaresSteps } from "./least-squares.js";
import { magnitudesOf, oneNorm } from "./magnitudes.js";
import { estimateOneNorm, fixedRandom, mapOfSteps, type SquareMap } from "./one-norm.js";
import { factorSquare } from "./solve.js";
import { applySteps, type DoubleArray, productWith } from "./steps.js";
import { withoutStoredZeros } from "./structure.js";

/**
 * A square matrix given by a function. For "dim" it returns the matrix's order, for "real" whether it is real, for
 * "notransp" its product with `X`, and for "transp" that of its conjugate transpose.
 */
export type MatrixFunction<P extends unknown[] = []> = (
  flag: "dim" | "real" | "notransp" | "transp",
  X: NDArray<DoubleDType>,
  ...parameters: P
) => MatrixInput;

type CondestArguments<A, P extends unknown[]> =
  | [A: A, t?: Optional<number>]
  | [A: A | MatrixFunction<P>, inverse: MatrixFunction<P>, t?: Optional<number>, ...parameters: P];

const DEFAULT_WIDTH = 5;

function readMap(name: string, value: unknown, parameters: readonly unknown[]): SquareMap {
  const f = readFunction(name, value);
  const size = readSide(`the "dim" of ${name}`, f("dim", allocateZeros([0, 0], "float64"), ...parameters));
  const product = (flag: string) => (X: NDArray) => copyOf(readImage(name, f(flag, X, ...parameters), X.shape));
  return { size, apply: product("notransp"), applyAdjoint: product("transp") };
}

function withUnitSum(v: DoubleArray): DoubleArray {
  return rdivide(
    v,
    magnitudesOf(v).data.reduce((sum, size) => sum + size, 0),
  );
}

function nullVector(A: DoubleSparse): DoubleArray {
  const any = fixedRandom(A.shape[0], 1);
  return withUnitSum(minus(any, applySteps([productWith(A), ...leastSquaresSteps(A).steps], any)));
}

/** The estimate, and a function that gives the approximate null vector. */
function estimate(first: unknown, ...rest: unknown[]): [number, () => DoubleArray] {
  const hasInverse = typeof rest[0] === "function" || typeof first === "function";
  const [t, ...parameters] = rest.slice(Number(hasInverse));
  if (!hasInverse) warnOfIgnored(parameters);
  const width = readInteger("t", t, { min: 1, fallback: DEFAULT_WIDTH });
  const A = typeof first === "function" ? readMap("A", first, parameters) : readSquareSparse("A", first);
  const size = "shape" in A ? A.shape[0] : A.size;
  if (size === 0) return [0, () => allocateZeros([0, 1], "float64")];
  let inverse: SquareMap;
  if (hasInverse || !("shape" in A)) {
    inverse = readMap("the inverse", rest[0], parameters);
    if (inverse.size !== size) throw badArgument('the "dim" of the inverse', `${size}`, inverse.size);
  } else {
    if (!hasFiniteEntries(A)) return [NaN, () => rdivide(allocateZeros([size, 1], "float64"), 0)];
    const { steps, pivotRatio } = factorSquare(withoutStoredZeros(A));
    if (pivotRatio === 0) return [Infinity, () => nullVector(A)];
    inverse = mapOfSteps(size, steps);
  }
  const { norm, image } = estimateOneNorm(inverse, width);
  return [norm * ("shape" in A ? oneNorm(A) : estimateOneNorm(A, width).norm), () => withUnitSum(image)];
}

/**
 * An estimate of the 1-norm condition number of a square matrix, which is never too high and seldom too low. It uses
 * the block method of Higham and Tisseur (2000) with `t` vectors, 5 by default, and is the same on every call.
 *
 * `condest(A, inverse, t, ...parameters)` takes the inverse, and if you like `A` too, as a function.
 *
 * @see {@link cond}, {@link rcond}
 * @example
 * condest(sparse([[2, -1], [-1, 2]])); // => 3
 */
export function condest<P extends unknown[] = []>(...args: CondestArguments<MatrixInput, P>): number;
export function condest(A: unknown, ...rest: unknown[]): number {
  return estimate(A, ...rest)[0];
}

export namespace condest {
  /** Also a vector `v` that `A` nearly annihilates: `norm(A * v, 1) = norm(A, 1) * norm(v, 1) / estimate`. */
  export function all<A extends MatrixInput>(
    A: A,
    t?: Optional<number>,
  ): [estimate: number, v: NDArray<SparsePromote<A>>];
  export function all<P extends unknown[] = []>(
    ...args: CondestArguments<MatrixInput, P>
  ): [estimate: number, v: NDArray<DoubleDType>];
  export function all(A: unknown, ...rest: unknown[]): [number, NDArray] {
    const [value, vector] = estimate(A, ...rest);
    return [value, vector()];
  }
}

/**
 * The structural rank: the highest rank that a matrix with the nonzeros of `S` can have.
 *
 * @see {@link rank}
 * @example
 * sprank(sparse([[1, 1, 1], [1, 0, 0], [1, 0, 0]])); // => 2
 */
export function sprank(S: MatrixInput): number {
  const A = withoutStoredZeros(readDoubleSparse("S", S));
  return sparseFactors.sprank[A.dtype](...csc(A));
}
