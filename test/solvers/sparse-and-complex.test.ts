import * as o from "octavo";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";

test("a sparse Jacobian serves a fit whose steps must be damped", () => {
  const residuals = ({ data: [x, y] }) => [10 * (y - x * x), 1 - x, 0];
  const Jacobian = ({ data: [x] }) =>
    o.sparse([
      [-20 * x, 10],
      [-1, 0],
      [0, 0],
    ]);
  assertClose(o.lsqnonlin(residuals, [-1.2, 1], [], [], { Jacobian }), [1, 1], 1e-8);
});

test("a stiff complex system takes its Jacobian, dense or sparse", () => {
  const A = o.diag([
    { re: -1, im: 3 },
    { re: -500, im: 0 },
  ]);
  const start = o.complex([[1], [1]], 0);
  for (const Jacobian of [A, o.sparse(A)]) {
    const [, y] = o.ode15s((_, y) => o.mtimes(A, y), [0, 0.5, 1], start, { Jacobian, RelTol: 1e-8, AbsTol: 1e-10 });
    assertClose(o.index(y, 3, ":"), o.exp(o.diag(A).toArray().flat()), 1e-5);
  }
});
