import assert from "node:assert/strict";
import * as o from "octavo";
import { ode15s, ode23s, ode45 } from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { assertWithin, quietly, unconverged } from "./support.js";

const SOLVERS = Object.entries({ ode45, ode23s, ode15s });
const TIGHT = { RelTol: 1e-8, AbsTol: 1e-10 };

const last = ([, y]) => o.index(y, y.shape[0], ":");
const spring = (_, [x, v]) => [v, -x];
const robertson = (_, [a, b, c]) => [1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b];

/** Its solution from 1 is exp(sin(t)). */
const wavy = (t, [y]) => y * Math.cos(t);

test.each([
  ["ode45", ode45, 5],
  ["ode23s", ode23s, 2],
  ["ode15s", ode15s, 1],
])("%s has its order at a fixed step", (_, solver, order) => {
  const errorAt = (step) => {
    const options = {
      RelTol: 1e3,
      AbsTol: 1e3,
      InitialStep: step,
      MaxStep: step,
      MaxOrder: 1,
      Jacobian: (t) => Math.cos(t),
    };
    return Math.abs(last(solver(wavy, [0, 2], 1, options)).get(1) - Math.exp(Math.sin(2)));
  };
  assertWithin(Math.log2(errorAt(1 / 32) / errorAt(1 / 64)), order, 0.25);
});

test.each([1, 2, 3, 4, 5])("the steps of ode15s grow as those of a method of order %d", (MaxOrder) => {
  const stepsAt = (AbsTol) =>
    ode15s.all(spring, [0, 60], [0, 1], { RelTol: 1e-13, AbsTol, MaxOrder, NormControl: "on" })[5].nsteps;
  const tolerance = 10 ** (-2 - MaxOrder * 1.3);
  assertWithin(Math.log(30) / Math.log(stepsAt(tolerance / 30) / stepsAt(tolerance)), MaxOrder + 1, 0.6);
});

test.each(SOLVERS)("%s gives the times asked for, forward and backward", (_, solver) => {
  for (const end of [6, -6]) {
    const times = o.linspace(0, end, 101);
    const [t, y] = quietly(() => solver(wavy, times, 1, TIGHT));
    assert.deepEqual(t.data, times.data);
    assertClose(y, o.exp(o.sin(t)), 2e-5);
    const [steps] = solver(wavy, [0, end], 1);
    assert.ok(
      steps.get(1) === 0 && steps.get(steps.size) === end && o.diff(steps).data.every((step) => step * end > 0),
    );
  }
});

test.each(SOLVERS)("%s follows random linear systems with a mass matrix", (_, solver) => {
  o.rng(1);
  for (let trial = 0; trial < 3; trial++) {
    const [A, M, y0] = [o.randn(4, 4), o.plus(o.randn(4, 4), o.times(5, o.eye(4))), o.randn(4, 1)];
    const exact = o.transpose(o.mtimes(o.expm(o.mldivide(M, A)), y0));
    for (const options of [
      { Mass: M },
      { Mass: o.sparse(M), Jacobian: o.sparse(A) },
      { Mass: () => M, Jacobian: () => A },
    ])
      assertClose(
        last(quietly(() => solver((_, y) => o.mtimes(A, y), [0, 1], y0, { ...TIGHT, ...options }))),
        exact,
        1e-5,
      );
  }
  assertWithin(
    last(solver(() => 1, [0, 1], 1, { ...TIGHT, Mass: (t, [y]) => y * (1 + t) })),
    Math.sqrt(1 + 2 * Math.LN2),
    1e-5,
  );
  assertClose(last(solver((_, y) => o.times({ re: 0, im: 1 }, y), [0, 1], 1, TIGHT)), o.exp({ re: 0, im: 1 }), 1e-5);
});

test.each(SOLVERS)("%s locates events, and goes on from one", (_, solver) => {
  const Events = (_, [x, v]) => [
    [x, v, x - 5],
    [0, 0, 1],
    [0, 1, 0],
  ];
  const [, , te, ye, ie] = solver.all(spring, [0, 7], [0, 1], { ...TIGHT, Events });
  assertWithin(te, [Math.PI, 1.5 * Math.PI, 2 * Math.PI], 1e-4);
  assertWithin(ye, [0, -1, 0, -1, 0, 1], 1e-4);
  assert.deepEqual([...ie], [1, 2, 1]);
  let [start, state] = [0, [0, 10]];
  for (const flight of [2, 1, 0.5, 0.25]) {
    const [t, y, , , , { info }] = solver.all((_, [, v]) => [v, -10], [start, 50, 100], state, {
      Events: (_, [x]) => [x, 1, 0],
      ...TIGHT,
    });
    assertWithin(t, [start, start + flight], 1e-5);
    assert.equal(info, 2);
    [start, state] = [t.get(2), [y.get(2, 1), -y.get(2, 2) / 2]];
  }
});

test("the Arenstorf orbit closes", () => {
  const mu = 0.012277471;
  const orbit = (_, [x, y, u, v]) => {
    const earth = (1 - mu) / Math.hypot(x + mu, y) ** 3;
    const moon = mu / Math.hypot(x - 1 + mu, y) ** 3;
    return [u, v, x + 2 * v - earth * (x + mu) - moon * (x - 1 + mu), y - 2 * u - (earth + moon) * y];
  };
  const start = [0.994, 0, 0, -2.0015851063790824];
  assertWithin(last(ode45(orbit, [0, 17.065216560157964], start, { RelTol: 1e-11, AbsTol: 1e-12 })), start, 1e-6);
});

test.each(SOLVERS.slice(1))("%s solves Robertson's kinetics and Van der Pol's stiff oscillator", (_, solver) => {
  const options = { RelTol: 1e-6, AbsTol: [1e-12, 1e-16, 1e-12] };
  const [, y, , , , { nsteps }] = quietly(() => solver.all(robertson, [0, 40, 1e11], [1, 0, 0], options));
  assertWithin([y.get(2, 1) / 0.7158270687, y.get(3, 1) / 2.083340149e-8], [1, 1], 1e-3);
  assert.ok(nsteps < 5000);
  assertWithin(last(quietly(() => solver(robertson, [0, 4e6], [1, 0, 0]))).get(1), 5.168e-4, 2e-5);
  const vanDerPol = (_, [x, v]) => [v, 1000 * (1 - x * x) * v - x];
  assertWithin(
    last(quietly(() => solver(vanDerPol, [0, 3000], [2, 0], { RelTol: 1e-7, AbsTol: 1e-9 }))).get(1),
    -1.510607,
    1e-4,
  );
  assertWithin(last(quietly(() => solver(vanDerPol, [0, 3000], [2, 0]))).get(1), -1.510607, 0.03);
});

test("ode15s keeps the phase of a relaxation oscillator through its jumps", () => {
  for (const stiffness of [1e4, 1e5, 1e6, 1e7, 1e8])
    for (const RelTol of [1e-2, 1e-3, 1e-4]) {
      const f = (_, [x, v]) => [v, stiffness * ((1 - x * x) * v - x)];
      assertWithin(
        last(ode15s(f, [0, 2], [2, 0], { RelTol })).get(1),
        1.706,
        0.015 + 5 * RelTol,
        `${stiffness} ${RelTol}`,
      );
    }
});

test("ode15s solves algebraic equations, from a start that misses them", () => {
  const conserved = (t, y) => [...robertson(t, y).slice(0, 2), y.data[0] + y.data[1] + y.data[2] - 1];
  for (const Mass of [o.diag([1, 1, 0]), o.sparse(o.diag([1, 1, 0]))])
    for (const c of [0, 0.001]) {
      const [, y] = quietly(() => ode15s(conserved, [0, 40, 4e6], [1, 0, c], { Mass, RelTol: 1e-6, AbsTol: 1e-10 }));
      assertWithin(o.index(y, ":", 3), [0, 0.2841637457, 0.9994832], 1e-5);
    }
  assertWithin(
    last(
      ode15s((t, [, z]) => [z, z ** 3 + z - Math.cos(t) ** 3 - Math.cos(t)], [0, 3], [0, 5], {
        Mass: o.diag([1, 0]),
        ...TIGHT,
      }),
    ),
    [Math.sin(3), Math.cos(3)],
    1e-6,
  );
  for (const solver of [ode45, ode23s])
    assertRefused(() => solver(spring, [0, 1], [0, 1], { Mass: o.diag([1, 0]) }), "SINGULAR", /ode15s/);
});

test("ode15s keeps sparse factors on the heat equation in a square", () => {
  const m = 30;
  const line = o.times((m + 1) ** 2, o.spdiags(o.repmat([1, -2, 1], m, 1), [-1, 0, 1], m, m));
  const L = o.plus(o.kron(line, o.speye(m)), o.kron(o.speye(m), line));
  const wave = o.sin(o.times(Math.PI / (m + 1), o.transpose(o.colon(1, m))));
  const mode = o.kron(wave, wave);
  const decay = Math.exp(-0.1 * 8 * ((m + 1) * Math.sin(Math.PI / (2 * m + 2))) ** 2);
  for (const options of [{ JPattern: L }, { Jacobian: L }]) {
    const solution = ode15s.all((_, u) => o.mtimes(L, u), [0, 0.1], mode, { RelTol: 1e-6, ...options });
    assertWithin(last(solution), o.times(decay, mode), 1e-5);
    const { nsteps, nfevals, ndecomps } = solution[5];
    assert.ok(nfevals < 3 * nsteps && ndecomps < nsteps / 2);
  }
});

test.each(SOLVERS)("%s ends at a singularity, a limit or the user's wish", (_, solver) => {
  const [t, , , , , { info }] = unconverged(() => solver.all((_, [y]) => y * y, [0, 2], 1), /vanished at t = /);
  assert.ok(info === -3 && Math.abs(t.get(t.size) - 1) < 0.02);
  assert.equal(unconverged(() => solver.all(spring, [0, 1e9], [0, 1], { MaxSteps: 100 }))[5].nsteps, 100);
  assert.equal(quietly(() => solver(spring, [0, 1, 2, 3], [0, 1], { OutputFcn: (t) => t >= 2 }))[0].size, 3);
  const [, level] = quietly(() => solver((_, [h]) => -Math.sqrt(h), [0, 1, 5], 1, { NonNegative: 1 }));
  assertWithin(level, [1, 0.25, 0], 5e-3);
  for (const tspan of [[0], [0, 0], [0, 2, 1], [0, Infinity]])
    assertRefused(() => solver(spring, tspan, [0, 1]), "ARGUMENT", /tspan/);
  assert.equal(solver.plot(spring, [0, 1], [0, 1]).panels[0].series.length, 2);
});
