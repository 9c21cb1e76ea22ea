// The promises that the solvers' declarations make. This file fails to compile if one is broken.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";

test("real problems have real results in their types, and callbacks need no annotations", () => {
  const numbers: number[] = [
    o.fzero((x) => x * x - 2, [0, 2]),
    o.integral((x) => o.exp(x), 0, 1, { RelTol: 1e-9 }),
    o.integral(o.calc.compile("x"), 0, 1, "AbsTol", 1e-3),
    o.integral2(
      (x, y) => x * y,
      0,
      1,
      0,
      (x) => 1 - x,
      { Vectorized: false },
    ),
  ];
  const arrays: o.NDArray<"float64">[] = [
    o.fminunc(([x]) => [x * x, [2 * x]], [1], { GradObj: "on" }),
    o.fsolve(([x, y]) => [x - 1, y], [2, 1]),
    o.lsqcurvefit.all(o.calc.compile("p*x"), [1], [0, 1], [1, 2])[7],
    o.sqp([1, 1], ([x, y]) => x + y, null, null, 0, 1),
    o.ode45((t, [x, v]) => [v, -x * t], [0, 1], [0, 1], { Events: (_, [x]) => [x, 1, -1] })[1],
    o.ode15s(o.calc.compile("-y"), [0, 1], 1)[1],
  ];
  const complex: [o.Complex, o.NDArray<"complex128">] = [
    o.integral((z) => o.exp(z), 0, { re: 0, im: 1 }),
    o.fsolve((z) => o.plus(o.times(z, z), 4), { re: 1, im: 1 }),
  ];
  assert.ok(numbers.every(Number.isFinite) && arrays.every(({ dtype }) => dtype === "float64"));
  assert.ok(complex[0].im > 0 && complex[1].dtype === "complex128");
});
