import { wrapped } from "../../array/overlap-add.js";
import { copyView, resize } from "../../array/strided.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { asColumn, asRow, type NDArray } from "../../core/ndarray.js";
import { readMatrix, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { type ConvolutionShape, convolve2, orientedLike, readConvolutionShape } from "../../fft/conv.js";
import { convolveVectors } from "../../fft/convolve.js";

/**
 * The circular convolution of two vectors: their convolution, with the terms that are `n` apart added together.
 * It is a row if both are rows.
 *
 * @param n The period, and the length of the result. By default numel(a) + numel(b) - 1, which gives the ordinary
 *   convolution.
 * @see {@link conv}, {@link fft}
 * @example
 * cconv([1, 2], [1, 2, 3, 4], 4); // => [9, 4, 7, 10]
 */
export function cconv<A extends ArrayInput, B extends ArrayInput>(a: A, b: B, n?: Optional<number>): FloatResult<A, B>;
export function cconv(a: unknown, b: unknown, n?: unknown): NDArray {
  const vectors = [requireNonEmpty("a", readVector("a", a)), requireNonEmpty("b", readVector("b", b))];
  const period = readInteger("n", n, { min: 1, fallback: vectors[0].size + vectors[1].size - 1 });
  const [x, h] = vectors.map((vector) => (vector.size > period ? wrapped(asColumn(vector), period) : vector));
  return orientedLike(wrapped(convolveVectors(x, h), period), vectors[0].shape[0] === 1 ? vectors[1] : vectors[0]);
}

/**
 * The matrix that convolves vectors of length `n` with `a`. For a column `a`, C x is `conv(a, x)`; for a row, x C is.
 *
 * @returns A matrix of numel(a) + n - 1 rows and `n` columns for a column `a`, and its transpose for a row.
 * @see {@link conv}, {@link toeplitz}
 * @example
 * convmtx([1, 2], 3); // => [[1, 2, 0, 0], [0, 1, 2, 0], [0, 0, 1, 2]]
 */
export function convmtx<A extends ArrayInput>(a: A, n: number): FloatResult<A>;
export function convmtx(a: unknown, n: unknown): NDArray {
  const taps = requireNonEmpty("a", readVector("a", a));
  const shifts = readInteger("n", n, { min: 1 });
  const length = taps.size + shifts - 1;
  const padded = resize(asColumn(taps), 0, length + shifts - 1, shifts - 1);
  const view = [[length, 1] as const, [shifts, -1] as const];
  if (taps.shape[0] === 1) view.reverse();
  return copyView(padded, shifts - 1, view, [view[0][0], view[1][0]]);
}

const TYPES = ["1", "1d", "2", "2d", "r", "row", "c", "col", "column"] as const;

/**
 * Convolves `x` with the filter `f` in one of four ways.
 *
 * @param type 1 or `"1d"` takes both as vectors, 2 or `"2d"` as matrices. `"row"` and `"col"` convolve each row or
 * each column of `x` with the vector `f`.
 * @param shape "full", the default, "same" or "valid", as for `conv`.
 * @see {@link conv}, {@link conv2}
 * @example
 * wconv("row", [[1, 2, 3], [4, 5, 6]], [1, 1], "valid"); // => [[3, 5], [9, 11]]
 */
export function wconv<X extends ArrayInput, F extends ArrayInput>(
  type: 1 | 2 | "1D" | "2D" | (typeof TYPES)[number],
  x: X,
  f: F,
  shape?: Optional<ConvolutionShape>,
): FloatResult<X, F>;
export function wconv(type: unknown, x: unknown, f: unknown, shape?: unknown): NDArray {
  const name = typeof type === "string" ? type : String(readInteger("type", type, { min: 1, max: 2 }));
  const [kind] = readOption("type", name, TYPES);
  const signal = readMatrix("x", x);
  const taps = readMatrix("f", f);
  const part = readConvolutionShape(shape);
  if (kind === "1") return orientedLike(convolve2(asColumn(signal), asColumn(taps), part), signal);
  return convolve2(signal, kind === "2" ? taps : kind === "c" ? asColumn(taps) : asRow(taps), part);
}
