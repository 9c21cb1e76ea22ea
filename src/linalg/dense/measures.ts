// The cheap facts about a matrix that algorithms choose by: norms, bands and symmetry.
import { rowOf } from "../../core/convert.js";
import { isSingleType } from "../../core/dtype.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { norms, patterns } from "../../native/lapack.js";
import { type Matrix, scaled, view } from "./matrix.js";

/** The p-norm of all the elements as one vector. With p = 2 it is the Frobenius norm. */
export function vectorNorm(x: Matrix, p = 2): number {
  return norms.vectorNorm[x.dtype](x.data, p);
}

/** A row. */
export function columnNorms(A: Matrix, p: number): NDArray<"float64"> {
  const result = allocate([1, A.shape[1]], "float64");
  norms.columnNorms[A.dtype](...view(A), p, result.data);
  return result;
}

/** The powers of two that bring each column's largest magnitude near 1. */
export function columnScales(A: Matrix): NDArray<"float64"> {
  return rowOf(columnNorms(A, Infinity).data.map((size) => 2 ** -Math.round(Math.log2(size))));
}

/** A power of two that brings the largest magnitude near 1; or 1 if its square is already far inside the range. */
export function moderatingScale(A: Matrix): number {
  const most = isSingleType(A.dtype) ? 126 : 1022;
  const exponent = Math.round(Math.log2(vectorNorm(A, Infinity)));
  return Number.isFinite(exponent) && Math.abs(exponent) > most / 4
    ? 2 ** Math.min(most, Math.max(-most, -exponent))
    : 1;
}

/** A itself, or a multiple of moderate size, for questions whose answer does not depend on the scale. */
export function moderated(A: Matrix): Matrix {
  const scale = moderatingScale(A);
  return scale === 1 ? A : scaled(scale, A);
}

/** Whether every element is so small that pivots may be subnormal. An ordinary matrix costs one look. */
export function isTiny({ data, dtype }: Matrix): boolean {
  const bound = isSingleType(dtype) ? 1e-20 : 1e-250;
  for (let k = 0; k < data.length; k++) if (!(Math.abs(data[k]) < bound)) return false;
  return true;
}

export function oneNorm(A: Matrix): number {
  return norms.largestColumnSum[A.dtype](...view(A));
}

export function infinityNorm(A: Matrix): number {
  return norms.largestRowSum[A.dtype](...view(A));
}

/** An estimate of the 1-norm of A^power, which it does not form. */
export function powerNorm(A: Matrix, power: number): number {
  return norms.powerNorm[A.dtype](...view(A), power);
}

export type Side = "lower" | "upper";

export function bandwidthOf(A: Matrix, side: Side): number {
  return patterns.bandwidth[A.dtype](...view(A), side === "upper", Math.max(...A.shape));
}

/** Whether every nonzero on that side lies within `width` diagonals of the main one. */
export function fitsBand(A: Matrix, side: Side, width: number): boolean {
  return (
    width >= Math.max(A.shape[0], A.shape[1]) ||
    patterns.bandwidth[A.dtype](...view(A), side === "upper", width) <= width
  );
}

export const isUpper = (A: Matrix): boolean => fitsBand(A, "lower", 0);
export const isLower = (A: Matrix): boolean => fitsBand(A, "upper", 0);
export const isDiagonal = (A: Matrix): boolean => isUpper(A) && isLower(A);

/** For a square matrix. */
export function isHermitian(A: Matrix): boolean {
  return patterns.isSymmetric[A.dtype](...view(A), true, false);
}

export const STRUCTURES = ["full", "positive definite", "upper", "lower", "singular", "rectangular"] as const;
export type Structure = "upper" | "lower" | "positive definite" | "full" | "rectangular" | "singular";

/** What a matrix looks like without factoring it: "positive definite" is a guess, and "singular" never comes up. */
export function structureOf(A: Matrix): Structure {
  if (A.shape[0] !== A.shape[1]) return "rectangular";
  if (isUpper(A)) return "upper";
  if (isLower(A)) return "lower";
  return patterns.isProbablyDefinite[A.dtype](...view(A)) ? "positive definite" : "full";
}
