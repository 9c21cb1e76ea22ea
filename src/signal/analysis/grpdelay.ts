import { abs, colon, sum, times } from "../../array/index.js";
import type { RealOf } from "../../core/dtype.js";
import type { ArrayInput, Optional, Promote } from "../../core/inputs.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { warn } from "../../core/warnings.js";
import type { Figure } from "../../plot/figure.js";
import { type Coefficients, withoutLeadingZeros } from "../../poly/coefficients.js";
import { readDigitalFilter, readDigitalStages, type Stage } from "../conversion/read-systems.js";
import { type Curve, curveFigure, curveOf, type FrequencyArguments, readColumnGrid } from "./frequencies.js";
import { type FrequencyGrid, valuesOnGrid } from "./frequency-grid.js";
import { isMultipleOf, mirrored, withoutDelay } from "./symmetry.js";

/** The delay of a polynomial with linear phase, which its symmetry gives exactly even beside its zeros. */
function constantDelay(c: Coefficients): number | undefined {
  const core = withoutDelay(c);
  if (core.size === 0 || !isMultipleOf(core, mirrored(core), 8 * Number.EPSILON)) return undefined;
  return c.size - withoutLeadingZeros(c).size + (core.size - 1) / 2;
}

/** Adds `sign` times real(sum(k c(k) z^-k) / sum(c(k) z^-k)), or NaN where the divisor is lost in rounding. */
function addDelay(total: Float64Array, sign: number, c: Coefficients, grid: FrequencyGrid): void {
  const value = valuesOnGrid(c, grid).data;
  const constant = constantDelay(c);
  const ramp = constant === undefined ? valuesOnGrid(times(c, colon(0, c.size - 1)), grid).data : value;
  const perNoise = 0.5 / Number.EPSILON / sum(times(abs(c), colon(1, c.size))).data[0];
  for (let k = 0; k < total.length; k++) {
    const re = value[2 * k] * perNoise;
    const im = value[2 * k + 1] * perNoise;
    const square = re * re + im * im;
    total[k] += square > 1 ? sign * (constant ?? ((ramp[2 * k] * re + ramp[2 * k + 1] * im) * perNoise) / square) : NaN;
  }
}

function zeroSingularities(delay: Float64Array, { frequencies }: FrequencyGrid): void {
  let count = 0;
  for (let k = 0; k < delay.length; k++) {
    if (!Number.isNaN(delay[k]) || !Number.isFinite(frequencies.data[k])) continue;
    delay[k] = 0;
    count++;
  }
  if (count > 0)
    warn("SINGULAR", `a zero or a pole hides the delay at ${count} of the frequencies; it is set to 0 there`);
}

/** NaN where a zero or a pole hides it. */
function totalDelay(stages: readonly Stage[], grid: FrequencyGrid): NDArray<"float64"> {
  const total = allocateZeros(grid.frequencies.shape, "float64");
  for (const { b, a } of stages) {
    addDelay(total.data, 1, inDouble(b), grid);
    if (a.size > 1) addDelay(total.data, -1, inDouble(a), grid);
  }
  return total;
}

function groupDelay(stages: readonly Stage[], grid: FrequencyGrid): Curve {
  const total = totalDelay(stages, grid);
  zeroSingularities(total.data, grid);
  return curveOf(total, grid, stages);
}

function delayFigure(stages: readonly Stage[], grid: FrequencyGrid): Figure {
  return curveFigure("Group delay (samples)", curveOf(totalDelay(stages, grid), grid, stages), grid);
}

/**
 * The group delay of the digital filter b / a, in samples: minus the slope of its phase. It is 0, with a warning, at a
 * frequency where the filter has a zero or a pole.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients. By default 1.
 * @param n The number of evenly spaced frequencies, 512 by default, or a vector of the frequencies themselves.
 * @param range "whole" for frequencies up to the sampling rate. By default they stop short of half of it.
 * @param Fs The sampling rate, which puts all frequencies in hertz. Without it they are in radians a sample.
 * @returns The delay at each frequency, and the frequencies.
 * @see {@link freqz}, {@link phasez}
 * @example
 * // A symmetric FIR filter delays every frequency by half its order.
 * const [delays, f] = grpdelay([1, 3, 1], 1, 4, 1000); // => [[1, 1, 1, 1], [0, 125, 250, 375]]
 */
export function grpdelay<B extends ArrayInput, A extends ArrayInput = number>(
  b: B,
  a?: Optional<A>,
  ...frequencies: FrequencyArguments
): Curve<RealOf<Promote<B, A>>>;
export function grpdelay(b: unknown, a?: unknown, ...frequencies: unknown[]): Curve {
  return groupDelay([readDigitalFilter(b, a)], readColumnGrid(frequencies));
}

export namespace grpdelay {
  /** The same for second-order sections, whose delays are added without ever forming [b, a]. */
  export function sos<S extends ArrayInput>(sections: S, ...frequencies: FrequencyArguments): Curve<RealOf<Promote<S>>>;
  export function sos(sections: unknown, ...frequencies: unknown[]): Curve {
    return groupDelay(readDigitalStages(sections), readColumnGrid(frequencies));
  }

  export namespace sos {
    /** Draws the delay against frequency. */
    export function plot(sections: ArrayInput, ...frequencies: FrequencyArguments): Figure {
      return delayFigure(readDigitalStages(sections), readColumnGrid(frequencies));
    }
  }

  /** Draws the delay against frequency, with a gap where a zero or a pole hides it. */
  export function plot(b: ArrayInput, a?: Optional<ArrayInput>, ...frequencies: FrequencyArguments): Figure {
    return delayFigure([readDigitalFilter(b, a)], readColumnGrid(frequencies));
  }
}
