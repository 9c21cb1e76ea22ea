// Jacobians by finite differences. With a pattern, columns that share no row are found in one call, as in
// Curtis, Powell and Reid, "On the estimation of sparse Jacobian matrices" (1974).
import { filled } from "../array/constant.js";
import { sparseKron } from "../array/sparse/arithmetic.js";
import { dropZeros, fromDense, readSparse, withValues } from "../array/sparse/csc.js";
import { sparseTranspose } from "../array/sparse/structure.js";
import { columnOf } from "../core/convert.js";
import { badShape } from "../core/errors.js";
import { allocate } from "../core/ndarray.js";
import { sameShape } from "../core/shape.js";
import type { SparseMatrix } from "../core/sparse-matrix.js";
import type { RealMatrix } from "./matrices.js";
import { type Bounds, isFiniteVector } from "./vectors.js";

export const ROOT_EPSILON = Math.sqrt(Number.EPSILON);

export interface Pattern {
  readonly places: SparseMatrix;
  /** Sets of columns that share no row. */
  readonly groups: readonly (readonly number[])[];
}

/** Puts each column in the first group that it fits. */
function groupsOf(places: SparseMatrix): number[][] {
  const byRows = sparseTranspose(places);
  const n = places.shape[1];
  const groupOf = new Int32Array(n);
  const barredFor = new Int32Array(n + 1).fill(-1);
  const groups: number[][] = [];
  for (let j = 0; j < n; j++) {
    for (let k = places.columnStarts[j]; k < places.columnStarts[j + 1]; k++) {
      const row = places.rowIndices[k];
      for (let p = byRows.columnStarts[row]; byRows.rowIndices[p] < j; p++)
        barredFor[groupOf[byRows.rowIndices[p]]] = j;
    }
    while (barredFor[groupOf[j]] === j) groupOf[j]++;
    groups[groupOf[j]] ??= [];
    groups[groupOf[j]].push(j);
  }
  return groups;
}

/** With `isComplex`, `m` and `n` count real and imaginary parts. */
export function readPattern(name: string, value: unknown, m: number, n: number, isComplex: boolean): Pattern {
  const parts = isComplex ? 2 : 1;
  const given = dropZeros(readSparse(name, value));
  if (!sameShape(given.shape, [m / parts, n / parts]))
    throw badShape(name, `a ${m / parts}x${n / parts} matrix`, value);
  const places = isComplex ? sparseKron(given, fromDense(filled([2, 2], "float64", 1))) : given;
  return { places, groups: groupsOf(places) };
}

export interface Differencing {
  /** Returns new memory. */
  readonly f: (x: Float64Array) => Float64Array;
  /** The size of the step in each unknown. */
  readonly steps: Float64Array;
  readonly isCentral?: boolean;
  readonly pattern?: Pattern | undefined;
  /** No sample lies outside them. */
  readonly bounds?: Bounds | undefined;
}

/** Steps that balance truncation against rounding, for unknowns of at least the given sizes. */
export function stepsFor(x: Float64Array, leastSizes: Float64Array, isCentral: boolean): Float64Array {
  const share = isCentral ? Math.cbrt(Number.EPSILON) : ROOT_EPSILON;
  return x.map((element, k) => share * Math.max(Math.abs(element), leastSizes[k]));
}

interface Sample {
  readonly x: Float64Array;
  readonly values: Float64Array;
}

/** Two samples that differ in the given unknowns. One is `centre` if the function has no value on that side. */
function samplesAround(
  { f, steps, isCentral, bounds }: Differencing,
  centre: Sample,
  group: readonly number[],
  stretch: number,
): Sample[] {
  const sample = (side: number): Sample => {
    const x = centre.x.slice();
    for (const j of group) {
      const low = bounds?.lower[j] ?? -Infinity;
      const high = bounds?.upper[j] ?? Infinity;
      const step = stretch * steps[j];
      const hasRoomAbove = high - x[j] >= Math.min(step, x[j] - low);
      x[j] = Math.min(Math.max(x[j] + (hasRoomAbove ? side : -side) * step, low), high);
    }
    return { x, values: f(x) };
  };
  const ahead = sample(1);
  if (!isFiniteVector(ahead.values)) return [sample(-1), centre];
  const behind = isCentral ? sample(-1) : centre;
  return [ahead, isFiniteVector(behind.values) ? behind : centre];
}

/** A change of fewer units in the last place than this is mostly rounding. */
const LEAST_CHANGE = 1e3 * Number.EPSILON;

function isLostInRounding([a, b]: Sample[]): boolean {
  return a.values.every((value, i) => Math.abs(value - b.values[i]) <= LEAST_CHANGE * Math.abs(value));
}

/** The Jacobian at `x`, where the function has the given `values`. It is sparse if there is a pattern. */
export function differenced(plan: Differencing, x: Float64Array, values: Float64Array): RealMatrix {
  const m = values.length;
  const places = plan.pattern?.places;
  const result = allocate(places ? [places.rowIndices.length, 1] : [m, x.length], "float64");
  for (const group of plan.pattern?.groups ?? Array.from(x, (_, j) => [j])) {
    let samples = samplesAround(plan, { x, values }, group, 1);
    // An unknown that is tiny by chance, and not by its scale, needs the step of an ordinary one.
    const stretch = ROOT_EPSILON / group.reduce((most, j) => Math.max(most, plan.steps[j]), 0);
    if (stretch > 10 && isLostInRounding(samples)) samples = samplesAround(plan, { x, values }, group, stretch);
    const [a, b] = samples;
    for (const j of group) {
      const step = a.x[j] - b.x[j];
      const first = places ? places.columnStarts[j] : j * m;
      const end = places ? places.columnStarts[j + 1] : first + m;
      for (let k = first; k < end; k++) {
        const i = places ? places.rowIndices[k] : k - first;
        result.data[k] = step === 0 ? 0 : (a.values[i] - b.values[i]) / step;
      }
    }
  }
  return places ? withValues(places, columnOf(result.data)) : result;
}
