// The sparse form of matrix_type.

import { type DoubleSparse, dropZeros, readDoubleSparse } from "../../array/sparse/csc.js";
import { badArgument, badShape } from "../../core/errors.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { markOf } from "../dense/marks.js";
import { isPermutation } from "../dense/permutations.js";
import { markStructure, type SparseStructure, structureOf, withoutStoredZeros } from "./structure.js";

const DECLARABLE = [
  "full",
  "positive definite",
  "diagonal",
  "permuted diagonal",
  "upper",
  "lower",
  "banded",
  "banded positive definite",
  "singular",
  "rectangular",
] as const;

/** A permutation of 1 to n, counted from 0. */
export function readOrder(name: string, value: unknown, n: number): Int32Array {
  const places = readNumbers(name, value);
  if (places.length !== n || !isPermutation(places)) throw badArgument(name, `a permutation of 1 to ${n}`, value);
  return Int32Array.from(places, (place) => place - 1);
}

function readStructure(
  A: DoubleSparse,
  type: (typeof DECLARABLE)[number],
  [first, second]: readonly unknown[],
): SparseStructure {
  const [m, n] = A.shape;
  if (type === "upper" || type === "lower") {
    return isSkipped(first)
      ? { kind: type }
      : { kind: type, order: readOrder("perm", first, type === "upper" ? n : m) };
  }
  if (type.endsWith("definite") && m !== n) throw badShape("A", "a square matrix", A);
  if (type !== "banded" && type !== "banded positive definite") return { kind: type };
  const width = (name: string, value: unknown): number =>
    Math.min(readInteger(name, value, { min: 0 }), Math.max(n - 1, 0));
  return { kind: "banded", lower: width("nl", first), upper: width("nu", second), definite: type !== "banded" };
}

export function sparseMatrixType(S: SparseMatrix, type: unknown, details: readonly unknown[]): string | SparseMatrix {
  const A = readDoubleSparse("A", S);
  const request = isSkipped(type) ? undefined : readOption("type", type, [...DECLARABLE, "unknown", "nocompute"]);
  warnOfIgnored(details.slice(request?.startsWith("banded") ? 2 : request === "upper" || request === "lower" ? 1 : 0));
  if (request === undefined || request === "nocompute") {
    if (request === undefined && !markOf(S)) markStructure(S, structureOf(withoutStoredZeros(A)), false);
    return markOf(S)?.type ?? "unknown";
  }
  const copy = dropZeros(A);
  if (request !== "unknown") markStructure(copy, readStructure(copy, request, details), true);
  return copy;
}
