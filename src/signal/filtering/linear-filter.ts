// Linear filters as values that run on blocks of samples and carry their state from one to the next.

import { rdivide } from "../../array/index.js";
import { addSlices } from "../../array/overlap-add.js";
import { permuteAxes } from "../../array/reshape.js";
import { sliceAlong } from "../../array/strided.js";
import { asType, complexAt } from "../../core/convert.js";
import { commonType, type FloatDType } from "../../core/dtype.js";
import { badArgument, badShape } from "../../core/errors.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { doubleTypeOf, inDouble } from "../../core/precision.js";
import { readMatrix, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { lengthAlong } from "../../core/shape.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { convolveAlong } from "../../fft/convolve.js";
import { deconvolveAlong } from "../../fft/deconvolve.js";

type Signal = NDArray<FloatDType>;

/** Stages in transposed direct form II, one after another. */
export interface LinearFilter {
  /** A column for each stage: b and then a, of one length and divided by a(1). */
  readonly coefficients: NDArray<DoubleDType>;
  /** The order of each stage. */
  readonly order: number;
  /** The number of delays in all the stages. */
  readonly stateLength: number;
  /** The dtype that the coefficients came in. */
  readonly dtype: FloatDType;
  /** The b of a filter without feedback, which runs as a convolution. */
  readonly taps?: NDArray<DoubleDType>;
}

/** Divides each column of stages by its first denominator coefficient, which must not be zero. */
function normalized(stages: NDArray<DoubleDType>, order: number, name: string, given: NDArray): NDArray<DoubleDType> {
  let isMonic = true;
  for (let offset = order + 1; offset < stages.size; offset += stages.shape[0]) {
    const { re, im } = complexAt(stages, offset);
    if (re === 0 && im === 0) throw badArgument(name, "a denominator whose first coefficient is not 0", given);
    isMonic &&= re === 1 && im === 0;
  }
  return isMonic ? stages : asType(rdivide(stages, sliceAlong(stages, 0, order + 1, 1)), stages.dtype);
}

/** The filter b(z) / a(z). */
export function readTransferFunction(b: unknown, a: unknown): LinearFilter {
  const numerator = readVector("b", b);
  const denominator = requireNonEmpty("a", readVector("a", a));
  const dtype = commonType(numerator, denominator);
  const order = Math.max(numerator.size, denominator.size) - 1;
  const stage = allocateZeros([2 * (order + 1), 1], doubleTypeOf({ dtype }));
  stage.data.set(asType(numerator, stage.dtype).data);
  stage.data.set(asType(denominator, stage.dtype).data, stage.data.length / 2);
  const coefficients = normalized(stage, order, "a", denominator);
  const taps = denominator.size === 1 ? sliceAlong(coefficients, 0, 0, order + 1) : undefined;
  return { coefficients, order, stateLength: order, dtype, taps };
}

/** A matrix with a row b0 b1 b2 a0 a1 a2 for each second-order section. */
export function readSectionMatrix(name: string, value: unknown): Signal {
  const sections = readMatrix(name, value);
  if (sections.shape[1] !== 6 || sections.size === 0) throw badShape(name, "one or more rows of 6 columns", sections);
  return sections;
}

export function readSections(name: string, value: unknown): LinearFilter {
  const sections = readSectionMatrix(name, value);
  const stages = permuteAxes(inDouble(sections), [1, 0]);
  return {
    coefficients: normalized(stages, 2, name, sections),
    order: 2,
    stateLength: 2 * sections.shape[0],
    dtype: sections.dtype,
  };
}

/** A filter's state: the shape of the signal with the delays in place of the samples, in double precision. */
export type FilterState = NDArray<DoubleDType>;

/** `x` in the dtype of the result. */
function promoted(filter: LinearFilter, x: NDArray, state: FilterState | undefined): Signal {
  return asType(x, commonType(filter, x, state ?? x));
}

/** The outputs from `first` on, with the input taken as zero past its end. A state is the start of a response. */
function convolveWithState(taps: NDArray, x: Signal, axis: number, first: number, count: number, state?: FilterState) {
  const y = convolveAlong(x, taps, axis, [first, count]);
  if (state) {
    const overlap = Math.min(lengthAlong(state.shape, axis) - first, count);
    if (overlap > 0) addSlices(y, 0, sliceAlong(state, axis, first, overlap), axis);
  }
  return y;
}

/** Filters each lane of `x`, from rest unless a state is given. */
export function applyFilter(filter: LinearFilter, x: NDArray, axis: number, state?: FilterState): Signal {
  const signal = promoted(filter, x, state);
  if (!filter.taps) return deconvolveAlong(filter.coefficients, signal, axis, state)[0];
  return convolveWithState(filter.taps, signal, axis, 0, lengthAlong(x.shape, axis), state);
}

/** Also gives the state for the next block. The one passed in is left as it was. */
export function filterBlock(
  filter: LinearFilter,
  x: NDArray,
  axis: number,
  state?: FilterState,
): [y: Signal, state: FilterState] {
  const signal = promoted(filter, x, state);
  if (!filter.taps) return deconvolveAlong(filter.coefficients, signal, axis, state);
  const tail = convolveWithState(filter.taps, signal, axis, lengthAlong(x.shape, axis), filter.order, state);
  return [applyFilter(filter, signal, axis, state), inDouble(tail)];
}

/** The same for a filter of order 1 or more that runs from the last sample to the first. */
export function filterBlockBackward(
  filter: LinearFilter,
  x: NDArray,
  axis: number,
  state?: FilterState,
): [y: Signal, state: FilterState] {
  return deconvolveAlong(filter.coefficients, promoted(filter, x, state), axis, state, true);
}
