import { dot, max, min, sum } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { asType, rowOf } from "../../core/convert.js";
import { badArgument, failure } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocateZeros, asColumn, type NDArray, sliceOf } from "../../core/ndarray.js";
import { isSkipped, readReal, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { events } from "../../native/signals.js";
import type { Figure } from "../../plot/figure.js";
import { readValues } from "../read-frequencies.js";
import { levelsFigure } from "./figure.js";

type Options = [nbins?: Optional<number>, method?: Optional<"mode" | "mean">, bounds?: Optional<RealInput>];

function readBounds(bounds: unknown, samples: NDArray<"float64">): number[] {
  if (isSkipped(bounds)) {
    const range = [min(samples).data[0], max(samples).data[0]];
    if (Number.isFinite(range[1] - range[0])) return range;
    throw failure("ARGUMENT", "expected a finite range for A, or bounds");
  }
  const range = readValues("bounds", bounds, 2);
  if (range[0] >= range[1]) throw badArgument("bounds", "a lower and a higher value", bounds);
  return range;
}

function estimate(A: unknown, [nbins, method, bounds]: readonly unknown[]): NDArray[] {
  const waveform = requireNonEmpty("A", readReal("A", readVector("A", A)));
  const samples = asType(waveform, "float64");
  const counts = allocateZeros([readInteger("nbins", nbins, { min: 2, fallback: 100 }), 1], "float64");
  const byMean = readOption("method", method, ["mode", "mean"], "mode") === "mean";
  const [low, high] = readBounds(bounds, samples);
  const width = (high - low) / counts.size;
  const centres = asColumn(progression(low + width / 2, width, counts.size));
  events.histogram(samples.data, low, high, counts.data);

  const first = counts.data.findIndex(Boolean);
  const last = counts.data.findLastIndex(Boolean);
  if (first < 0) throw failure("ARGUMENT", "no sample of A lies within the bounds");
  const levelOf = (from: number, to: number): number => {
    const [weights, values] = [counts, centres].map((column) => sliceOf(column, from, to + 1));
    if (byMean) return dot(weights, values).data[0] / sum(weights).data[0];
    return values.data[weights.data.indexOf(max(weights).data[0])];
  };
  const middle = (first + last) / 2;
  const levels = rowOf([levelOf(first, Math.floor(middle)), levelOf(Math.ceil(middle), last)]);
  return [asType(levels, waveform.dtype), counts, asType(centres, waveform.dtype)];
}

/**
 * The low and high levels of a two-level waveform, from the lower and upper halves of its histogram.
 *
 * @param A The samples of the waveform.
 * @param nbins The number of bins. By default 100.
 * @param method "mode", the default, takes the centre of each half's fullest bin, and "mean" takes its centre of mass.
 * @param bounds The ends of the histogram, outside which samples are ignored. By default, the least and greatest
 *   samples.
 * @returns The low level and the high level.
 * @see {@link schtrig}, {@link hist}
 * @example
 * statelevels([0, 0, 0.1, 5, 4.9, 5, 0], 50); // => [0.05, 4.95]
 */
export function statelevels<X extends RealInput>(A: X, ...options: Options): RealResult<X>;
export function statelevels(A: unknown, ...options: unknown[]): NDArray {
  return estimate(A, options)[0];
}

export namespace statelevels {
  /** Also the histogram's counts and the centres of its bins. */
  export function all<X extends RealInput>(
    A: X,
    ...options: Options
  ): [levels: RealResult<X>, histogram: NDArray<"float64">, binlevels: RealResult<X>];
  export function all(A: unknown, ...options: unknown[]): NDArray[] {
    return estimate(A, options);
  }

  /** Draws the waveform with its levels, and the histogram. */
  export function plot(A: RealInput, ...options: Options): Figure {
    const waveform = readReal("A", A);
    return levelsFigure(waveform, estimate(waveform, options));
  }
}
