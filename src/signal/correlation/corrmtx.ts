import { conj, ctranspose, mtimes, rdivide, vertcat } from "../../array/index.js";
import { copyFrames, flipAlong, resize } from "../../array/strided.js";
import type { FloatDType } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";

const METHODS = ["autocorrelation", "prewindowed", "postwindowed", "covariance", "modified"] as const;

export type CorrelationMethod = (typeof METHODS)[number];

function dataMatrix(x: unknown, m: unknown, method: unknown): NDArray<FloatDType> {
  const signal = asColumn(requireNonEmpty("x", readVector("x", x)));
  const order = readInteger("m", m, { min: 0, max: signal.size - 1 });
  const kind = readOption("method", method, METHODS, "autocorrelation");
  const before = kind === "autocorrelation" || kind === "prewindowed" ? order : 0;
  const after = kind === "autocorrelation" || kind === "postwindowed" ? order : 0;
  const rows = before + signal.size + after - order;
  const terms = kind === "modified" ? 2 * rows : Math.min(rows, signal.size);
  const padded = resize(rdivide(signal, Math.sqrt(terms)), 0, rows + order, before);
  const H = copyFrames(padded, order, rows, order + 1, -1);
  return kind === "modified" ? vertcat(H, conj(flipAlong(H, 1))) : H;
}

/**
 * The Toeplitz matrix H of rows [x(k), x(k - 1), ..., x(k - m)], scaled so that H' * H estimates the autocorrelation
 * matrix of `x`.
 *
 * @param x A vector of n samples, which count as zero beyond its ends.
 * @param m The order of the model, less than n.
 * @param method The rows to take. "autocorrelation", the default, has k from 1 to n + m; "prewindowed" from 1 to n;
 *   "postwindowed" from m + 1 to n + m; and "covariance" from m + 1 to n. "modified" follows those of "covariance"
 *   with the same reversed and conjugated. The divisor is sqrt(n), or for the last two the root of the number of rows.
 * @returns A matrix of m + 1 columns.
 * @see {@link xcorr}, {@link convmtx}, {@link aryule}
 * @example
 * corrmtx([2, 4, 6, 8, 10], 1, "covariance"); // => [[2, 1], [3, 2], [4, 3], [5, 4]]
 */
export function corrmtx<X extends ArrayInput>(x: X, m: number, method?: Optional<CorrelationMethod>): FloatResult<X>;
export function corrmtx(x: unknown, m: unknown, method?: unknown): NDArray {
  return dataMatrix(x, m, method);
}

export namespace corrmtx {
  /** Also the estimate R = H' * H. */
  export function all<X extends ArrayInput>(
    x: X,
    m: number,
    method?: Optional<CorrelationMethod>,
  ): [H: FloatResult<X>, R: FloatResult<X>];
  export function all(x: unknown, m: unknown, method?: unknown): NDArray[] {
    const H = dataMatrix(x, m, method);
    return [H, mtimes(ctranspose(H), H)];
  }
}
