import { exp, times } from "../../array/index.js";
import { wrapped } from "../../array/overlap-add.js";
import { progression } from "../../array/ranges.js";
import { reversed } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { complexTypeOf, type FloatDType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, ComplexResult, Optional } from "../../core/inputs.js";
import { allocate, allocateZeros, asColumn, type NDArray, sliceOf, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readMatrix } from "../../core/read-arrays.js";
import { readComplex, readInteger } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { convolveAlong } from "../../fft/convolve.js";
import { spectrumAlong } from "../../fft/transform.js";
import { evaluatePolynomial } from "../../poly/polyval.js";

type Columns = NDArray<FloatDType>;

/** Off the unit circle the chirp grows, and Bluestein's method loses this many factors of e at most. */
const MOST_GROWTH = 5;
const MOST_DIRECT_PRODUCTS = 2 ** 31;

function readLogarithm(name: string, value: unknown): cx.Complex {
  const logarithm = cx.log(readComplex(name, value));
  if (!Number.isFinite(logarithm.re)) throw badArgument(name, "a finite number other than 0", value);
  // A magnitude that is 1 but for rounding would otherwise be raised to powers of n^2.
  return Math.abs(logarithm.re) <= Number.EPSILON ? cx.of(0, logarithm.im) : logarithm;
}

const counting = (first: number, count: number) => asColumn(progression(first, 1, count));

/** jk = (j^2 + k^2 - (k - j)^2) / 2 makes the sum a convolution. */
function byConvolution(x: Columns, m: number, logW: cx.Complex): Columns {
  const n = x.shape[0];
  const chirp = (k: NDArray, sign: number) => exp(times(k, k, cx.scale(logW, sign / 2)));
  const weighted = times(x, chirp(counting(0, n), 1));
  const sums = convolveAlong(weighted, chirp(counting(1 - n, n + m - 1), -1), 0, [n - 1, m]);
  return times(sums, chirp(counting(0, m), 1));
}

function byHorner(x: Columns, m: number, logW: cx.Complex): Columns {
  const [n, columns] = x.shape;
  const points = exp(times(counting(0, m), logW));
  const y = allocate([m, columns], "complex128");
  for (let j = 0; j < columns; j++) {
    y.data.set(evaluatePolynomial(reversed(sliceOf(x, j * n, (j + 1) * n)), points).data, 2 * j * m);
  }
  return y;
}

function alongSpiral(x: Columns, m: number, logW: cx.Complex | undefined): Columns {
  if (x.size === 0 || m === 0) return allocateZeros([m, x.shape[1]], "complex128");
  if (!logW) return spectrumAlong(wrapped(x, m), 0);
  if ((Math.abs(logW.re) * Math.max(x.shape[0], m) ** 2) / 2 > MOST_GROWTH) {
    if (x.size * m <= MOST_DIRECT_PRODUCTS) return byHorner(x, m, logW);
    warn("ACCURACY", "w is so far from the unit circle for these lengths that the result may be inaccurate");
  }
  return byConvolution(x, m, logW);
}

/**
 * The chirp z-transform of a vector, or of each column: its z-transform at the `m` points a, a / w, a / w^2, ...
 * L. R. Rabiner, R. W. Schafer and C. M. Rader, "The chirp z-transform algorithm", 1969.
 *
 * @param m The number of points. By default the length of `x`.
 * @param w The ratio between points. By default exp(-2 pi i / m), which with the default `a` gives the Fourier
 *   transform.
 * @param a The first point. By default 1.
 * @returns A complex array with `m` values for each signal.
 * @see {@link fft}
 * @example
 * // A tone of 125 Hz at a rate of 1000 Hz, seen at 124, 125 and 126 Hz.
 * const turn = (hertz) => exp({ re: 0, im: (2 * Math.PI * hertz) / 1000 });
 * abs(czt(sinewave(1000, 8), 3, turn(-1), turn(124))); // => [0.00, 500.00, 0.00]
 */
export function czt<X extends ArrayInput>(
  x: X,
  m?: Optional<number>,
  w?: Optional<ArrayInput>,
  a?: Optional<ArrayInput>,
): ComplexResult<X>;
export function czt(x: unknown, m?: unknown, w?: unknown, a?: unknown): NDArray {
  const signal = readMatrix("x", x);
  const isRow = signal.shape[0] === 1;
  let columns: Columns = inDouble(isRow ? asColumn(signal) : signal);
  const n = columns.shape[0];
  const count = readInteger("m", m, { min: 1, fallback: n });
  const logW = isSkipped(w) ? undefined : readLogarithm("w", w);
  if (!isSkipped(a)) columns = times(columns, exp(times(counting(0, n), cx.neg(readLogarithm("a", a)))));
  const y = asType(alongSpiral(columns, count, logW), complexTypeOf(signal.dtype));
  return isRow ? viewAs(y, [1, count]) : y;
}
