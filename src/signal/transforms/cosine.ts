// The discrete cosine and sine transforms.
import { eye } from "../../array/index.js";
import type { FloatDType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { isSkipped, readFloat, readNumbers } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { lengthAlong } from "../../core/shape.js";
import { type RealTransform, realTransforms } from "../../native/signals.js";
import { readResized, readSignal, transformParts } from "./along.js";

function overPlane(transform: RealTransform, x: unknown, m: unknown, n: unknown): NDArray<FloatDType> {
  const given = isSkipped(m) ? [] : readNumbers("m", m);
  if (given.length > (isSkipped(n) ? 2 : 1)) throw badShape("m", "a length, or two without n", m);
  const columns = transformParts(transform, ...readResized(readFloat("x", x), given[0], 1));
  return transformParts(transform, ...readResized(columns, given[1] ?? n, 2));
}

/**
 * The orthonormal discrete cosine transform (type II) of a vector, or of each column: y(k) = w(k) sum of
 * x(j) cos(pi (2j + 1) k / 2N) with j and k from 0, where w(0) = sqrt(1 / N) and otherwise w = sqrt(2 / N).
 *
 * @param n The length to cut `x` to, or to pad it to with zeros. By default, the length of `x`.
 * @returns An array like `x`, with `n` values for each signal.
 * @see {@link idct}, {@link dct2}, {@link dctmtx}, {@link fft}
 * @example
 * dct([1, 1, 1, 1]); // => [2, 0, 0, 0]
 */
export function dct<X extends ArrayInput>(x: X, n?: Optional<number>): FloatResult<X>;
export function dct(x: unknown, n?: unknown): NDArray {
  return transformParts(realTransforms.cosine, ...readSignal(x, n));
}

/**
 * The inverse of `dct`.
 *
 * @param n The length to cut `x` to, or to pad it to with zeros. By default, the length of `x`.
 * @returns An array like `x`, with `n` values for each signal.
 * @see {@link dct}, {@link dct2}, {@link dctmtx}, {@link fft}
 * @example
 * idct([2, 0, 0, 0]); // => [1, 1, 1, 1]
 */
export function idct<X extends ArrayInput>(x: X, n?: Optional<number>): FloatResult<X>;
export function idct(x: unknown, n?: unknown): NDArray {
  return transformParts(realTransforms.inverseCosine, ...readSignal(x, n));
}

/**
 * `dct` along the columns and the rows of a matrix.
 *
 * @param m The rows to cut or pad `x` to, or [rows, columns]. By default, those of `x`.
 * @param n The columns. By default, those of `x`.
 * @see {@link idct2}, {@link dct}
 * @example
 * dct2([[1, 2], [3, 4]]); // => [[5, -1], [-2, 0]]
 */
export function dct2<X extends ArrayInput>(x: X, m?: Optional<RealInput>, n?: Optional<number>): FloatResult<X>;
export function dct2(x: unknown, m?: unknown, n?: unknown): NDArray {
  return overPlane(realTransforms.cosine, x, m, n);
}

/**
 * The inverse of `dct2`, with the same arguments.
 *
 * @param m The rows to cut or pad `x` to, or [rows, columns]. By default, those of `x`.
 * @param n The columns. By default, those of `x`.
 * @see {@link dct2}, {@link dct}
 * @example
 * idct2([[5, -1], [-2, 0]]); // => [[1, 2], [3, 4]]
 */
export function idct2<X extends ArrayInput>(x: X, m?: Optional<RealInput>, n?: Optional<number>): FloatResult<X>;
export function idct2(x: unknown, m?: unknown, n?: unknown): NDArray {
  return overPlane(realTransforms.inverseCosine, x, m, n);
}

/**
 * The orthogonal n x n matrix T for which T x is `dct(x)`.
 *
 * @see {@link dct}, {@link dftmtx}
 * @example
 * mtimes(dctmtx(4), [1, 1, 1, 1]); // => [2, 0, 0, 0]
 */
export function dctmtx(n: number): NDArray<"float64">;
export function dctmtx(n: unknown): NDArray {
  return transformParts(realTransforms.cosine, eye(readInteger("n", n, { min: 1 })), 0);
}

/**
 * The discrete sine transform (type I) of a vector, or of each column: y(k) = sum of x(j) sin(pi j k / (N + 1)).
 *
 * @param n The length to cut `x` to, or to pad it to with zeros. By default, the length of `x`.
 * @returns An array like `x`, with `n` values for each signal.
 * @see {@link idst}, {@link dct}
 * @example
 * dst([1, 0, -1]); // => [0, 2, 0]
 */
export function dst<X extends ArrayInput>(x: X, n?: Optional<number>): FloatResult<X>;
export function dst(x: unknown, n?: unknown): NDArray {
  return transformParts(realTransforms.sine, ...readSignal(x, n), 1);
}

/**
 * The inverse of `dst`, which is `dst` times 2 / (N + 1).
 *
 * @param n The length to cut `x` to, or to pad it to with zeros. By default, the length of `x`.
 * @returns An array like `x`, with `n` values for each signal.
 * @see {@link dst}, {@link dct}
 * @example
 * idst([0, 2, 0]); // => [1, 0, -1]
 */
export function idst<X extends ArrayInput>(x: X, n?: Optional<number>): FloatResult<X>;
export function idst(x: unknown, n?: unknown): NDArray {
  const [signal, axis] = readSignal(x, n);
  return transformParts(realTransforms.sine, signal, axis, 2 / (lengthAlong(signal.shape, axis) + 1));
}
