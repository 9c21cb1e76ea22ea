// Adaptive Gauss-Kronrod quadrature. Each round halves the worst intervals, and samples them all in one call.

import type { Complex } from "../../core/complex.js";
import { maxAbs } from "../../core/numbers.js";
import { addScaled, difference, isFiniteVector, splitInto } from "../vectors.js";
import { extrapolated } from "./extrapolation.js";
import { type Ends, type Estimate, estimateFrom, NODES, ROUNDING } from "./kronrod.js";
import { areDistinct, offsetAt, type Piece, piecesBetween, straightPiece, stretchAt } from "./paths.js";

/**
 * Takes complex points, and returns the same number of complex values for each, point after point, in memory that it
 * gives up. Unless the call `isTentative`, it refuses NaN.
 */
export type Integrand = (points: Float64Array, isTentative: boolean) => Float64Array;

export interface Goal {
  readonly absolute: number;
  readonly relative: number;
  readonly mostIntervals: number;
  /** How many of the values must meet the tolerance. By default, all. */
  readonly judged?: number;
}

export interface Integral extends Estimate {
  readonly hasConverged: boolean;
}

interface Interval {
  readonly piece: Piece;
  readonly low: number;
  readonly high: number;
  readonly ends: Ends;
  /** The value at the middle, once it has been sampled. */
  readonly centre?: Float64Array;
}

interface Panel extends Interval {
  readonly plain: Estimate;
  readonly best: Estimate;
  /** At the start of a piece: what each halving that led here added to the integral. */
  readonly changes: readonly Float64Array[];
}

/** Below this many intervals, an integrand that is tiny but not yet resolved may be the foot of a peak. */
const WARY_INTERVALS = 256;
/** An integrand that is zero at every point is believed from this many intervals on. */
const BLANK_INTERVALS = 64;

/** The integrand times the derivative of the path, at the given nodes of each interval. */
function densitiesAt(
  f: Integrand,
  intervals: readonly Interval[],
  nodes: Float64Array,
  isTentative: boolean,
): Float64Array[] {
  const points = new Float64Array(2 * nodes.length * intervals.length);
  const weights = new Float64Array(points.length);
  intervals.forEach(({ piece, low, high }, j) => {
    const { anchor, reach, sign } = piece;
    for (let k = 0; k < nodes.length; k++) {
      const u = low + ((high - low) / 2) * (1 + nodes[k]);
      const offset = offsetAt(piece, u);
      const stretch = sign * stretchAt(piece, u);
      const place = 2 * (j * nodes.length + k);
      points[place] = anchor.re + reach.re * offset;
      points[place + 1] = anchor.im + reach.im * offset;
      weights[place] = reach.re * stretch;
      weights[place + 1] = reach.im * stretch;
    }
  });
  const samples = f(points, isTentative);
  const count = samples.length / points.length;
  for (let k = 0; k < samples.length; k += 2) {
    const place = 2 * Math.floor(k / (2 * count));
    const re = samples[k];
    const im = samples[k + 1];
    const isReal = im === 0 && weights[place + 1] === 0;
    samples[k] = re * weights[place] - im * weights[place + 1];
    samples[k + 1] = isReal ? 0 : re * weights[place + 1] + im * weights[place];
  }
  return splitInto(intervals.length, samples);
}

function panelsFor(f: Integrand, intervals: readonly Interval[], isTentative = false): Panel[] {
  return densitiesAt(f, intervals, NODES, isTentative).map((samples, j) => {
    const { piece, low, high, ends } = intervals[j];
    const plain = estimateFrom(samples, (high - low) / 2, ends);
    const parts = plain.values.length;
    const first = (samples.length - parts) / 2;
    return { piece, low, high, ends, centre: samples.slice(first, first + parts), plain, best: plain, changes: [] };
  });
}

function halvesOf({ piece, low, high, ends, centre }: Interval): Interval[] {
  const middle = (low + high) / 2;
  return [
    { piece, low, high: middle, ends: [ends[0], centre] },
    { piece, low: middle, high, ends: [centre, ends[1]] },
  ];
}

const wholeOf = (piece: Piece): Interval => ({ piece, low: 0, high: 1, ends: [] });

const canBeHalved = ({ piece, low, high }: Interval): boolean =>
  areDistinct(piece, low, low + ((high - low) * (1 + NODES[0])) / 4);

function halved(f: Integrand, parents: readonly Panel[]): Panel[] {
  return panelsFor(f, parents.flatMap(halvesOf)).map((panel, k, all) => {
    if (panel.low > 0) return panel;
    const parent = parents[k / 2];
    const change = addScaled(difference(panel.plain.values, parent.plain.values), 1, all[k + 1].plain.values);
    const changes = [...parent.changes, change];
    const best = extrapolated(panel.plain, changes);
    // Where rounding of the points has begun to spoil the changes, an earlier extrapolation stays the best.
    const isNoisy = !areDistinct(panel.piece, 0, (panel.high * (1 + NODES[0])) / 1e5);
    if (!isNoisy || maxAbs(best.errors) <= maxAbs(parent.best.errors)) return { ...panel, changes, best };
    const values = difference(parent.best.values, all[k + 1].plain.values);
    return { ...panel, changes, best: { ...best, values, errors: parent.best.errors } };
  });
}

function totalOf(panels: readonly Panel[]): Estimate {
  const sum = (key: keyof Estimate) =>
    panels.reduce(
      (total: Float64Array, { best }) => addScaled(total, 1, best[key]),
      new Float64Array(panels[0].best[key].length),
    );
  return { values: sum("values"), errors: sum("errors"), sizes: sum("sizes") };
}

/** The error that each value may have. `isWary` asks for some relative accuracy even below the absolute tolerance. */
function allowances({ values, sizes }: Estimate, goal: Goal, isWary: boolean): Float64Array {
  return sizes.slice(0, goal.judged).map((size, k) => {
    const absolute = isWary ? Math.min(goal.absolute, 1e-4 * size) : goal.absolute;
    return Math.max(absolute, goal.relative * Math.hypot(values[2 * k], values[2 * k + 1]), 2 * ROUNDING * size);
  });
}

function excessOf({ errors }: Estimate, allowed: Float64Array): number {
  let most = 0;
  for (let k = 0; k < allowed.length; k++) if (errors[k] !== 0) most = Math.max(most, errors[k] / allowed[k]);
  return most;
}

const isBlank = ({ sizes }: Estimate): boolean => sizes.every((size) => size === 0);

/** The panels that hold most of the error, as far as halving can help them. */
function worstOf(panels: readonly Panel[], allowed: Float64Array, most: number): Panel[] {
  const ranked = panels
    .map((panel) => ({ panel, excess: excessOf(panel.best, allowed) }))
    .sort((a, b) => b.excess - a.excess);
  let left = ranked.reduce((sum, { excess }) => sum + excess, 0);
  let stuck = 0;
  const worst: typeof ranked = [];
  for (const entry of ranked) {
    if (worst.length >= most || (worst.length > 0 && (left < 0.5 || entry.excess < worst[0].excess / 100))) break;
    if (entry.excess < stuck / 100) break;
    if (canBeHalved(entry.panel)) worst.push(entry);
    else stuck += entry.excess;
    left -= entry.excess;
  }
  return worst.map(({ panel }) => panel);
}

const BESIDE_ENDS = Float64Array.of(-1 + 1e-12, 1 - 1e-12);

/** One rule over each straight stretch, which is enough for a gentle function. */
function atFirstSight(f: Integrand, corners: readonly Complex[], goal: Goal): Integral | undefined {
  const pieces = corners.slice(1).map((corner, k) => straightPiece(corners[k], corner));
  if (!pieces.every(({ reach }) => Number.isFinite(reach.re + reach.im))) return undefined;
  const wholes = pieces.map(wholeOf);
  const ends = densitiesAt(f, wholes, BESIDE_ENDS, true).map((samples) => splitInto(2, samples));
  const total = totalOf(
    panelsFor(
      f,
      wholes.map((whole, k) => ({ ...whole, ends: [ends[k][0], ends[k][1]] })),
      true,
    ),
  );
  const allowed = allowances(total, { ...goal, relative: Math.min(goal.relative, 1e-10) }, true);
  const isResolved = isFiniteVector(total.values) && !isBlank(total) && excessOf(total, allowed) <= 1;
  return isResolved ? { ...total, hasConverged: true } : undefined;
}

/** The integral along straight lines through the corners, of which the first and last may be infinite. */
export function integrate(f: Integrand, corners: readonly Complex[], goal: Goal): Integral | undefined {
  const pieces = corners.slice(1).flatMap((corner, k) => piecesBetween(corners[k], corner));
  if (pieces.length === 0) return undefined;
  const quick = atFirstSight(f, corners, goal);
  if (quick) return quick;
  let panels = panelsFor(
    f,
    pieces.flatMap((piece) => halvesOf(wholeOf(piece))),
  );
  const mostIntervals = Math.max(goal.mostIntervals, panels.length);
  for (;;) {
    const total = totalOf(panels);
    if (!isFiniteVector(total.values)) return { ...total, errors: total.errors.fill(Infinity), hasConverged: false };
    const isWary = panels.length < WARY_INTERVALS;
    const allowed = allowances(total, goal, isWary);
    const room = mostIntervals - panels.length;
    const worst =
      panels.length < BLANK_INTERVALS && isBlank(total)
        ? panels.filter(canBeHalved).slice(0, room)
        : excessOf(total, allowed) > 1
          ? worstOf(panels, allowed, room)
          : [];
    const children = worst.length > 0 ? halved(f, worst) : [];
    if (children.length === 0 || !children.every(({ best }) => isFiniteVector(best.values)))
      return { ...total, hasConverged: excessOf(total, allowances(total, goal, false)) <= 1 };
    const replaced = new Set(worst);
    panels = [...panels.filter((panel) => !replaced.has(panel)), ...children];
  }
}
