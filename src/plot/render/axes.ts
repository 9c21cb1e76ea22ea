// An axis's range and ticks. The chart library is given places from 0 to 1, so no value is too large or small for it.
import { type Axis, extentOf, type Range } from "../panel.js";

export interface Ruler {
  /** Where a value lies, from 0 at one end to 1 at the other; NaN if the axis cannot show it. */
  place(value: number): number;
  /** The reverse. */
  valueAt(place: number): number;
  /** The text of each tick, by its place. */
  readonly ticks: ReadonlyMap<number, string>;
}

/** A range narrower than this, relative to its size, is rounding noise about a constant. */
const FLAT = 1e-11;
/** The share of an axis's length that keeps a curve off the frame. */
const MARGIN = 0.05;
/** So many names are offered to the chart library, which leaves out those that would overlap. */
const MOST_CATEGORIES = 40;
const LARGEST = Number.MAX_VALUE / 4;

/** 1, 2 or 5 times a power of ten. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least * (1 - 1e-9)) ?? 10);
}

function tickText(value: number): string {
  const rounded = Number(value.toPrecision(13));
  const isOrdinary = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
  return (isOrdinary ? String(rounded) : rounded.toExponential().replace("e+", "e")).replace(/^-/, "−");
}

/** Opens out a range that has no width. */
export function widened([low, high]: Range): Range {
  const [from, to] = [low, high].map((value) => Math.max(-LARGEST, Math.min(LARGEST, value)));
  const size = Math.max(Math.abs(from), Math.abs(to));
  if (to - from > Math.max(FLAT * size, 1e-300)) return [from, to];
  const margin = size > 1e-300 ? size / 10 : 1;
  return [from - margin, to + margin];
}

function multiplesWithin([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const last = Math.floor(high / step + 1e-9);
  return Array.from({ length: last - first + 1 }, (_, k) => (first + k) * step);
}

/** @param tight Ends the axis at the data, or at a tick just beyond, rather than leaving a margin. */
export function rulerFor(
  { scale, limits, floor = -Infinity, isWhole, isReversed, categories }: Axis,
  data: readonly Float64Array[],
  mostTicks: number,
  tight: boolean,
): Ruler {
  const isLog = scale === "log";
  const [least, most] = limits ?? extentOf(data, scale) ?? (isLog ? [1, 10] : [0, 1]);
  // The difference of the largest numbers would overflow.
  const unit = Math.max(-least, most) > LARGEST ? 10 : 1;
  const toAxis = isLog ? Math.log10 : (value: number) => value / unit;
  let [low, high] = widened([toAxis(Math.max(least, Math.min(floor, most))), toAxis(most)]);
  const step = Math.max(
    roundStep((high - low) / (categories ? MOST_CATEGORIES : mostTicks)),
    isLog || (isWhole && high - low >= 1) || categories ? 1 : 0,
  );
  const margin = limits ? 0 : MARGIN * (high - low);
  if (tight) {
    const below = step * Math.floor(low / step);
    const above = step * Math.ceil(high / step);
    [low, high] = [low - below < margin / 2 ? below : low, above - high < margin / 2 ? above : high];
  } else [low, high] = [low - margin, high + margin];
  const [start, length] = isReversed ? [high, low - high] : [low, high - low];
  const place = (value: number) => (Number.isFinite(toAxis(value)) ? (toAxis(value) - start) / length : NaN);
  const valueAt = (share: number) => (isLog ? 10 ** (start + share * length) : (start + share * length) * unit);
  const textOf = (value: number) => (categories ? (categories[value - 1] ?? "") : tickText(value));
  let values = multiplesWithin([low, high], step).map((multiple) => (isLog ? 10 ** multiple : multiple * unit));
  if (isLog && values.length < 2) {
    const range = widened([10 ** low, 10 ** high]);
    values = multiplesWithin(range, roundStep((range[1] - range[0]) / mostTicks));
  }
  const shown = values.filter((value) => place(value) > -1e-6 && place(value) < 1 + 1e-6);
  return {
    place,
    valueAt,
    ticks: new Map(shown.map((value) => [Math.max(0, Math.min(1, place(value))), textOf(value)])),
  };
}
