import { reversed } from "../array/strided.js";
import { commonType, type DType, type FloatDType } from "../core/dtype.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import { allocate, asRow, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readMatrix, readVector } from "../core/read-arrays.js";
import { readOption } from "../core/read-scalars.js";
import { convolveAlong, convolveMatrices, convolveVectors, type Stretch } from "./convolve.js";

/** All of a convolution, its central part of the first argument's size, or the part that needs no zeros at the edges. */
export type ConvolutionShape = "full" | "same" | "valid";

export function readConvolutionShape(value: unknown, fallback: ConvolutionShape = "full"): ConvolutionShape {
  return readOption("shape", value, ["full", "same", "valid"], fallback);
}

function stretchOf(shape: ConvolutionShape, length: number, taps: number): Stretch {
  if (shape === "same") return [Math.floor(taps / 2), length];
  return shape === "full" ? [0, length + taps - 1] : [taps - 1, Math.max(length - taps + 1, 0)];
}

/** The elements of `vector` as a row if `model` is one, and otherwise as a column. */
export function orientedLike<D extends DType>(vector: NDArray<D>, model: NDArray): NDArray<D> {
  return viewAs(vector, model.shape[0] === 1 ? [1, vector.size] : [vector.size, 1]);
}

/** The convolution of anything with an empty array, if any of the operands is one. */
export function emptyConvolution(...operands: NDArray[]): NDArray<FloatDType> | undefined {
  return operands.some(({ size }) => size === 0) ? allocate([0, 0], commonType(...operands)) : undefined;
}

/**
 * The convolution of two vectors, c(k) = sum of a(j) b(k + 1 - j): the coefficients of the product of two polynomials.
 * Long vectors go through FFTs, whose rounding errors are relative to the largest results.
 *
 * @param a One vector.
 * @param b The other vector.
 * @param shape "full", the default, gives all numel(a) + numel(b) - 1 values. "same" gives the central numel(a), and
 *   "valid" those that need no values beyond the ends of `a`.
 * @returns A vector. It lies as the longer argument does for "full", and otherwise as `a` does.
 * @see {@link deconv}, {@link filter}, {@link conv2}, {@link xcorr}
 * @example
 * conv([1, 2, 3], [1, 1]); // => [1, 3, 5, 3]
 * conv([1, 2, 3], [1, 1], "valid"); // => [3, 5]
 */
export function conv<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  shape?: Optional<ConvolutionShape>,
): FloatResult<A, B>;
export function conv(a: unknown, b: unknown, shape?: unknown): NDArray {
  const x = readVector("a", a);
  const h = readVector("b", b);
  const part = readConvolutionShape(shape);
  const model = part === "full" && h.size >= x.size ? h : x;
  return emptyConvolution(x, h) ?? orientedLike(convolveVectors(x, h, stretchOf(part, x.size, h.size)), model);
}

export function convolve2(x: NDArray, h: NDArray, shape: ConvolutionShape): NDArray<FloatDType> {
  const [rows, columns] = [0, 1].map((axis) => stretchOf(shape, x.shape[axis], h.shape[axis]));
  return emptyConvolution(x, h) ?? convolveMatrices(x, h, rows, columns);
}

function convolveSeparable(down: NDArray, across: NDArray, x: NDArray, shape: ConvolutionShape): NDArray {
  const empty = emptyConvolution(down, across, x);
  if (empty) return empty;
  const columns = convolveAlong(x, down, 0, stretchOf(shape, x.shape[0], down.size));
  const stretch = stretchOf(shape, x.shape[1], across.size);
  return convolveMatrices(columns, asRow(across), [0, columns.shape[0]], stretch);
}

/**
 * The two-dimensional convolution of `A` and `B`. `conv2(v1, v2, M)` convolves the columns of `M` with the vector
 * `v1` and then its rows with `v2`.
 *
 * @param A The matrix to filter.
 * @param B The kernel.
 * @param shape "full", the default, gives a matrix of size(A) + size(B) - 1. "same" gives the central part of the size
 *   of `A`, and "valid" the part that needs no values beyond its edges.
 * @returns A matrix whose element (i, j), in the full result, is the sum of A(k, l) B(i + 1 - k, j + 1 - l).
 * @see {@link conv}, {@link filter2}, {@link xcorr2}
 * @example
 * conv2([[1, 2], [3, 4]], [[1, 1], [1, 1]]); // => [[1, 3, 2], [4, 10, 6], [3, 7, 4]]
 * conv2([1, 1], [1, -1], [[1, 2, 4], [3, 5, 9]], "valid"); // => [3, 6]
 */
export function conv2<A extends ArrayInput, B extends ArrayInput>(
  A: A,
  B: B,
  shape?: Optional<ConvolutionShape>,
): FloatResult<A, B>;
export function conv2<V1 extends ArrayInput, V2 extends ArrayInput, M extends ArrayInput>(
  v1: V1,
  v2: V2,
  M: M,
  shape?: Optional<ConvolutionShape>,
): FloatResult<V1, V2, M>;
export function conv2(first: unknown, second: unknown, third?: unknown, fourth?: unknown): NDArray {
  if ((typeof third === "string" || isSkipped(third)) && fourth === undefined) {
    return convolve2(readMatrix("A", first), readMatrix("B", second), readConvolutionShape(third));
  }
  const down = readVector("v1", first);
  const across = readVector("v2", second);
  return convolveSeparable(down, across, readMatrix("M", third), readConvolutionShape(fourth));
}

/**
 * Applies the two-dimensional FIR filter `b` to `x`: the convolution of `x` with `b` turned by half a circle.
 *
 * @param shape "same", the default, for a result of the size of `x`; or "full" or "valid", as for `conv2`.
 * @see {@link conv2}, {@link filter}
 * @example
 * filter2([[0, 1, 0], [1, -4, 1], [0, 1, 0]], [[1, 2, 3], [4, 5, 6], [7, 8, 9]]);
 * // => [[2, 1, -4], [-3, 0, -7], [-16, -11, -22]]
 */
export function filter2<B extends ArrayInput, X extends ArrayInput>(
  b: B,
  x: X,
  shape?: Optional<ConvolutionShape>,
): FloatResult<B, X>;
export function filter2(b: unknown, x: unknown, shape?: unknown): NDArray {
  return convolve2(readMatrix("x", x), reversed(readMatrix("b", b)), readConvolutionShape(shape, "same"));
}
