// The sparse forms of norm, and of the tests of symmetry that are made in it.

import { times } from "../../array/arithmetic.js";
import { filled } from "../../array/constant.js";
import { mapEntries, sparseSum } from "../../array/sparse/arithmetic.js";
import { type DoubleSparse, sparseAs, validated, valuesOf } from "../../array/sparse/csc.js";
import { isSelfAdjoint, sparseAdjoint, sparseTranspose } from "../../array/sparse/structure.js";
import { resize, sliceAlong } from "../../array/strided.js";
import { columnOf, rowOf } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { elementCount, isVectorShape } from "../../core/shape.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { krylov } from "../../native/sparse-solvers.js";
import { vectorNorm } from "../dense/measures.js";
import { climb } from "../dense/norm.js";
import { hasFiniteEntries } from "./factors.js";
import { balancingFactor, columnNorms, largestMagnitude, oneNorm } from "./magnitudes.js";
import { fixedRandom, mapOfSteps, unitVectors } from "./one-norm.js";
import { packSteps, productWith } from "./steps.js";

/** Even where singular values crowd together, the relative error is then about the inverse square of this. */
const MOST_LANCZOS_STEPS = 2000;

function largestSingularValue(given: DoubleSparse): number {
  const scale = balancingFactor(largestMagnitude(valuesOf(given)));
  const A = sparseAs(
    mapEntries(given, (values) => times(values, scale)),
    given.dtype,
  );
  const steps = [A, sparseAdjoint(A)].map(productWith);
  const start = fixedRandom(Math.min(...A.shape), partsOf(A.dtype)).data;
  const gram = packSteps(A.shape[0] < A.shape[1] ? steps.reverse() : steps);
  return Math.sqrt(krylov.largestEigenvalue[A.dtype](...gram, start, MOST_LANCZOS_STEPS)) / scale;
}

function inducedNorm(A: DoubleSparse, p: number): number {
  const n = A.shape[1];
  const sizes = columnNorms(A, p);
  const { apply, applyAdjoint } = mapOfSteps(n, [productWith(A)]);
  const random = fixedRandom(n, 4);
  const starts = [
    unitVectors(n, [sizes.indexOf(maxAbs(sizes))]),
    filled([n, 1], "float64", 1),
    ...[0, 1, 2, 3].map((j) => sliceAlong(random, 1, j, 1)),
  ];
  return Math.max(...starts.map((start) => climb(apply, applyAdjoint, p, start)));
}

export function sparseNorm(matrix: DoubleSparse, p: number | "fro"): number {
  const size = elementCount(matrix.shape);
  const isVector = isVectorShape(matrix.shape) || size === 0;
  if (!isVector && (p === 1 || p === Infinity)) return oneNorm(p === 1 ? matrix : sparseTranspose(matrix));
  const A = validated(matrix);
  const values = valuesOf(A);
  if (p === "fro") return vectorNorm(values);
  // One zero stands for all that are not stored.
  if (isVector) return vectorNorm(resize(values, 0, Math.min(size, values.size + 1)), p);
  if (p < 1) throw badArgument("p", "at least 1 when A is a matrix", p);
  if (!hasFiniteEntries(A)) return vectorNorm(values, Infinity);
  return p === 2 ? largestSingularValue(A) : inducedNorm(A, p);
}

/** The norm of each row, as a column, or of each column, as a row. */
export function sparseNormsAlong(A: DoubleSparse, p: number, byRows: boolean): NDArray<"float64"> {
  return byRows ? columnOf(columnNorms(sparseTranspose(A), p)) : rowOf(columnNorms(A, p));
}

export function sparseMirrorsItself(A: SparseMatrix, conjugated: boolean, isSkew: boolean, tolerance: number): boolean {
  if (A.shape[0] !== A.shape[1]) return false;
  if (!isSkew && isSelfAdjoint(A, conjugated)) return true;
  const mirror = sparseTranspose(A, conjugated);
  const defect = oneNorm(sparseSum(mirror, A, isSkew ? 1 : -1));
  return defect === 0 || (tolerance > 0 && defect / oneNorm(mirror) <= tolerance);
}
