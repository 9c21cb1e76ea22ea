import assert from "node:assert/strict";
import * as octavo from "octavo";
import * as algae from "octavo/algae";
import { test } from "vitest";
import { assertRefused } from "../../support/assertions.js";
import { close } from "./close.js";

const { diag, eig, factor, fft, filter, ifft, iram, label, mult, solve, ssi, svd, symmetric, unlabel } = algae;

const counting = (n: number) => Array.from({ length: n }, (_, k) => k + 1);
const adjoint = (A: algae.Matrix<"real" | "complex">) => octavo.ctranspose(A.toNDArray());
const times = (A: algae.NumericInput, v: algae.Vector<"real" | "complex">) => algae.vector(mult(A, v.toNDArray()));
const ascending = (values: algae.NumericInput) => algae.sort(algae.vector(algae.real(values)));

/** A chain of unit springs less `shift` times the identity, and the chain's eigenvalues. */
const chain = (n: number, shift = 0) =>
  symmetric(octavo.spdiags(octavo.mtimes(octavo.ones(n, 1), [[-1, 2 - shift, -1]]), [-1, 0, 1], n, n));
const modes = (n: number, ...ks: number[]) => ks.map((k) => 4 * Math.sin((k * Math.PI) / (2 * n + 2)) ** 2);

test("the manual: the sums that fft and ifft compute, for even and odd lengths", () => {
  const sum = (x: number[], angleOf: (j: number) => number) => ({
    re: x.reduce((total, element, j) => total + element * Math.cos(angleOf(j + 1)), 0),
    im: x.reduce((total, element, j) => total + element * Math.sin(angleOf(j + 1)), 0),
  });
  for (const N of [1, 2, 7, 12, 97]) {
    const x = counting(N).map((k) => Math.sin(k * k));
    const centre = N % 2 ? (N + 1) / 2 : N / 2;
    const angle = (k: number, n: number) => (2 * Math.PI * (k - centre) * (n - 1)) / N;
    const spectrum: algae.Vector<"complex"> = fft(x);
    close(
      spectrum,
      counting(N).map((k) => sum(x, (n) => -angle(k, n))),
    );
    close(
      ifft(x),
      counting(N).map((n) =>
        sum(
          x.map((element) => element / N),
          (k) => angle(k, n),
        ),
      ),
    );
  }
});

test("fft: rows, labels, planners and long signals", () => {
  const A = label(
    [
      [1, 2, 4],
      [3, 0, 1],
    ],
    ["a", "b"],
    [0, 0.5, 1],
  );
  const X: algae.Matrix<"complex"> = fft(A, { row: true, measure: true, forget: false });
  assert.deepEqual(X.rid?.toArray(), ["a", "b"]);
  close(ifft(X, { row: true, forget: true }), A);
  close(fft(A, { row: false }), [
    [4, 2, 5],
    [-2, 2, 3],
  ]);
  assert.equal(octavo.fftw("planner"), "estimate");
  const times = Float64Array.from({ length: 2 ** 17 }, (_, k) => 1e6 + k / 1000);
  const tone = fft(
    label(
      times.map((_, k) => Math.cos((2 * Math.PI * k) / 8)),
      times,
    ),
  );
  close(Math.abs(tone.eid?.get(algae.imax(algae.abs(tone))) as number), 2 * Math.PI * 125, 1e-9);
  assertRefused(() => fft(label([1, 2, 3], [0, 1, 3])), "ARGUMENT", /evenly spaced/);
  for (const x of [
    [
      [1, NaN, 1],
      [1, 1, 1],
    ],
    [1e308, 1e308],
    [NaN, 1],
  ])
    assertRefused(() => fft(x), "ARGUMENT", /not finite/);
  // @ts-expect-error There is no such option.
  assertRefused(() => fft([1], { rows: true }), "ARGUMENT");
});

test("the manual: filter's difference equation, in one block or two", () => {
  const x = counting(400).map(Math.sin);
  for (const [b, a] of [
    [
      [1, 2, 3],
      [1, -0.5, 0.25],
    ],
    [counting(200), [1]],
    [[2], [1]],
  ]) {
    const y: number[] = [];
    const past = (weights: number[], signal: number[], n: number) =>
      weights.reduce((total, weight, k) => total + weight * (signal[n - k] ?? 0), 0);
    for (let n = 0; n < x.length; n++) y.push(past(b, x, n) - past(a, y, n));
    const first = filter(b, a, x.slice(0, 50));
    close([...first.y, ...filter(b, a, x.slice(50), first.z).y], y);
    close(filter(b, a, [], first.z).z, first.z);
  }
});

test("the manual: A*x = lambda*x and A*x = lambda*B*x, in all eight cases", () => {
  octavo.rng(3);
  const n = 40;
  for (const random of [() => octavo.randn(n, n), () => octavo.complex(octavo.randn(n, n), octavo.randn(n, n))]) {
    const G = random();
    const X = random();
    const H = algae.hermitian(G);
    const M = algae.hermitian(octavo.plus(octavo.mtimes(octavo.ctranspose(X), X), octavo.eye(n)));
    for (const A of [G, H]) {
      const { values, vectors, left_vectors } = eig(A, { left: true });
      assert.equal(values.type, A === H ? "real" : "complex");
      close(mult(A, vectors), mult(vectors, diag(values)));
      assert.equal(left_vectors === undefined, A === H);
      if (left_vectors) close(mult(adjoint(left_vectors), A), mult(diag(values), adjoint(left_vectors)));
    }
    const definite = eig(H, M);
    assert.ok(definite.values instanceof algae.Vector);
    close(mult(H, definite.vectors), mult(M, definite.vectors, diag(definite.values)));
    close(algae.transform(M, definite.vectors), algae.ident(n));
    const { values, vectors } = eig(G, X);
    assert.ok("num" in values);
    close(mult(G, vectors, diag(values.denom)), mult(X, vectors, diag(values.num)));
    const leftOnly = eig(G, X, { left: true, no_right: true });
    const absent: undefined = leftOnly.vectors;
    assert.deepEqual([absent, leftOnly.left_vectors?.nc], [undefined, n]);
  }
  assert.equal(eig([[1]], { no_right: false }).vectors.nr, 1);
});

test("the manual: A = U*S*V', compact and full", () => {
  const A = [
    [1, 2],
    [3, 4],
    [5, 6],
  ];
  const { U, sigma, V }: algae.SvdResult<"real"> = svd(A);
  close(mult(U, diag(sigma), adjoint(V)), A);
  assert.deepEqual([U.nc, svd(A, { full: true }).U.nc], [2, 3]);
  assert.deepEqual(Object.keys(svd(A, { novectors: true, full: true })), ["sigma"]);
});

test("the manual: iram in its five modes", () => {
  const n = 60;
  const shift = 0.05;
  const K = chain(n);
  const M = diag(algae.fill(n, 2));
  const params = { F: factor(chain(n, 2 * shift)), M };
  type Operator = (v: algae.Vector<"real" | "complex">, given: typeof params) => algae.NumericInput;
  const valuesOf = (op: Operator, b: Operator | null, options: algae.IramOptions) =>
    ascending(iram(n, op, b, params, { symmetry: "symmetric", nev: 2, ncv: 30, which: "LM", ...options }).values);
  const halves = (...ks: number[]) => modes(n, ...ks).map((value) => value / 2);
  const [byK, byM]: Operator[] = [(v) => times(K, v), (v, { M }) => times(M, v)];
  const near = { bmat: "G", shift } as const;
  close(valuesOf(byK, null, {}), modes(n, 59, 60));
  close(
    valuesOf((v) => solve(M, times(K, v)), byM, { mode: 2, bmat: "G", symmetry: "general" }),
    halves(59, 60),
  );
  close(
    valuesOf((v, { F }) => solve(F, times(M, v)), byM, { ...near, mode: 3 }),
    halves(6, 7),
  );
  close(
    valuesOf((v, { F }) => solve(F, times(K, v)), byK, { ...near, mode: 4 }),
    halves(6, 7),
  );
  close(
    valuesOf((v, { F }) => solve(F, times(chain(n, -2 * shift), v)), byM, { ...near, mode: 5 }),
    halves(6, 7),
  );
});

test("iram with factor finds the lowest modes of a large matrix", () => {
  const K = chain(5000);
  const options = {
    symmetry: "symmetric",
    mode: 3,
    shift: 0,
    which: "LM",
    nev: 4,
    vectors: true,
    basis: true,
  } as const;
  const found: algae.IramResult<"real"> = iram(5000, (v, F) => solve(F, v), null, factor(K), options);
  close(ascending(found.values), modes(5000, 1, 2, 3, 4), 1e-15);
  assert.ok(found.vectors && found.basis && found.iter > 0);
  close(mult(K, found.vectors), mult(found.vectors, diag(found.values)));
  close(mult(adjoint(found.basis), found.basis), algae.ident(8));
});

test("iram: the manual's defaults, and failures", () => {
  const byA = (v: algae.Vector<"real" | "complex">) => times(diag(counting(30).map((k) => k - 20)), v);
  close(ascending(iram(30, byA).values), counting(10), 1e-10);
  close(iram(30, byA, null, null, { which: "SA", nev: 1, ncv: 20 }).values, -19);
  assertRefused(() => iram(500, (v) => times(chain(500), v), null, null, { mxiter: 1 }), "CONVERGENCE");
  assertRefused(() => iram(30, () => [1, 2]), "SHAPE");
  assertRefused(() => iram(30, byA, null, null, { mode: 3, bmat: "G" }), "ARGUMENT", /b_func/);
});

test("the manual: ssi solves A*v = B*v*w", () => {
  octavo.rng(4);
  const K = chain(300);
  const M = algae.ident(300);
  for (const start of [octavo.randn(300, 6), octavo.ones(300, 6)]) {
    const { values, vectors } = ssi(K, M, start, 1e-12);
    close(values.toArray().slice(0, 3), modes(300, 1, 2, 3), 1e-13);
    close(algae.transform(M, unlabel(vectors)), algae.ident(6));
  }
  close(
    ssi(
      diag([1, 2, 30]),
      diag([1, -1, 1]),
      [
        [1, 0],
        [0, 1],
        [1, 1],
      ],
      1e-12,
    ).values,
    [-2, 1],
    1e-9,
  );
  assertRefused(() => ssi([[1]], 1, 1), "ARGUMENT", /made symmetric/);
});
