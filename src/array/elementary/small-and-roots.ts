// The exponential and logarithm of small changes, and real roots.
import { asType } from "../../core/convert.js";
import type { RealOf } from "../../core/dtype.js";
import { joinTypes, realTypeOf } from "../../core/dtype.js";
import { badArgument, failure } from "../../core/errors.js";
import type { MatrixInput, Promote, RealInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { maps } from "../../native/elementwise.js";
import type { Elementwise } from "../binary.js";
import { broadcast, scalarIfAllScalars } from "../broadcast.js";
import { eq, lt, ne } from "../comparison.js";
import { and } from "../logic.js";
import { mod } from "../real-operators.js";
import { nnz } from "../sparse/construct.js";
import { fromDense } from "../sparse/csc.js";
import { sparseUnary } from "../sparse/elementwise.js";
import {
  analytic,
  applyUnary,
  type Mapped,
  type MappedMaybeComplex,
  type MappedReal,
  mapInto,
  type UnaryOperator,
} from "../unary.js";

type RealMatrix = RealInput | SparseMatrix<"float64" | "bool">;

const EXPM1 = analytic("expm1", Math.expm1);
const LOG1P = analytic("log1p", Math.log1p, -1);
const CBRT: UnaryOperator = {
  onNumber: Math.cbrt,
  onArray(x) {
    const values = readReal("x", x);
    return mapInto(values.dtype, maps.cbrt[values.dtype], values);
  },
};

/**
 * exp(x) - 1, without the cancellation that loses a small x.
 *
 * @param x Real or complex values.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link log1p}, {@link exp}
 * @example
 * expm1(1e-20); // => 1e-20
 */
export function expm1<X extends MatrixInput>(x: X): Mapped<X>;
export function expm1(x: unknown): unknown {
  return applyUnary(EXPM1, x);
}

/**
 * log(1 + x), without the rounding that loses a small x.
 *
 * @param x Real or complex values. One below -1 makes the whole result complex.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link expm1}, {@link log}
 * @example
 * log1p(1e-20); // => 1e-20
 */
export function log1p<X extends MatrixInput>(x: X): MappedMaybeComplex<X>;
export function log1p(x: unknown): unknown {
  return applyUnary(LOG1P, x);
}

/**
 * The real cube root, which is negative for a negative number.
 *
 * @param x Real values.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link nthroot}, {@link sqrt}
 * @example
 * cbrt([-27, 8]); // => [-3, 2]
 */
export function cbrt<X extends RealMatrix>(x: X): MappedReal<X>;
export function cbrt(x: unknown): unknown {
  return applyUnary(CBRT, x);
}

function realRoots(x: unknown, n: NDArray): NDArray {
  const values = readReal("x", x);
  const dtype = realTypeOf(joinTypes(values.dtype, n.dtype));
  const hasNegatives = maps.anyOutside[values.dtype](values.data, 0, Infinity);
  if (hasNegatives && nnz(and(lt(values, 0), ne(mod(n, 2), 1))) > 0) {
    throw failure("ARGUMENT", "a negative x has a real root only if n is an odd integer");
  }
  return broadcast(maps.nthroot[dtype], asType(values, dtype), asType(n, dtype), dtype);
}

/**
 * The real n-th root. That of a perfect power is exact.
 *
 * @param x Real values.
 * @param n The degree, which is not 0. It broadcasts against `x`.
 * @returns An array of the shape of the arguments, sparse if `x` is, or a number for numbers.
 * @throws If an element of `x` is negative and its `n` is not an odd integer.
 * @see {@link cbrt}, {@link power}
 * @example
 * nthroot([-32, 243], 5); // => [-2, 3]
 */
export function nthroot<X extends RealMatrix, N extends RealInput>(
  x: X,
  n: N,
): Elementwise<RealOf<Promote<X, N>>, X, N>;
export function nthroot(x: unknown, n: unknown): unknown {
  const degrees = readReal("n", n);
  if (nnz(eq(degrees, 0)) > 0) throw badArgument("n", "a degree other than 0", n);
  if (!(x instanceof SparseMatrix)) return scalarIfAllScalars(realRoots(x, degrees), x, n);
  return degrees.size === 1 ? sparseUnary((values) => realRoots(values, degrees), x) : fromDense(realRoots(x, degrees));
}
