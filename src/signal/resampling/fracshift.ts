import { minus, rdivide, real, sqrt, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { rotateAlong } from "../../array/reshape.js";
import { asType } from "../../core/convert.js";
import { commonType } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { asColumn, copyOf, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readFloat, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { defaultAxis } from "../../core/shape.js";
import { convolveAlong } from "../../fft/convolve.js";
import { besseli } from "../../special/index.js";
import { sinc } from "../signals/sinc.js";
import { centreOf, halfLengthFor, KAISER_BETA } from "./polyphase.js";

/** A Kaiser-windowed sinc that delays by a fraction of a sample. The window moves with it, so one tap lies past its end. */
function interpolator(fraction: number): NDArray {
  const half = halfLengthFor(1);
  const t = minus(asColumn(progression(-half, 1, 2 * half + 1)), fraction);
  const height = sqrt(minus(1, rdivide(times(t, t), half * half)));
  return times(sinc(t), rdivide(real(besseli(0, times(height, KAISER_BETA))), besseli(0, KAISER_BETA)));
}

function shiftWithFilter(x: unknown, d: unknown, h: unknown): [NDArray, NDArray] {
  const signal = readFloat("x", x);
  const shift = readNumber("d", d);
  const whole = Math.trunc(shift);
  const axis = defaultAxis(signal.shape);
  const given = copyOf(isSkipped(h) ? readVector("h", []) : requireNonEmpty("h", readVector("h", h)));
  if (shift === whole) return [rotateAlong(asType(signal, commonType(signal, given)), axis, whole), given];
  const taps = given.size > 0 ? given : interpolator(shift - whole);
  return [rotateAlong(convolveAlong(signal, taps, axis, [centreOf(taps), signal.shape[axis]]), axis, whole), taps];
}

/**
 * Delays a vector, or each column, by `d` samples. The fraction of `d` is interpolated, with zeros beyond the ends,
 * and its whole part is then a circular shift.
 *
 * @param h The filter that delays by the fraction, about its centre. By default a Kaiser-windowed sinc of 75 taps.
 * @returns An array of the shape of `x`.
 * @see {@link circshift}, {@link resample}
 * @example
 * // The pulse moves from sample 3 to between samples 4 and 5.
 * fracshift([0, 0, 1, 0, 0, 0], 1.5); // => [0.1258, 0.1258, -0.2113, 0.6363, 0.6363, -0.2113]
 */
export function fracshift<X extends ArrayInput, H extends ArrayInput = number>(
  x: X,
  d: number,
  h?: Optional<H>,
): FloatResult<X, H>;
export function fracshift(x: unknown, d: unknown, h?: unknown): NDArray {
  return shiftWithFilter(x, d, h)[0];
}

export namespace fracshift {
  /** Also gives the filter, which is empty if none was needed or given. */
  export function all<X extends ArrayInput, H extends ArrayInput = number>(
    x: X,
    d: number,
    h?: Optional<H>,
  ): [y: FloatResult<X, H>, h: FloatResult<H>];
  export function all(x: unknown, d: unknown, h?: unknown): [NDArray, NDArray] {
    return shiftWithFilter(x, d, h);
  }
}
