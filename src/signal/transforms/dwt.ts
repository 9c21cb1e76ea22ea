import { sliceAlong } from "../../array/strided.js";
import { rowOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, FloatResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { isSkipped, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { convolveAlong } from "../../fft/convolve.js";
import { type WaveletName, waveletFilters } from "./wavelets.js";

/**
 * One level of the discrete wavelet transform of a vector: its approximation and its detail. Each is every other
 * sample, from the first, of the part of a convolution that needs no padding.
 *
 * The wavelet is "haar", "db1" to "db38", "sym1" to "sym20" or "coif1" to "coif5", or else a low-pass and a high-pass
 * decomposition filter.
 *
 * @returns The approximation `u` and the detail `v`, which lie as `x` does.
 * @see {@link wconv}, {@link wkeep}
 * @example
 * const [u, v] = dwt([1, 1, 4, 2], "haar"); // => [[1.4142, 4.2426], [0, 1.4142]]
 */
export function dwt<X extends ArrayInput>(x: X, wname: WaveletName): [u: FloatResult<X>, v: FloatResult<X>];
export function dwt<X extends ArrayInput, H extends ArrayInput, G extends ArrayInput>(
  x: X,
  Hp: H,
  Gp: G,
): [u: FloatResult<X, H>, v: FloatResult<X, G>];
export function dwt(x: unknown, Hp: unknown, Gp?: unknown, ...rest: unknown[]): NDArray[] {
  const extra = (typeof Hp === "string" ? [Gp, ...rest] : rest).find((option) => !isSkipped(option));
  if (extra !== undefined)
    throw badArgument("what follows the wavelet", "nothing, as there are no extension modes,", extra);
  const signal = readVector("x", x);
  const axis = signal.shape[0] === 1 ? 1 : 0;
  const filters =
    typeof Hp === "string"
      ? waveletFilters(Hp).map((taps) => rowOf(taps))
      : [requireNonEmpty("Hp", readVector("Hp", Hp)), requireNonEmpty("Gp", readVector("Gp", Gp))];
  return filters.map((taps) => {
    const valid = Math.max(signal.size - taps.size + 1, 0);
    return sliceAlong(convolveAlong(signal, taps, axis, [taps.size - 1, valid]), axis, 0, Math.ceil(valid / 2), 2);
  });
}
