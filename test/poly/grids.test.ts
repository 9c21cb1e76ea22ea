import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

const x = [0, 1, 2.5, 3, 5];
const y = [9, 7, 6, 2];

test("interp2 is interp1 along each dimension in turn", () => {
  const xi = [0, 0.3, 2.6, 4.9, 5];
  const yi = [2, 6.2, 8.5];
  for (const dtype of ["float64", "complex128"]) {
    const z = noise(4, 5, 1, dtype);
    for (const method of ["linear", "nearest", "spline"]) {
      const expected = o.transpose(o.interp1(x, o.transpose(o.interp1(y, z, yi, method)), xi, method));
      assertClose(o.interp2(x, y, z, xi, o.transpose(yi), method), expected);
      const meshes = [o.repmat(x, 4, 1), o.repmat(o.transpose(y), 1, 5)];
      assertClose(o.interp2(...meshes, z, o.repmat(xi, 3, 1), o.repmat(o.transpose(yi), 1, 5), method), expected);
    }
    assertClose(o.interp2(x, y, z, xi, 7, "pchip"), o.pchip(x, o.index(z, 2, ":"), xi));
  }
});

test("cubic interpolation is Keys's convolution, and is exact for quadratics", () => {
  const z = noise(4, 4);
  const kernel = [-1 / 16, 9 / 16, 9 / 16, -1 / 16];
  assertClose(o.interp2(z, 2.5, 2.5, "cubic"), o.mtimes(o.mtimes(kernel, z), kernel));
  const surface = (u, v) => o.times(o.polyval([1, -2, 3], u), o.polyval([2, 1, 0], v));
  assertClose(o.interp2(x, y, surface(x, o.transpose(y)), [0.2, 4], [8, 3], "cubic"), surface([0.2, 4], [8, 3]));
});

test("interpn is exact for products of polynomials of its degree", () => {
  const w = [1, 2, 4, 8];
  const points = [o.plus(noise(6), 1), o.plus(noise(6, 1, 2), 6), o.plus(noise(6, 1, 3), 4)];
  for (const [method, p] of [
    ["linear", [2, 1]],
    ["cubic", [1, 2, 3]],
    ["spline", [1, -1, 2, 3]],
  ]) {
    const f = (...axes) => o.times(...axes.map((axis) => o.polyval(p, axis)));
    const v = f(o.transpose(x), y, o.reshape(w, [1, 1, 4]));
    assertClose(o.interpn(x, y, w, v, ...points, method), f(...points));
    assertClose(
      o.interpn(x, y, w, v, [1.5, 2], 3, [5, 6, 7], method),
      f([[1.5], [2]], 3, o.reshape([5, 6, 7], [1, 1, 3])),
    );
  }
  assert.deepEqual(o.interpn(o.ones(2, 3, 2), 2).shape, [5, 9, 5]);
  assertClose(o.interpn([1, 3, 7], [1.5, 2.5]), [2, 5]);
});

test("gaps and the outside stay where they are", () => {
  const z = [
    [1, 2, 3],
    [4, NaN, 6],
    [7, 8, 9],
  ];
  for (const method of ["linear", "nearest", "pchip", "cubic"]) {
    assertClose(o.interp2(z, 0, method), z);
    assertClose(o.interp2(z, [1, 0, NaN], [3, 1, 1], method), [7, NaN, NaN]);
  }
  assertClose(
    o.interp2(
      [
        [1, 2],
        [3, 4],
      ],
      [3, 1],
      [1, 1],
      "spline",
    ),
    [3, 1],
  );
  assertClose(
    o.interp2(
      [
        [1, 2],
        [3, 4],
      ],
      [3, 1],
      [1, 1],
      "spline",
      0,
    ),
    [0, 1],
  );
  assert.equal(o.interp2(o.single(z)).dtype, "float32");
  assertRefused(() => o.interp2([1, 3, 2], [1, 2, 3], z, 1, 1), "ARGUMENT");
  assertRefused(() => o.interp2(noise(3, 3), [1, 2, 3], z, 1, 1), "ARGUMENT");
  assertRefused(() => o.interp2([1, 2, 3], 1, 1), "SHAPE");
  assertRefused(() => o.interp2(z, 40), "LIMIT");
});

test("interpft samples the trigonometric polynomial, at more points or fewer", () => {
  const wave = (n) => {
    const angles = o.times(o.colon(0, n - 1), (2 * Math.PI) / n);
    return o.plus(o.exp(o.times(angles, { re: 0, im: 2 })), o.cos(o.times(angles, 3)));
  };
  for (const from of [6, 7])
    for (const to of [1, 3, 4, 6, 7, 12, 15]) assertClose(o.interpft(wave(from), to), wave(to));
  assertClose(
    o.interpft(
      [
        [2, 0],
        [1, 1],
      ],
      4,
      2,
    ),
    [
      [2, 1, 0, 1],
      [1, 1, 1, 1],
    ],
  );
});
