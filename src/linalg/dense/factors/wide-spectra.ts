// Eigenvalues of matrices whose elements are of very unlike sizes.
import { concatenate } from "../../../array/concatenate.js";
import { abs, max, rdivide, times } from "../../../array/index.js";
import { index } from "../../../array/indexing.js";
import * as cx from "../../../core/complex.js";
import { allFinite, asType, fromComplexList, realIfPossible, toComplexList } from "../../../core/convert.js";
import { complexTypeOf, epsilonOf } from "../../../core/dtype.js";
import { type Matrix, mirrorUpper } from "../matrix.js";
import { columnNorms, isHermitian, vectorNorm } from "../measures.js";
import { balancingOf, exponentsOfScale } from "./balancing.js";
import { invert, isSingularAtAnyScale } from "./choose.js";
import { definiteEigen, type Eigen, generalEigen, generalPencilEigen, hermitianEigen, type Wanted } from "./eigen.js";
import {
  equilibrationOf,
  hasExtremeScale,
  hasUnlikeScales,
  negated,
  withExponents,
  withLevelColumns,
} from "./equilibration.js";

/** The vectors with their rows scaled, and then each divided by its `p`-norm. */
function rescaledVectors(V: Matrix, rows: Int32Array, p: number): Matrix {
  if (V.size === 0) return V;
  const [level] = withLevelColumns(V, rows);
  return rdivide.inPlace(level, columnNorms(level, p));
}

/** LAPACK shrinks a large matrix before it balances it, which would lose the small elements. */
function balancedEigen(A: Matrix, wanted: Wanted): Eigen {
  const { balanced, scale } = balancingOf(A, "S");
  const { values, V, W } = generalEigen(balanced, wanted);
  const exponents = exponentsOfScale(scale);
  return { values, V: rescaledVectors(V, exponents, 2), W: rescaledVectors(W, negated(exponents), 2) };
}

/**
 * Eigenvalues that are lost beside the largest are the largest of the inverse, which scaling finds accurately. A value
 * is replaced only by one that stands clear of the inverse's own rounding errors.
 */
function withSmallValuesFromInverse(A: Matrix, found: Eigen, solve: (A: Matrix) => Eigen): Eigen {
  const values = toComplexList(found.values);
  const noise = epsilonOf(A.dtype) * vectorNorm(found.values, Infinity);
  const bySize = [...values.keys()].sort((p, q) => cx.abs(values[p]) - cx.abs(values[q]));
  const lost = bySize.filter((place) => cx.abs(values[place]) < noise);
  if (lost.length === 0 || isSingularAtAnyScale(A)) return found;
  const [X] = invert(A);
  if (!allFinite(X)) return found;
  const small = solve(isHermitian(A) ? mirrorUpper(X) : X);
  const reciprocals = toComplexList(small.values);
  const least = Math.max(1 / noise, 2 ** -6 * vectorNorm(small.values, Infinity));
  const sound = [...reciprocals.keys()].filter((place) => cx.abs(reciprocals[place]) > least);
  const columns = values.map((_, place) => place + 1);
  for (const [k, place] of sound.slice(0, lost.length).entries()) {
    values[lost[k]] = cx.div(cx.ONE, reciprocals[place]);
    columns[lost[k]] = values.length + place + 1;
  }
  const order = [...values.keys()];
  if (isHermitian(A)) order.sort((p, q) => values[p].re - values[q].re);
  const chosen = order.map((place) => columns[place]);
  const merged = (first: Matrix, second: Matrix): Matrix =>
    first.size === 0 ? first : (index(concatenate(1, [first, second]), ":", chosen) as Matrix);
  const column = fromComplexList(
    order.map((place) => values[place]),
    found.values.shape,
  );
  return {
    values: realIfPossible(asType(column, complexTypeOf(A.dtype))),
    V: merged(found.V, small.V),
    W: merged(found.W, small.W),
  };
}

export function eigenOf(A: Matrix, wanted: Wanted = {}, balance = true): Eigen {
  const isSelfAdjoint = isHermitian(A);
  if (!balance || !hasExtremeScale(A))
    return isSelfAdjoint ? hermitianEigen(A, wanted) : generalEigen(A, wanted, balance);
  const solve = (M: Matrix): Eigen => (isSelfAdjoint ? hermitianEigen : balancedEigen)(M, wanted);
  return withSmallValuesFromInverse(A, solve(A), solve);
}

/** QZ iteration takes a row or column that is small in both matrices for zero, so such a pair is scaled first. */
export function scaledPencilEigen(A: Matrix, B: Matrix, wanted: Wanted): Eigen {
  const places = -Math.log2(epsilonOf(A.dtype)) / 2;
  if (!hasUnlikeScales(A, places) || !hasUnlikeScales(B, places)) return generalPencilEigen(A, B, wanted);
  const weight = Math.sqrt(vectorNorm(B, Infinity)) / Math.sqrt(vectorNorm(A, Infinity));
  const sizesOf = (M: Matrix) => asType(abs(M), "float64");
  const exponents = equilibrationOf(max(times(sizesOf(A), weight), rdivide(sizesOf(B), weight)));
  const { values, V, W } = generalPencilEigen(withExponents(A, exponents), withExponents(B, exponents), wanted);
  return {
    values,
    V: rescaledVectors(V, exponents.columns, Infinity),
    W: rescaledVectors(W, exponents.rows, Infinity),
  };
}

export function pencilEigenOf(A: Matrix, B: Matrix, wanted: Wanted = {}): Eigen {
  return (isHermitian(A) && isHermitian(B) && definiteEigen(A, B, wanted)) || scaledPencilEigen(A, B, wanted);
}
