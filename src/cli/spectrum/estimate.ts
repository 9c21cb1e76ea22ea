// Welch's estimate of a recording's spectrum, and its peaks.
import { mean, sqrt, sumsq } from "../../array/index.js";
import { allFinite, columnOf } from "../../core/convert.js";
import { readNumbers } from "../../core/read-arrays.js";
import { fastLength } from "../../fft/transform.js";
import { findpeaks } from "../../signal/measurement/findpeaks.js";
import { hanning } from "../../signal/windows/cosine-sums.js";
import { createWelch } from "../../stream/welch.js";
import type { Recording } from "./recording.js";

export interface Spectrum {
  readonly frequencies: Float64Array;
  /** The one-sided power spectral density. */
  readonly power: Float64Array;
  /** The samples in a segment. */
  readonly segment: number;
  /** How many segments were averaged. */
  readonly averaged: number;
  /** The points of the spectrum to each bin that a segment resolves. */
  readonly padding: number;
  /** The density below which there is only rounding error. */
  readonly floor: number;
}

export interface Peak {
  readonly frequency: number;
  readonly power: number;
}

/** The part of a signal's power that rounding errors stay under. */
const ROUNDING = 1e-26;

export const FEWEST_SAMPLES = 8;
const SHORTEST_SEGMENT = 1024;
const LONGEST_SEGMENT = 65536;

/** An eighth of the recording, which averages 15 segments. A short one stays whole: it needs all its resolution. */
const usualSegment = (length: number): number =>
  length <= SHORTEST_SEGMENT
    ? length
    : fastLength(Math.min(Math.max(Math.floor(length / 8), SHORTEST_SEGMENT), LONGEST_SEGMENT));

export async function estimateSpectrum(recording: Recording, wantedSegment?: number): Promise<Spectrum> {
  const { length, channels, fs } = recording;
  if (length < FEWEST_SAMPLES)
    throw new Error(`a spectrum needs ${FEWEST_SAMPLES} samples or more, and it has ${length}`);
  const segment = Math.min(wantedSegment ?? usualSegment(length), length);
  // Segments overlap by half or a little more, so that the last ends where the recording does.
  const steps = Math.ceil((2 * (length - segment)) / segment);
  const step = steps > 0 ? Math.floor((length - segment) / steps) : segment;
  const padding = segment > 4096 ? 2 : 8;
  // A lone segment takes the gentler sine window, since no neighbour makes up for what the taper discards.
  const window = steps > 0 ? hanning(segment, "periodic") : sqrt(hanning(segment, "periodic"));
  // The overlap is rounded down to whole samples.
  const overlap = (segment - step + 0.5) / segment;
  const welch = createWelch(readNumbers("window", window), overlap, padding * segment, fs, "linear", { channels });
  let energy = 0;
  for await (const block of recording.blocks()) {
    if (!allFinite(block)) throw new Error("it holds Inf or NaN, and so has no spectrum");
    energy += sumsq(block.data, 2).data[0];
    welch.process(block);
  }
  const [densities, { data: frequencies }] = welch.flush();
  if (!allFinite(densities)) throw new Error("its values are too large to square");
  const floor = (ROUNDING * energy * segment) / (length * channels * fs);
  const power = readNumbers("power", mean(densities, 2));
  return { frequencies, power, segment, averaged: steps + 1, padding, floor };
}

/** Peaks this far below the strongest density are leakage or rounding. */
const DYNAMIC_RANGE = 1e-12;

/** A peak with fewer cycles than this in a segment is what removing the trend has left. */
const FEWEST_CYCLES = 1.5;

/** Whether the spectrum falls to `level` on each side of a peak before it rises above the peak. */
function standsOut(bins: Float64Array, peak: number, level: number): boolean {
  return [-1, 1].every((side) => {
    let k = peak + side;
    while (bins[k] > level && bins[k] <= bins[peak]) k += side;
    return !(bins[k] > bins[peak]);
  });
}

/**
 * Every peak, strongest first. They are found among the resolved bins, where a window's side lobes do not show as
 * peaks, and then placed by a parabola through the logarithms of the three highest points of the padded spectrum.
 */
export function peaksOf({ frequencies, power, averaged, padding, floor }: Spectrum): Peak[] {
  const last = power.length - 1;
  // The spectrum mirrors about the Nyquist frequency, whose density a one-sided spectrum does not double.
  const at = (k: number) => (k === last ? 2 * power[k] : power[Math.abs(k > last ? 2 * last - k : k)]);
  const bins = Float64Array.from({ length: Math.floor(last / padding) + 2 }, (_, bin) => at(bin * padding));
  const least = Math.max(floor, DYNAMIC_RANGE * bins.reduce((a, b) => Math.max(a, b)));
  const [, places] = findpeaks(columnOf(bins), "MinPeakHeight", least);
  // Noise alone ripples by about 1 / sqrt(averaged) of the density. A peak must rise by six times that, or by 6 dB.
  const prominence = Math.min(Math.exp(6 / Math.sqrt(averaged)), 4);
  const prominent = places.data.filter((place) => standsOut(bins, place - 1, bins[place - 1] / prominence));
  const peaks = Array.from(prominent, (place) => {
    const centre = (place - 1) * padding;
    let top = centre;
    for (let k = centre - padding + 1; k < centre + padding && k <= last; k++) if (at(k) > at(top)) top = k;
    const [left, middle, right] = [top - 1, top, top + 1].map((k) => Math.log(at(k)));
    const offset = (left - right) / (2 * (left - 2 * middle + right));
    if (top === last || !Number.isFinite(offset)) return { frequency: frequencies[top], power: power[top] };
    return { frequency: (top + offset) * frequencies[1], power: Math.exp(middle - ((left - right) * offset) / 4) };
  });
  const lowest = FEWEST_CYCLES * frequencies[padding];
  return peaks.filter(({ frequency }) => frequency >= lowest).sort((a, b) => b.power - a.power);
}
