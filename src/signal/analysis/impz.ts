import { index, max, plus, rdivide } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { resize } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { asType, columnOf } from "../../core/convert.js";
import { realTypeOf } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocateZeros, asColumn, type NDArray, sliceOf } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { Figure } from "../../plot/figure.js";
import { curvePanel, timeAbscissa } from "../../plot/quantities.js";
import type { Coefficients } from "../../poly/coefficients.js";
import { distinctRoots } from "../../poly/multiple-roots.js";
import { readDigitalFilter, readDigitalStages, type Stage, typeOfStages } from "../conversion/read-systems.js";
import { filter } from "../filtering/filter.js";
import { degreeOf } from "./predicates.js";

/** A pole this near the unit circle neither grows nor decays, to the eye. */
export const UNDAMPED = 1e-6;
const FEWEST_UNDAMPED_SAMPLES = 30;

/** The samples that a pole of this radius takes to change by a factor of 10^decades. */
const samplesToChange = (radius: number, decades: number): number => Math.floor(decades / Math.abs(Math.log10(radius)));

/** Long enough to grow or die by 120 dB, or else to show five periods while the damped poles lose 60 dB. */
function ringingLength(stages: readonly Stage[]): number {
  const poles = stages.flatMap(({ a }) => distinctRoots(a)).map(({ root }) => root);
  const largest = Math.max(0, ...poles.map(cx.abs));
  if (Math.abs(largest - 1) > UNDAMPED) return samplesToChange(largest, 6);
  const lengths = poles.map((pole) => {
    if (cx.abs(pole) < 1 - UNDAMPED) return samplesToChange(cx.abs(pole), 3);
    const frequency = Math.abs(cx.arg(pole));
    return frequency > UNDAMPED ? Math.ceil((10 * Math.PI) / frequency) : 0;
  });
  return Math.max(FEWEST_UNDAMPED_SAMPLES, ...lengths);
}

const readRate = (Fs: unknown): number => readNumber("Fs", Fs, { fallback: 1, above: 0 });

export function stemFigure(title: string, [h, t]: readonly NDArray[], Fs: unknown): Figure {
  return new Figure([{ ...curvePanel(timeAbscissa(t, readRate(Fs)), h, { label: "Amplitude" }, "stem"), title }]);
}

/** A column of sample numbers, counting from 0: those listed, or as many as asked for. */
function readSampleNumbers(n: unknown, usualCount: () => number): NDArray<"float64"> {
  const listed = isSkipped(n) ? [usualCount()] : readNumbers("n", n);
  if (listed.length === 1) return asColumn(progression(0, 1, readInteger("n", listed[0], { min: 0 })));
  for (const sample of listed) readInteger("each sample number in n", sample);
  return columnOf(listed);
}

/** The response to an impulse, passed through `shape`, and its times. */
export function timeResponse(
  stages: readonly Stage[],
  taps: number,
  n: unknown,
  Fs: unknown,
  shape = (response: Coefficients): Coefficients => response,
): [NDArray, NDArray] {
  const rate = readRate(Fs);
  const samples = readSampleNumbers(n, () => taps + ringingLength(stages));
  const length = samples.size === 0 ? 0 : Math.max(0, max(samples).data[0] + 1);
  const numerator = inDouble(stages[0].b);
  let response: Coefficients = allocateZeros([length, 1], numerator.dtype);
  response.data.set(sliceOf(numerator, 0, Math.min(length, numerator.size)).data);
  for (const [k, { b, a }] of stages.entries()) response = filter(k > 0 ? inDouble(b) : 1, inDouble(a), response);
  response = shape(response);
  // One leading zero stands for every time before the impulse.
  if (!isSkipped(n) && readNumbers("n", n).length > 1)
    response = index(resize(response, 0, length + 1, 1), max(plus(samples, 2), 1), ":");
  const dtype = typeOfStages(stages);
  return [asType(response, dtype), asType(rdivide(samples, rate), realTypeOf(dtype))];
}

/**
 * The impulse response of the digital filter b / a, and the times of its samples, as columns.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients. By default 1.
 * @param n The number of samples. By default, enough for the response to die or grow by 120 dB, or for five periods if
 *   it does neither. Or a list of sample numbers, where the impulse is at 0.
 * @param Fs The sample rate. By default, 1.
 * @returns The response `h` and the times `t`.
 * @see {@link stepz}, {@link impzlength}, {@link freqz}
 * @example
 * const [h, t] = impz([1], [1, -0.5], 4); // => [[1, 0.5, 0.25, 0.125], [0, 1, 2, 3]]
 * impz([1], [1, -0.5], [0, 3])[0]; // => [[1], [0.125]]
 */
export function impz<B extends ArrayInput, A extends ArrayInput = number>(
  b: B,
  a?: Optional<A>,
  n?: Optional<RealInput>,
  Fs?: Optional<number>,
): [h: FloatResult<B, A>, t: RealResult<B, A>];
export function impz(b: unknown, a?: unknown, n?: unknown, Fs?: unknown): [NDArray, NDArray] {
  const stage = readDigitalFilter(b, a);
  return timeResponse([stage], stage.b.size, n, Fs);
}

export namespace impz {
  /** The same for second-order sections, run one after another. */
  export function sos<S extends ArrayInput>(
    sections: S,
    n?: Optional<RealInput>,
    Fs?: Optional<number>,
  ): [h: FloatResult<S>, t: RealResult<S>];
  export function sos(sections: unknown, n?: unknown, Fs?: unknown): [NDArray, NDArray] {
    const stages = readDigitalStages(sections);
    return timeResponse(stages, degreeOf(stages, "b") + 1, n, Fs);
  }

  export namespace sos {
    /** Draws the response as stems. */
    export function plot(sections: ArrayInput, n?: Optional<RealInput>, Fs?: Optional<number>): Figure {
      return stemFigure("Impulse response", sos(sections, n, Fs), Fs);
    }
  }

  /** Draws the response as stems. */
  export function plot(
    b: ArrayInput,
    a?: Optional<ArrayInput>,
    n?: Optional<RealInput>,
    Fs?: Optional<number>,
  ): Figure {
    return stemFigure("Impulse response", impz(b, a, n, Fs), Fs);
  }
}
