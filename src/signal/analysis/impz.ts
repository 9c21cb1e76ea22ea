import { colon, rdivide } from "../../array/index.js";
import * as cx from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { realTypeOf } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, Optional, RealResult } from "../../core/inputs.js";
import { allocateZeros, type NDArray, sliceOf, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { Figure } from "../../plot/figure.js";
import { curvePanel, timeAbscissa } from "../../plot/quantities.js";
import type { Coefficients } from "../../poly/coefficients.js";
import { distinctRoots } from "../../poly/multiple-roots.js";
import { readDigitalFilter, readDigitalStages, type Stage, typeOfStages } from "../conversion/read-systems.js";
import { filter } from "../filtering/filter.js";
import { degreeOf } from "./predicates.js";

/** A pole this near the unit circle neither grows nor decays, to the eye. */
const UNDAMPED = 1e-6;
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

function impulseFigure([h, t]: readonly NDArray[], Fs: unknown): Figure {
  const panel = curvePanel(timeAbscissa(t, readRate(Fs)), h, { label: "Amplitude" }, "stem");
  return new Figure([{ ...panel, title: "Impulse response" }]);
}

function impulseResponse(stages: readonly Stage[], taps: number, n: unknown, Fs: unknown): [NDArray, NDArray] {
  const rate = readRate(Fs);
  const length = isSkipped(n) ? taps + ringingLength(stages) : readInteger("n", n, { min: 0 });
  const numerator = inDouble(stages[0].b);
  let response: Coefficients = allocateZeros([length, 1], numerator.dtype);
  response.data.set(sliceOf(numerator, 0, Math.min(length, numerator.size)).data);
  for (const [k, { b, a }] of stages.entries()) response = filter(k > 0 ? inDouble(b) : 1, inDouble(a), response);
  const dtype = typeOfStages(stages);
  return [asType(response, dtype), asType(viewAs(rdivide(colon(0, length - 1), rate), [length, 1]), realTypeOf(dtype))];
}

/**
 * The impulse response of the digital filter b / a, and the times of its samples, as columns.
 *
 * @param n The number of samples. By default, enough for the response to die or grow by 120 dB, or for five periods if
 *   it does neither.
 * @param Fs The sample rate. By default, 1.
 * @example
 * const [h, t] = impz([1], [1, -0.5], 4); // 1 0.5 0.25 0.125 at 0 1 2 3
 */
export function impz<B extends ArrayInput, A extends ArrayInput = number>(
  b: B,
  a?: Optional<A>,
  n?: Optional<number>,
  Fs?: Optional<number>,
): [h: FloatResult<B, A>, t: RealResult<B, A>];
export function impz(b: unknown, a?: unknown, n?: unknown, Fs?: unknown): [NDArray, NDArray] {
  const stage = readDigitalFilter(b, a);
  return impulseResponse([stage], stage.b.size, n, Fs);
}

export namespace impz {
  /** The same for second-order sections, run one after another. */
  export function sos<S extends ArrayInput>(
    sections: S,
    n?: Optional<number>,
    Fs?: Optional<number>,
  ): [h: FloatResult<S>, t: RealResult<S>];
  export function sos(sections: unknown, n?: unknown, Fs?: unknown): [NDArray, NDArray] {
    const stages = readDigitalStages(sections);
    return impulseResponse(stages, degreeOf(stages, "b") + 1, n, Fs);
  }

  export namespace sos {
    /** Draws the response as stems. */
    export function plot(sections: ArrayInput, n?: Optional<number>, Fs?: Optional<number>): Figure {
      return impulseFigure(sos(sections, n, Fs), Fs);
    }
  }

  /** Draws the response as stems. */
  export function plot(b: ArrayInput, a?: Optional<ArrayInput>, n?: Optional<number>, Fs?: Optional<number>): Figure {
    return impulseFigure(impz(b, a, n, Fs), Fs);
  }
}
