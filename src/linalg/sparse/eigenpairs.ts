// A few eigenpairs of a linear map: by ARPACK or, if the map is small, by a dense method.

import { plus, rdivide, times } from "../../array/arithmetic.js";
import { concatenate } from "../../array/concatenate.js";
import { index } from "../../array/indexing.js";
import { ctranspose } from "../../array/reshape.js";
import * as cx from "../../core/complex.js";
import { toComplexList } from "../../core/convert.js";
import { allocate, copyOf, type NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { inDouble } from "../../core/precision.js";
import { requireFinite } from "../../core/read-arrays.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { requireWithinLimit } from "../../core/storage.js";
import { eigenOf, pencilEigenOf } from "../dense/factors/wide-spectra.js";
import { type ArpackOptions, arpack } from "./arpack.js";
import { composed, type Part, packedOrComposed } from "./callbacks.js";
import { completeArpack } from "./completion.js";
import { balancingFactor, largestMagnitude } from "./magnitudes.js";
import { fixedRandom, unitVectors } from "./one-norm.js";
import type { DoubleArray } from "./steps.js";

export interface Eigenpairs {
  readonly values: readonly cx.Complex[];
  /** One column for each value, if they were wanted. */
  readonly vectors: DoubleArray;
  /** Whether a check could not rule out that a wanted value is missing. */
  readonly isDoubtful?: boolean | undefined;
}

export interface EigenMap {
  readonly n: number;
  readonly dtype: DoubleDType;
  readonly isHermitian: boolean;
  readonly parts: readonly Part[];
}

export interface Search {
  readonly count: number;
  readonly basisSize: number;
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly start?: NDArray | undefined;
  readonly wantVectors: boolean;
  /** Whether to make sure that no wanted value is missing. */
  readonly verify: boolean;
}

export type SpectrumPart = "lm" | "la" | "sa" | "be" | "lr" | "sr" | "li" | "si";

const LEAST_BASIS_SIZE = 20;

export function usualBasisSize(count: number): number {
  return Math.max(2 * count + 1, LEAST_BASIS_SIZE);
}

/** Whether the basis would be as large as the matrix, which a dense method handles better. */
export function isDenseSearch(n: number, { count, basisSize }: Search): boolean {
  return n <= Math.max(basisSize, count + 2);
}

export function pickPairs({ values, vectors, isDoubtful }: Eigenpairs, places: readonly number[]): Eigenpairs {
  const columns = vectors.shape[1] > 0 ? places.map((place) => place + 1) : [];
  return { values: places.map((place) => values[place]), vectors: index(vectors, ":", columns), isDoubtful };
}

/** The places of the values, by ascending key. Of a conjugate pair, the one above the real axis is first. */
export function placesBy(values: readonly cx.Complex[], key: (value: cx.Complex) => number): number[] {
  const keys = values.map((value) => (Number.isNaN(key(value)) ? Infinity : key(value)));
  return [...values.keys()].sort((p, q) => keys[p] - keys[q] || values[q].im - values[p].im);
}

/** Every eigenpair of a dense matrix, or of a pair. */
export function allPairs(A: DoubleArray, B: DoubleArray | undefined, wantVectors: boolean): Eigenpairs {
  const wanted = { right: wantVectors };
  const { values, V } = B ? pencilEigenOf(A, B, wanted) : eigenOf(A, wanted);
  return { values: toComplexList(values), vectors: wantVectors ? inDouble(V) : allocate([A.shape[0], 0], "float64") };
}

function matrixOf({ n, parts, isHermitian }: EigenMap): DoubleArray {
  requireWithinLimit(8 * n * n);
  const apply = composed(parts);
  const columns = Array.from(consecutive(n), (j) => copyOf(apply(unitVectors(n, [j]))));
  const matrix = requireFinite("the operator's results", inDouble(concatenate(1, columns)));
  return isHermitian ? rdivide(plus(matrix, ctranspose(matrix)), 2) : matrix;
}

/** At least `count` pairs that include those asked for, in no set order; fewer if some did not converge. */
export function searchPairs(map: EigenMap, part: SpectrumPart, search: Search): Eigenpairs {
  const { n, dtype, isHermitian, parts } = map;
  const { count, wantVectors } = search;
  if (isDenseSearch(n, search)) return allPairs(matrixOf(map), undefined, wantVectors);

  // ARPACK's test of convergence is absolute for small eigenvalues, so the map is scaled to about 1.
  const size = largestMagnitude(requireFinite("the operator's results", composed(parts)(fixedRandom(n, 1))));
  if (size === 0) return { values: Array(count).fill(cx.ZERO), vectors: unitVectors(n, consecutive(count)) };
  const scale = balancingFactor(size);
  const op = packedOrComposed(parts);
  const kind = dtype === "complex128" ? "complex" : isHermitian ? "symmetric" : "general";
  const end = part === "be" && count === 1 ? "la" : part;
  const apply = composed(parts);
  const scaledOp = (x: DoubleArray) => times(apply(x), scale);
  const options: ArpackOptions = {
    ...search,
    kind,
    n,
    which: kind === "symmetric" ? end : end.replace("a", "r"),
    nev: count,
    ncv: search.basisSize,
    op: typeof op === "function" ? scaledOp : { chain: op, scale },
  };
  const found = search.verify
    ? completeArpack(options, scaledOp, isHermitian)
    : { ...arpack(options), isDoubtful: false };
  return {
    isDoubtful: found.isDoubtful,
    values: toComplexList(found.values).map(({ re, im }) => cx.of(re / scale, isHermitian ? 0 : im / scale)),
    // The Schur vectors of a Hermitian map are eigenvectors, and orthogonal even where eigenvalues repeat.
    vectors: isHermitian ? found.basis : found.vectors,
  };
}
