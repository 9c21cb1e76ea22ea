// What the addon does to stay within the limits of LAPACK and OpenBLAS. The public functions copy their arguments first,
// so these tests call it directly: with memory that is never touched, or that ends where its mapping does.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, epsOf } from "../support/assertions.js";
import { source } from "./matrices.js";

o.info();
const addon = createRequire(import.meta.url)("node-gyp-build")(fileURLToPath(new URL("../..", import.meta.url)));
const { factorizations, spectral } = addon.open((code, detail) => new Error(`${code}: ${detail}`));

test("a workspace past 32 bits is refused before any work", () => {
  const room = new Float32Array(2 ** 30);
  const svd = (driver, dtype, n, parts) => {
    const square = room.subarray(0, parts * n * n);
    spectral[driver][dtype](square, n, n, room.subarray(0, n), square, square);
  };
  assert.throws(() => svd("svdByDivision", "float32", 23170, 1), /LIMIT: gesdd.*32-bit.*"gesvd"/);
  assert.throws(() => svd("svdByDivision", "complex64", 20724, 2), /LIMIT: gesdd.*32-bit.*"gesvd"/);
  const n = 2 ** 15;
  const values = room.subarray(0, 2 ** 15);
  assert.throws(() => spectral.hermitianEigen.float32(room, n, n, values, true), /LIMIT.*32-bit/);
  assert.throws(() => spectral.definiteEigen.float32(room, n, n, room, values, true), /LIMIT.*32-bit/);
});

/** A copy with no more room after it than the C library always leaves. */
function atEndOfMapping({ data }) {
  // A resizable buffer reserves its greatest length, and cannot be read past its present one.
  const buffer = new ArrayBuffer(2 ** 16, { maxByteLength: 2 ** 20 });
  const copy = new data.constructor(buffer, 2 ** 16 - data.byteLength - 16, data.length);
  copy.set(data);
  return copy;
}

test("complex routines read nothing past their matrix", () => {
  for (const dtype of ["complex128", "complex64"]) {
    const { matrix, definite } = source(1, dtype);
    const A = matrix(34);
    const P = definite(34);
    const values = matrix(17, 1).data;
    assert.ok(spectral.svdByDivision[dtype](atEndOfMapping(A), 34, 34, values, null, null));
    assertClose(o.norm(values), o.norm(A, "fro"), 100 * epsOf(dtype));
    const inverse = atEndOfMapping(o.chol(P));
    factorizations.choleskyInvert[dtype](inverse, 34, 34);
    assertClose(o.mtimes(P, o.ndarray(inverse.slice(), [34, 34], dtype)), o.eye(34), 100 * epsOf(dtype));
  }
});
