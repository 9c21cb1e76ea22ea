// The zeros of a state-space system with one input and one output, held as its system matrix [A B; C D].

import type { Complex } from "../../core/complex.js";
import { rowOf, toComplexList } from "../../core/convert.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { balance, eig } from "../../linalg/index.js";
import { rootsOf } from "../../poly/roots.js";
import { toRatio, type ZeroPoleGain } from "./zero-pole-gain.js";

export type SystemMatrix = NDArray<"float64">;

/** Eliminating with a D this much smaller than B C / A would swamp A. */
const SMALL_FEEDTHROUGH = 1e-4;

export function matrixOf(size: number, element: (row: number, column: number) => number): SystemMatrix {
  const matrix = allocate([size, size], "float64");
  for (let column = 0; column < size; column++) {
    for (let row = 0; row < size; row++) matrix.data[row + column * size] = element(row, column);
  }
  return matrix;
}

/** Access to the elements, and the largest magnitudes in B and C. */
function partsOf({ data, shape: [size] }: SystemMatrix) {
  const order = size - 1;
  const at = (row: number, column: number): number => data[row + column * size];
  let pivot = 0;
  let largestB = 0;
  for (let k = 0; k < order; k++) {
    if (Math.abs(at(order, k)) > Math.abs(at(order, pivot))) pivot = k;
    largestB = Math.max(largestB, Math.abs(at(k, order)));
  }
  return { order, at, pivot, largestB, largestC: order > 0 ? Math.abs(at(order, pivot)) : 0, D: at(order, order) };
}

/**
 * For D = 0: makes the output one of the states. Holding it at zero holds its derivative at zero, and that is the
 * output of a system with one state fewer and the same zeros. Its gain is smaller by `factor`.
 */
function deflate(system: SystemMatrix): { smaller: SystemMatrix; factor: number } {
  const { order, at, pivot } = partsOf(system);
  const factor = at(order, pivot);
  const weights = Float64Array.from({ length: order + 1 }, (_, k) => (k < order ? at(order, k) / factor : 0));
  const derivative = weights.map((_, column) =>
    weights.reduce((sum, weight, row) => sum + weight * at(row, column), 0),
  );
  const skipPivot = (k: number): number => (k < pivot ? k : k + 1);
  const entry = (row: number, column: number): number =>
    row < order - 1 ? at(skipPivot(row), column) : derivative[column];
  return {
    smaller: matrixOf(order, (row, k) => entry(row, skipPivot(k)) - entry(row, pivot) * weights[skipPivot(k)]),
    factor,
  };
}

/** The zeros and gain of the system without its D. */
function strictlyProperZeros(system: SystemMatrix): Omit<ZeroPoleGain, "poles"> {
  const noise = 100 * system.shape[0] * Number.EPSILON * partsOf(system).largestB;
  let gain = 1;
  for (let current = system; partsOf(current).largestC > 0; ) {
    const { smaller, factor } = deflate(current);
    gain *= factor;
    current = smaller;
    const { D } = partsOf(current);
    if (Math.abs(D) > noise) return { zeros: zerosWithFeedthrough(current), gain: gain * D };
  }
  return { zeros: [], gain: 0 };
}

function polesOf(system: SystemMatrix): Complex[] {
  const { order, at } = partsOf(system);
  return order > 0 ? toComplexList(eig(matrixOf(order, at))) : [];
}

/** For D other than 0: the eigenvalues of A - B C / D. */
function zerosWithFeedthrough(system: SystemMatrix): Complex[] {
  const { order, at, largestB, largestC, D } = partsOf(system);
  if (order === 0) return [];
  const largest = maxAbs(system.data);
  if (Math.abs(D) * largest >= SMALL_FEEDTHROUGH * largestB * largestC) {
    return toComplexList(
      eig(matrixOf(order, (row, column) => at(row, column) - (at(row, order) / D) * at(order, column))),
    );
  }
  const { b, a } = toRatio({ ...strictlyProperZeros(system), poles: polesOf(system) });
  return rootsOf(rowOf(a.map((c, k) => D * c + (b[k + b.length - a.length] ?? 0))));
}

export function factorSystem(given: SystemMatrix): ZeroPoleGain {
  // Balancing changes only the units of the states, and gives a meaning to "small beside B".
  const system = balance(given, "noperm");
  const { D } = partsOf(given);
  return {
    ...(D === 0 ? strictlyProperZeros(system) : { zeros: zerosWithFeedthrough(system), gain: D }),
    poles: polesOf(given),
  };
}
