// Fourier transforms of arrays that have been read. Each returns a new array.

import { resizedAlong } from "../array/strided.js";
import { asType } from "../core/convert.js";
import {
  type ComplexDType,
  complexTypeOf,
  type FloatDType,
  isComplexType,
  type RealDType,
  realTypeOf,
} from "../core/dtype.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { elementCount, lanesAlong, lengthAlong, withLength } from "../core/shape.js";
import { fourier } from "../native/fourier.js";

type Spectrum = NDArray<ComplexDType>;

const NO_LENGTHS = new Float64Array(0);

/** The bins of a real signal's spectrum that determine the rest. */
export function halfLength(length: number): number {
  return Math.floor(length / 2) + 1;
}

/** The least length from `length` on that transforms quickly. */
export function fastLength(length: number): number {
  return fourier.fastLength(length);
}

/** Transforms into `y`, which may be `x`. For real `x` it may hold only the first half of each spectrum. */
function transformInto(y: Spectrum, x: NDArray<FloatDType>, axis: number, inverse: boolean, divisor = 1): Spectrum {
  const [stride, length, blocks] = lanesAlong(x.shape, axis);
  const transform = isComplexType(x.dtype) ? fourier.ofComplex[x.dtype] : fourier.ofReal[x.dtype];
  transform(x.data, stride, length, blocks, inverse, divisor, y.data);
  return y;
}

function allocateSpectrum(x: NDArray): Spectrum {
  return allocate(x.shape, complexTypeOf(x.dtype));
}

export function spectrumAlong(x: NDArray<FloatDType>, axis: number): Spectrum {
  return transformInto(allocateSpectrum(x), x, axis, false);
}

/** The bins from 0 to half the length, which must be at least 1. */
export function halfSpectrumAlong(x: NDArray<RealDType>, axis: number): Spectrum {
  const shape = withLength(x.shape, axis, halfLength(lengthAlong(x.shape, axis)));
  return transformInto(allocate(shape, complexTypeOf(x.dtype)), x, axis, false);
}

/** The real signal of `length` samples whose spectrum starts as given. */
export function realSignalAlong(
  spectrum: Spectrum,
  axis: number,
  length: number,
  divisor = length,
): NDArray<RealDType> {
  const signal = allocate(withLength(spectrum.shape, axis, length), realTypeOf(spectrum.dtype));
  fourier.toReal[signal.dtype](spectrum.data, ...lanesAlong(spectrum.shape, axis), divisor, signal.data);
  return signal;
}

/** The inverse transform, complex whatever the spectrum. */
export function complexSignalAlong(spectrum: NDArray<FloatDType>, axis: number): Spectrum {
  return transformInto(allocateSpectrum(spectrum), spectrum, axis, true, lengthAlong(spectrum.shape, axis));
}

function isSymmetric(x: NDArray<FloatDType>, axis: number, furtherLengths: Float64Array): boolean {
  return x.size === 0 || fourier.isSymmetric[x.dtype](x.data, ...lanesAlong(x.shape, axis), furtherLengths);
}

/** The inverse transform, real if every lane of the spectrum is conjugate-symmetric. */
export function signalAlong(spectrum: NDArray<FloatDType>, axis: number): NDArray<FloatDType> {
  if (!isSymmetric(spectrum, axis, NO_LENGTHS)) return complexSignalAlong(spectrum, axis);
  return realSignalAlong(asType(spectrum, complexTypeOf(spectrum.dtype)), axis, lengthAlong(spectrum.shape, axis));
}

/** Among the first `count` axes, those along which there is something to transform. */
function longAxes(x: NDArray, count: number): number[] {
  return [...x.shape.keys()].filter((axis) => axis < count && x.shape[axis] > 1);
}

function transformInPlace(x: Spectrum, axes: readonly number[], inverse: boolean): Spectrum {
  for (const axis of axes) transformInto(x, x, axis, inverse);
  return x;
}

/** The transform over the first `count` dimensions. That of real data is exactly conjugate-symmetric. */
export function spectrumOver(x: NDArray<FloatDType>, count: number): Spectrum {
  const [first = 0, ...others] = longAxes(x, count);
  if (others.length === 0 || x.size === 0) return spectrumAlong(x, first);
  if (isComplexType(x.dtype)) return transformInPlace(spectrumAlong(x, first), others, false);
  const half = transformInPlace(halfSpectrumAlong(asType(x, x.dtype), first), others, false);
  const whole = allocateSpectrum(x);
  const [, length, columns] = lanesAlong(x.shape, first);
  const lengths = Float64Array.from(others, (axis) => x.shape[axis]);
  fourier.completeSpectrum[whole.dtype](half.data, halfLength(length), columns, lengths, whole.data, length, columns);
  return whole;
}

/** The inverse of `spectrumOver`, real if the spectrum is conjugate-symmetric. */
export function signalOver(spectrum: NDArray<FloatDType>, count: number): NDArray<FloatDType> {
  const [first = 0, ...others] = longAxes(spectrum, count);
  if (others.length === 0 || spectrum.size === 0) return signalAlong(spectrum, first);
  const points = elementCount(spectrum.shape.slice(0, count));
  const lengths = Float64Array.from(others, (axis) => spectrum.shape[axis]);
  if (!isSymmetric(spectrum, first, lengths)) {
    return transformInPlace(transformInto(allocateSpectrum(spectrum), spectrum, first, true, points), others, true);
  }
  const length = spectrum.shape[first];
  const half = resizedAlong(spectrum, first, halfLength(length));
  const started = transformInto(allocateSpectrum(half), half, others[0], true);
  return realSignalAlong(transformInPlace(started, others.slice(1), true), first, length, points);
}
