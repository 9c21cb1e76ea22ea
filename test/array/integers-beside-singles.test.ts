import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";

const BINARY = `plus minus times rdivide ldivide max min mod rem hypot atan2 complex eq lt horzcat vertcat dot kron conv
  conv2 fftconv fftfilt polyval deconv trapz beta xcorr cconv mldivide mrdivide`.split(/\s+/);

const CALLS = {
  ...Object.fromEntries(BINARY.map((name) => [name, o[name]])),
  mtimes: (a, b) => o.mtimes(o.transpose(a), b),
  filter: (a, b) => o.filter(a, [1, 0.5], b),
  linspace: (a, b) => o.linspace(a, b, 3),
  interp1: (a, b) => o.interp1(o.sort(a), b, o.mean(o.double(a))),
  colon: (a, b) => o.colon(o.index(a, 1), o.index(b, 1), o.index(a, 1)),
  std: (a, b) => o.std(a, b),
  sum: (a, b) => o.plus(a, b, b),
  product: (a, b) => o.mtimes(a, o.transpose(b), b),
  three: (a, b) => o.horzcat(a, 0.1, b),
  assign: (a, b) => o.assign.copy(a, { from: 4, to: 6 }, b),
};

test("an integer array beside a single one gives what their doubles give", () => {
  o.rng(5);
  for (const dtype of ["int32", "uint32", "int16", "uint8"] as const) {
    const integers = o.array(o.plus(o.times(o.rand(1, 3), dtype.endsWith("32") ? 2 ** 30 : 200), 1), dtype);
    const singles = o.single(o.plus(o.rand(1, 3), 1));
    for (const [name, f] of Object.entries(CALLS))
      for (const pair of [
        [integers, singles],
        [singles, integers],
        [integers.data, singles.data],
      ])
        assert.deepEqual(f(...pair), f(...pair.map((x) => o.double(x))), `${name} of ${dtype}`);
  }
  const sum: Float64Array = o.plus(Int32Array.of(16777217), Float32Array.of(0)).data;
  assert.equal(sum[0], 16777217);
});

test("booleans, indices and lengths leave a single array single", () => {
  const x = o.single([
    [1, 2],
    [3, 4],
  ]);
  assert.equal(o.times(x, o.gt(x, 2)).dtype, "float32");
  assert.equal(o.index(x, Int32Array.of(1, 2)).dtype, "float32");
  assert.equal(o.fftn(x, Int32Array.of(4, 4)).dtype, "complex64");
  assertClose(o.plus.inPlace(x, Int32Array.of(1)), [
    [2, 3],
    [4, 5],
  ]);
});
