import assert from "node:assert/strict";
import { fminbnd, fminsearch, fminunc, fzero, rand, rdivide, rng, single } from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";
import { assertWithin, quietly, SYSTEMS, sumOfSquares, unconverged } from "./support.js";

const rosenbrock = sumOfSquares(SYSTEMS.Rosenbrock.f);

test("fzero finds roots of any scale, from a bracket or a guess", () => {
  rng(1);
  for (let trial = 0; trial < 60; trial++) {
    const root = (rand() + 0.1) * 10 ** Math.floor(24 * rand() - 12);
    for (const f of [
      (x) => x - root,
      (x) => Math.log(x / root),
      (x) => Math.atan(x / root - 1) ** 3,
      (x) => Math.cbrt(x - root),
    ])
      for (const x0 of [[root / 3, 7 * root], 30 * root, root / 50])
        assertWithin(quietly(() => fzero(f, x0)) / root, 1, 1e-13, `${f} from ${x0}`);
  }
  assert.equal(fzero("sin", [3, 4]), Math.PI);
});

test("fzero tells a pole, a jump and no root from a root", () => {
  assert.equal(unconverged(() => fzero.all(Math.tan, [1, 2]))[2], -5);
  assert.equal(unconverged(() => fzero.all((x) => (x < 0.3 ? -1 : 1), [0, 1]))[2], -5);
  for (const f of [(x) => x * x + 1, Math.exp]) assert.equal(unconverged(() => fzero.all(f, 1))[2], -6);
  assertRefused(() => fzero(Math.cos, [0, 1]), "ARGUMENT", /change sign/);
  const [x, , info, { bracketx }] = fzero.all(Math.cos, [0, 3], { TolX: 1e-3 });
  assert.ok(
    info === 1 && bracketx.get(1) <= Math.PI / 2 && bracketx.get(2) >= Math.PI / 2 && Math.abs(x - Math.PI / 2) < 1e-3,
  );
});

test("fminbnd finds inner minima, kinks and ends", () => {
  rng(2);
  for (let trial = 0; trial < 40; trial++) {
    const scale = 10 ** Math.floor(16 * rand() - 8);
    const best = rand();
    for (const f of [(u) => Math.abs(u - best), (u) => (u - best) ** 2 * (2 + Math.sin(u))])
      assertWithin(quietly(() => fminbnd((x) => f(x / scale), 0, scale)) / scale, best, 1e-7);
  }
  assertWithin(fminbnd(Math.exp, 1, 2), 1, 1e-7);
  assert.equal(fminbnd(Math.exp, 2, 2), 2);
});

test.each(Object.entries(SYSTEMS))("the minimizers solve %s", (_, { f, start, root, isSingular }) => {
  for (const solver of [fminsearch, fminunc]) {
    const [x, value, flag] = quietly(() => solver.all(sumOfSquares(f), start));
    assertWithin(x, root, isSingular ? 5e-3 : 1e-5, solver.name);
    assert.ok(flag > 0 && value < 1e-9, `${solver.name} ${flag} ${value}`);
  }
});

test("the scale and offset of an objective do not matter", () => {
  for (const [factor, offset] of [
    [1e-12, 0],
    [1e10, 0],
    [1, 1e4],
  ])
    for (const solver of [fminsearch, fminunc])
      assertWithin(
        quietly(() => solver((x) => factor * rosenbrock(x) + offset, [-1.2, 1])),
        [1, 1],
        1e-4,
        `${solver.name} ${factor}`,
      );
  assertWithin(
    quietly(() => fminunc(([x, y]) => (x - 1e6) ** 2 + (y - 2e-6) ** 2 + (x * y - 2) ** 2, [1, 1])).get(1),
    1e6,
    1e-3,
  );
});

test("fminunc does not mistake unknowns of unlike scale for a minimum", () => {
  rng(3);
  for (let trial = 0; trial < 20; trial++) {
    const [a, b] = [1, 2].map(() => 10 ** (12 * rand() - 6));
    const misfit = ([p, q]) =>
      [1, 2, 3, 5, 8].map((t) => (p / a) * (1 - Math.exp((-t * q) / b / 4)) - 1 + Math.exp(-t / 4));
    assertWithin(
      rdivide(
        quietly(() => fminunc(sumOfSquares(misfit), [2 * a, b / 3])),
        [a, b],
      ),
      [1, 1],
      1e-4,
    );
  }
});

test("fminsearch copes with twelve unknowns, and with McKinnon's function", () => {
  const bowl = ({ data }) => data.reduce((sum, x, k) => sum + (k + 1) * (x - k) ** 2, 0);
  assertWithin(
    quietly(() => fminsearch(bowl, new Float64Array(12))),
    Array(12).keys(),
    1e-4,
  );
  assertWithin(
    fminsearch({ objective: ([x, y]) => (x <= 0 ? 360 : 6) * x * x + y + y * y, x0: [1, 1] }),
    [0, -0.5],
    1e-4,
  );
});

test("fminunc takes 10,000 unknowns with a gradient", () => {
  const f = ({ data: x }) => {
    const gradient = new Float64Array(x.length);
    let value = 0;
    for (let k = 0; k < x.length; k += 2) {
      const bend = x[k + 1] - x[k] ** 2;
      value += 100 * bend ** 2 + (1 - x[k]) ** 2;
      gradient[k] = -400 * x[k] * bend - 2 * (1 - x[k]);
      gradient[k + 1] = 200 * bend;
    }
    return [value, gradient];
  };
  const start = new Float64Array(10_000).map((_, k) => (k % 2 ? 1 : -1.2));
  const [x, , info, output, , hessian] = quietly(() => fminunc.all(f, start, { GradObj: "on" }));
  assertWithin(
    x,
    start.map(() => 1),
    1e-6,
  );
  assert.ok(info > 0 && output.funcCount < 80 && hessian.size === 0);
});

test("the unknowns keep the shape and precision of the guess, and a callback may spoil its argument", () => {
  const f = (X) => {
    const value = X.data.reduce((sum, x, k) => sum + (x - k) ** 2, 0);
    assert.deepEqual(X.shape, [2, 2]);
    X.data.fill(NaN);
    return value;
  };
  for (const solver of [fminsearch, fminunc]) {
    const X = solver(
      f,
      single([
        [1, 1],
        [1, 1],
      ]),
    );
    assert.deepEqual([X.shape, X.dtype], [[2, 2], "float32"]);
    assertWithin(X, [0, 1, 2, 3], 1e-4);
  }
});

test("limits, unbounded functions and wrong gradients end with a warning and a flag", () => {
  for (const solver of [fminsearch, fminunc]) {
    assert.equal(unconverged(() => solver.all(rosenbrock, [-1.2, 1], { MaxIter: 3 }), /MaxIter/)[3].iterations, 3);
    assert.equal(unconverged(() => solver.all(rosenbrock, [-1.2, 1], { maxfunevals: 20 }), /MaxFunEvals/)[2], 0);
    assert.ok(unconverged(() => solver.all(([x, y]) => x + y * y, [0, 1]))[2] <= 0);
    const states = [];
    const OutputFcn = (_, { iteration }, state) => states.push(state) && iteration === 2;
    assert.equal(quietly(() => solver.all(rosenbrock, [-1.2, 1], { OutputFcn }))[2], -1);
    assert.deepEqual(states, ["init", "iter", "iter", "done"]);
  }
  assert.equal(unconverged(() => fminunc.all(([x]) => x * x, [1], { GradObj: ([x]) => -x }))[2], -3);
  assertRefused(() => fminunc(rosenbrock, [0, 0], { Tolerance: 1 }), "ARGUMENT", /TolX/);
});
