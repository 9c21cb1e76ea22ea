import { cumsum } from "../../array/index.js";
import type { ArrayInput, FloatResult, Optional, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import type { Figure } from "../../plot/figure.js";
import type { Coefficients } from "../../poly/coefficients.js";
import { readDigitalFilter, readDigitalStages } from "../conversion/read-systems.js";
import { stemFigure, timeResponse } from "./impz.js";
import { degreeOf } from "./predicates.js";

const accumulated = (response: Coefficients): Coefficients => cumsum(response, 1);

/**
 * The step response of the digital filter b / a: its output for an input that is 1 from sample 0 on.
 *
 * @param b The numerator, in powers of 1/z.
 * @param a The denominator. By default 1.
 * @param n The number of samples, by default as for `impz`. Or a list of sample numbers, counting from 0.
 * @param Fs The sample rate. By default 1.
 * @returns Columns of the response and of its times.
 * @see {@link impz}, {@link filter}
 * @example
 * stepz([1], [1, -0.5], 3)[0]; // => [[1], [1.5], [1.75]]
 */
export function stepz<B extends ArrayInput, A extends ArrayInput = number>(
  b: B,
  a?: Optional<A>,
  n?: Optional<RealInput>,
  Fs?: Optional<number>,
): [s: FloatResult<B, A>, t: RealResult<B, A>];
export function stepz(b: unknown, a?: unknown, n?: unknown, Fs?: unknown): [NDArray, NDArray] {
  const stage = readDigitalFilter(b, a);
  return timeResponse([stage], stage.b.size, n, Fs, accumulated);
}

export namespace stepz {
  /** The same for second-order sections, run one after another. */
  export function sos<S extends ArrayInput>(
    sections: S,
    n?: Optional<RealInput>,
    Fs?: Optional<number>,
  ): [s: FloatResult<S>, t: RealResult<S>];
  export function sos(sections: unknown, n?: unknown, Fs?: unknown): [NDArray, NDArray] {
    const stages = readDigitalStages(sections);
    return timeResponse(stages, degreeOf(stages, "b") + 1, n, Fs, accumulated);
  }

  export namespace sos {
    /** Draws the response as stems. */
    export function plot(sections: ArrayInput, n?: Optional<RealInput>, Fs?: Optional<number>): Figure {
      return stemFigure("Step response", sos(sections, n, Fs), Fs);
    }
  }

  /** Draws the response as stems. */
  export function plot(
    b: ArrayInput,
    a?: Optional<ArrayInput>,
    n?: Optional<RealInput>,
    Fs?: Optional<number>,
  ): Figure {
    return stemFigure("Step response", stepz(b, a, n, Fs), Fs);
  }
}
