// Balanced, Hessenberg, Schur and QZ forms: any equivalent matrix of the right structure is accepted.
import {
  expect,
  expectDiagonal,
  expectHessenberg,
  expectKinds,
  expectNear,
  expectOrthonormal,
  expectPermutedDiagonal,
  expectSameValues,
  expectUpper,
  hasComplex,
  permutation,
  tolerance,
} from "./checks-linalg-assertions.mjs";
import {
  abs,
  adjoint,
  at,
  beside,
  column,
  diagonalOf,
  entries,
  gram,
  identity,
  minus,
  multiply,
  nonzeros,
  norm,
  over,
  pick,
  range,
  rows,
  scale,
  solve,
  subtract,
  trace,
  upperPart,
} from "./matrix.mjs";

// Which eigenvalues an ordering option moves to the leading block.
const LEADS = {
  a: ([re]) => re < 0,
  d: (z) => abs(z) < 1,
  "-": ([re]) => re < 0,
  "+": ([re]) => re >= 0,
  S: (z) => abs(z) < 1,
  B: (z) => abs(z) >= 1,
};

function expectOrder(values, option) {
  const leads = values.map(LEADS[option] ?? (() => true));
  expect(
    leads.every((lead, k) => !lead || k === 0 || leads[k - 1]),
    `the eigenvalues are not in "${option}" order`,
  );
}

/** The eigenvalues along the diagonal of a quasi-triangular pair; a 2x2 block must hold a complex pair. */
function blockEigenvalues(S, T = identity(rows(S))) {
  (S.im ? expectUpper : expectHessenberg)(S, "the Schur form");
  const opensBlock = (k) => k + 1 < rows(S) && abs(at(S, k + 1, k)) !== 0;
  const values = [];
  for (let k = 0; k < rows(S); k = values.length) {
    if (opensBlock(k)) {
      const [a, c, b, d] = solve(...[T, S].map((M) => pick(M, [k, k + 1], [k, k + 1]))).re;
      const discriminant = ((a - d) / 2) ** 2 + b * c;
      expect(discriminant < 0 && !opensBlock(k + 1), `the block at row ${k + 1} is not one complex pair`);
      values.push([(a + d) / 2, Math.sqrt(-discriminant)], [(a + d) / 2, -Math.sqrt(-discriminant)]);
    } else {
      values.push(over(at(S, k, k), at(T, k, k)));
    }
  }
  return values;
}

/** Equal traces of the first n powers mean equal eigenvalues. */
function expectSameSpectrum(S, A, tol) {
  for (const k of range(1, rows(A) + 1)) {
    const [have, want] = [S, A].map((M) => trace(multiply(...Array(k).fill(M))));
    expect(abs(minus(have, want)) <= tol * norm(A) ** k, `the trace of power ${k} has changed`);
  }
}

/** A = U*S*U' for a unitary U; without U, the eigenvalues and singular values must at least be those of A. */
function expectUnitarilySimilar(A, outputs, tol) {
  const [S, U] = [...outputs].reverse();
  if (U) {
    expectOrthonormal(U, tol, "U");
    expectNear(multiply(U, S, adjoint(U)), A, tol, "U*S*U' = A");
  } else {
    expectSameSpectrum(S, A, tol);
    expectSameSpectrum(gram(S), gram(A), tol);
  }
}

function hessenbergForm(args, outputs, expected, recorded) {
  expectKinds(outputs, expected, hasComplex(args));
  expectHessenberg(outputs.at(-1), "H");
  expectUnitarilySimilar(args[0], outputs, tolerance(recorded));
}

function schurForm(args, outputs, expected, recorded) {
  const [A, option] = args;
  const complex = hasComplex(args) || option === "complex";
  expectKinds(outputs, expected, complex);
  if (complex) expectUpper(outputs.at(-1), "S");
  expectOrder(blockEigenvalues(outputs.at(-1)), option);
  expectUnitarilySimilar(A, outputs, tolerance(recorded));
}

function schurMadeComplex([U, T], outputs, expected, recorded) {
  schurForm([multiply(U, T, adjoint(U)), "complex"], outputs, expected, recorded);
}

function schurReordered([U, S, select], outputs, expected, recorded) {
  expectKinds(outputs, expected, hasComplex([U, S]));
  expectUnitarilySimilar(multiply(U, S, adjoint(U)), outputs, tolerance(recorded));
  const chosen = blockEigenvalues(S).filter((_, k) => select.re[k] !== 0);
  const leading = blockEigenvalues(outputs[1]).slice(0, chosen.length);
  expectSameValues(leading, chosen, tolerance(recorded), "the leading eigenvalues");
}

function expectEquivalentPair([A, B], [AA, BB, Q, Z], tol) {
  expectUpper(BB, "BB");
  expectOrthonormal(Q, tol, "Q");
  expectOrthonormal(Z, tol, "Z");
  expectNear(multiply(Q, A, Z), AA, tol, "Q*A*Z = AA");
  expectNear(multiply(Q, B, Z), BB, tol, "Q*B*Z = BB");
}

function hessenbergPair(args, outputs, expected, recorded) {
  expectKinds(outputs, expected, hasComplex(args));
  expectHessenberg(outputs[0], "AA");
  expectEquivalentPair(args, outputs, tolerance(recorded));
}

/** The eigenvalue of the pair that each column of V belongs to. */
function eigenvaluesOfVectors(A, B, V, tol) {
  return range(0, rows(V)).map((j) => {
    const [Av, Bv] = [A, B].map((M) => multiply(M, column(V, j)));
    const value = over(trace(multiply(adjoint(Bv), Av)), trace(gram(Bv)));
    expectNear(Av, scale(value, Bv), tol, `eigenvector ${j + 1}`, norm(A) * norm(column(V, j)));
    return value;
  });
}

/** [AA, BB, Q, Z, V, W] = qz (A, B). */
function qzForm(args, outputs, expected, recorded) {
  const [A, B] = args;
  const [AA, BB, , , V, W] = outputs;
  const tol = tolerance(recorded);
  expectKinds(outputs.slice(0, 4), expected, hasComplex(args));
  expectKinds([V, W], expected.slice(4), true);
  expectEquivalentPair(args, outputs, tol);
  const values = blockEigenvalues(AA, BB);
  expectSameValues(eigenvaluesOfVectors(A, B, V, tol), values, tol, "the eigenvalues of V");
  const left = eigenvaluesOfVectors(adjoint(A), adjoint(B), W, tol).map(([re, im]) => [re, -im]);
  expectSameValues(left, values, tol, "the eigenvalues of W");
}

/** [AA, BB, Z, lambda] = qz (A, B, opt), or lambda alone. */
function qzOrdered([A, B, option], outputs, expected, recorded) {
  const tol = tolerance(recorded);
  const lambda = outputs.at(-1);
  expectKinds([lambda], expected.slice(-1), true);
  expectSameValues(entries(lambda), entries(expected.at(-1)), tol, "lambda");
  expectOrder(entries(lambda), option);
  if (outputs.length === 1) return;
  const [AA, BB, Z] = outputs;
  expectKinds([AA, BB, Z], expected, false);
  expectUpper(BB, "BB");
  expectOrthonormal(Z, tol, "Z");
  expectNear(gram(beside(AA, BB)), gram(beside(multiply(A, Z), multiply(B, Z))), tol, "[AA BB] = Q*[A*Z B*Z]");
  expectOrder(blockEigenvalues(AA, BB), option);
}

function expectBalancing(D, args, name) {
  expectPermutedDiagonal(D, name);
  if (args.includes("noperm") || args.includes("S")) expectDiagonal(D, name);
  if (args.includes("noscal") || args.includes("P")) permutation(D, D, name);
}

/** An exact similarity by powers of two that does about as much good as the recorded one. */
function balanced(args, outputs, expected, recorded) {
  const [A] = args;
  const [AA, wanted] = [outputs.at(-1), expected.at(-1)];
  const tol = tolerance(recorded);
  expectKinds(outputs, expected, hasComplex(args));
  expect(norm(AA) <= 4 * norm(wanted), `AA has norm ${norm(AA)}, expected about ${norm(wanted)}`);
  const below = (M) => nonzeros(subtract(M, upperPart(M))).length;
  expect(below(AA) <= below(wanted), "AA is not permuted to isolate eigenvalues");
  if (outputs.length === 1) return expectSameSpectrum(AA, wanted, tol);
  const [D, P] = outputs;
  const DD = outputs.length === 2 ? D : multiply(permutation(P, expected[1], "P"), diagonalOf(entries(D)));
  expectBalancing(DD, args, "DD");
  expect(
    nonzeros(DD).every(([re]) => 2 ** Math.round(Math.log2(re)) === re),
    "DD should hold powers of two",
  );
  expectNear(AA, solve(DD, multiply(A, DD)), tol, "AA = DD\\A*DD");
}

function balancedPair(args, outputs, expected, recorded) {
  const [A, B] = args;
  const [CC, DD, AA, BB] = outputs;
  expectKinds(outputs, expected, hasComplex(args));
  expectBalancing(CC, args, "CC");
  expectBalancing(DD, args, "DD");
  expectNear(AA, multiply(CC, A, DD), tolerance(recorded), "AA = CC*A*DD");
  expectNear(BB, multiply(CC, B, DD), tolerance(recorded), "BB = CC*B*DD");
  const sizes = (list) => list.slice(2).flatMap(nonzeros).map(abs);
  const spread = (list) => Math.max(...sizes(list)) / Math.min(...sizes(list));
  expect(spread(outputs) <= 100 * spread(expected), "the entries of AA and BB still differ widely in magnitude");
}

export const checks = {
  hessenbergForm,
  schurForm,
  schurMadeComplex,
  schurReordered,
  hessenbergPair,
  qzForm,
  qzOrdered,
  balanced,
  balancedPair,
};
