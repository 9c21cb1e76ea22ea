import assert from "node:assert/strict";
import * as octavo from "octavo";
import * as algae from "octavo/algae";
import { test } from "vitest";
import { assertRefused, warningsOf } from "../../support/assertions.js";
import { printed } from "../support.js";
import { close } from "./close.js";

const { backsub, chol, diag, equilibrate, factor, inv, leastsq, mult, solve, sparse, symmetric, transform } = algae;

const GENERAL = [
  [4, 1, -2],
  [-3, 5, 1],
  [0, 2, 6],
];
const DEFINITE = symmetric([
  [6, 2, 1],
  [2, 5, -1],
  [1, -1, 7],
]);
const column = (x: algae.Vector<algae.NumericType>) => x.toNDArray();

test("the manual: inv (A; {pos}), and solve in the place of inv", () => {
  const inverse: algae.Matrix<"real"> = inv(DEFINITE, { pos: true });
  close(mult(inverse, DEFINITE), algae.ident(3));
  const x: algae.Vector<"real"> = solve(GENERAL, [3, 3, 8]);
  close(x, [1, 1, 1]);
  close(mult(inv(GENERAL), [[3], [3], [8]]), x);
});

test("the manual: one factorization for a table of right-hand sides", () => {
  const inverse = inv(GENERAL);
  const factors = factor(GENERAL);
  for (const b of Object.values({ first: [1, 0, 2], second: [5, -1, 0] })) {
    close(solve(factors, b), mult(inverse, column(algae.vector(b))));
  }
});

test("the manual: applying an equilibration", () => {
  const scaled = (A: algae.Matrix<"real">) => {
    const e = equilibrate(A);
    assert.ok(typeof e !== "number");
    return algae.equal(e.r, e.c) ? transform(A, diag(e.r)) : mult(diag(e.r), A, diag(e.c));
  };
  assert.equal(scaled(DEFINITE).symmetry, "symmetric");
  close(diag(scaled(DEFINITE)), [1, 1, 1]);
  close(
    scaled(
      algae.matrix([
        [1, 100],
        [2, 3],
      ]),
    ),
    [
      [0.015, 1],
      [1, 1],
    ],
  );
  assert.deepEqual(
    [
      equilibrate([
        [1, 2],
        [0, 0],
      ]),
      equilibrate(
        sparse([
          [1, 0],
          [2, 0],
        ]),
      ),
    ],
    [2, -2],
  );
});

test("the manual: mult (A'; A; b')", () => {
  const product: algae.Matrix<"real"> = mult(octavo.transpose(GENERAL), GENERAL, [[1], [1], [1]]);
  close(product, [3, 34, 45]);
});

test("mult takes the cheapest order, up to a tenth argument", () => {
  // From the left, the first product would be far over the limit on memory.
  const tall = octavo.ones(1e5, 1);
  const wide = octavo.ones(1, 1e5);
  assert.equal(mult(tall, wide, tall).get(7, 1), 1e5);
  assert.equal(mult(wide, tall, wide, tall, wide).get(1, 7), 1e10);
  close(mult(2, 2, 2, 2, 2, 2, 2, 2, 2, 2), 1024);
  assertRefused(() => mult(2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2), "ARGUMENT");
  assertRefused(() => mult([1, 2], [3, 4]), "SHAPE");
});

test("transform is exactly symmetric or hermitian, and keeps sparse input sparse", () => {
  octavo.rng(1);
  const P = octavo.complex(octavo.randn(3, 2), octavo.randn(3, 2));
  const X = transform(DEFINITE, P);
  assert.equal(X.symmetry, "hermitian");
  close(X, octavo.ctranspose(X.toNDArray()), 0);
  close(X, mult(octavo.ctranspose(P), DEFINITE, P));
  assert.equal(transform(diag([1, 2, 3, 4, 5]), algae.ident(5)).density, "sparse_upper");
});

test("every kind of factor table solves, and again after JSON", () => {
  octavo.rng(2);
  const n = 150;
  const R = octavo.randn(n, n);
  const Z = octavo.complex(octavo.randn(n, n), octavo.randn(n, n));
  const gram = (X: typeof R | typeof Z) =>
    algae.hermitian(octavo.plus(octavo.mtimes(octavo.ctranspose(X), X), octavo.eye(n)));
  const kinds = [
    [factor, algae.matrix(R), "IPIV LU RCOND"],
    [factor, algae.matrix(Z), "IPIV LU RCOND"],
    [factor, symmetric(R), "IPIV LD RCOND"],
    [factor, algae.hermitian(Z), "IPIV LD RCOND"],
    [factor, symmetric(Z), "IPIV LU RCOND"],
    [chol, gram(R), "L RCOND"],
    [chol, gram(Z), "L RCOND"],
    [factor, sparse(R), "COLS L RCOND ROWS U"],
    [factor, sparse(algae.hermitian(Z)), "COLS L RCOND ROWS U"],
    [chol, sparse(gram(Z)), "L RCOND ROWS"],
  ] as const;
  const X = octavo.complex(octavo.randn(n, 3), octavo.randn(n, 3));
  for (const [factorize, A, members] of kinds) {
    const factors = factorize(A);
    assert.equal(Object.keys(factors).sort().join(" "), members);
    const exact = 1 / octavo.norm(A.toNDArray(), 1) / octavo.norm(octavo.inv(A.toNDArray()), 1);
    assert.ok(factors.RCOND > 0.999 * exact && factors.RCOND < 10 * exact);
    close(backsub(factors, mult(A, X)), X, 1e-9);
    close(solve(JSON.parse(JSON.stringify(factors)) as algae.Factors, mult(A, X)), X, 1e-9);
    close(solve(A, mult(A, X), { pos: factorize === chol }), X, 1e-9);
  }
});

test("a large sparse system stays sparse", () => {
  const n = 1e5;
  const A = symmetric(octavo.spdiags(octavo.mtimes(octavo.ones(n, 1), [[-1, 3, -1]]), [-1, 0, 1], n, n));
  const b = mult(A, octavo.ones(n, 1));
  for (const x of [solve(A, b), solve(A, b, { pos: true }), leastsq(A, b)])
    assert.ok(x.data.every((one) => Math.abs(one - 1) < 1e-12));
});

test("RCOND warns below 1e-8, and a singular matrix cannot solve", () => {
  const codes = (call: () => unknown) => warningsOf(call).length;
  const nearly = (gap: number) =>
    symmetric([
      [1, 1],
      [1, 1 + gap],
    ]);
  const calls: ((A: algae.Matrix<"real">) => unknown)[] = [factor, chol, inv, (A) => solve(sparse(A), [1, 1])];
  for (const call of calls) {
    assert.deepEqual([codes(() => call(nearly(1e-6))), codes(() => call(nearly(1e-9)))], [0, 1]);
  }
  for (const A of [
    nearly(0),
    sparse(nearly(0)),
    algae.matrix([
      [1, 2],
      [2, 4],
    ]),
  ]) {
    assert.equal(
      codes(() => assertRefused(() => backsub(factor(A), [1, 1]), "SINGULAR")),
      1,
    );
    assertRefused(() => solve(A, [1, 1]), "SINGULAR");
    assertRefused(() => leastsq(A, [1, 3]), "SINGULAR");
  }
});

test("bad matrices and damaged tables are refused", () => {
  assertRefused(
    () =>
      chol([
        [2, 1],
        [1, 2],
      ]),
    "ARGUMENT",
    /made symmetric/,
  );
  assertRefused(
    () =>
      chol(
        sparse(
          symmetric([
            [1, 2],
            [2, 1],
          ]),
        ),
      ),
    "NOT_POSITIVE_DEFINITE",
  );
  for (const bad of [NaN, Infinity])
    assertRefused(
      () =>
        solve(
          [
            [1, bad],
            [2, 3],
          ],
          [1, 1],
        ),
      "ARGUMENT",
      /finite/,
    );
  for (const A of [GENERAL, DEFINITE]) {
    for (const pivots of [
      [1, 2],
      [1, 2, 9],
      [1, 2, -3],
      [0, 0, 0],
    ]) {
      assertRefused(() => backsub({ ...factor(A), IPIV: algae.integer(pivots) }, [1, 2, 3]), "ARGUMENT", /IPIV/);
    }
  }
  const factors = factor(sparse(GENERAL));
  assertRefused(() => backsub({ ...factors, L: sparse(GENERAL) }, [1, 2, 3]), "ARGUMENT", /triangle/);
  assertRefused(() => backsub({ RCOND: 1 }, [1]), "ARGUMENT");
});

test("empty systems", () => {
  const none = octavo.zeros(0, 0);
  for (const A of [none, sparse(none), symmetric(none)]) {
    assert.deepEqual([solve(A, []).ne, backsub(factor(A), []).ne, inv(A).nr], [0, 0, 0]);
  }
  close(leastsq(octavo.zeros(0, 2), []), [0, 0]);
});

test("labels survive factoring", () => {
  const program = `A = label (sparse ([1,2;3,4]); "a","b"; "x","y"); F = factor (A); backsub (F; 5,11)["y"]? inv (F).cid?`;
  assert.equal(printed(program), '2.000 ( "a", "b" )');
});
