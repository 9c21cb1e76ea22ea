import type { SparseResult } from "../array/sparse/types.js";
import { badArgument, badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealInput } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { isSkipped, readMatrix, readNumbers } from "../core/read-arrays.js";
import { readOption } from "../core/read-scalars.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { warnOfIgnored } from "../core/surplus.js";
import { markOf, setMark } from "./dense/marks.js";
import { hasZeroOnDiagonal, type Matrix } from "./dense/matrix.js";
import { STRUCTURES, type Structure, structureOf } from "./dense/measures.js";
import { isPermutation } from "./dense/permutations.js";
import { sparseMatrixType } from "./sparse/matrix-type.js";

export type MatrixType = Structure | "unknown" | "diagonal" | "permuted upper" | "permuted lower";

/** The kinds that only a sparse matrix is taken for. */
export type SparseMatrixType = "permuted diagonal" | `${"tridiagonal" | "banded"}${"" | " positive definite"}`;

function discoverType(A: Matrix): MatrixType {
  if (A.size === 1) return "diagonal";
  const structure = structureOf(A);
  return (structure === "upper" || structure === "lower") && hasZeroOnDiagonal(A) ? "full" : structure;
}

function markedCopy(A: Matrix, type: Structure | "unknown", perm: unknown): Matrix {
  const copy = copyOf(A);
  if (type === "positive definite" && A.shape[0] !== A.shape[1]) throw badShape("A", "a square matrix", A);
  if (!isSkipped(perm)) {
    if (type !== "upper" && type !== "lower") throw badArgument("type", '"upper" or "lower" when perm is given', type);
    const places = readNumbers("perm", perm);
    const n = A.shape[type === "upper" ? 1 : 0];
    if (places.length !== n || !isPermutation(places)) throw badArgument("perm", `a permutation of 1 to ${n}`, perm);
    setMark(copy, { type: `permuted ${type}`, declared: true });
  } else if (type !== "unknown") setMark(copy, { type, declared: true });
  return copy;
}

/**
 * The kind of matrix that `mldivide` takes `A` for or, given a type, a copy of `A` that it will take for that kind
 * without looking. "positive definite" means probably so, until a solve has shown otherwise. A type lapses as soon as
 * the matrix's data changes. A sparse matrix may also be diagonal, or "banded" with `nl` diagonals below the main one
 * and `nu` above.
 *
 * @param type "nocompute" reports only what is known already, and "unknown" gives a copy with no mark.
 * @param perm The permutation that makes the matrix triangular. A dense matrix so marked is solved as a full one.
 * @returns The name of the kind, or the marked copy.
 * @see {@link mldivide}, {@link linsolve}, {@link decomposition}
 * @example
 * matrix_type([[2, 1], [1, 2]]); // => "positive definite"
 * // The solve ignores the 9.
 * const U = matrix_type([[2, 1], [9, 4]], "upper");
 * mldivide(U, [3, 4]); // => [1, 1]
 */
export function matrix_type(A: ArrayInput, type?: Optional<"nocompute">): MatrixType;
export function matrix_type<A extends ArrayInput>(A: A, type: Structure | "unknown"): FloatResult<A>;
export function matrix_type<A extends ArrayInput>(A: A, type: "upper" | "lower", perm: RealInput): FloatResult<A>;
export function matrix_type(A: SparseMatrix, type?: Optional<"nocompute">): MatrixType | SparseMatrixType;
export function matrix_type<A extends SparseMatrix>(
  A: A,
  ...mark:
    | [type: Structure | "unknown" | "diagonal" | "permuted diagonal"]
    | [type: "upper" | "lower", perm: RealInput]
    | [type: "banded" | "banded positive definite", nl: number, nu: number]
): SparseResult<A>;
export function matrix_type(A: unknown, type?: unknown, perm?: unknown, nu?: unknown): string | NDArray | SparseMatrix {
  if (A instanceof SparseMatrix) return sparseMatrixType(A, type, [perm, nu]);
  const matrix = readMatrix("A", A);
  const request = isSkipped(type) ? undefined : readOption("type", type, [...STRUCTURES, "unknown", "nocompute"]);
  warnOfIgnored(request === undefined || request === "nocompute" ? [perm, nu] : [nu]);
  if (request !== undefined && request !== "nocompute") return markedCopy(matrix, request, perm);
  const known = markOf(matrix)?.type;
  if (known !== undefined || request === "nocompute") return known ?? "unknown";
  const found = discoverType(matrix);
  setMark(matrix, { type: found, declared: false });
  return found;
}
