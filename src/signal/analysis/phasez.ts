import { angle, times } from "../../array/index.js";
import type { RealOf } from "../../core/dtype.js";
import type { ArrayInput, Optional, Promote } from "../../core/inputs.js";
import { readArray } from "../../core/read-arrays.js";
import type { Figure } from "../../plot/figure.js";
import { readDigitalFilter, readDigitalStages, type Stage } from "../conversion/read-systems.js";
import {
  type Curve,
  curveFigure,
  curveOf,
  type FrequencyArguments,
  readColumnGrid,
  responseOf,
} from "./frequencies.js";
import type { FrequencyGrid } from "./frequency-grid.js";
import { isMatrix } from "./read-filter.js";
import { unwrap } from "./unwrap.js";

function phaseResponse(stages: readonly Stage[], grid: FrequencyGrid): Curve {
  let response = responseOf(stages[0], grid);
  for (const stage of stages.slice(1)) response = times(response, responseOf(stage, grid));
  return curveOf(unwrap(angle(response)), grid, stages);
}

function phaseFigure(stages: readonly Stage[], grid: FrequencyGrid): Figure {
  return curveFigure("Phase (radians)", phaseResponse(stages, grid), grid);
}

function readFilterAndGrid(first: unknown, rest: readonly unknown[]): [Stage[], FrequencyGrid] {
  const given = readArray("b", first);
  if (isMatrix(given)) return [readDigitalStages(given), readColumnGrid(rest)];
  return [[readDigitalFilter(given, rest[0])], readColumnGrid(rest.slice(1))];
}

/**
 * The unwrapped phase, in radians, of the digital filter b / a or of a matrix of two or more second-order sections.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients. By default 1.
 * @param n The number of evenly spaced frequencies, 512 by default, or a vector of the frequencies themselves.
 * @param range "whole" for frequencies up to the sampling rate. By default they stop short of half of it.
 * @param Fs The sampling rate, which puts all frequencies in hertz. Without it they are in radians a sample.
 * @returns The phase at each frequency, and the frequencies.
 * @see {@link freqz}, {@link grpdelay}
 * @example
 * // A delay of two samples has the phase -2 w.
 * const [phi, w] = phasez([0, 0, 1], [1], 4); // => [[0, -1.5708, -3.1416, -4.7124], [0, 0.7854, 1.5708, 2.3562]]
 */
export function phasez<B extends ArrayInput, A extends ArrayInput = number>(
  b: B,
  a?: Optional<A>,
  ...frequencies: FrequencyArguments
): Curve<RealOf<Promote<B, A>>>;
export function phasez<S extends ArrayInput>(sos: S, ...frequencies: FrequencyArguments): Curve<RealOf<Promote<S>>>;
export function phasez(first: unknown, ...rest: unknown[]): Curve {
  return phaseResponse(...readFilterAndGrid(first, rest));
}

export namespace phasez {
  /** The same for any number of second-order sections, even one. */
  export function sos<S extends ArrayInput>(sections: S, ...frequencies: FrequencyArguments): Curve<RealOf<Promote<S>>>;
  export function sos(sections: unknown, ...frequencies: unknown[]): Curve {
    return phaseResponse(readDigitalStages(sections), readColumnGrid(frequencies));
  }

  export namespace sos {
    /** Draws the phase against frequency. */
    export function plot(sections: ArrayInput, ...frequencies: FrequencyArguments): Figure {
      return phaseFigure(readDigitalStages(sections), readColumnGrid(frequencies));
    }
  }

  /** Draws the phase against frequency. */
  export function plot(b: ArrayInput, a?: Optional<ArrayInput>, ...frequencies: FrequencyArguments): Figure;
  export function plot(sos: ArrayInput, ...frequencies: FrequencyArguments): Figure;
  export function plot(first: unknown, ...rest: unknown[]): Figure {
    return phaseFigure(...readFilterAndGrid(first, rest));
  }
}
