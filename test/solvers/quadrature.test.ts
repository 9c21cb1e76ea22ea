import assert from "node:assert/strict";
import * as o from "octavo";
import { integral, integral2, quadgk } from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { assertWithin, each, quietly, unconverged } from "./support.js";

const { PI, exp, log, sin, sqrt } = Math;

const KNOWN = [
  [exp, 0, 1, Math.E - 1],
  [(x) => x ** 31, 0, 1, 1 / 32],
  [(x) => sin(x) / x, -1, 1, 1.892166140734366],
  [(x) => sin(100 * x) ** 2, 0, PI, PI / 2],
  [log, 0, 1, -1],
  [(x) => log(x) / sqrt(x), 0, 1, -4],
  [(x) => 1 / sqrt(1 - x * x), -1, 1, PI],
  [(x) => x ** -0.9, 0, 1, 10],
  [(x) => (x + 1e-10) ** -0.9, 0, 1, 9.0000000001],
  [(x) => Math.abs(x - 1 / 3), 0, 1, 5 / 18],
  [(x) => (x > 0.7 ? 1 : 0), 0, 1, 0.3],
  [(x) => 1 / (1e-8 + (x - 0.3) ** 2), 0, 1, 1e4 * (Math.atan(7000) + Math.atan(3000))],
  [(x) => exp(-x * x), -Infinity, Infinity, sqrt(PI)],
  [(x) => exp(-((x - 100) ** 2)), -Infinity, Infinity, sqrt(PI)],
  [(x) => exp(-x * x), -1e4, 3e4, sqrt(PI)],
  [(x) => 1 / (sqrt(x) * (1 + x)), 0, Infinity, PI],
  [(x) => x ** -1.1, 1, Infinity, 10],
  [(x) => x ** 3 / Math.expm1(x), 0, Infinity, PI ** 4 / 15],
  [exp, 0, -Infinity, -1],
  [(x) => exp(-x / 1e6), 0, Infinity, 1e6],
  [(x) => 1e-20 * sqrt(x), 0, 1, 2e-20 / 3],
];

test.each(KNOWN)("%s from %d to %d is within its tolerance and of the order of its estimate", (f, a, b, exact) => {
  for (const RelTol of [1e-6, 1e-9]) {
    const [q, error] = quietly(() => quadgk.all(each(f), a, b, { RelTol, AbsTol: 0 }));
    assertWithin(q, exact, Math.min(RelTol * Math.abs(exact), 10 * error + 1e-14 * Math.abs(exact)));
  }
  assertWithin(
    quietly(() => integral(each(f), b, a)),
    -exact,
    1e-6 * Math.abs(exact),
  );
});

test("beta integrals with singularities at both ends", () => {
  o.rng(1);
  for (let trial = 0; trial < 40; trial++) {
    const [a, b] = [0.2 + 2 * o.rand(), 0.2 + 2 * o.rand()];
    assertWithin(
      quietly(() =>
        integral(
          each((x) => x ** (a - 1) * (1 - x) ** (b - 1)),
          0,
          1,
        ),
      ) / o.beta(a, b),
      1,
      1e-6,
    );
  }
});

test("a jump is found wherever it lies between the nodes", () => {
  o.rng(2);
  for (const edge of [1e-4, 0.9995, ...o.rand(1, 100)])
    assertWithin(
      quietly(() =>
        quadgk(
          each((x) => 1 + Number(x > edge)),
          0,
          1,
        ),
      ),
      2 - edge,
      4e-6,
    );
});

test("rounding of the points limits the accuracy at a strong singularity away from zero, and it says so", () => {
  const f = each((x) => (1 - x) ** -0.75);
  assertWithin(
    quietly(() => quadgk(f, 0, 1)),
    4,
    4e-6,
  );
  assertWithin(
    unconverged(() => quadgk(f, 0, 1, { RelTol: 1e-12, AbsTol: 0 })),
    4,
    1e-7,
  );
});

test("a divergent integral warns", () => {
  for (const [f, a, b] of [
    [(x) => 1 / x, 0, 1],
    [(x) => x ** -1.5, 0, 1],
    [(x) => 1 / (1 - x), 0, 1],
    [(x) => 1 / x, 1, Infinity],
    [sin, 0, Infinity],
    [(x) => 1 / x, -1, 1],
    [(x) => (x - 0.3) ** -2, 0, 1],
  ])
    unconverged(() => quadgk(each(f), a, b), /may diverge/);
});

test("waypoints, contours, complex values and arrays", () => {
  assertWithin(
    quietly(() =>
      quadgk(
        each((x) => Math.abs(x - 1) ** -0.5),
        2,
        0,
        "Waypoints",
        [5, 1],
      ),
    ),
    -4,
    1e-8,
  );
  const corners = [{ re: 0, im: 1 }, -1, { re: 0, im: -1 }];
  assertClose(
    quietly(() => integral((z) => o.rdivide(o.exp(z), z), 1, 1, { Waypoints: corners })),
    { re: 0, im: 2 * PI },
    1e-9,
  );
  assertClose(integral(o.sqrt, -1, 1, { Waypoints: 0 }), { re: 2 / 3, im: 2 / 3 }, 1e-9);
  const moments = integral(
    (x) => [
      [1, x],
      [1e-9 * sqrt(x), 0],
    ],
    0,
    1,
    { ArrayValued: true, AbsTol: 0 },
  );
  assertClose(
    o.times(moments, [[1], [1e9]]),
    [
      [1, 0.5],
      [2 / 3, 0],
    ],
    1e-9,
  );
  assert.equal(integral(o.exp, 2, 2), 0);
  assertWithin(
    quietly(() => quadgk(o.sin, -PI, PI, 1e-12)),
    0,
    1e-12,
  );
  assertRefused(() => integral(() => 1, 0, 1), "SHAPE", /one for each point/);
});

test("integral2 over rectangles, curved regions and the plane", () => {
  const both = (f) => (x, y) => x.data.map((v, k) => f(v, y.data[k]));
  const circle = (x) => sqrt(1 - x * x);
  for (const [f, region, exact] of [
    [(x, y) => x * y * y, [0, 2, 0, 3], 18],
    [() => 1, [-1, 1, (x) => -circle(x), circle], PI],
    [(x, y) => 1 / (sqrt(x + y) * (1 + x + y) ** 2), [0, 1, 0, (x) => 1 - x], PI / 4 - 0.5],
    [(x, y) => log(x) * log(y), [0, 1, 0, 1], 1],
    [(x, y) => exp(-x * x - y * y), [-Infinity, Infinity, -Infinity, Infinity], PI],
    [(x, y) => sin(x) * sqrt(y), [-PI, PI, 0, 1], 0],
  ]) {
    assertWithin(
      quietly(() => integral2(both(f), ...region)),
      exact,
      1e-10 + 1e-6 * exact,
      `${f}`,
    );
    assertWithin(integral2(f, ...region, { Vectorized: false }), exact, 1e-10 + 1e-6 * exact);
  }
  unconverged(() =>
    integral2(
      both((x, y) => x / y),
      0,
      1,
      0,
      1,
    ),
  );
});
