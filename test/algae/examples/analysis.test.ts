import assert from "node:assert/strict";
import * as algae from "octavo/algae";
import { test } from "vitest";
import { assertRefused } from "../../support/assertions.js";
import { close } from "./close.js";

const { brent, label, monte, ode4, roots, spline, trapz } = algae;

const finalState = (history: algae.Matrix<"real" | "complex">) => history.toArray().map((row) => row[history.nc - 1]);

test("brent converges quickly on smooth functions, and surely on others", () => {
  let calls = 0;
  const counted = (x: number, k: { value: number }) => {
    calls++;
    return Math.exp(x) - k.value;
  };
  close(brent(counted, 0, 5, 1e-14, { value: 10 }), Math.LN10, 1e-14);
  assert.ok(calls < 16);
  close(
    brent((x) => (x - 1) ** 9, -3, 10),
    1,
    1e-8,
  );
  close(
    brent((x) => Math.sign(x - 0.3), 1e308, -1e308, 0),
    0.3,
    1e-15,
  );
  assert.equal(brent(Math.sin, 0, 1), 0);
  assertRefused(() => brent(Math.cos, 0, 1), "ARGUMENT", /change sign/);
  assertRefused(() => brent(() => NaN, 0, 1), "ARGUMENT");
});

test("the manual: the area of a circle by monte", () => {
  algae.srand(1);
  const domain = [
    [-1, 1],
    [-1, 1],
  ];
  const inCircle = ({ data: [x, y] }: algae.Vector<"real">) => x * x + y * y < 1;
  for (const tol of [0.1, 0.01, 0.001]) {
    const area: number = monte(inCircle, domain, tol);
    assert.ok(Math.abs(area - Math.PI) < 3 * tol);
  }
  close(
    monte(() => ({ re: 1, im: 2 }), [[3, 0]], 1),
    { re: -3, im: -6 },
  );
  assert.equal(
    monte(
      ([x]) => x,
      [
        [0, 1],
        [2, 2],
      ],
      0.1,
    ),
    0,
  );
  assertRefused(() => monte(inCircle, domain, 1e-9), "LIMIT");
});

test("the manual: the Van der Pol system by ode4", () => {
  const x: algae.Matrix<"real"> = ode4((_, [a, b]) => [a * (1 - b * b) - b, a], 0, 20, label([0, 0.25], ["x1", "x2"]));
  assert.deepEqual([x.rid?.toArray(), x.cid?.get(1), x.cid?.get(x.nc)], [["x1", "x2"], 0, 20]);
  // The amplitude of the limit cycle.
  close(Math.max(...x.toArray()[1]), 2.0086, 0.02);
});

test("ode4 adapts to its tolerance, its scales and complex states", () => {
  const circling = (tol: number) => ode4((_, [x, v]) => [v, -x], 0, -10, [1, 0], null, tol);
  for (const tol of [1e-5, 1e-8, 1e-11]) close(finalState(circling(tol)), [Math.cos(10), Math.sin(10)], 20 * tol);
  // A method of order 5 takes 10 times the steps for 1e5 times the accuracy.
  close(circling(1e-11).nc / circling(1e-6).nc, 10, 0.15);
  const small = ode4(
    (t) => [0, 1e-9 * Math.cos(50 * t)],
    0,
    2,
    [1, 0],
    (_, x) => 1e9 * x.get(2),
    1e-6,
    0.5,
    [1, 1e-9],
  );
  close(finalState(small), Math.sin(100) / 50, 1e-5);
  const spun = ode4((t) => ({ re: -Math.sin(t), im: Math.cos(t) }), 0, 1, 1, null, 1e-10);
  close(spun.get(1, spun.nc), { re: Math.cos(1), im: Math.sin(1) }, 1e-9);
  assert.equal(ode4(() => 1, 2, 2, 5).nc, 1);
  assertRefused(() => ode4((_, [x]) => x * x, 0, 2, 1), "CONVERGENCE");
  assertRefused(() => ode4(() => [1, 2], 0, 1, 1), "SHAPE");
});

test("the manual: roots (1) is empty, and roots (0) is NULL", () => {
  assert.deepEqual([roots(1)?.ne, roots(0), roots([])], [0, null, null]);
  close(algae.sort(roots([0, 1, -3, 2, 0]) ?? []), [0, 1, 2]);
});

test("spline is natural, even through three points, and straight on both sides", () => {
  const s: algae.Spline<"real"> = spline(label([0, 0, 1], [2, 0, 1]));
  close(s.curvatures, [0, -3, 0]);
  const y: algae.Vector<"real"> = spline(s, [-2, 0.5, 2, 5]);
  close(y, [-3, 0.6875, 0, -4.5]);
  assert.deepEqual(y.eid?.toArray(), [-2, 0.5, 2, 5]);
  close(spline([0, { re: 1, im: 2 }, 0], 1.5), { re: 0.6875, im: 1.375 });
  const x = algae.linspace(0, Math.PI, 2000);
  close(spline(label(algae.sin(x), x), [0.1, 1, 3]), [0.1, 1, 3].map(Math.sin));
  assertRefused(() => spline(label([1, 2], [3, 3])), "ARGUMENT", /distinct/);
});

test("the manual: the integral of 1/x by trapz", () => {
  const x = algae.linspace(1, 2, 11);
  const integral: number = trapz(
    label(
      x.data.map((element) => 1 / element),
      x,
    ),
  );
  assert.deepEqual([integral.toFixed(4), (algae.log(2) as number).toFixed(4)], ["0.6938", "0.6931"]);
  close(trapz(label([1, 1], [0, { re: 0, im: 2 }])) as algae.NumericInput, { re: 0, im: 2 });
});
