// Assertions shared by the linear algebra checks.
import { compare, compareKind } from "./compare.mjs";
import {
  abs,
  at,
  build,
  cols,
  column,
  columnOf,
  gram,
  identity,
  nonzeros,
  norm,
  range,
  rows,
  subtract,
} from "./matrix.mjs";

export function expect(holds, complaint) {
  if (!holds) throw new Error(complaint);
}

export const tolerance = ({ tol, args }) => tol ?? (args.some((arg) => arg.class === "single") ? 1e-4 : 1e-10);
export const hasComplex = (args) => args.some((arg) => arg.im);

/** The given outputs have the size, class, storage and realness of the first recorded ones. */
export function expectKinds(outputs, expected, mayBeComplex) {
  outputs.forEach((output, k) => compareKind(output, expected[k], { mayBeComplex }, `output ${k + 1}`));
}

export function expectNear(A, B, tol, claim, size = norm(B) || 1) {
  const error = norm(subtract(A, B)) / size;
  expect(error <= tol, `${claim} is off by ${error.toPrecision(3)}`);
}

export function expectSameValues(values, wanted, tol, name) {
  compare(columnOf(values), columnOf(wanted), { tol, unordered: true, mayBeComplex: true }, name);
}

export const expectOrthonormal = (Q, tol, name) => expectNear(gram(Q), identity(cols(Q)), tol, `${name}'*${name} = I`);

function expectZeros(A, mustBeZero, name) {
  for (const j of range(0, cols(A))) {
    for (const i of range(0, rows(A))) {
      expect(!mustBeZero(i, j) || abs(at(A, i, j)) === 0, `${name}(${i + 1},${j + 1}) should be zero`);
    }
  }
}

export const expectUpper = (A, name) => expectZeros(A, (i, j) => i > j, name);
export const expectLower = (A, name) => expectZeros(A, (i, j) => i < j, name);
export const expectHessenberg = (A, name) => expectZeros(A, (i, j) => i > j + 1, name);
export const expectDiagonal = (A, name) => expectZeros(A, (i, j) => i !== j, name);

/** Exactly one nonzero in every row and column. */
export function expectPermutedDiagonal(D, name) {
  const rowOf = (j) => range(0, rows(D)).find((i) => abs(at(D, i, j)) !== 0);
  const single = range(0, cols(D)).every((j) => nonzeros(column(D, j)).length === 1);
  const distinct = new Set(range(0, cols(D)).map(rowOf)).size === rows(D);
  expect(single && distinct, `${name} should have one nonzero in each row and column`);
}

/** Checks a permutation, in any storage, and returns it as a matrix; an index vector p gives I(:,p). */
export function permutation(P, recorded, name) {
  expect(P.shape?.join() === recorded.shape.join(), `${name} should be ${recorded.shape.join("x")}`);
  const n = P.re.length;
  const matrix = rows(P) === cols(P) ? P : build(n, n, (i, j) => [Number(P.re[j] === i + 1), 0]);
  expectPermutedDiagonal(matrix, name);
  expect(!P.im && matrix.re.every((x) => x === 0 || x === 1), `${name} is not a permutation`);
  return matrix;
}
