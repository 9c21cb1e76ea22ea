// Linear systems and inverses, one for each page of an array.

import { filled } from "../../array/constant.js";
import { abs, ldivide, max, rdivide, sum, times } from "../../array/index.js";
import { asType } from "../../core/convert.js";
import { joinTypes, realTypeOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, RealResult } from "../../core/inputs.js";
import { allocate, allocateZeros, type NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { elementCount } from "../../core/shape.js";
import { warn } from "../../core/warnings.js";
import { pages } from "../../native/lapack.js";
import { invert, solverFor } from "../dense/factors/choose.js";
import { isWellConditioned } from "../dense/factors/factorization.js";
import { identity, type Matrix } from "../dense/matrix.js";
import { readPageColumns, transposedPages } from "./products.js";
import {
  extentOf,
  hasScalarPages,
  jointExtent,
  type PageTranspose,
  pageAt,
  pagesOf,
  readSquarePages,
  readTranspose,
  type Stack,
  setPage,
  withDeclinedPages,
} from "./stacks.js";

interface Solution {
  readonly X: Stack;
  /** The reciprocal condition number of each page that is singular to machine precision, by its place in `X`. */
  readonly singular: ReadonlyMap<number, number>;
}

type PageSolver = (A: Matrix, B: Matrix) => [X: Matrix, rcond: number, isRegular: boolean];

const divideOnePage: PageSolver = (A, B) => {
  const { factors, rcond } = solverFor(A);
  const isRegular = A.shape[0] === A.shape[1] ? isWellConditioned(rcond, A.dtype) : factors.method !== "svd";
  return [A.size === 1 ? ldivide(A, B) : factors.solve(B), rcond, isRegular];
};

const invertOnePage: PageSolver = (A) => {
  const [X, rcond] = invert(A);
  return [X, rcond, isWellConditioned(rcond, A.dtype)];
};

/** Native code solves the pages that are clearly regular, and `solveOne` the others. */
function solvePages(A: Stack, B: Stack, solveOne: PageSolver): Solution {
  const extent = jointExtent(A, B);
  const dtype = joinTypes(A.dtype, B.dtype);
  const shape = [A.shape[1], B.shape[1], ...extent];
  const singular = new Map<number, number>();
  if (A.size === 0 || B.size === 0) return { X: allocateZeros(shape, dtype), singular };
  const X = allocate(shape, dtype);
  const left = pagesOf(asType(A, dtype), extent);
  const right = pagesOf(asType(B, dtype), extent);
  withDeclinedPages(
    extent,
    (declined) => pages.pageSolves[dtype](...left, ...right, X.data, declined),
    (page) => {
      const [solution, rcond, isRegular] = solveOne(pageAt(left, dtype, page), pageAt(right, dtype, page));
      setPage(X, page, solution);
      if (!isRegular) singular.set(page, rcond);
    },
  );
  return { X, singular };
}

function warnOfSingularPages({ X, singular }: Solution): Stack {
  if (singular.size === 0) return X;
  const [first] = singular.keys();
  const which = singular.size === 1 ? `page ${first + 1} is` : `${singular.size} pages, from page ${first + 1} on, are`;
  warn([...singular.values()].includes(0) ? "SINGULAR" : "NEARLY_SINGULAR", `${which} singular to machine precision`);
  return X;
}

const invertPages = (A: Stack): Solution => solvePages(A, identity(A.shape[0], A.shape[0], A.dtype), invertOnePage);

/** In the 1-norm, from the inverses. */
function conditionsOf(A: Stack, { X, singular }: Solution): Stack {
  if (A.size === 0) return filled([1, 1, ...extentOf(A)], realTypeOf(A.dtype), Infinity);
  const oneNorms = (M: Stack) => max(sum(abs(M), 1), [], 2);
  const rcond = rdivide(1, times(oneNorms(A), oneNorms(X)));
  for (const [page, value] of singular) rcond.data[page] = value;
  return rcond;
}

function pageConditions(A: Stack): Stack {
  if (A.shape[0] === A.shape[1] || A.size === 0)
    return conditionsOf(A, A.size ? invertPages(A) : { X: A, singular: new Map() });
  const rcond = allocate([1, 1, ...extentOf(A)], realTypeOf(A.dtype));
  const stack = pagesOf(A);
  for (let page = 0; page < elementCount(extentOf(A)); page++)
    rcond.data[page] = solverFor(pageAt(stack, A.dtype, page)).rcond;
  return rcond;
}

function readSystems(A: unknown, second: unknown, third: unknown): [A: Stack, B: Stack] {
  const hasForm = typeof second === "string" || third !== undefined;
  const matrices = transposedPages(readFloat("A", A), readTranspose("transpA", hasForm ? second : undefined));
  const [rows] = matrices.shape;
  const sides = readPageColumns("B", hasForm ? third : second, rows);
  if (sides.shape[0] !== rows && !hasScalarPages(matrices)) throw badShape("B", `pages with ${rows} rows`, sides);
  return [matrices, sides];
}

function dividePages(A: Stack, B: Stack): Solution {
  if (A.shape[0] === B.shape[0]) return solvePages(A, B, divideOnePage);
  return { X: ldivide(A, B), singular: invertPages(A).singular };
}

/**
 * Solves a linear system for each page: X(:, :, k) = A(:, :, k) \ B(:, :, k), as `mldivide` would. A rectangular page
 * gets its least-squares solution. Along each dimension after the second, the lengths must match or one must be 1.
 *
 * A page that is singular, or lacks full rank, gets the solution of least norm and spoils no other. One warning counts
 * such pages and names the first.
 *
 * @param transpA "none", "transpose" or "ctranspose": what to do to each page of `A` first.
 * @returns An n-by-p page for each m-by-n page of `A` and m-by-p page of `B`.
 * @see {@link mldivide}, {@link pageinv}, {@link pagemtimes}
 * @example
 * const A = cat(3, [[2, 0], [0, 4]], [[1, 1], [0, 1]]);
 * squeeze(pagemldivide(A, [[2], [8]])); // => [[1, -6], [2, 8]]
 */
export function pagemldivide<A extends ArrayInput, B extends ArrayInput>(A: A, B: B): FloatResult<A, B>;
export function pagemldivide<A extends ArrayInput, B extends ArrayInput>(
  A: A,
  transpA: PageTranspose,
  B: B,
): FloatResult<A, B>;
export function pagemldivide(A: unknown, second: unknown, third?: unknown): NDArray {
  return warnOfSingularPages(dividePages(...readSystems(A, second, third)));
}

export namespace pagemldivide {
  /** Adds the reciprocal condition number of each page of `A`, as a 1-by-1 page, in place of a warning. */
  export function all<A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
  ): [X: FloatResult<A, B>, rcondA: RealResult<A>];
  export function all<A extends ArrayInput, B extends ArrayInput>(
    A: A,
    transpA: PageTranspose,
    B: B,
  ): [X: FloatResult<A, B>, rcondA: RealResult<A>];
  export function all(A: unknown, second: unknown, third?: unknown): NDArray[] {
    const [matrices, sides] = readSystems(A, second, third);
    return [dividePages(matrices, sides).X, pageConditions(matrices)];
  }
}

/**
 * The inverse of each page: Y(:, :, k) = inv(X(:, :, k)). To solve systems, `pagemldivide` is faster and more accurate.
 *
 * A page that is exactly singular gets Inf throughout, and spoils no other. One warning counts the pages that are
 * singular to machine precision, and names the first.
 *
 * @param X An array of square pages.
 * @returns An array of the shape of `X`.
 * @see {@link inv}, {@link pagemldivide}
 * @example
 * const X = cat(3, [[2, 0], [0, 4]], [[1, 1], [0, 1]]);
 * index(pageinv(X), ":", ":", 2); // => [[1, -1], [0, 1]]
 */
export function pageinv<X extends ArrayInput>(X: X): FloatResult<X>;
export function pageinv(X: unknown): NDArray {
  return warnOfSingularPages(invertPages(readSquarePages("X", X)));
}

export namespace pageinv {
  /** Adds the reciprocal condition number of each page in the 1-norm, as a 1-by-1 page, in place of a warning. */
  export function all<X extends ArrayInput>(X: X): [Y: FloatResult<X>, RC: RealResult<X>];
  export function all(X: unknown): NDArray[] {
    const A = readSquarePages("X", X);
    const inverses = invertPages(A);
    return [inverses.X, conditionsOf(A, inverses)];
  }
}
