import { rdivide } from "../../array/index.js";
import { asType } from "../../core/convert.js";
import { commonType } from "../../core/dtype.js";
import { failure } from "../../core/errors.js";
import type { ArrayInput, FloatResult, RealInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { readReal, readVector } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { waveforms } from "../../native/signals.js";

const MOST_TERMS = 2 ** 34;

/**
 * The band-limited signal through the samples `xn`, which are `T` apart from time 0, at the times `t`: the sum of
 * xn(k + 1) sinc(t / T - k), as a column.
 *
 * @see {@link sinc}, {@link resample}
 * @example
 * sampled2continuous([0, 1, 0], 1, [0.5, 1]); // => [0.6366, 1]
 */
export function sampled2continuous<X extends ArrayInput, Times extends RealInput>(
  xn: X,
  T: number,
  t: Times,
): FloatResult<X, Times>;
export function sampled2continuous(xn: unknown, T: unknown, t: unknown): NDArray {
  const samples = readVector("xn", xn);
  const times = readReal("t", readVector("t", t));
  const positions = rdivide(asType(times, "float64"), readNumber("T", T, { above: 0 }));
  if (samples.size * times.size > MOST_TERMS) {
    throw failure("LIMIT", `${samples.size} samples at ${times.size} times are too many terms; use resample`);
  }
  const { data, dtype } = inDouble(samples);
  const xt = allocate([times.size, 1], dtype);
  waveforms.cardinalSeries[dtype](data, positions.data, xt.data);
  return asType(xt, commonType(samples, times));
}
