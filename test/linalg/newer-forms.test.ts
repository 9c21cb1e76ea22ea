import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, epsOf, warningsOf } from "../support/assertions.js";
import { property } from "./matrices.js";

property(
  'qz takes "real" and "complex"',
  ({ matrix, dtype }, n) => {
    const A = matrix(n);
    const B = matrix(n);
    assert.deepEqual(o.qz.all(A, B, "real"), o.qz.all(A, B));
    const [AA, BB, Q, Z] = o.qz.all(A, B, "complex");
    assert.ok(AA.dtype.startsWith("complex") && o.istriu(AA) && o.istriu(BB));
    assertClose(o.mtimes(Q, A, Z), AA, 200 * epsOf(dtype));
    assertClose(o.mtimes(Q, B, Z), BB, 200 * epsOf(dtype));
  },
  null,
);

test("pinv keeps a singular value that equals the tolerance", () => {
  assertClose(o.pinv([2], 2), 0.5);
  assertClose(o.pinv(o.diag([4, 2, 1]), 2), o.diag([0.25, 0.5, 0]));
  assertClose(o.pinv(o.diag([4, 0]), 0), o.diag([0.25, 0]));
});

test("the inverse of a zero has its sign", () => {
  warningsOf(() => {
    assert.equal(o.inv(-0).get(1), -Infinity);
    assert.equal(o.inv(0).get(1), Infinity);
    assert.equal(o.inv.all(Float32Array.of(-0))[0].get(1), -Infinity);
  });
});

property(
  "chol2inv keeps a sparse factor sparse",
  ({ definite, dtype }, n) => {
    const A = definite(n);
    const X = o.chol2inv(o.chol(o.sparse(A)));
    assert.ok(o.issparse(X));
    assertClose(o.full(X), o.inv(A), 200 * epsOf(dtype));
  },
  null,
);

test("krylov's pflg chooses the rows to reflect onto, which shows in the signs", () => {
  const A = o.reshape(o.sin(o.power(o.colon(1, 36), 2)), 6, 6);
  const v = o.cos(o.power(o.colon(1, 6), 2));
  const firstRow = (pflg) => o.index(o.krylov(A, [...v], 3, [], pflg)[0], 1, ":");
  // As GNU Octave 7.3 gives them.
  assertClose(firstRow(0), [-0.290246, 0.473038, -0.442579], 1e-5);
  assertClose(firstRow(1), [-0.290246, 0.473038, 0.442579], 1e-5);
});
