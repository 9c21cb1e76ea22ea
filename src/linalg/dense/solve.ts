// Dense linear systems, by the method that suits the matrix.

import { asType } from "../../core/convert.js";
import { isSingleType, joinTypes } from "../../core/dtype.js";
import type { Solver } from "./factors/choose.js";
import { solveIfSmall, solverFor } from "./factors/choose.js";
import { isWellConditioned, warnIfSingular } from "./factors/factorization.js";
import { declaredStructure, partThatCounts, setMark } from "./marks.js";
import type { Matrix } from "./matrix.js";
import type { Structure } from "./measures.js";
import { structureOf } from "./measures.js";

/** Factors A in the precision of the result, and leaves `matrix_type` any correction that this shows. */
export function factorFor(A: Matrix, B: Matrix, declared: Structure | undefined, roughRcond: boolean): Solver {
  const matrix = partThatCounts(isSingleType(B.dtype) ? asType(A, joinTypes(A.dtype, "float32")) : A, declared);
  const structure = declared ?? structureOf(matrix);
  const solver = solverFor(matrix, structure, roughRcond);
  if (declared === undefined && structure !== "rectangular") {
    const { method } = solver.factors;
    if (method === "svd") setMark(A, { type: "singular", declared: false });
    else if (method === "lu" && structure !== "full") setMark(A, { type: "full", declared: false });
  }
  return solver;
}

export function solveAndWarn(A: Matrix, B: Matrix, declared: Structure | undefined, isAdjoint: boolean): Matrix {
  const { factors, rcond } = factorFor(A, B, declared, true);
  const X = factors.solve(B, isAdjoint);
  if (!isWellConditioned(rcond, X.dtype) && A.shape[0] === A.shape[1] && declared !== "singular") {
    warnIfSingular(rcond, X.dtype);
  }
  return X;
}

/** `mldivide` for dense matrices of one height. */
export function leftDivide(A: Matrix, B: Matrix): Matrix {
  const declared = declaredStructure(A);
  const quick = declared === undefined && A.dtype === B.dtype ? solveIfSmall(A, B) : undefined;
  return quick ?? solveAndWarn(A, B, declared, false);
}
