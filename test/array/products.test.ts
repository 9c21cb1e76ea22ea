import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";
import { integers } from "./models.js";

const bySums = (a, b) => o.sum(o.times(o.permute(a, [1, 3, 2]), o.permute(b, [3, 2, 1])), 3);
const KINDS = [(x) => x, o.single, (x) => o.complex(x, o.flipud(x)), (x) => o.single(o.complex(3, x))];
const SIZES = [
  [2, 3, 4],
  [1, 300, 1],
  [200, 70, 1],
  [1, 70, 200],
  [30, 1, 40],
  [65, 50, 70],
];

test("every path of mtimes matches sums of products", () => {
  for (const [m, k, n] of SIZES) {
    for (const a of KINDS.map((kind) => kind(integers([m, k])))) {
      for (const b of KINDS.map((kind) => kind(integers([k, n], 5)))) {
        assert.ok(o.isequal(o.mtimes(a, b), bySums(a, b)), `${m}x${k} ${a.dtype} by ${k}x${n} ${b.dtype}`);
      }
    }
  }
});

test("a matrix times its adjoint is exactly Hermitian", () => {
  for (const a of KINDS.map((kind) => kind(o.sin(integers([70, 45]))))) {
    const product = o.mtimes(a, o.ctranspose(a));
    assert.ok(o.isequal(product, o.ctranspose(product)));
    assertClose(product, bySums(a, o.ctranspose(a)), 1e-5);
  }
});

test("zero times NaN or Inf is NaN on every path", () => {
  for (const [m, k, n] of SIZES) {
    for (const kind of KINDS) {
      assert.ok(o.isnan(o.mtimes(kind(o.ones(m, k).set(1, k, Infinity)), o.zeros(k, n))).get(1, n));
      assert.ok(o.isnan(o.mtimes(o.zeros(m, k), kind(o.ones(k, n).set(k, 1, NaN)))).get(m, 1));
    }
  }
});

test("a flat list is a column where only that fits, and factors chain", () => {
  assert.deepEqual(
    o
      .mtimes(
        [
          [1, 2],
          [3, 4],
        ],
        [1, 1],
      )
      .toArray(),
    [[3], [7]],
  );
  assert.equal(
    o
      .mtimes(
        [1, 1],
        [
          [1, 2],
          [3, 4],
        ],
        [1, 1],
      )
      .get(1),
    10,
  );
});

test("a complex vector may end where its memory does", () => {
  const { buffer } = new WebAssembly.Memory({ initial: 1, maximum: 1 });
  for (const [dtype, Storage] of Object.entries({ complex128: Float64Array, complex64: Float32Array })) {
    for (const n of [13, 18, 23, 40]) {
      const x = o.ndarray(new Storage(buffer).subarray(-2 * n).fill(1), [n, 1], dtype);
      const A = o.array(o.ones(n), dtype);
      assertClose(o.mtimes(A, x), o.times(n, x));
      assertClose(o.blkmm(A, x), o.times(n, x));
    }
  }
});
