// What the pattern of a sparse matrix says about how to solve with it.

import { nnz } from "../../array/sparse/construct.js";
import { type DoubleSparse, dropZeros } from "../../array/sparse/csc.js";
import {
  diagonalOf,
  isSelfAdjoint,
  sparseBand,
  sparseBandwidths,
  sparseTranspose,
} from "../../array/sparse/structure.js";
import { partsOf } from "../../core/dtype.js";
import { consecutive } from "../../core/numbers.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { zeroedData } from "../../core/storage.js";
import { markOf, setMark } from "../dense/marks.js";
import { magnitudesOf } from "./magnitudes.js";

export type SparseStructure =
  | { readonly kind: "diagonal" | "permuted diagonal" | "full" | "positive definite" | "rectangular" | "singular" }
  /** With an order, it is `A(:, order)` that is upper triangular, or `A(order, :)` that is lower triangular. */
  | { readonly kind: "upper" | "lower"; readonly order?: Int32Array }
  | { readonly kind: "banded"; readonly lower: number; readonly upper: number; readonly definite: boolean };

/** A band with no more entries than this part of its places off the diagonal is left to the general solvers. */
const LEAST_BAND_DENSITY = 0.5;

/** `A`, or a copy if it has stored zeros, which would hide its structure. */
export function withoutStoredZeros(A: DoubleSparse): DoubleSparse {
  return nnz(A) === A.rowIndices.length ? A : dropZeros(A);
}

export function hasFullDiagonal(A: DoubleSparse): boolean {
  return !magnitudesOf(diagonalOf(A)).data.includes(0);
}

/** Hermitian, with every principal minor of order 1 and 2 positive. */
export function isProbablyDefinite(A: DoubleSparse): boolean {
  if (!isSelfAdjoint(A)) return false;
  const { columnStarts, rowIndices, data } = A;
  const parts = partsOf(A.dtype);
  const diagonal = diagonalOf(A).data;
  for (let j = 0; j < A.shape[1]; j++) {
    if (!(diagonal[parts * j] > 0)) return false;
    for (let k = columnStarts[j]; rowIndices[k] < j; k++) {
      const size = parts === 1 ? data[k] : Math.hypot(data[2 * k], data[2 * k + 1]);
      if (!((size / diagonal[parts * j]) * (size / diagonal[parts * rowIndices[k]]) < 1)) return false;
    }
  }
  return true;
}

/** The order of the columns that makes a square matrix upper triangular with a full diagonal, if there is one. */
function triangularOrder({ shape, columnStarts, rowIndices }: DoubleSparse): Int32Array | undefined {
  const order = consecutive(shape[1]).fill(-1);
  for (let j = 0; j < shape[1]; j++) {
    if (columnStarts[j] === columnStarts[j + 1]) return undefined;
    const last = rowIndices[columnStarts[j + 1] - 1];
    if (order[last] >= 0) return undefined;
    order[last] = j;
  }
  return order;
}

export function isPermutedDiagonal({ shape, columnStarts, rowIndices }: DoubleSparse): boolean {
  if (rowIndices.length !== Math.min(...shape)) return false;
  const taken = zeroedData("bool", shape[0]);
  return (
    rowIndices.every((row) => taken[row]++ === 0) &&
    columnStarts.every((start, j) => j === 0 || start - columnStarts[j - 1] <= 1)
  );
}

/** The structure of a matrix without stored zeros. */
export function structureOf(A: DoubleSparse): SparseStructure {
  const [m, n] = A.shape;
  const { lower, upper } = sparseBandwidths(A);
  if (hasFullDiagonal(A)) {
    if (lower === 0 && upper === 0) return { kind: "diagonal" };
    if (lower === 0 && m >= n) return { kind: "upper" };
    if (upper === 0 && m <= n) return { kind: "lower" };
    const besideDiagonal = n * (lower + upper) - (lower * (lower + 1) + upper * (upper + 1)) / 2;
    if (m === n && A.rowIndices.length > LEAST_BAND_DENSITY * besideDiagonal) {
      return { kind: "banded", lower, upper, definite: isProbablyDefinite(A) };
    }
  } else if (isPermutedDiagonal(A)) return { kind: "permuted diagonal" };
  if (m !== n) return { kind: "rectangular" };
  const columnOrder = triangularOrder(A);
  if (columnOrder) return { kind: "upper", order: columnOrder };
  const endsInOneEntry = A.columnStarts[n] - A.columnStarts[n - 1] === 1;
  const rowOrder = endsInOneEntry ? triangularOrder(sparseTranspose(A)) : undefined;
  if (rowOrder) return { kind: "lower", order: rowOrder };
  return { kind: isProbablyDefinite(A) ? "positive definite" : "full" };
}

function nameOf(structure: SparseStructure): string {
  if ("order" in structure) return `permuted ${structure.kind}`;
  if (structure.kind !== "banded") return structure.kind;
  const { lower, upper, definite } = structure;
  return `${lower === 1 && upper === 1 ? "tridiagonal" : "banded"}${definite ? " positive definite" : ""}`;
}

export function markStructure(S: SparseMatrix, structure: SparseStructure, declared: boolean): void {
  setMark(S, { type: nameOf(structure), declared, structure });
}

/** The structure that the user has declared for a matrix, if it has not changed since. */
export function declaredStructure(S: SparseMatrix): SparseStructure | undefined {
  const mark = markOf(S);
  return mark?.declared ? (mark.structure as SparseStructure) : undefined;
}

/** The part of a matrix that counts, given what it is said to be. */
export function partThatCounts(A: DoubleSparse, structure: SparseStructure | undefined): DoubleSparse {
  return structure?.kind === "banded" ? sparseBand(A, -structure.lower, structure.upper) : A;
}
