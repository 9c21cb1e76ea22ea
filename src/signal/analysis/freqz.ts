import { rdivide, times } from "../../array/index.js";
import { copyView } from "../../array/strided.js";
import { asType, rowOf } from "../../core/convert.js";
import { commonType, complexTypeOf, isComplexType } from "../../core/dtype.js";
import type { ArrayInput, ComplexResult, Optional, RealInput, RealResult } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readVector } from "../../core/read-arrays.js";
import type { Figure } from "../../plot/figure.js";
import { frequencyAbscissa } from "../../plot/quantities.js";
import { readSectionMatrix } from "../filtering/linear-filter.js";
import { type FrequencyGrid, type FrequencyRange, readFrequencyGrid, valuesOnGrid } from "./frequency-grid.js";
import { responseFigure } from "./response-plot.js";

export type { FrequencyRange };

/** What follows the count or the frequencies. */
type RangeAndRate = [Fs?: Optional<number>] | [range: Optional<FrequencyRange>, Fs?: Optional<number>];

function readGrid(args: readonly unknown[], ...coefficients: NDArray[]): FrequencyGrid {
  return readFrequencyGrid(args, isComplexType(commonType(...coefficients)) ? "whole" : "half");
}

function ratioOnGrid(b: NDArray, a: NDArray, grid: FrequencyGrid): NDArray {
  return rdivide(valuesOnGrid(b, grid), a.size === 1 ? inDouble(a) : valuesOnGrid(a, grid));
}

type Response = [h: NDArray, grid: FrequencyGrid];

function response(h: NDArray, grid: FrequencyGrid, ...coefficients: NDArray[]): Response {
  return [asType(h, complexTypeOf(commonType(grid.frequencies, ...coefficients))), grid];
}

function ofRatio(b: unknown, a: unknown, rest: readonly unknown[]): Response {
  const numerator = isSkipped(b) ? rowOf([1]) : readVector("b", b);
  const denominator = isSkipped(a) ? rowOf([1]) : readVector("a", a);
  const grid = readGrid(rest, numerator, denominator);
  return response(ratioOnGrid(numerator, denominator, grid), grid, numerator, denominator);
}

function ofSections(sections: unknown, rest: readonly unknown[]): Response {
  const matrix = readSectionMatrix("sections", sections);
  const grid = readGrid(rest, matrix);
  const count = matrix.shape[0];
  const polynomial = (row: number, column: number) => copyView(matrix, row + column * count, [[3, count]], [3, 1]);
  const ofSection = (row: number) => ratioOnGrid(polynomial(row, 0), polynomial(row, 3), grid);
  let h = ofSection(0);
  for (let row = 1; row < count; row++) h = times(h, ofSection(row));
  return response(h, grid, matrix);
}

const outputsOf = ([h, { frequencies }]: Response): [NDArray, NDArray] => [h, frequencies];

const figureOf = ([h, { frequencies, rate }]: Response): Figure =>
  responseFigure(frequencyAbscissa(frequencies, rate), asColumn(h));

/**
 * The frequency response h = B(exp(i w)) / A(exp(i w)) of the filter that `filter(b, a, x)` applies.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients. By default 1.
 * @param n The number of evenly spaced frequencies, 512 by default, or a vector of the frequencies themselves.
 * @param range "half" for frequencies from 0 up to, but not at, the Nyquist frequency, or "whole" to go all round the
 *   unit circle. The default is "half", or "whole" for complex coefficients.
 * @param Fs The sampling rate, which puts all frequencies in hertz. Without it they are in radians a sample.
 * @returns The complex response `h` and the frequencies `w`. They are columns if `n` is a number of points. The gain is
 *   `abs(h)`, and the phase is `angle(h)`.
 * @see {@link freqz.sos}, {@link freqs}, {@link grpdelay}, {@link phasez}, {@link impz}
 * @example
 * // The mean of two samples, at a sampling rate of 8000 Hz.
 * const [h, f] = freqz([0.5, 0.5], 1, 4, 8000);
 * f; // => [0, 1000, 2000, 3000]
 * abs(h); // => [1, 0.9239, 0.7071, 0.3827]
 */
export function freqz<B extends ArrayInput, A extends ArrayInput = number, W extends RealInput = number>(
  b: B,
  a?: Optional<A>,
  n?: Optional<W>,
  ...rest: RangeAndRate
): [h: ComplexResult<B, A, W>, w: RealResult<W>];
export function freqz(b: unknown, a?: unknown, ...rest: unknown[]): [NDArray, NDArray] {
  return outputsOf(ofRatio(b, a, rest));
}

export namespace freqz {
  /**
   * The response of second-order sections, a row b0 b1 b2 a0 a1 a2 for each. It stays accurate at orders and
   * bandwidths where `[b, a]` does not.
   *
   * @example
   * const [h] = freqz.sos(butter.sos(20, 0.01), [0, 0.01 * Math.PI]);
   * abs(h); // => [1, 0.7071]
   */
  export function sos<S extends ArrayInput, W extends RealInput = number>(
    sections: S,
    n?: Optional<W>,
    ...rest: RangeAndRate
  ): [h: ComplexResult<S, W>, w: RealResult<W>];
  export function sos(sections: unknown, ...rest: unknown[]): [NDArray, NDArray] {
    return outputsOf(ofSections(sections, rest));
  }

  export namespace sos {
    /** Draws the magnitude in decibels and the unwrapped phase. */
    export function plot(sections: ArrayInput, n?: Optional<RealInput>, ...rest: RangeAndRate): Figure {
      return figureOf(ofSections(sections, [n, ...rest]));
    }
  }

  /**
   * Draws the magnitude in decibels and the unwrapped phase.
   *
   * @example
   * await freqz.plot(...cheby2(6, 60, 0.25), 1024, 8000).save("response.svg");
   */
  export function plot(
    b: ArrayInput,
    a?: Optional<ArrayInput>,
    n?: Optional<RealInput>,
    ...rest: RangeAndRate
  ): Figure {
    return figureOf(ofRatio(b, a, [n, ...rest]));
  }
}
