// Compiled formulas, their results, and the paths that the planner chooses between.
import assert from "node:assert/strict";
import * as o from "octavo";
import { calc } from "octavo";
import * as promising from "octavo/async";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { inFreshProcess } from "../support/processes.js";
import { noise } from "../support/signals.js";

const KALMAN = `
  x = F*x;  P = F*P*F' + Q;
  K = P*H' / (H*P*H' + R);
  x = x + K*(z - H*x);  P = P - K*H*P;
`;

function tracker() {
  const values = {
    F: noise(4, 4, 1),
    H: noise(2, 4, 2),
    Q: o.eye(4),
    R: o.eye(2),
    x: noise(4, 1, 3),
    P: o.eye(4),
    z: noise(2, 1, 4),
  };
  const { F, H, Q, R, z } = values;
  const predicted = o.mtimes(F, values.x);
  const spread = o.plus(o.mtimes(F, values.P, o.transpose(F)), Q);
  const K = o.mrdivide(o.mtimes(spread, o.transpose(H)), o.plus(o.mtimes(H, spread, o.transpose(H)), R));
  const x = o.plus(predicted, o.mtimes(K, o.minus(z, o.mtimes(H, predicted))));
  return { values, expected: { x, P: o.minus(spread, o.mtimes(K, H, spread)), K } };
}

test("all gives every assigned variable, and changes no argument", () => {
  const { values, expected } = tracker();
  const before = JSON.stringify(values);
  const actual = calc.compile(KALMAN).all(values);
  assert.deepEqual(Object.keys(actual), ["x", "P", "K"]);
  for (const name in expected) assertClose(actual[name], expected[name]);
  assert.equal(JSON.stringify(values), before);
});

test("no result shares memory with a value, a constant or another result", () => {
  const x = o.colon(1, 6);
  const formula = calc.compile(
    "a = x; b = x(2:3); c = x'; d = [1 2]; e = x + 1; f = e; g = e'; h = +x; k = x(:); m = e(1:2); n = real(x)",
  );
  const results = [...Object.values(formula.all({ x })), ...Object.values(formula.all({ x }))];
  assert.equal(new Set([x, ...results].map(({ data }) => data.buffer)).size, 1 + results.length);
  for (const { data } of results) assert.equal(data.byteLength, data.buffer.byteLength);
});

test("into writes arrays that are also values, and all of them or none", () => {
  const { values, expected } = tracker();
  const { x, P } = values;
  const step = calc.compile(KALMAN);
  const before = JSON.stringify(values);
  assertRefused(() => step.into({ x, P: o.zeros(3) }, values), "SHAPE", /4x4/);
  assertRefused(() => step.into({ x, y: x }, values), "ARGUMENT", /does not assign y/);
  assertRefused(() => calc.compile`sqrt(x - 9)`.into(x, { x }), "ARGUMENT", /real values/);
  assert.equal(JSON.stringify(values), before);
  step.into({ x, P }, values);
  assertClose(x, expected.x);
  assertClose(P, expected.P);

  const u = o.colon(1, 5000);
  assert.equal(calc.compile`u(end:-1:1) + u(1)`.into(u, { u }), u);
  assertClose(u, o.colon(5001, -1, 2));
  assert.deepEqual(calc.compile`[1; 2.6]`.into(new Int8Array(2)), Int8Array.of(1, 3));
  const [a, b] = [o.array([1]), o.array([2])];
  calc.compile`t = a; a = b; b = t`.into({ a, b }, { a, b });
  assert.deepEqual([...a, ...b], [2, 1]);
});

test("values outside a function's real domain make the same formula complex", () => {
  const root = calc.compile("sqrt(x) + x .^ p + acos(x / 9)");
  const plain = (x, p) => o.plus(o.sqrt(x), o.power(x, p), o.acos(o.rdivide(x, 9)));
  for (const [x, p] of [
    [[1, 4], 2],
    [[1, -4], 2],
    [[1, 40], 0.5],
    [[-1, 4], 0.5],
    [-4, 2],
    [4, 2],
    [[1, 4], 2],
  ])
    assert.deepEqual(root({ x, p }), o.array(plain(x, p)));
});

test("products absorb transposes, scales and sums at every size", () => {
  for (const dtype of ["float64", "float32", "complex128", "complex64"]) {
    for (const n of [3, 20, 60]) {
      const [A, B, C] = [1, 2, 3].map((seed) => noise(n, n, seed, dtype));
      const S = o.plus(A, o.times(o.eye(n), n));
      const [At, Bt] = [o.ctranspose(A), o.transpose(B)];
      const cases = {
        "2*A*B + C": o.plus(o.mtimes(2, A, B), C),
        "C - (3*A)'*B.'*2": o.minus(C, o.mtimes(6, At, Bt)),
        "A*B - B*A": o.minus(o.mtimes(A, B), o.mtimes(B, A)),
        "-A'*A + C": o.minus(C, o.mtimes(At, A)),
        "T = A*B; T .* (T + 1)": o.times(o.mtimes(A, B), o.plus(o.mtimes(A, B), 1)),
        "A(:, 1)'*B - 1": o.minus(o.mtimes(o.index(At, 1, ":"), B), 1),
        "S' \\ B": o.mldivide(o.ctranspose(S), B),
        "S.' \\ B": o.mldivide(o.transpose(S), B),
        "B / S'": o.mrdivide(B, o.ctranspose(S)),
      };
      for (const text in cases)
        assertClose(calc(text, { A, B, C, S }), cases[text], /32|x64/.test(dtype) ? 1e-5 : 1e-13);
    }
  }
  assertClose(calc`0 * ${o.times(o.ones(40), Number.NaN)} * ${o.ones(40)}`, o.times(o.ones(40), Number.NaN));
});

test("a solve warns and heeds a declared type as mldivide does", () => {
  const [singular, b] = [
    o.array([
      [1, 2],
      [2, 4],
    ]),
    o.array([[1], [2]]),
  ];
  assert.deepEqual(
    warningsOf(() => calc`${singular} \ ${b}`).map(({ code }) => code),
    ["WARN_OCTAVO_SINGULAR"],
  );
  const upper = o.matrix_type(
    o.array([
      [1, 2],
      [3, 4],
    ]),
    "upper",
  );
  assertClose(calc`${upper} \ ${b}`, o.mldivide(upper, b));
  assertClose(
    calc`${[[4, 1], [1, 3]]} \ ${[1, 2]}`,
    o.mldivide(
      [
        [4, 1],
        [1, 3],
      ],
      [1, 2],
    ),
  );
  assertClose(
    calc`${o.decomposition([
      [4, 1],
      [1, 3],
    ])} \ ${b} + 1`,
    o.plus(
      o.mldivide(
        [
          [4, 1],
          [1, 3],
        ],
        b,
      ),
      1,
    ),
  );
});

test("sparse matrices stay sparse where the plain functions keep them so", () => {
  const S = o.sparse([
    [4, 1],
    [0, 3],
  ]);
  assert.deepEqual(calc`2 * ${S}' + ${S}`, o.plus(o.times(2, o.ctranspose(S)), S));
  assertClose(calc`${S}' \ [1; 2]`, o.mldivide(o.ctranspose(S), [1, 2]));
  assert.deepEqual(
    calc`T = ${S}; T(2, 1) = 5; T`,
    o.sparse([
      [4, 1],
      [5, 3],
    ]),
  );
  assert.deepEqual(
    calc`T = ${S}; T(3, 1) = 5; T(1, :) = []`,
    o.sparse([
      [0, 3],
      [5, 0],
    ]),
  );
  assert.deepEqual(
    S,
    o.sparse([
      [4, 1],
      [0, 3],
    ]),
  );
  assert.notEqual(calc`${S}`.data, S.data);
});

test("random draws come in the order of the text, and each is its own", () => {
  o.rng(5);
  const expected = o.minus(o.minus(o.rand(2), o.rand(2)), o.randn(2));
  o.rng(5);
  assert.deepEqual(calc`rand(numel(fft([1 2]) + 1)) - rand(2) - randn(2)`, expected);
});

test("a fused formula crosses into the addon once, and computes a repeated part once", async () => {
  const calls = await inFreshProcess(
    async (text) => {
      const { interceptAddon } = await load("./test/sweep/intercept.mjs");
      const calls = [];
      interceptAddon((path, f) => (...args) => {
        if (!/^runtime|kernelNumber/.test(path)) calls.push(path);
        return f(...args);
      });
      const { calc, eye, ones } = await load("octavo");
      const values = { F: eye(4), H: eye(2, 4), Q: eye(4), R: eye(2), x: ones(4, 1), P: eye(4), z: ones(2, 1) };
      const counted = (run) => {
        calls.length = 0;
        run();
        return [...calls];
      };
      const { x, P } = values;
      return [
        counted(() => calc.compile(text).all(values)),
        counted(() => calc`sum(exp(-${P}.^2) .* ${x}) / ${x}(2)`),
        counted(() => calc`cumsum(${x}) + cumsum(${x})`),
      ];
    },
    { args: [KALMAN] },
  );
  assert.deepEqual(calls, [["formulas.run"], ["formulas.run"], ["scans.cumulativeSum.float64", "formulas.run"]]);
});

test("a compiled formula holds values, and is data", () => {
  const line = calc.compile`${2} * x + c`.with({ c: [1, 2] });
  assert.equal(line.source, "$" + "{1} * x + c");
  assertClose(line({ x: 1 }), [3, 4]);
  assertClose(line({ x: 1, c: 0 }), 2);
  assertClose(calc.compile(JSON.parse(JSON.stringify(line)))({ x: 1 }), [3, 4]);
  const held = calc.compile("A(2) + S(1)", { A: o.array([1, 2]), S: o.speye(2) });
  assertClose(calc.compile(JSON.parse(JSON.stringify(held)))(), 3);
  assertClose(held({ A: structuredClone(o.array([5, 6])) }), 7);
  assert.equal(calc.compile("x > 1").number({ x: 2 }), 1);
});

test("a pool runs formulas, and takes compiled ones", async () => {
  const { values, expected } = tracker();
  assertClose(await promising.calc`${values.F} \ ${values.x}`, o.mldivide(values.F, values.x));
  assert.equal(await promising.calc.number("a + 1", { a: 2 }), 3);
  assertClose((await promising.calc.all(calc.compile(KALMAN), values)).K, expected.K);
  const step = promising.calc.compile(KALMAN);
  assertClose(await step(values), expected.P);
  assertClose((await step.into({ x: values.x }, values)).x, expected.x);
  await assert.rejects(promising.calc`1 +`, { code: "ERR_OCTAVO_ARGUMENT", message: /^calc: / });
  await assert.rejects(promising.calc`[1 2] * [1 2]`, { code: "ERR_OCTAVO_SHAPE", message: /\^$/ });
  o.rng(1);
  const drawn = await promising.calc`rand(2)`;
  o.rng(1);
  assert.deepEqual(await promising.calc`rand(2)`, drawn);
});
