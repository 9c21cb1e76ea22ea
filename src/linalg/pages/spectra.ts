// Eigenvalues and singular values of each page of an array.
import { filled } from "../../array/constant.js";
import { plus } from "../../array/index.js";
import { allFinite, realIfPossible } from "../../core/convert.js";
import { complexTypeOf, isComplexType, realTypeOf } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, Optional, RealOrComplexResult, RealResult } from "../../core/inputs.js";
import { allocate, allocateZeros, type NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readWords } from "../../core/read-words.js";
import { pages } from "../../native/lapack.js";
import type { Spectrum } from "../arguments.js";
import type { Wanted } from "../dense/factors/eigen.js";
import { svdOf } from "../dense/factors/svd.js";
import { eigenOf } from "../dense/factors/wide-spectra.js";
import { identity, type Matrix } from "../dense/matrix.js";
import type { EigOption } from "../eig.js";
import {
  diagonalPages,
  extentOf,
  pageAt,
  pagesOf,
  readSquarePages,
  type Stack,
  setPage,
  withDeclinedPages,
} from "./stacks.js";

/** "econ" keeps one column of U and V for each singular value. "vector" and "matrix" choose how the values are given. */
export type PageSvdOption = "econ" | "vector" | "matrix";

/** Fills one page of each result from the factors of its matrix, or with NaN if that is not finite. */
function redoPage(A: Stack, page: number, results: Stack[], factor: (matrix: Matrix) => Matrix[]): void {
  const matrix = pageAt(pagesOf(A), A.dtype, page);
  const factors = allFinite(matrix)
    ? factor(matrix)
    : results.map(({ shape }) => filled(shape.slice(0, 2), "float64", NaN));
  for (const [k, result] of results.entries()) if (result.size > 0) setPage(result, page, factors[k]);
}

function wantsMatrix(words: readonly string[], byDefault: boolean): boolean {
  const form = words.findLast((word) => word === "vector" || word === "matrix");
  return form === undefined ? byDefault : form === "matrix";
}

function eigenPages(X: unknown, options: unknown[], wanted: Wanted): [V: Stack, D: Stack, W: Stack] {
  const A = readSquarePages("X", X);
  const { words } = readWords(options, ["vector", "matrix", "balance", "nobalance"]);
  const balance = !words.includes("nobalance");
  const [n] = A.shape;
  const extent = extentOf(A);
  const dtype = complexTypeOf(A.dtype);
  const values = allocate([n, 1, ...extent], dtype);
  const V = allocate(wanted.right ? A.shape : [0, 0], dtype);
  const W = allocate(wanted.left ? A.shape : [0, 0], dtype);
  const factor = (matrix: Matrix): Matrix[] => {
    const found = eigenOf(matrix, wanted, balance);
    return [found.V, found.values, found.W];
  };
  if (A.size > 0) {
    withDeclinedPages(
      extent,
      (declined) => pages.pageEigens[A.dtype](...pagesOf(A), balance, values.data, W.data, V.data, declined),
      (page) => redoPage(A, page, [V, values, W], factor),
    );
  }
  const D = wantsMatrix(words, Boolean(wanted.right))
    ? diagonalPages(realIfPossible(values), n, n)
    : realIfPossible(values);
  return isComplexType(A.dtype) ? [V, D, W] : [realIfPossible(V), D, realIfPossible(W)];
}

/**
 * The eigenvalues of each page: D(:, :, k) = eig(X(:, :, k)). Those of a Hermitian page are real and ascend; others
 * come in no set order. A page that holds NaN or Inf gets NaN, and spoils no other.
 *
 * @param X An array of square pages.
 * @param options "vector", the default, or "matrix" for diagonal pages; "balance", the default, or "nobalance".
 * @returns An n-by-1 page for each n-by-n page. It is complex if any page has a complex eigenvalue.
 * @see {@link eig}, {@link pagesvd}
 * @example
 * const X = cat(3, [[2, 1], [1, 2]], [[5, 0], [0, 4]]);
 * squeeze(pageeig(X)); // => [[1, 4], [3, 5]]
 */
export function pageeig<X extends ArrayInput>(X: X, ...options: Optional<EigOption>[]): Spectrum<X>;
export function pageeig(X: unknown, ...options: unknown[]): NDArray {
  return eigenPages(X, options, {})[1];
}

export namespace pageeig {
  /** On each page X * V = V * D, with D diagonal unless "vector" is given. Each eigenvector has length 1. */
  export function all<X extends ArrayInput>(
    X: X,
    ...options: Optional<EigOption>[]
  ): [V: RealOrComplexResult<X>, D: Spectrum<X>];
  export function all(X: unknown, ...options: unknown[]): NDArray[] {
    return eigenPages(X, options, { right: true }).slice(0, 2);
  }

  /** Adds the left eigenvectors: on each page W' * X = D * W'. */
  export function left<X extends ArrayInput>(
    X: X,
    ...options: Optional<EigOption>[]
  ): [V: RealOrComplexResult<X>, D: Spectrum<X>, W: RealOrComplexResult<X>];
  export function left(X: unknown, ...options: unknown[]): NDArray[] {
    return eigenPages(X, options, { right: true, left: true });
  }
}

function svdPages(X: unknown, options: unknown[], wantsVectors: boolean): [U: Stack, S: Stack, V: Stack] {
  const A = readFloat("X", X);
  const { words } = readWords(options, ["econ", "vector", "matrix"]);
  const isEconomy = words.includes("econ");
  const [m, n] = A.shape;
  const order = Math.min(m, n);
  const extent = extentOf(A);
  const widthOf = (side: number): number => (isEconomy ? order : side);
  const vectorsOf = (side: number): Stack => {
    const shape = [side, wantsVectors ? widthOf(side) : 0, ...extent];
    return order > 0
      ? allocate(shape, A.dtype)
      : plus(allocateZeros(shape, A.dtype), identity(side, shape[1], A.dtype));
  };
  const U = vectorsOf(m);
  const V = vectorsOf(n);
  const values = allocate([order, 1, ...extent], realTypeOf(A.dtype));
  const factor = (matrix: Matrix): Matrix[] => {
    const found = svdOf(matrix, !wantsVectors ? "none" : isEconomy ? "economy" : "full");
    return [found.U, found.values, found.V];
  };
  if (A.size > 0) {
    withDeclinedPages(
      extent,
      (declined) =>
        pages.pageSvds[A.dtype](...pagesOf(A), values.data, U.data, U.shape[1], V.data, V.shape[1], declined),
      (page) => redoPage(A, page, [U, values, V], factor),
    );
  }
  return [U, wantsMatrix(words, wantsVectors) ? diagonalPages(values, widthOf(m), widthOf(n)) : values, V];
}

/**
 * The singular values of each page, in descending order: S(:, :, k) = svd(X(:, :, k)). A page that holds NaN or Inf
 * gets NaN, and spoils no other. Small real pages use the one-sided Jacobi method (Hestenes 1958).
 *
 * @param X An array of m-by-n pages.
 * @param options "vector", the default, or "matrix" for diagonal pages, which "econ" makes square.
 * @returns A min(m, n)-by-1 page for each page.
 * @see {@link svd}, {@link pageeig}
 * @example
 * const X = cat(3, [[3, 0], [0, -4]], [[0, 2], [1, 0]]);
 * squeeze(pagesvd(X)); // => [[4, 2], [3, 1]]
 */
export function pagesvd<X extends ArrayInput>(X: X, ...options: Optional<PageSvdOption>[]): RealResult<X>;
export function pagesvd(X: unknown, ...options: unknown[]): NDArray {
  return svdPages(X, options, false)[1];
}

export namespace pagesvd {
  /** On each page X = U * S * V', with orthonormal columns in U and V, and S diagonal unless "vector" is given. */
  export function all<X extends ArrayInput>(
    X: X,
    ...options: Optional<PageSvdOption>[]
  ): [U: FloatResult<X>, S: RealResult<X>, V: FloatResult<X>];
  export function all(X: unknown, ...options: unknown[]): NDArray[] {
    return svdPages(X, options, true);
  }
}
