import fc from "fast-check";
import { ctranspose, eye, mtimes, ndarray, norm, plus, times } from "octavo";
import { test } from "vitest";
import { assertToRounding, epsOf } from "../support/assertions.js";

export const DTYPES = ["float64", "float32", "complex128", "complex64"];

export const isComplex = (dtype) => dtype.startsWith("complex");

/** Makers of matrices with entries between -1 and 1. */
export function source(seed, dtype = "float64") {
  let state = seed;
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) / 2 ** 31;
  };
  const Storage = epsOf(dtype) > 1e-10 ? Float32Array : Float64Array;
  const matrix = (m, n = m) => ndarray(new Storage(m * n * (isComplex(dtype) ? 2 : 1)).map(next), [m, n], dtype);
  const hermitian = (n, A = matrix(n)) => plus(A, ctranspose(A));
  const shifted = (A) => plus(A, times(eye(A.shape[0]), 3 * A.shape[0]));
  return {
    dtype,
    matrix,
    hermitian,
    definite: (n) => shifted(hermitian(n)),
    dominant: (n) => shifted(matrix(n)),
    lowRank: (m, n, rank) => mtimes(matrix(m, rank), matrix(rank, n)),
    place: (count) => 1 + Math.floor(((next() + 1) / 2) * count),
  };
}

/** Tests `body(make, m, n)` in each type: on many small sizes, and once where LAPACK works in blocks. */
export function property(name, body, large = [150, 140]) {
  test(name, () => {
    for (const dtype of DTYPES) {
      const side = fc.integer({ min: 1, max: 20 });
      const holds = fc.property(fc.integer(), side, side, (seed, m, n) => void body(source(seed, dtype), m, n));
      fc.assert(holds, { seed: 20, numRuns: 20 });
      if (large) body(source(1, dtype), ...large);
    }
  });
}

/** Asserts that the product of the factors is `expected`, relative to the product of their norms. */
export function assertProduct(factors, expected, dtype) {
  const scale = factors.reduce((size, factor) => size * norm(factor, "fro"), 1);
  assertToRounding(mtimes(...factors), expected, dtype, scale);
}

export function assertOrthonormal(Q, dtype) {
  assertToRounding(mtimes(ctranspose(Q), Q), eye(Q.shape[1]), dtype, Math.max(1, Q.shape[0] / (Q.shape[1] || 1)));
}
