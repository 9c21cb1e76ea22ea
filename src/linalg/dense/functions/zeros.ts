// The zero eigenvalues of a singular matrix, which rounding scatters about the origin.
import * as cx from "../../../core/complex.js";
import { epsilonOf } from "../../../core/dtype.js";
import { allocateZeros } from "../../../core/ndarray.js";
import { noiseLevel } from "../factors/choose.js";
import { reorderSchur, type Similarity, schurEigenvalues } from "../factors/schur.js";
import { numericalRank, singularValues, svdOf } from "../factors/svd.js";
import { adjointTimes, block, type Matrix, paste } from "../matrix.js";
import { moderated, vectorNorm } from "../measures.js";

/**
 * Moves the eigenvalues of the null space last in the Schur form of a singular matrix, and makes their block exactly
 * zero. It declines, with false, if zero is defective: then the left and right null spaces have orthogonal directions.
 */
export function clearZeroBlock(form: Similarity): boolean {
  const { T } = form;
  const n = T.shape[0];
  const epsilon = epsilonOf(T.dtype);
  const { U, values, V } = svdOf(moderated(T), "full");
  const nullity = Math.max(1, n - numericalRank(T, values, noiseLevel(T) * values.data[0]));
  const nullSpace = (vectors: Matrix): Matrix => block(vectors, 0, n - nullity, n, nullity);
  const cosines = singularValues(adjointTimes(nullSpace(U), nullSpace(V)));
  if (cosines.data[nullity - 1] < Math.sqrt(epsilon)) return false;

  const sizes = schurEigenvalues(T).map(cx.abs);
  const largestZero = sizes.toSorted((x, y) => x - y)[nullity - 1];
  const isNonzero = sizes.map((size) => size > largestZero);
  reorderSchur(form, isNonzero);
  const rank = isNonzero.filter(Boolean).length;
  if (vectorNorm(block(T, rank, rank, n - rank, n - rank)) > epsilon ** (2 / 3) * vectorNorm(T)) return false;
  paste(allocateZeros([n - rank, n - rank], T.dtype), rank, rank, T);
  return true;
}
