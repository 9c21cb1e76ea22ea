// LU, Cholesky and QR factors, whose pivots and signs are free.
import {
  expect,
  expectDiagonal,
  expectKinds,
  expectLower,
  expectNear,
  expectOrthonormal,
  expectUpper,
  hasComplex,
  permutation,
  tolerance,
} from "./checks-linalg-assertions.mjs";
import { compare } from "./compare.mjs";
import {
  abs,
  add,
  adjoint,
  at,
  build,
  cols,
  column,
  diagonal,
  entries,
  gram,
  identity,
  multiply,
  nonzeros,
  norm,
  pick,
  range,
  rows,
  solve,
  subtract,
  upperPart,
} from "./matrix.mjs";

const ones = (m, n) => build(m, n, () => [1, 0]);

function expectUnitLower(L) {
  expectLower(L, "L");
  expect(
    diagonal(L).every(([re, im]) => Math.abs(re - 1) < 1e-12 && !im),
    "L should have a unit diagonal",
  );
}

/** Puts the rows of a row-permuted triangle back in order, by the place of their last nonzero. */
function unpermuted(L) {
  const last = (i) => range(0, cols(L)).findLast((j) => abs(at(L, i, j)) !== 0);
  const endsInOne = (i) => Number(abs(at(L, i, last(i))) === 1);
  const order = range(0, rows(L)).sort((a, b) => last(a) - last(b) || endsInOne(b) - endsInOne(a));
  return pick(L, order, range(0, cols(L)));
}

function luFactors(args, outputs, expected, recorded) {
  const [A] = args;
  const [L, U, P, Q, R] = outputs;
  expectKinds([L, U], expected, hasComplex(args));
  expectUnitLower(P ? L : unpermuted(L));
  expectUpper(U, "U");
  expect(A.sparse || entries(L).every((z) => abs(z) < 1.42), "L has multipliers too large for partial pivoting");
  let target = A;
  if (R) {
    expectKinds([R], [expected[4]], false);
    expectDiagonal(R, "R");
    target = solve(R, target);
  }
  if (P) {
    const matrix = permutation(P, expected[2], "P");
    target = multiply(args.includes("vector") ? adjoint(matrix) : matrix, target);
  }
  if (Q) target = multiply(target, permutation(Q, expected[3], "Q"));
  expectNear(multiply(L, U), target, tolerance(recorded), "L*U = P*(R\\A)*Q");
}

/** L and U of a square matrix held in one: their product is A with its rows in some order. */
function luPacked([A], [Y], expected, recorded) {
  expectKinds([Y], expected, Boolean(A.im));
  const U = upperPart(Y);
  const product = adjoint(multiply(add(subtract(Y, U), identity(rows(Y))), U));
  const wanted = adjoint(A);
  const same = (i, j) => norm(subtract(column(wanted, i), column(product, j))) <= tolerance(recorded) * norm(A);
  for (const i of range(0, rows(A))) {
    expect(
      range(0, rows(A)).some((j) => same(i, j)),
      `row ${i + 1} of A is not a row of L*U`,
    );
  }
}

function luUpdated(args, [L, U, P], expected, recorded) {
  expectKinds([L, U], expected, hasComplex(args));
  expectUnitLower(L);
  expectUpper(U, "U");
  const product = multiply(adjoint(permutation(P, expected[2], "P")), L, U);
  const wanted = multiply(adjoint(expected[2]), expected[0], expected[1]);
  expectNear(product, wanted, tolerance(recorded), "P'*L*U = A + x*y.'");
}

/** An upper triangle with the recorded R'*R: the signs of its rows are free. */
function sameGram(args, [R, info], expected, recorded) {
  expectKinds([R], expected, hasComplex(args));
  expectUpper(R, "R");
  expectNear(gram(R), gram(expected[0]), tolerance(recorded), "R'*R");
  if (info) compare(info, expected[1], {}, "info");
}

function cholSparse(args, [F, p, Q], expected, recorded) {
  if (expected[1].re[0] !== 0) return expect(Number.isInteger(p.re[0]) && p.re[0] > 0, "p should be positive");
  expectKinds([F], expected, hasComplex(args));
  compare(p, expected[1], {}, "p");
  const R = args.includes("lower") ? adjoint(F) : F;
  expectUpper(R, "R");
  const order = permutation(Q, expected[2], "Q");
  expectNear(gram(R), multiply(adjoint(order), args[0], order), tolerance(recorded), "R'*R = Q'*A*Q");
  const [count, wanted] = [F, expected[0]].map((factor) => nonzeros(factor).length);
  expect(count <= 1.5 * wanted, `the ordering leaves ${count} nonzeros where ${wanted} are enough`);
}

function qrFactors(args, [Q, R, P], expected, recorded) {
  const [A] = args;
  const tol = tolerance(recorded);
  expectKinds([Q, R], expected, hasComplex(args));
  expectOrthonormal(Q, tol, "Q");
  expectUpper(R, "R");
  expectNear(multiply(Q, R), P ? multiply(A, permutation(P, expected[2], "P")) : A, tol, "Q*R = A*P");
  const sizes = diagonal(R).map(abs);
  const decreasing = sizes.every((size, k) => k === 0 || size <= sizes[k - 1] + tol * sizes[0]);
  expect(!P || A.sparse || decreasing, "the diagonal of R should decrease in magnitude");
}

/** [C, R] = qr (A, B), with C = Q'*B for a Q that is not returned. */
function qrApplied(args, [C, R], expected, recorded) {
  const [A, B] = args;
  const tol = tolerance(recorded);
  expectKinds([C, R], expected, hasComplex(args));
  expectUpper(R, "R");
  expectNear(gram(R), gram(A), tol, "R'*R = A'*A");
  expectNear(multiply(adjoint(R), C), multiply(adjoint(A), B), tol, "R'*C = A'*B", norm(A) * norm(B));
  expectNear(gram(C), gram(expected[0]), tol, "C'*C");
}

function qrUpdated(args, [Q, R], expected, recorded) {
  const tol = tolerance(recorded);
  expectKinds([Q, R], expected, hasComplex(args));
  expectOrthonormal(Q, tol, "Q");
  expectUpper(R, "R");
  expectNear(multiply(Q, R), multiply(...expected), tol, "Q*R = the changed matrix");
}

/** ilu and ichol with a drop tolerance: about as sparse and as accurate as the recorded factors. */
function incompleteFactors([A, { struct: options }], outputs, expected, recorded) {
  expectKinds(outputs, expected, Boolean(A.im));
  const pair = ([L, U]) => [L, U ?? adjoint(L)];
  const [L, U] = pair(outputs);
  if (recorded.fn === "ilu") expectUnitLower(L);
  expectLower(L, "L");
  expectUpper(U, "U");
  const fill = (factors) => pair(factors).flatMap(nonzeros).length;
  expect(fill(outputs) <= 1.25 * fill(expected), `${fill(outputs)} nonzeros, expected about ${fill(expected)}`);
  const product = multiply(L, U);
  expectNear(product, A, (4 * norm(subtract(multiply(...pair(expected)), A))) / norm(A) + 1e-10, "L*U = A");
  const sums = (M) => (options.milu === "col" ? multiply(ones(1, rows(M)), M) : multiply(M, ones(cols(M), 1)));
  if (["row", "col", "on"].includes(options.milu ?? options.michol)) {
    expectNear(sums(product), sums(A), tolerance(recorded), "the preserved sums", norm(A));
  }
}

export const checks = {
  luFactors,
  luPacked,
  luUpdated,
  sameGram,
  cholSparse,
  qrFactors,
  qrApplied,
  qrUpdated,
  incompleteFactors,
};
