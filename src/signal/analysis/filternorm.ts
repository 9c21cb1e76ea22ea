import { abs } from "../../array/index.js";
import * as cx from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { powerOfTwoFrom } from "../../core/numbers.js";
import { doubleTypeOf } from "../../core/precision.js";
import { readNumber } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { lattice } from "../../native/lattice.js";
import { rootsOf } from "../../poly/roots.js";
import { readDigitalFilter, type Stage } from "../conversion/read-systems.js";
import { MOST_LATTICE_ORDER, requireOrderUpTo } from "../order-limit.js";
import { readColumnGrid, responseOf } from "./frequencies.js";

/** Frequencies between which the gain has a peak. */
interface Bracket {
  readonly center: number;
  readonly radius: number;
}

const POINTS_PER_TAP = 16;
const PEAKS_TO_REFINE = 16;
const ZOOM = 4;
const ZOOM_STEPS = 12;

function gainsAt(filter: Stage, ...frequencies: unknown[]): Float64Array {
  return asType(abs(responseOf(filter, readColumnGrid(frequencies))), "float64").data;
}

/** The highest peaks on a grid that is fine for the zeros, and the peaks of poles too sharp for it. */
function likelyPeaks(filter: Stage): Bracket[] {
  const count = powerOfTwoFrom(POINTS_PER_TAP * Math.max(filter.b.size, filter.a.size, 32));
  const gains = gainsAt(filter, count, "whole");
  const step = (2 * Math.PI) / count;
  const peaks: { center: number; height: number }[] = [];
  gains.forEach((gain, k) => {
    const before = gains[(k + count - 1) % count];
    const after = gains[(k + 1) % count];
    if (!(gain >= before && gain >= after)) return;
    // The top of the parabola through the three points ranks nearly equal ripples rightly.
    const height = gain + ((after - before) ** 2 / (8 * (2 * gain - before - after)) || 0);
    if (peaks.length === PEAKS_TO_REFINE && height <= peaks[PEAKS_TO_REFINE - 1].height) return;
    peaks.push({ center: k * step, height });
    peaks.sort((p, q) => q.height - p.height).splice(PEAKS_TO_REFINE);
  });
  const resonances = rootsOf(filter.a).map((pole) => ({
    center: cx.arg(pole),
    radius: 4 * Math.abs(1 - cx.abs(pole)),
  }));
  return [
    ...peaks.map(({ center }) => ({ center, radius: step })),
    ...resonances.filter(({ radius }) => radius < 16 * step),
  ];
}

function peakGain(filter: Stage): number {
  const offsets = Array.from({ length: 2 * ZOOM + 1 }, (_, k) => k / ZOOM - 1);
  let brackets = likelyPeaks(filter);
  let peak = 0;
  for (let step = 0; step < ZOOM_STEPS && brackets.length > 0; step++) {
    const frequencies = brackets.flatMap(({ center, radius }) => offsets.map((offset) => center + offset * radius));
    const gains = gainsAt(filter, frequencies);
    brackets = brackets.map(({ radius }, which) => {
      let best = which * offsets.length;
      for (let k = best; k < (which + 1) * offsets.length; k++) if (gains[k] > gains[best]) best = k;
      if (gains[best] > peak) peak = gains[best];
      return { center: frequencies[best], radius: radius / ZOOM };
    });
  }
  return peak;
}

function impulseNorm({ b, a }: Stage): number {
  requireOrderUpTo(MOST_LATTICE_ORDER, a.size - 1);
  const dtype = doubleTypeOf(b, a);
  const norm = lattice.impulseNorm[dtype](asType(b, dtype).data, asType(a, dtype).data);
  if (norm === Infinity) warn("UNSTABLE", "the filter is unstable, so its impulse response has no finite norm");
  return norm;
}

/**
 * A norm of the digital filter b / a. The 2-norm is the root of the energy of its impulse response, found in closed
 * form, and infinite if the filter is unstable. The infinity norm is its greatest gain at any frequency.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @param pnorm 2 (the default) or Infinity.
 * @param tol The accuracy asked of the 2-norm. Since no series is cut short, it changes nothing.
 * @returns The norm, as a number.
 * @see {@link impz}, {@link freqz}
 * @example
 * filternorm([1], [1, -0.6]); // => 1.25
 * filternorm([1], [1, -0.6], Infinity); // => 2.5
 */
export function filternorm(
  b: ArrayInput,
  a: Optional<ArrayInput>,
  pnorm?: Optional<number>,
  tol?: Optional<number>,
): number;
export function filternorm(b: unknown, a: unknown, pnorm?: unknown, tol?: unknown): number {
  const filter = readDigitalFilter(b, a);
  const p = readNumber("pnorm", pnorm, { fallback: 2, infinite: true });
  if (p !== 2 && p !== Infinity) throw badArgument("pnorm", "2 or Infinity", pnorm);
  readNumber("tol", tol, { fallback: 0, min: 0 });
  return p === 2 ? impulseNorm(filter) : peakGain(filter);
}
