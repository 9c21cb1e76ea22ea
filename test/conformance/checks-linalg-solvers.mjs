// Iterative solutions, condition estimates and the choice of a solver.
import { expect, expectKinds, expectNear, hasComplex, tolerance } from "./checks-linalg-assertions.mjs";
import { compare } from "./compare.mjs";
import { adjoint, identity, multiply, norm, norm1, rows, solve, subtract } from "./matrix.mjs";

/** The arguments of an iterative solver by name; an empty one counts as not given. */
function problemOf(fn, args) {
  const given = args.map((arg) => (arg.re.length > 0 ? arg : undefined));
  const [restart] = fn === "gmres" ? given.splice(2, 1) : [];
  const [A, b, tol, , M1, M2, x0] = given;
  return { A, b, x0, tol: tol?.re[0] ?? 1e-6, restart: restart?.re[0] ?? 0, M: [M1, M2].filter(Boolean) };
}

/** The length of the residual of x. gmres measures it after preconditioning. */
function residualOf(fn, { A, b, M }, x) {
  const residual = x ? subtract(b, multiply(A, x)) : b;
  return norm(fn === "gmres" ? M.reduce((r, factor) => solve(factor, r), residual) : residual);
}

function expectAbout(value, wanted, noise, name) {
  expect(Math.abs(value - wanted) <= 0.05 * wanted + noise, `${name} is ${value}, but x and b give ${wanted}`);
}

/**
 * [x, flag, relres, iter, resvec] of bicg, bicgstab, cgs, gmres, pcg and qmr. resvec holds the lengths of the
 * residuals from x0 on, one for each iteration (bicgstab: each half iteration). gmres counts [outer, inner].
 */
function iterativeSolution(args, outputs, expected, { fn }) {
  const [x, flag, relres, iter, resvec] = outputs;
  const problem = problemOf(fn, args);
  const size = residualOf(fn, problem);
  const reached = residualOf(fn, problem, x) / size;
  const converges = !flag || expected[1].re[0] === 0;
  expectKinds([x], expected, hasComplex(args));
  const allowed = converges ? 1.05 * problem.tol + 1e-13 : 10 * expected[2].re[0];
  expect(reached <= allowed, `the relative residual is ${reached}, expected at most ${allowed}`);
  if (!flag) return;
  expectKinds([flag, relres, iter], expected.slice(1), false);
  compare(flag, expected[1], {}, "flag");
  expectAbout(relres.re[0], reached, 1e-13, "relres");
  expectAbout(resvec.re[0], residualOf(fn, problem, problem.x0), 1e-13 * size, "resvec(1)");
  const steps = ({ re }) => (fn === "gmres" ? Math.max(re[0] - 1, 0) * problem.restart + re[1] : re[0]);
  const [taken, usual] = [iter, expected[3]].map(steps);
  expect(taken <= 1.5 * usual + 2 && taken >= usual / 1.5 - 2, `took ${taken} iterations, expected about ${usual}`);
  const length = converges ? (fn === "bicgstab" ? 2 : 1) * taken + 1 : expected[4].re.length;
  expect(resvec.re.length === length, `resvec has ${resvec.re.length} elements, expected ${length}`);
  if (converges) expectAbout(resvec.re.at(-1), reached * size, 1e-13 * size, "resvec(end)");
}

/** Any x that minimises the residual, for a rank-deficient A. */
function leastSquares(args, [x], expected, recorded) {
  const [A, b] = args;
  expectKinds([x], expected, hasComplex(args));
  expectNear(multiply(adjoint(A), A, x), multiply(adjoint(A), b), tolerance(recorded), "A'*A*x = A'*b");
}

/**
 * The last output estimates the 1-norm condition number (condest) or its reciprocal (the others). The estimate
 * may fall short of the condition number by a factor of 5, and may not exceed it.
 */
function conditionEstimate(args, outputs, expected, recorded) {
  const [A] = args;
  const options = { tol: recorded.tol, mayBeComplex: hasComplex(args) };
  outputs.slice(0, -1).forEach((output, k) => compare(output, expected[k], options, `output ${k + 1}`));
  expectKinds(outputs.slice(-1), expected.slice(-1), false);
  const [value] = outputs.at(-1).re;
  const exact = norm1(A) * norm1(solve(A, identity(rows(A))));
  const ratio = (recorded.fn === "condest" ? value : 1 / value) / exact;
  expect(ratio >= 0.2 && ratio <= 1.005, `the estimate is ${value} for a condition number of ${exact}`);
}

/** The name that matrix_type gives, in any letter case. */
function matrixTypeName(_args, [name], [wanted]) {
  compare(typeof name === "string" ? name.toLowerCase() : name, wanted.toLowerCase(), {}, "the type");
}

export const checks = { iterativeSolution, leastSquares, conditionEstimate, matrixTypeName };
