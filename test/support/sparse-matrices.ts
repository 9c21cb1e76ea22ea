// Test matrices, and measures of how well a result fits them.
import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";

export const RUNS = { seed: 7, numRuns: 30 };

/** The five-point operator on an n-by-n grid. It is symmetric positive definite unless there is a wind. */
export function grid(n, wind = 0) {
  const T = o.spdiags(o.times(o.ones(n, 1), [-1 - wind, 2, -1 + wind]), [-1, 0, 1], n, n);
  return o.plus(o.kron(o.speye(n), T), o.kron(T, o.speye(n)));
}

/** The eigenvalues of `grid(n)` in ascending order. */
export function gridEigenvalues(n) {
  const line = Array.from({ length: n }, (_, k) => 4 * Math.sin((Math.PI * (k + 1)) / (2 * n + 2)) ** 2);
  return line.flatMap((x) => line.map((y) => x + y)).sort((a, b) => a - b);
}

/** The Laplacian of the same grid as a graph, whose null space is the constants. */
export function graphLaplacian(n) {
  const A = grid(n);
  return o.minus(A, o.diag(o.sum(A, 2)));
}

export function randomDense(m, n, complex = false) {
  return complex ? o.complex(o.randn(m, n), o.randn(m, n)) : o.randn(m, n);
}

export function randomSparse(m, n, density, complex = false) {
  return o.sparse(o.times(randomDense(m, n, complex), o.lt(o.rand(m, n), density)));
}

/** Runs `body(S)` on random matrices of many shapes and densities, real and complex. */
export function forRandomMatrices(body, { least = 0, most = 9, square = false } = {}) {
  const side = fc.integer({ min: least, max: most });
  const property = fc.property(
    side,
    side,
    fc.constantFrom(0, 0.15, 0.5, 1),
    fc.boolean(),
    fc.nat(),
    (m, n, density, complex, seed) => {
      o.rng(seed);
      body(randomSparse(m, square ? m : n, density, complex));
    },
  );
  fc.assert(property, RUNS);
}

export const isComplex = (x) => x.dtype === "complex128";

/** Asserts that a matrix is sparse, well formed and free of stored zeros. */
export function assertSparse(S) {
  assert.ok(o.issparse(S), "a sparse result");
  assert.equal(o.nnz(o.sparse({ ...S })), S.rowIndices.length, "no stored zeros");
}

export function backwardError(A, x, b) {
  return (
    o.norm(o.minus(b, o.mtimes(A, x)), Infinity) / (o.norm(A, Infinity) * o.norm(x, Infinity) + o.norm(b, Infinity))
  );
}
