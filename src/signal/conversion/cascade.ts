// Orders the sections of a cascade so that rounding stays small.
//
// What is rounded between two sections is as large as the peak gain of those before, and the peak gain of those after
// amplifies it. The growth of a cascade is the largest such product over the peak gain of the whole. Gains here are
// logarithms to base 2.
import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import type { Plane } from "./zero-pole-gain.js";

/** The finite roots of a real section. Each complex one stands for its conjugate too. */
export interface SectionRoots {
  readonly zeros: readonly Complex[];
  readonly poles: readonly Complex[];
}

export interface Arrangement<Section> {
  readonly sections: readonly Section[];
  /** Only if the order has changed: the peak gain up to and including each section, all taken as monic. */
  readonly peaks?: readonly number[];
  /** True if rounding swamps the signal even in this order. */
  readonly isNoisy?: boolean;
}

/** Growth that costs at most four digits, and growth that leaves at most five. */
const SAFE_GROWTH = Math.log2(1e4);
const RUINOUS_GROWTH = Math.log2(1e11);
/** These bound the work for thousands of sections. */
const MOST_FREQUENCIES = 2048;
const MOST_CANDIDATES = 64;
const LOOKAHEAD = 2;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Every item, or `most` of them spread evenly. */
function thinned<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, k) => items[Math.round((k * (items.length - 1)) / (most - 1))]);
}

/** Where a root resonates, or for a real one where the response turns. */
function frequencyOf(root: Complex, plane: Plane): number {
  if (plane === "s") return Math.abs(root.im || root.re);
  if (root.im !== 0) return Math.abs(cx.arg(root));
  const corner = Math.min(1, Math.abs(1 - Math.abs(root.re)));
  return root.re < 0 ? Math.PI - corner : corner;
}

/** The points of the frequency axis at the roots and halfway between them, where any peak must be near. */
function probePoints(sections: readonly SectionRoots[], plane: Plane): Complex[] {
  const marks = new Set([0]);
  for (const { zeros, poles } of sections) for (const root of [...zeros, ...poles]) marks.add(frequencyOf(root, plane));
  marks.add(plane === "z" ? Math.PI : 100 * Math.max(...marks));
  const sorted = Float64Array.from(marks).sort();
  const frequencies = [0];
  for (let k = 1; k < sorted.length; k++) frequencies.push((sorted[k - 1] + sorted[k]) / 2, sorted[k]);
  return thinned(frequencies, MOST_FREQUENCIES).map((w) => (plane === "z" ? cx.polar(1, w) : cx.of(0, w)));
}

function squaredMagnitude(roots: readonly Complex[], { re, im }: Complex): number {
  let product = 1;
  for (const root of roots) {
    const across = (re - root.re) * (re - root.re);
    product *= across + (im - root.im) * (im - root.im);
    if (root.im !== 0) product *= across + (im + root.im) * (im + root.im);
  }
  return product;
}

function gainsAt({ zeros, poles }: SectionRoots, points: readonly Complex[]): number[] {
  // The floor keeps a zero on the axis finite, so that gains can be subtracted.
  return points.map((x) => Math.log2(Math.max(squaredMagnitude(zeros, x) / squaredMagnitude(poles, x), 1e-300)) / 2);
}

/** The gains of the sections placed so far, and the growth after them. */
class PartialCascade {
  private readonly placed: number[];
  private readonly whole: number[];
  private readonly wholePeak: number;
  readonly peaks: number[] = [];
  growth = 0;

  constructor(gains: readonly number[][]) {
    this.placed = gains[0].map(() => 0);
    this.whole = this.placed.map((_, k) => gains.reduce((sum, own) => sum + own[k], 0));
    this.wholePeak = Math.max(...this.whole);
  }

  growthAfter(next: readonly number[]): number {
    let before = -Infinity;
    let after = -Infinity;
    for (let k = 0; k < next.length; k++) {
      const gain = this.placed[k] + next[k];
      if (gain > before) before = gain;
      if (this.whole[k] - gain > after) after = this.whole[k] - gain;
    }
    return before + after - this.wholePeak;
  }

  place(next: readonly number[]): void {
    this.growth = Math.max(this.growth, this.growthAfter(next));
    for (let k = 0; k < next.length; k++) this.placed[k] += next[k];
    this.peaks.push(Math.max(...this.placed));
  }
}

/** The items in an order whose every beginning samples the whole list evenly. */
function interleaved(items: readonly number[]): number[] {
  const phase = (k: number): number => (k * GOLDEN_RATIO) % 1;
  const ranks = [...items.keys()].sort((j, k) => phase(j + 0.5) - phase(k + 0.5));
  const result = [...items];
  for (const [rank, step] of ranks.entries()) result[step] = items[rank];
  return result;
}

/** Each place goes to the one of the next `choices` in the queue that leaves the least growth. */
function placeGreedily(gains: readonly number[][], queue: number[], choices: number) {
  const cascade = new PartialCascade(gains);
  const order: number[] = [];
  while (queue.length > 0) {
    const growths = queue.slice(0, choices).map((k) => cascade.growthAfter(gains[k]));
    const [best] = queue.splice(growths.indexOf(Math.min(...growths)), 1);
    cascade.place(gains[best]);
    order.push(best);
  }
  return { order, peaks: cascade.peaks, growth: cascade.growth };
}

/** Keeps the order of `usual` if it is safe, and otherwise looks for one with less growth. */
export function arrange<Section extends SectionRoots>(usual: readonly Section[], plane: Plane): Arrangement<Section> {
  const isStable = ({ re, im }: Complex): boolean => (plane === "z" ? re * re + im * im < 1 : re < 0);
  if (usual.length < 3 || !usual.every(({ poles }) => poles.every(isStable))) return { sections: usual };
  const points = probePoints(usual, plane);
  const gains = usual.map((section) => gainsAt(section, points));
  const asGiven = new PartialCascade(gains);
  for (const own of gains) asGiven.place(own);
  if (!(asGiven.growth > SAFE_GROWTH && asGiven.growth < Infinity)) return { sections: usual };

  const places = [...usual.keys()];
  const frequencies = usual.map(({ poles }) => (poles.length > 0 ? frequencyOf(poles[0], plane) : 0));
  const byFrequency = places.toSorted((j, k) => frequencies[j] - frequencies[k]);
  // A free choice uses up the mild sections first. At a high order it is better to draw evenly from all kinds.
  const attempts = [
    () => placeGreedily(gains, interleaved(byFrequency), LOOKAHEAD),
    () => placeGreedily(gains, interleaved(places), LOOKAHEAD),
    () => placeGreedily(gains, interleaved(places), MOST_CANDIDATES),
  ];
  let best = attempts[0]();
  for (const attempt of attempts.slice(1)) {
    const other = best.growth > SAFE_GROWTH ? attempt() : best;
    if (other.growth < best.growth) best = other;
  }
  // A new order must gain a factor of 2 to be worth the change.
  if (best.growth > asGiven.growth - 1) return { sections: usual, isNoisy: asGiven.growth > RUINOUS_GROWTH };
  return { sections: best.order.map((k) => usual[k]), peaks: best.peaks, isNoisy: best.growth > RUINOUS_GROWTH };
}
