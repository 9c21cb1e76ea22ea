import { times } from "../../array/arithmetic.js";
import { concatenate } from "../../array/concatenate.js";
import { filled } from "../../array/constant.js";
import { diag } from "../../array/diagonals.js";
import { index } from "../../array/indexing.js";
import { matrixProduct } from "../../array/products.js";
import { mapEntries, sparseTimesDense } from "../../array/sparse/arithmetic.js";
import { sparseConcatenate } from "../../array/sparse/concatenate.js";
import { type DoubleSparse, readDoubleSparse, sparseAs, sparseZeros, valuesOf } from "../../array/sparse/csc.js";
import { sparseAdjoint, sparseDiagonal, sparseIdentity } from "../../array/sparse/structure.js";
import type { SparsePromote } from "../../array/sparse/types.js";
import * as cx from "../../core/complex.js";
import { asType, columnOf, toComplexList } from "../../core/convert.js";
import type { MatrixInput, Optional } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readInteger, readNumber, readOption, readOptions } from "../../core/read-scalars.js";
import { denseCopyOf } from "../../core/sparse-matrix.js";
import { warn } from "../../core/warnings.js";
import { svdOf } from "../dense/factors/svd.js";
import { warnOfDoubt } from "./completion.js";
import { isDenseSearch, placesBy, type Search, searchPairs, usualBasisSize } from "./eigenpairs.js";
import { shiftedInverses } from "./eigenproblem.js";
import type { EigsOptions } from "./eigs.js";
import { EIGS_OPTIONS, readCount, readSearch } from "./eigs-arguments.js";
import { qrFactor, requireFiniteEntries } from "./factors.js";
import { projectionAwayFrom } from "./least-squares.js";
import { balancingFactor, largestMagnitude } from "./magnitudes.js";
import { fixedRandom } from "./one-norm.js";
import { leadingTriangle, rankRevealingQr } from "./rank.js";
import type { DoubleArray } from "./steps.js";
import { adjointOf, applySteps, gathering, productWith, type Steps, scattering } from "./steps.js";

interface Triples {
  readonly U: NDArray;
  /** In descending order. */
  readonly values: Float64Array;
  readonly V: NDArray;
}

type SvdsArguments = [k?: Optional<number>, sigma?: Optional<"L" | number>, opts?: Optional<EigsOptions>];

/** Singular values under this part of the largest entry are too small to recover a left vector from. */
const NEGLIGIBLE = 2 ** -26;

/** Added to every singular value, in squares, to make a matrix without full rank invertible. */
const REGULARIZATION = 2 ** -20;

function denseTriples(A: DoubleArray): Triples {
  const { U, values, V } = svdOf(A, "economy");
  return { U, values: asType(values, "float64").data, V };
}

/** The `count` largest, or those nearest to `sigma`. */
function pickTriples({ U, values, V }: Triples, count: number, sigma: number | undefined): Triples {
  const places = placesBy(toComplexList(columnOf(values)), ({ re }) =>
    sigma === undefined ? -re : Math.abs(re - sigma),
  )
    .slice(0, count)
    .sort((p, q) => p - q);
  const columns = places.map((place) => place + 1);
  return {
    U: index(U, ":", columns),
    values: Float64Array.from(places, (place) => values[place]),
    V: index(V, ":", columns),
  };
}

/** `inv(A' * A)`, from the triangle of a QR factorization, which does not square the condition number. */
function inverseGram(A: DoubleSparse): Steps {
  const n = A.shape[1];
  let qr = rankRevealingQr(A);
  if (qr.rank < n) {
    const padded = sparseConcatenate(0, [A, sparseDiagonal(filled([n, 1], "float64", REGULARIZATION))]);
    qr = qrFactor(sparseAs(padded, A.dtype), { revealRank: false });
  }
  const half: Steps = [{ kind: "upper", matrix: leadingTriangle(qr) }, scattering(qr.columnOrder)];
  return [...adjointOf(half), ...half];
}

/** A multiple of `inv(A' * A - sigma^2 * I)`: one block of the inverse of `[0 A; A' 0] - sigma * I`. */
function shiftedInverseGram(A: DoubleSparse, sigma: number): Steps {
  const [m, n] = A.shape;
  const top = sparseConcatenate(1, [sparseZeros([m, m], A.dtype), A]);
  const bottom = sparseConcatenate(1, [sparseAdjoint(A), sparseZeros([n, n], A.dtype)]);
  const [[inverse]] = shiftedInverses(
    sparseAs(sparseConcatenate(0, [top, bottom]), A.dtype),
    sparseIdentity(m + n),
    cx.of(sigma),
  );
  const lowerHalf = consecutive(n, m);
  return [scattering(lowerHalf, m + n), ...inverse, gathering(lowerHalf, m + n)];
}

/** The best triples whose right vectors lie in the dominant eigenspace of a Hermitian map. */
function ritzTriples(A: DoubleSparse, parts: Steps, search: Search): Triples {
  const { vectors, isDoubtful } = searchPairs(
    { n: A.shape[1], dtype: A.dtype, isHermitian: true, parts },
    "lm",
    search,
  );
  if (isDoubtful) warnOfDoubt();
  const { U, values, V } = denseTriples(sparseTimesDense(A, vectors));
  return { U, values, V: matrixProduct(vectors, V) };
}

/** Where `A * v` is only rounding error it says nothing about `u`, which must be orthogonal to the range of `A`. */
function withLeftNullVectors(A: DoubleSparse, triples: Triples): Triples {
  const { U, values } = triples;
  const sound = values.filter((value) => value > NEGLIGIBLE).length;
  const lost = values.length - sound;
  if (lost === 0 || A.rowIndices.length === 0) return triples;
  const [m] = A.shape;
  const qr = rankRevealingQr(A, { keepQ: true });
  if (m - qr.rank < lost) return triples;
  const outside = denseTriples(applySteps(projectionAwayFrom(qr, m), fixedRandom(m, lost))).U;
  return { ...triples, U: concatenate(1, [index(U, ":", { to: sound }), outside]) };
}

/** For a matrix that is not wide, and whose largest entry is near 1. */
function tallTriples(A: DoubleSparse, sigma: number | undefined, search: Search): Triples {
  const { count } = search;
  const n = A.shape[1];
  if (isDenseSearch(n, search)) return pickTriples(denseTriples(denseCopyOf(A)), count, sigma);
  if (sigma === undefined) return ritzTriples(A, [productWith(A), productWith(sparseAdjoint(A))], search);
  if (sigma <= NEGLIGIBLE) return withLeftNullVectors(A, ritzTriples(A, inverseGram(A), search));

  // The map ranks values by the distance between their squares, so it may need to give more than are wanted.
  const map = shiftedInverseGram(A, sigma);
  for (let asked = count + 2; ; asked *= 2) {
    const wider = {
      ...search,
      count: Math.min(asked, n),
      basisSize: Math.max(search.basisSize, usualBasisSize(asked)),
    };
    const found = ritzTriples(A, map, wider);
    const nearest = pickTriples(found, count, sigma);
    const reach = (values: Float64Array, distance: (value: number) => number): number =>
      values.reduce((most, value) => Math.max(most, Math.abs(distance(value))), 0);
    const radius = reach(nearest.values, (value) => value - sigma);
    const isCovered =
      radius * (2 * sigma + radius) <= reach(found.values, (value) => (value - sigma) * (value + sigma));
    if (isCovered || found.values.length < asked) return withLeftNullVectors(A, nearest);
  }
}

/** What did not converge is NaN. */
function solve(
  matrix: unknown,
  [k, sigma, opts]: readonly unknown[],
): [U: NDArray, s: NDArray, V: NDArray, missing: number] {
  const given = requireFiniteEntries("A", readDoubleSparse("A", matrix));
  const [m, n] = given.shape;
  const count = Math.min(m, n, isSkipped(k) ? readCount(k, Math.min(m, n)) : readInteger("k", k, { min: 0 }));
  if (typeof sigma === "string") readOption("sigma", sigma, ["L"]);
  const point = isSkipped(sigma) || typeof sigma === "string" ? undefined : readNumber("sigma", sigma);
  const search = readSearch(readOptions("opts", opts, EIGS_OPTIONS), count, true);
  if (count === 0)
    return [allocate([m, 0], given.dtype), allocate([0, 1], "float64"), allocate([n, 0], given.dtype), 0];

  const scale = balancingFactor(largestMagnitude(valuesOf(given)));
  const A = sparseAs(
    mapEntries(m < n ? sparseAdjoint(given) : given, (values) => times(values, scale)),
    given.dtype,
  );
  // A starting vector for [0 A; A' 0] has a part for each side.
  const start = search.start?.size === m + n ? index(search.start, m < n ? { to: m } : { from: m + 1 }) : search.start;
  const { U, values, V } = tallTriples(A, point === undefined ? point : point * scale, { ...search, start });
  const missing = count - values.length;
  const padded = (X: NDArray): NDArray => concatenate(1, [X, filled([X.shape[0], missing], given.dtype, NaN)]);
  const s = filled([count, 1], "float64", NaN);
  s.data.set(values.map((value) => value / scale));
  return m < n ? [padded(V), s, padded(U), missing] : [padded(U), s, padded(V), missing];
}

/**
 * A few singular values of a large matrix. A repeated value comes as often as it is repeated.
 *
 * @param A A matrix of any shape, sparse or dense.
 * @param k How many values to find. By default 6.
 * @param sigma A number, to find the values nearest to it. By default the largest are found.
 * @param opts The options of `eigs`, which finds the right singular vectors.
 * @returns A column in descending order. Values that do not converge are NaN, with a warning.
 * @see {@link svd}, {@link eigs}
 * @example
 * const A = spdiags(times(ones(100, 1), [1, -1]), [0, -1], 101, 100);
 * svds(A, 2); // => [1.9998, 1.9990]
 * // The smallest two.
 * svds(A, 2, 0); // => [0.0622, 0.0311]
 */
export function svds(A: MatrixInput, ...rest: SvdsArguments): NDArray<"float64">;
export function svds(A: unknown, ...rest: unknown[]): NDArray {
  const [, s, , missing] = solve(A, rest);
  if (missing > 0) {
    warn("CONVERGENCE", `${missing} of the ${s.size} singular values did not converge; raise opts.p or opts.maxit`);
  }
  return s;
}

export namespace svds {
  /** `A * V = U * S`, with `S` diagonal and orthonormal columns. In place of a warning, the flag is 1 on failure. */
  export function all<A extends MatrixInput>(
    A: A,
    ...rest: SvdsArguments
  ): [U: NDArray<SparsePromote<A>>, S: NDArray<"float64">, V: NDArray<SparsePromote<A>>, flag: 0 | 1];
  export function all(A: unknown, ...rest: unknown[]): [NDArray, NDArray, NDArray, number] {
    const [U, s, V, missing] = solve(A, rest);
    return [U, diag(s), V, Number(missing > 0)];
  }
}
