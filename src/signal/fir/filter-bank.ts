import { abs, exp, hypot, log, real } from "../../array/index.js";
import { asType, columnOf, rowOf } from "../../core/convert.js";
import type { Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { powerOfTwoFrom } from "../../core/numbers.js";
import { readFlag, readInteger, readNumber } from "../../core/read-scalars.js";
import { fft, ifft } from "../../fft/index.js";
import { bisect } from "../bisect.js";
import { requireOrderUpTo } from "../order-limit.js";
import { kaiser } from "../windows/adjustable.js";
import { kaiserBeta, kaiserOrder } from "./order.js";
import { gainAt, scaleToUnitGain, windowedIdeal } from "./windowed.js";

const MOST_DECIBELS = 250;
const MOST_ORDER = 2 ** 17;
/** Enough for the cepstrum to die away, once the floor has moved the zeros off the unit circle. */
const FREQUENCIES_PER_TAP = 128;

/** The filter of minimum phase, and of the same length, whose squared magnitude is that of `taps` plus floor^2. */
function minimumPhase(taps: Float64Array, floor: number): Float64Array {
  const size = powerOfTwoFrom(FREQUENCIES_PER_TAP * taps.length);
  const cepstrum = asType(real(ifft(log(hypot(abs(fft(columnOf(taps), size)), floor)))), "float64").data;
  const causal = cepstrum.subarray(0, size / 2).map((term, k) => (k > 0 ? 2 * term : term));
  return asType(real(ifft(exp(fft(columnOf(causal), size)))), "float64").data.slice(0, taps.length);
}

/**
 * The prototype of a filter bank with `nb` bands and nearly perfect reconstruction: a low-pass made with a Kaiser
 * window, whose taps sum to 1 and which is 3 dB down at `1 / nb` of the Nyquist frequency.
 *
 * @param at The attenuation in the stop band, in decibels.
 * @param linear True for linear phase. By default the filter has minimum phase.
 * @returns A row of taps.
 * @see {@link kaiser}, {@link fir1}
 * @example
 * abs(freqz(qp_kaiser(8, 80), 1, [0, 1 / 8], 2)[0]); // => [1, 0.7071]
 */
export function qp_kaiser(nb: number, at: number, linear?: Optional<boolean | number>): NDArray<"float64"> {
  const edge = 1 / readInteger("nb", nb, { min: 1 });
  // A window can give no less than the 21 dB of a rectangle.
  const attenuation = Math.max(21, readNumber("at", at, { above: 0, max: MOST_DECIBELS }));
  const isLinear = readFlag("linear", linear, false);
  if (edge === 1) return rowOf([1]);
  const order = 2 * Math.ceil(kaiserOrder(attenuation, edge) / 2);
  requireOrderUpTo(MOST_ORDER, order);
  const window = kaiser(order + 1, kaiserBeta(attenuation)).data;
  const lowPass = (cutoff: number): Float64Array => scaleToUnitGain(windowedIdeal([[0, cutoff]], window), 0);
  const taps = lowPass(bisect(edge, 1.5 * edge, (cutoff) => gainAt(lowPass(cutoff), edge) > Math.SQRT1_2));
  return rowOf(isLinear ? taps : scaleToUnitGain(minimumPhase(taps, 10 ** (-attenuation / 20) / 4), 0));
}
