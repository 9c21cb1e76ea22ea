import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { array, info, setLimits, setThreads } from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";

test("info reports the libraries and the defaults", () => {
  const { libraries, blasKernel, vectorTarget, threads, limits } = info();
  assert.match(libraries.openblas, /^\d+\.\d+/);
  assert.match(libraries.fftw, /^3\./);
  assert.ok(blasKernel && vectorTarget);
  assert.ok(threads >= 1 && threads <= availableParallelism());
  assert.equal(limits.maxArrayBytes, 8 * 2 ** 30);
});

test("results do not depend on the number of threads", () => {
  const data = Float64Array.from({ length: 300_001 }, (_, k) => k);
  const previous = setThreads(1);
  for (const threads of [1, 2, 7]) {
    setThreads(threads);
    assert.equal(info().threads, threads);
    assert.deepEqual(array(data, "float32").data, Float32Array.from(data));
  }
  setThreads(previous);
  assertRefused(() => setThreads(0), "ARGUMENT", /^setThreads: /);
});

test("a request past the limit is refused", () => {
  const previous = setLimits({ maxArrayBytes: 80 });
  assert.equal(array(new Float64Array(10)).size, 10);
  assertRefused(() => array(new Float64Array(11)), "LIMIT", /^array: .*setLimits/);
  setLimits(previous);
  assertRefused(() => setLimits({ maxBytes: 1 }), "ARGUMENT", /maxArrayBytes/);
});

test("require() loads the same module", () => {
  assert.equal(createRequire(import.meta.url)("octavo").array, array);
});
