import { matrixProduct } from "../../array/products.js";
import { copySlices, reversed, sliceAlong } from "../../array/strided.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readFloat, readSquare } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { defaultAxis, lanesAlong } from "../../core/shape.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { convolveAlong } from "../../fft/convolve.js";
import { sgolay } from "../fir/index.js";

function readFilters([p, n, m, ts]: readonly unknown[], requireSamples: (count: number) => void): NDArray {
  if (!isSkipped(p) && readFloat("p", p).size !== 1) {
    const F = readSquare("F", p);
    warnOfIgnored([n, m, ts]);
    if (F.shape[0] % 2 === 0) throw badShape("F", "an odd number of rows", F);
    requireSamples(F.shape[0]);
    return F;
  }
  const degree = readInteger("p", p, { min: 0, fallback: 3 });
  const length = readInteger("n", n, { min: 1, fallback: degree + 3 - (degree % 2) });
  requireSamples(length);
  return sgolay(degree, length, readInteger("m", m, { fallback: 0 }), readNumber("ts", ts, { fallback: 1 }));
}

/**
 * Savitzky-Golay smoothing of a vector, or of each column: each sample is replaced by the value there of the
 * polynomial that best fits the `n` samples around it, or near an end the first or last `n`.
 *
 * @param x A vector, or a matrix with a signal in each column. It needs at least `n` samples.
 * @param p The degree, 3 by default; or the matrix of filters that `sgolay` gives.
 * @param n The length of the window, an odd number above `p`. By default p + 2 or p + 3.
 * @param m The order of the derivative to give. By default 0, which smooths.
 * @param ts The time between samples, for a derivative. By default 1.
 * @returns An array of the shape of `x`.
 * @see {@link sgolay}, {@link movmean}, {@link medfilt1}
 * @example
 * sgolayfilt([1, 4, 9, 16, 25, 36], 2, 5, 1); // => [2, 4, 6, 8, 10, 12]
 */
export function sgolayfilt<X extends ArrayInput, P extends ArrayInput = number>(
  x: X,
  p?: Optional<P>,
  n?: Optional<number>,
  m?: Optional<number>,
  ts?: Optional<number>,
): FloatResult<X, P>;
export function sgolayfilt(x: unknown, ...design: unknown[]): NDArray {
  const signal = readFloat("x", x);
  const [, length, count] = lanesAlong(signal.shape, defaultAxis(signal.shape));
  const F = readFilters(design, (needed) => {
    if (length < needed) throw badShape("x", `at least ${needed} samples (the length of the filter)`, signal);
  });
  const width = F.shape[0];
  const half = (F.shape[0] - 1) / 2;
  const columns = viewAs(signal, [length, count]);
  const y = convolveAlong(columns, reversed(sliceAlong(F, 0, half, 1)), 0, [half, length]);
  for (const [row, first] of [
    [0, 0],
    [half + 1, length - width],
  ]) {
    const end = matrixProduct(sliceAlong(F, 0, row, half), sliceAlong(columns, 0, first, width));
    copySlices(end, 0, y, first + row, half, 0);
  }
  return viewAs(y, signal.shape);
}
