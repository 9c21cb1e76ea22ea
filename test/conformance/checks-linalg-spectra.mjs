// Eigenvectors and singular vectors, whose order and phases are free.
import {
  expect,
  expectDiagonal,
  expectKinds,
  expectNear,
  expectOrthonormal,
  expectSameValues,
  hasComplex,
  tolerance,
} from "./checks-linalg-assertions.mjs";
import { compare } from "./compare.mjs";
import {
  adjoint,
  cols,
  column,
  columnOf,
  conj,
  diagonal,
  diagonalOf,
  entries,
  identity,
  isHermitian,
  multiply,
  norm,
  range,
  rows,
  scale,
} from "./matrix.mjs";

function expectEigenvectors(A, B, V, values, tol, name) {
  values.forEach((value, j) => {
    const v = column(V, j);
    const size = (norm(A) + norm(scale(value, B))) * norm(v);
    expectNear(multiply(A, v), scale(value, multiply(B, v)), tol, `the eigenvector ${name}(:,${j + 1})`, size);
  });
}

function expectUnitColumns(V, tol, name) {
  for (const j of range(0, cols(V))) {
    expect(Math.abs(norm(column(V, j)) - 1) <= tol, `${name}(:,${j + 1}) should have length 1`);
  }
}

/**
 * eig and eigs. Vectors of a single matrix have length 1. For a Hermitian matrix, or a Hermitian pair with a
 * positive definite B, V'*B*V = I and eig gives the values in ascending order.
 */
function eigenpairs(args, outputs, expected, recorded) {
  const [A, second] = args;
  const [V, D, third] = outputs;
  const tol = tolerance(recorded);
  const isPair = second?.shape?.join() === A.shape.join();
  const B = isPair ? second : identity(rows(A));
  const hermitian = isHermitian(A) && isHermitian(B) && !args.includes("qz");
  expectKinds(outputs, expected, hasComplex(args) || !hermitian);
  const valuesOf = args.includes("vector") ? entries : diagonal;
  if (valuesOf === diagonal) expectDiagonal(D, "lambda");
  const [values, wanted] = [D, expected[1]].map(valuesOf);
  if (hermitian && recorded.fn === "eig") expectNear(columnOf(values), columnOf(wanted), tol, "ascending lambda");
  else expectSameValues(values, wanted, tol, "lambda");
  expectEigenvectors(A, B, V, values, tol, "V");
  if (hermitian) expectNear(multiply(adjoint(V), B, V), identity(cols(V)), tol, "V'*B*V = I");
  else if (!isPair) expectUnitColumns(V, tol, "V");
  if (third && recorded.fn === "eigs") compare(third, expected[2], {}, "flag");
  else if (third) expectEigenvectors(adjoint(A), adjoint(B), third, values.map(conj), tol, "W");
}

/** eig (A, "matrix"): the values in any order along a diagonal. */
function eigenvalueMatrix(_args, [D], expected, recorded) {
  expectKinds([D], expected, true);
  expectNear(D, diagonalOf(diagonal(D)), 0, "a diagonal lambda");
  expectSameValues(diagonal(D), diagonal(expected[0]), tolerance(recorded), "lambda");
}

/** svd and svds. */
function singularTriples(args, [U, S, V, flag], expected, recorded) {
  const [A] = args;
  const tol = tolerance(recorded);
  expectKinds([U, S, V], expected, hasComplex(args));
  compare(S, expected[1], { tol }, "S");
  expectOrthonormal(U, tol, "U");
  expectOrthonormal(V, tol, "V");
  expectNear(multiply(A, V), multiply(U, S), tol, "A*V = U*S", norm(A) || 1);
  expectNear(multiply(adjoint(A), U), multiply(V, adjoint(S)), tol, "A'*U = V*S'", norm(A) || 1);
  if (flag) compare(flag, expected[3], {}, "flag");
}

export const checks = { eigenpairs, eigenvalueMatrix, singularTriples };
