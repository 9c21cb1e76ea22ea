import { meanAlong } from "../../array/averages.js";
import { abs, conj, max, minus, rdivide, real, sqrt, sumsq, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { copySlices, copyStrided, resize, reversed, sliceAlong } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { allocate, asColumn, asRow, type NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readMatrix, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";
import { orientedLike } from "../../fft/conv.js";
import { convolveAlong } from "../../fft/convolve.js";

const SCALES = ["none", "biased", "unbiased", "coeff", "normalized"] as const;

/** Divides by nothing, by N, by N - abs(lag), or (the last two) by the norms of both signals. */
export type CorrelationScale = (typeof SCALES)[number];

type Settings = [scale?: Optional<CorrelationScale>] | [maxlag: Optional<number>, scale?: Optional<CorrelationScale>];
type Correlation<X, Y = number> = [R: FloatResult<X, Y>, lag: NDArray<"float64">];

/** The filter whose convolution with a signal is the correlation with `y`. */
export function matchedFilter(y: NDArray): NDArray {
  return reversed(isComplexType(y.dtype) ? conj(y) : y);
}

/** The correlation of each column of `x` with the vector `y`, at lags from -maxlag to maxlag. */
function crossCorrelation(x: NDArray, y: NDArray, maxlag: number): NDArray {
  const reach = Math.min(maxlag, y.size - 1);
  const R = convolveAlong(x, matchedFilter(y), 0, [y.size - 1 - reach, reach + 1 + maxlag]);
  return reach === maxlag ? R : resize(R, 0, 2 * maxlag + 1, maxlag - reach);
}

/** That of a column with itself, exactly conjugate-symmetric. */
function autocorrelation(x: NDArray, maxlag: number): NDArray {
  const later = convolveAlong(x, matchedFilter(x), 0, [x.size - 1, maxlag + 1]);
  if (isComplexType(later.dtype) && !Number.isNaN(later.data[0])) later.data[1] = 0;
  const R = resize(later, 0, 2 * maxlag + 1, maxlag);
  copySlices(matchedFilter(later), 0, R, 0, maxlag, 0);
  return R;
}

/** Column P (i - 1) + j is the correlation of columns i and j. */
function allCorrelations(x: NDArray, maxlag: number): NDArray {
  const lags = 2 * maxlag + 1;
  const count = x.shape[1];
  const R = allocate([lags, count * count], x.dtype);
  for (let j = 0; j < count; j++) {
    copyStrided(crossCorrelation(x, sliceAlong(x, 1, j, 1), maxlag), 0, R, j * lags, [
      [lags, 1, 1],
      [count, lags, count * lags],
    ]);
  }
  return R;
}

function scaled(R: NDArray, x: NDArray, y: NDArray | undefined, lag: NDArray, scale: CorrelationScale): NDArray {
  if (scale === "none") return R;
  if (scale === "biased") return rdivide(R, x.shape[0]);
  if (scale === "unbiased") return rdivide(R, max(minus(x.shape[0], abs(asColumn(lag))), 1));
  if (!y && x.shape[1] === 1) return rdivide(R, real(sliceAlong(R, 0, (lag.size - 1) / 2, 1)));
  const normProducts = times(asColumn(sqrt(sumsq(y ?? x, 1))), sqrt(sumsq(x, 1)));
  return rdivide(R, asRow(normProducts));
}

/** A lone number after `x` is the greatest lag, not a second signal. */
function sortArguments(rest: readonly unknown[]): [y: unknown, maxlag: unknown, scale: unknown] {
  const given = rest.filter((value) => !isSkipped(value));
  const [names, arrays] = [true, false].map((isText) =>
    given.filter((value) => (typeof value === "string") === isText),
  );
  if (names.length > 1 || arrays.length > 2) throw badArgument("what follows x", "at most y, maxlag and scale", rest);
  const isLagAlone = arrays.length === 1 && readVector("y", arrays[0]).size === 1;
  return isLagAlone ? [undefined, arrays[0], names[0]] : [arrays[0], arrays[1], names[0]];
}

function correlate(
  first: unknown,
  rest: readonly unknown[],
  prepare: (columns: NDArray) => NDArray,
): [NDArray, NDArray] {
  const given = requireNonEmpty("x", readMatrix("x", first));
  const isVector = isVectorShape(given.shape);
  const [second, greatestLag, scaling] = sortArguments(rest);
  if (second !== undefined && !isVector) throw badShape("x", "a vector, as y is given", given);
  const x = prepare(isVector ? asColumn(given) : given);
  const y = second === undefined ? undefined : prepare(asColumn(requireNonEmpty("y", readVector("y", second))));
  const maxlag = readInteger("maxlag", greatestLag, { min: 0, fallback: Math.max(x.shape[0], y?.size ?? 0) - 1 });
  const scale = readOption("scale", scaling, SCALES, "none");
  if (scale !== "none" && y && y.size !== x.size) throw badArgument("scale", '"none", as the lengths differ', scale);

  const lag = viewAs(progression(0 - maxlag, 1, 2 * maxlag + 1), [1, 2 * maxlag + 1]);
  const raw = y ? crossCorrelation(x, y, maxlag) : isVector ? autocorrelation(x, maxlag) : allCorrelations(x, maxlag);
  const R = asType(scaled(raw, x, y, lag, scale), raw.dtype);
  return [isVector ? orientedLike(R, given) : R, lag];
}

/**
 * The cross-correlation R(k) = sum of x(i + k) conj(y(i)) at lags from -maxlag to maxlag, and those lags. Without `y`
 * it is the autocorrelation. For a matrix of P columns, column P (i - 1) + j of R correlates columns i and j.
 *
 * @param x A vector, or a matrix with a signal in each column.
 * @param maxlag The largest lag. By default, the longer length less 1.
 * @param y A second vector. The shorter of the two is padded with zeros.
 * @param scale "none", the default, leaves the sums as they are. For signals of one length N, "biased" divides by N,
 *   "unbiased" by N - abs(k), and "coeff" so that an autocorrelation is 1 at lag 0.
 * @returns The values `R` at the 2 maxlag + 1 lags, and those lags.
 * @see {@link xcov}, {@link xcorr2}, {@link conv}, {@link corrcoef}
 * @example
 * // The first signal is the second, two samples later.
 * const [R, lag] = xcorr([0, 0, 1, 2], [1, 2, 0, 0]);
 * R; // => [0, 0, 0, 0, 2, 5, 2]
 * lag.get(max.all(R)[1].item()); // => 2
 * xcorr([1, 2, 3, 4], 1, "coeff")[0]; // => [0.6667, 1, 0.6667]
 */
export function xcorr<X extends ArrayInput>(x: X, ...settings: Settings): Correlation<X>;
export function xcorr<X extends ArrayInput, Y extends ArrayInput>(x: X, y: Y, ...settings: Settings): Correlation<X, Y>;
export function xcorr(x: unknown, ...rest: unknown[]): [NDArray, NDArray] {
  return correlate(x, rest, (columns) => columns);
}

/**
 * The covariance at a range of lags: `xcorr`, with the same arguments, of the signals less their means.
 *
 * @param x A vector, or a matrix with a signal in each column.
 * @param maxlag The largest lag. By default, the longer length less 1.
 * @param y A second vector. The shorter of the two is padded with zeros.
 * @param scale "none", the default, leaves the sums as they are. For signals of one length N, "biased" divides by N,
 *   "unbiased" by N - abs(k), and "coeff" so that an autocorrelation is 1 at lag 0.
 * @returns The values `R` at the 2 maxlag + 1 lags, and those lags.
 * @see {@link xcorr}, {@link xcorr2}, {@link conv}, {@link corrcoef}
 * @example
 * const [C, lag] = xcov([1, 3, 2, 5, 4], 2, "biased"); // => [[0.2, 0, 2, 0, 0.2], [-2, -1, 0, 1, 2]]
 */
export function xcov<X extends ArrayInput>(x: X, ...settings: Settings): Correlation<X>;
export function xcov<X extends ArrayInput, Y extends ArrayInput>(x: X, y: Y, ...settings: Settings): Correlation<X, Y>;
export function xcov(x: unknown, ...rest: unknown[]): [NDArray, NDArray] {
  return correlate(x, rest, (columns) => minus(columns, meanAlong(columns, 0)));
}
