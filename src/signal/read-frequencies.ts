// Readers of the lists of numbers that specify a filter.

import { asType, columnOf, rowOf } from "../core/convert.js";
import { badArgument, badShape } from "../core/errors.js";
import type { RealResult } from "../core/inputs.js";
import { readNumbers, readVector } from "../core/read-arrays.js";
import { precisionOf } from "./precision.js";

/** Keeps the lists well inside the JavaScript heap. */
const MOST_VALUES = 2 ** 22;
const SHORT_LIST = 64;

/** One or more finite real numbers. Given `lengths`, there must be one of those many. */
export function readValues(name: string, value: unknown, ...lengths: number[]): number[] {
  // The usual short list skips the detour through a typed array, which would cost more than a small design.
  const isShortList = Array.isArray(value) && value.length <= SHORT_LIST && value.every(Number.isFinite);
  const values: readonly number[] | Float64Array = isShortList ? value : readNumbers(name, value);
  if (lengths.length > 0 && !lengths.includes(values.length)) {
    throw badShape(name, `a length of ${[...new Set(lengths)].join(" or ")}`, value);
  }
  if (values.length === 0 || values.length > MOST_VALUES) throw badShape(name, `1 to ${MOST_VALUES} numbers`, value);
  const list = [...values];
  if (!list.every(Number.isFinite)) throw badArgument(name, "finite numbers", value);
  return list;
}

export function readPositives(name: string, value: unknown, ...lengths: number[]): number[] {
  const values = readValues(name, value, ...lengths);
  if (values.some((x) => x <= 0)) throw badArgument(name, "positive numbers", value);
  return values;
}

/** Frequencies from 0 to `nyquist` that never decrease. */
export function readFrequencies(name: string, value: unknown, nyquist = 1): number[] {
  const edges = readValues(name, value);
  if (edges.some((edge, k) => edge < (k > 0 ? edges[k - 1] : 0) || edge > nyquist)) {
    throw badArgument(name, `increasing frequencies from 0 to ${nyquist}, the Nyquist frequency,`, value);
  }
  return edges;
}

/** Frequencies that increase strictly, and lie strictly between 0 and `nyquist`. */
export function readInnerFrequencies(name: string, value: unknown, nyquist = 1): number[] {
  const edges = readValues(name, value);
  if (edges.some((edge, k) => edge <= (k > 0 ? edges[k - 1] : 0) || edge >= nyquist)) {
    throw badArgument(name, `increasing frequencies above 0 and below ${nyquist}, the Nyquist frequency,`, value);
  }
  return edges;
}

/** The two edges of each band in turn. */
export function readBandEdges(name: string, value: unknown): number[] {
  const edges = readFrequencies(name, value);
  if (edges.length % 2 !== 0) throw badShape(name, "two edges for each band", value);
  return edges;
}

/** Frequencies in the precision of `given`: a column if it is one, and otherwise a row. */
export function shapedLike<G>(given: G, values: readonly number[]): RealResult<G> {
  const isColumn = readVector("frequencies", given).shape[0] > 1;
  return asType(isColumn ? columnOf(values) : rowOf(values), precisionOf(given));
}
