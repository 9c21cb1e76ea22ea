// Rotations, reflections and orthonormal bases, whose signs are free.
import {
  expect,
  expectKinds,
  expectNear,
  expectOrthonormal,
  hasComplex,
  tolerance,
} from "./checks-linalg-assertions.mjs";
import { compare } from "./compare.mjs";
import { abs, adjoint, at, build, cols, column, columnOf, conj, entries, multiply, norm, range } from "./matrix.mjs";

const projector = (Q) => multiply(Q, adjoint(Q));

/** givens and planerot: G = [c s; -s' c] is unitary and zeroes the second component. */
function planeRotation(args, outputs, expected, recorded) {
  const tol = tolerance(recorded);
  expectKinds(outputs, expected, hasComplex(args));
  const isPair = recorded.fn === "givens" && outputs.length === 2;
  const [c, s] = isPair ? outputs.flatMap(entries) : [at(outputs[0], 0, 0), at(outputs[0], 0, 1)];
  const G = build(2, 2, (i, j) => (i === j ? c : i < j ? s : conj(s).map((part) => -part)));
  if (!isPair) expectNear(outputs[0], G, tol, "G = [c s; -s' c]");
  expectOrthonormal(G, tol, "G");
  const x = columnOf(args.flatMap(entries));
  const y = multiply(G, x);
  expect(abs(at(y, 1, 0)) <= tol * norm(x), "G*x should end in zero");
  if (recorded.fn === "planerot") expectNear(outputs[1], y, tol, "y = G*x");
}

/** housh: the reflection is unique, but not how its scale is shared between beta and the vector. */
function reflection(args, outputs, expected, recorded) {
  expectKinds(outputs.slice(0, 2), expected, hasComplex(args));
  const term = ([v, beta]) => multiply(columnOf(entries(v)), beta, adjoint(columnOf(entries(v))));
  expectNear(term(outputs), term(expected), tolerance(recorded), "beta*housv*housv'");
  compare(outputs[2], expected[2], {}, "zer");
}

function sameSpan(args, [Q], expected, recorded) {
  const tol = tolerance(recorded);
  expectKinds([Q], expected, hasComplex(args));
  expectOrthonormal(Q, tol, "Q");
  expectNear(projector(Q), projector(expected[0]), tol, "the span");
}

/** With one starting vector each column is fixed up to its sign; with a block only the span is. */
function krylovBasis(args, [U, H, count], expected, recorded) {
  const [A, V] = args;
  const tol = tolerance(recorded);
  compare(count, expected[2], {}, "nu");
  sameSpan(args, [U], expected, recorded);
  if (cols(V) > 1) return;
  for (const j of range(0, cols(U))) {
    expectNear(projector(column(U, j)), projector(column(expected[0], j)), tol, `the direction of u(:,${j + 1})`);
  }
  expectKinds([U, H], expected, hasComplex(args));
  expectNear(H, multiply(adjoint(U), A, U), tol, "h = u'*A*u", norm(A));
}

export const checks = { planeRotation, reflection, sameSpan, krylovBasis };
