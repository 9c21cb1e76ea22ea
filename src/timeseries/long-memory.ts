// Fractional integration and long-range dependence.

import { cumsum, log, max, mean, min, minus, rdivide, std, sumsq } from "../array/index.js";
import { sliceAlong } from "../array/strided.js";
import { asType } from "../core/convert.js";
import { type FloatDType, realTypeOf } from "../core/dtype.js";
import type { ArrayInput, FloatResult, Optional, RealInput, RealResult } from "../core/inputs.js";
import { allocate, asColumn, asRow, copyOf, type NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped, readReal, readVector } from "../core/read-arrays.js";
import { readNumber } from "../core/read-scalars.js";
import { convolveAlong } from "../fft/convolve.js";
import { spectrumAlong } from "../fft/transform.js";
import { readColumnSeries } from "./series.js";

/** Higher differences overflow whatever the data, as their binomial weights do. */
const HIGHEST_DIFFERENCE = 1024;

function difference(column: NDArray<FloatDType>): NDArray<FloatDType> {
  return minus(sliceAlong(column, 0, 1, column.size - 1), sliceAlong(column, 0, 0, column.size - 1));
}

/**
 * The fractional difference (1 - L)^d of a vector, where L is the lag operator. Each whole difference shortens the
 * vector by 1; the fraction uses every earlier sample.
 *
 * @param d Above -1.
 * @returns A vector that lies as `x` does.
 * @see {@link diff}, {@link diffpara}
 * @example
 * fractdiff([1, 0, 0, 0], 0.5); // => [1, -0.5, -0.125, -0.0625]
 */
export function fractdiff<X extends ArrayInput>(x: X, d: number): FloatResult<X>;
export function fractdiff(x: unknown, d: unknown): NDArray {
  const series = readVector("x", x);
  let order = readNumber("d", d, { above: -1, below: HIGHEST_DIFFERENCE });
  let y = asColumn(series);
  for (; order >= 1 && y.size > 0; order--) y = difference(y);
  if (order === 0 || y.size === 0) y = copyOf(y);
  else {
    const weights = allocate(y.shape, "float64");
    const { data } = weights;
    data[0] = 1;
    for (let k = 1; k < data.length; k++) data[k] = (data[k - 1] * (k - 1 - order)) / k;
    y = convolveAlong(y, weights, 0, [0, y.size]);
  }
  return series.shape[0] === 1 ? asRow(y) : y;
}

/**
 * The Hurst exponent of a vector, or of each column, from the rescaled range: log(R / S) / log(n), where R is the range
 * of the running sum of deviations from the mean and S the standard deviation.
 *
 * @returns A row with an exponent for each series. It is near 0.5 for white noise, and higher for a series with long
 *   memory.
 * @see {@link diffpara}
 * @example
 * hurst([1, 3, 2, 5, 4, 6, 8, 7]); // => 0.5381
 */
export function hurst<X extends RealInput>(x: X): RealResult<X>;
export function hurst(x: unknown): NDArray {
  const { columns } = readColumnSeries(readReal("x", x), 2);
  const walk = cumsum(minus(columns, mean(columns, 1)), 1);
  const range = minus(max(walk, [], 1), min(walk, [], 1));
  return rdivide(log(rdivide(range, std(columns, 0, 1))), Math.log(columns.shape[0]));
}

/** The least and greatest numbers of frequencies to regress on. One alone gives no slope. */
function readBand(a: unknown, b: unknown, n: number): [first: number, last: number] {
  const rules = { min: 2, below: n };
  if (isSkipped(a) && isSkipped(b)) {
    return [Math.max(2, Math.floor(0.5 * Math.sqrt(n))), Math.min(Math.floor(1.5 * Math.sqrt(n)), n - 1)];
  }
  if (isSkipped(b)) return [2, Math.floor(readNumber("a", a, rules))];
  const first = Math.max(2, Math.floor(readNumber("a", a, { min: 1, below: n })));
  return [first, Math.floor(readNumber("b", b, { ...rules, min: first }))];
}

function slopes(x: unknown, a: unknown, b: unknown): NDArray<FloatDType> {
  const { columns } = readColumnSeries(x, 3);
  const [n, count] = columns.shape;
  const [first, last] = readBand(a, b, n);
  const powers = asType(sumsq(sliceAlong(spectrumAlong(inDouble(columns), 0), 0, 1, last), 3), "float64").data;
  const dd = allocate([last - first + 1, count], "float64");
  for (let column = 0, written = 0; column < count; column++) {
    let meanU = 0;
    let meanV = 0;
    let spread = 0;
    let covariation = 0;
    for (let m = 1; m <= last; m++) {
      const u = 2 * Math.log(2 * Math.sin((Math.PI * m) / n));
      const v = Math.log(powers[column * last + m - 1]);
      const deviation = u - meanU;
      meanU += deviation / m;
      meanV += (v - meanV) / m;
      spread += deviation * (u - meanU);
      covariation += deviation * (v - meanV);
      if (m >= first) dd.data[written++] = -covariation / spread;
    }
  }
  return asType(dd, realTypeOf(columns.dtype));
}

/**
 * Estimates the order d of fractional integration of a vector, or of each column. For each m from `a` to `b` it
 * regresses the log periodogram on 2 log(2 sin(w / 2)) at the m lowest frequencies; d is minus the mean slope.
 * J. Geweke and S. Porter-Hudak, "The estimation and application of long memory time series models", 1983.
 *
 * @param a By default 0.5 sqrt(n), and `b` 1.5 sqrt(n). Given alone, it is the upper end.
 * @returns A row with an estimate for each series.
 * @see {@link fractdiff}, {@link hurst}
 * @example
 * rng(1);
 * diffpara(fractdiff(randn(65536, 1), -0.3)); // => 0.3
 */
export function diffpara<X extends ArrayInput>(x: X, a?: Optional<number>, b?: Optional<number>): RealResult<X>;
export function diffpara(x: unknown, a?: unknown, b?: unknown): NDArray {
  return mean(slopes(x, a, b), 1);
}

export namespace diffpara {
  /** Also the estimate for each m, a row each. */
  export function all<X extends ArrayInput>(
    x: X,
    a?: Optional<number>,
    b?: Optional<number>,
  ): [d: RealResult<X>, dd: RealResult<X>];
  export function all(x: unknown, a?: unknown, b?: unknown): NDArray[] {
    const dd = slopes(x, a, b);
    return [mean(dd, 1), dd];
  }
}
