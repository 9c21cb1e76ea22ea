import { abs, all as allTrue, exp, log, real, times } from "../../array/index.js";
import { rotateAlong } from "../../array/reshape.js";
import { resize } from "../../array/strided.js";
import { complexAt } from "../../core/convert.js";
import { type FloatDType, isComplexType } from "../../core/dtype.js";
import { failure } from "../../core/errors.js";
import type { ArrayInput, Optional, RealOrComplexResult, RealResult } from "../../core/inputs.js";
import { allocateZeros, asColumn, type NDArray } from "../../core/ndarray.js";
import { readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readFlag } from "../../core/read-scalars.js";
import { lengthAlong, withLength } from "../../core/shape.js";
import { complexSignalAlong, signalAlong, spectrumAlong } from "../../fft/transform.js";
import { readResized } from "./along.js";

type Signal = NDArray<FloatDType>;

function logarithmOf(spectrum: NDArray): Signal {
  if (allTrue(asColumn(spectrum), 1).data[0]) return log(spectrum);
  throw failure("ARGUMENT", "the spectrum of x has a zero, which has no logarithm");
}

const centred = (cepstrum: Signal): Signal => rotateAlong(cepstrum, 0, Math.floor(cepstrum.size / 2));

/**
 * The complex cepstrum of a vector, fftshift(ifft(log(fft(x)))), as a column. The phase is not unwrapped.
 *
 * @param correct If set, a signal of even length whose spectrum is negative at the Nyquist frequency is transformed
 * without its last sample, and a zero ends the result. That keeps the cepstrum of a real signal real.
 * @see {@link rceps}
 * @example
 * cceps([4, 1, 0, 0]); // => [-0.0313, 0.0052, 1.3853, 0.2502]
 */
export function cceps<X extends ArrayInput>(x: X, correct?: Optional<boolean | number>): RealOrComplexResult<X>;
export function cceps(x: unknown, correct?: unknown): NDArray {
  const signal = asColumn(requireNonEmpty("x", readVector("x", x)));
  const n = signal.size;
  const spectrum = spectrumAlong(signal, 0);
  const cepstrumOf = (bins: Signal) =>
    centred((isComplexType(signal.dtype) ? complexSignalAlong : signalAlong)(logarithmOf(bins), 0));
  if (!readFlag("correct", correct, false) || n % 2 === 1 || !(complexAt(spectrum, n / 2).re < 0)) {
    return cepstrumOf(spectrum);
  }
  const shortened = cepstrumOf(spectrumAlong(resize(signal, 0, n - 1), 0));
  return resize(isComplexType(signal.dtype) ? shortened : real(shortened), 0, n);
}

function realCepstrum(signal: Signal, axis: number): Signal {
  return real(signalAlong(logarithmOf(abs(spectrumAlong(signal, axis))), axis));
}

/** Folding the cepstrum onto positive times moves every zero of the signal inside the unit circle. */
function minimumPhase(cepstrum: Signal, axis: number): Signal {
  const n = lengthAlong(cepstrum.shape, axis);
  const fold = allocateZeros(withLength([1, 1], axis, n), "float64");
  fold.data.fill(1, 0, Math.floor(n / 2) + 1).fill(2, 1, Math.ceil(n / 2));
  return real(signalAlong(exp(spectrumAlong(times(cepstrum, fold), axis)), axis));
}

/**
 * The real cepstrum of a vector, or of each column: real(ifft(log(abs(fft(x))))).
 *
 * @returns An array of the shape of `x`.
 * @see {@link cceps}
 * @example
 * rceps([3, 1]); // => [1.0397, 0.3466]
 */
export function rceps<X extends ArrayInput>(x: X): RealResult<X>;
export function rceps(x: unknown): NDArray {
  return realCepstrum(...readResized(x));
}

export namespace rceps {
  /** Also the minimum-phase signal whose spectrum has the same magnitude. */
  export function all<X extends ArrayInput>(x: X): [y: RealResult<X>, ym: RealResult<X>];
  export function all(x: unknown): NDArray[] {
    const [signal, axis] = readResized(x);
    const cepstrum = realCepstrum(signal, axis);
    return [cepstrum, minimumPhase(cepstrum, axis)];
  }
}
