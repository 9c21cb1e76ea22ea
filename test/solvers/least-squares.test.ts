import assert from "node:assert/strict";
import * as o from "octavo";
import { fsolve, lsqcurvefit, lsqnonlin } from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { assertWithin, quietly, SYSTEMS, unconverged } from "./support.js";

test.each(Object.entries(SYSTEMS))(
  "fsolve and lsqnonlin solve %s, from near and far",
  (_, { f, start, root, isSingular }) => {
    for (const x0 of root[0] === 3 ? [start] : [start, o.times(start, 10), o.times(start, 100)]) {
      for (const options of [{}, { Updating: "off" }, { FinDiffType: "central", AutoScaling: "off" }]) {
        const [x, , info] = quietly(() => fsolve.all(f, x0, options));
        assertWithin(x, root, isSingular ? 1e-4 : 1e-8, `fsolve from ${[...x0]}`);
        assert.equal(info, 1);
      }
      assertWithin(
        quietly(() => lsqnonlin(f, x0)),
        root,
        isSingular ? 1e-4 : 1e-8,
      );
    }
  },
);

test("badly scaled equations", () => {
  const powell = ([x, y]) => [1e4 * x * y - 1, Math.exp(-x) + Math.exp(-y) - 1.0001];
  assertWithin(quietly(() => fsolve(powell, [0, 1])).get(2), 9.106146, 1e-5);
  const brown = ([x, y]) => [x - 1e6, y - 2e-6, x * y - 2];
  assertWithin(
    o.rdivide(
      quietly(() => lsqnonlin(brown, [1, 1])),
      [1e6, 2e-6],
    ),
    [1, 1],
    1e-9,
  );
  for (const factor of [1e-15, 1e15])
    assertWithin(
      quietly(() => fsolve(([x]) => factor * (x * x - 2), [1])),
      Math.SQRT2,
      1e-9,
    );
  assertWithin(
    quietly(() => fsolve(([x]) => Math.exp(x) - 2, [1e-14])),
    Math.LN2,
    1e-9,
  );
});

test("fsolve says when it has found no root", () => {
  for (const f of [([x]) => x * x + 1, () => 1]) assert.ok(unconverged(() => fsolve.all(f, [1]), /no root/)[2] < -1);
  const freudensteinRoth = ([x, y]) => [-13 + x + ((5 - y) * y - 2) * y, -29 + x + ((y + 1) * y - 14) * y];
  assert.ok(unconverged(() => fsolve.all(freudensteinRoth, [15, -2]))[2] < -1);
  assert.equal(unconverged(() => fsolve.all(([x]) => [x - 3, -1], [1], { Jacobian: "on" }))[2], -3);
});

test("fsolve in complex unknowns", () => {
  const f = (z) => o.plus(o.power(z, 2), 4);
  const [z, , , , J] = fsolve.all(f, { re: 1, im: 1 });
  assertClose(z, { re: 0, im: 2 }, 1e-9);
  assertClose(J, { re: 0, im: 4 }, 1e-6);
});

test("Broyden's tridiagonal system of 5,000 unknowns, by its pattern or its sparse Jacobian", () => {
  const n = 5000;
  const f = ({ data: x }) => x.map((v, k) => (3 - 2 * v) * v - (x[k - 1] ?? 0) - 2 * (x[k + 1] ?? 0) + 1);
  const Jacobian = (x) =>
    o.spdiags(
      o.horzcat(o.times(o.ones(n, 1), -1), o.minus(3, o.times(4, x)), o.times(o.ones(n, 1), -2)),
      [-1, 0, 1],
      n,
      n,
    );
  const start = o.times(o.ones(n, 1), -1);
  for (const options of [{ Jacobian }, { JacobPattern: Jacobian(start) }]) {
    const [x, values, info, output, J] = quietly(() => fsolve.all(f, start, options));
    assert.ok(info === 1 && o.norm(values) < 1e-9 && output.funcCount < 40);
    assert.ok(o.norm(o.minus(J, Jacobian(x)), 1) < 1e-6);
    const [bounded, , , flag] = quietly(() => lsqnonlin.all(f, o.times(start, 30), -100, -0.6, options));
    assert.ok(flag > 0 && Math.abs(bounded.get(n / 2) - x.get(n / 2)) < 1e-6 && bounded.get(n) === -0.6);
  }
});

test("a linear model has the parameters and standard errors of linear regression", () => {
  o.rng(1);
  for (const [m, n] of [
    [20, 3],
    [150, 60],
  ]) {
    const A = o.times(o.randn(m, n), o.logspace(-3, 3, n));
    const y = o.randn(m, 1);
    const best = o.mldivide(A, y);
    const variance = o.norm(o.minus(o.mtimes(A, best), y)) ** 2 / (m - n);
    const errors = o.sqrt(o.times(variance, o.sumsq(o.pinv(A), 2)));
    for (const options of [{}, { Jacobian: () => o.sparse(A) }]) {
      const found = quietly(() => lsqcurvefit.all((p, X) => o.mtimes(X, p), o.zeros(n, 1), A, y, options));
      assertWithin(o.rdivide(o.minus(found[0], best), errors), Array(n).fill(0), 1e-4);
      assertWithin(o.rdivide(found[7], errors), Array(n).fill(1), 1e-4);
    }
  }
  const errors = lsqcurvefit.all(
    ([a, b, c], x) => o.plus(o.times(a + b, x), c),
    [1, 1, 1],
    [1, 2, 3, 4, 5],
    [2, 3, 5, 6, 9],
    { Jacobian: (_, x) => o.transpose(o.vertcat(x, x, o.ones(1, 5))) },
  )[7];
  assert.deepEqual([...errors].map(Number.isFinite), [false, false, true]);
});

test("with bounds, a linear problem has the solution and multipliers of its quadratic program", () => {
  o.rng(2);
  for (let trial = 0; trial < 40; trial++) {
    const A = o.plus(o.randn(12, 6), 3 * o.rand());
    const b = o.times(o.randn(12, 1), 4);
    const f = (x) => {
      assert.ok(x.data.every((v) => v >= 0 && v <= 0.5));
      return o.minus(o.mtimes(A, x), b);
    };
    const [x, , , , , { lower, upper }] = quietly(() => lsqnonlin.all(f, o.randn(6, 1), 0, 0.5));
    const At = o.transpose(A);
    const [best, , , lambda] = o.qp.all([], o.times(2, o.mtimes(At, A)), o.times(-2, o.mtimes(At, b)), [], [], 0, 0.5);
    assertWithin(x, best, 1e-5);
    assertWithin(o.transpose(o.horzcat(lower, upper)), lambda, 1e-2);
  }
  assertRefused(() => lsqnonlin((x) => x, [1], 2, 1), "ARGUMENT", /lb and ub/);
});

test("Meyer's thermistor, and Jennrich and Sampson's large residuals", () => {
  const y = [34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872];
  const meyer = ([a, b, c], t) => t.data.map((v) => a * Math.exp(b / (v + c)));
  for (const start of [
    [0.02, 4000, 250],
    [2, 400_000, 25_000],
  ])
    assertWithin(quietly(() => lsqcurvefit.all(meyer, start, o.colon(50, 5, 125), y))[1], 87.9458, 1e-3);
  const jennrich = ([a, b]) =>
    Array.from({ length: 10 }, (_, k) => 4 + 2 * k - Math.exp((k + 1) * a) - Math.exp((k + 1) * b));
  assertWithin(quietly(() => lsqnonlin.all(jennrich, [0.3, 0.4]))[1], 124.362, 1e-3);
});

test("parameters of any scale are recovered, and a fit can be drawn", () => {
  o.rng(3);
  const decay = ([a, k, c], t) => t.data.map((v) => a * Math.exp(-k * v) + c);
  for (let trial = 0; trial < 30; trial++) {
    const [a, k] = [1, 2].map(() => 10 ** (20 * o.rand() - 10));
    const t = o.linspace(0, 5 / k, 40);
    const y = decay([a, k, a / 3], t);
    assertWithin(
      o.rdivide(
        quietly(() => lsqcurvefit(decay, [3 * a, k / 3, a], t, y)),
        [a, k, a / 3],
      ),
      [1, 1, 1],
      1e-7,
    );
  }
  const { panels } = lsqcurvefit.plot(decay, [1, 1, 0], [0, 1, 2, 3], [9, 5, 3, 2]);
  assertWithin(panels[0].series[1].y.at(-1), 2, 1e-7);
  assert.equal(unconverged(() => lsqnonlin.all(([x]) => Math.round(x) - 5, [1]))[3], -3);
});
