// Estimates the 1-norm of a linear map from a few products with it and its adjoint.

import { sign } from "../../array/rounding.js";
import { asType } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { allocate, allocateZeros, NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { magnitudesOf } from "./magnitudes.js";
import { adjointOf, applySteps, type DoubleArray, type Steps } from "./steps.js";

export interface SquareMap {
  readonly size: number;
  apply(X: NDArray): DoubleArray;
  applyAdjoint(X: NDArray): DoubleArray;
}

export interface NormEstimate {
  /** Never above the norm. */
  readonly norm: number;
  /** The image of a vector whose 1-norm is 1, of which `norm` is the 1-norm. */
  readonly image: DoubleArray;
}

const MOST_SWEEPS = 5;

export function mapOfSteps(size: number, steps: Steps): SquareMap {
  const adjoint = adjointOf(steps);
  return { size, apply: (X) => applySteps(steps, X), applyAdjoint: (X) => applySteps(adjoint, X) };
}

/** Numbers between -1 and 1 that look random and are the same for each seed, by a xorshift generator. */
export function fixedRandom(rows: number, columns: number, seed = 0): NDArray<"float64"> {
  const X = allocate([rows, columns], "float64");
  for (let k = 0, state = 0x2545f491 ^ Math.imul(seed, 0x9e3779b9); k < X.data.length; k++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    X.data[k] = state / 2 ** 31;
  }
  return X;
}

/** The columns of the identity matrix with the given numbers, counted from 0. */
export function unitVectors(size: number, places: ArrayLike<number>): NDArray<"float64"> {
  const X = allocateZeros([size, places.length], "float64");
  for (let j = 0; j < places.length; j++) X.data[places[j] + j * size] = 1;
  return X;
}

function largestColumn(Y: DoubleArray): NormEstimate {
  const [size, count] = Y.shape;
  const sizes = magnitudesOf(Y).data;
  let norm = 0;
  let best = 0;
  for (let j = 0; j < count; j++) {
    let sum = 0;
    for (let k = j * size; k < (j + 1) * size; k++) sum += sizes[k];
    if (sum > norm || Number.isNaN(sum)) [norm, best] = [sum, j];
  }
  const length = size * partsOf(Y.dtype);
  return { norm, image: new NDArray(Y.data.slice(best * length, (best + 1) * length), [size, 1], Y.dtype) };
}

/** Up to `count` rows, not yet tried, that hold the largest elements of `Z`. */
function mostPromising(Z: DoubleArray, count: number, tried: Set<number>): number[] {
  const [size, width] = Z.shape;
  const sizes = magnitudesOf(Z).data;
  for (let j = 1; j < width; j++) for (let i = 0; i < size; i++) sizes[i] = Math.max(sizes[i], sizes[i + j * size]);
  for (const row of tried) sizes[row] = -1;
  const rows = [];
  while (rows.length < count && tried.size < size) {
    let best = 0;
    for (let i = 1; i < size; i++) if (sizes[i] > sizes[best]) best = i;
    sizes[best] = -1;
    tried.add(best);
    rows.push(best);
  }
  return rows;
}

/** The block method of Higham and Tisseur (2000), with `width` vectors. It is exact for a small map. */
export function estimateOneNorm({ size, apply, applyAdjoint }: SquareMap, width: number): NormEstimate {
  if (size <= 4 * width) return largestColumn(apply(unitVectors(size, consecutive(size))));
  const start = fixedRandom(size, width);
  start.data.set(start.data.map((x, k) => (k < size || x > 0 ? 1 : -1) / size));
  let Y = apply(start);
  let best = largestColumn(Y);
  const tried = new Set<number>();
  for (let sweep = 1; sweep < MOST_SWEEPS && best.norm < Infinity; sweep++) {
    const signs = asType(sign(Y), Y.dtype);
    if (signs.dtype === "float64") signs.data.set(signs.data.map((x) => x || 1));
    Y = apply(unitVectors(size, mostPromising(applyAdjoint(signs), width, tried)));
    const next = largestColumn(Y);
    if (next.norm <= best.norm) break;
    best = next;
  }
  return best;
}
