import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

function definingSum(x, k) {
  const { data, size } = o.array(x, "complex128");
  let re = 0;
  let im = 0;
  for (let j = 0; j < size; j++) {
    const angle = (-2 * Math.PI * ((j * k) % size)) / size;
    re += data[2 * j] * Math.cos(angle) - data[2 * j + 1] * Math.sin(angle);
    im += data[2 * j] * Math.sin(angle) + data[2 * j + 1] * Math.cos(angle);
  }
  return { re, im };
}

// Split evenly and unevenly, a prime, twice a prime, and one that is left to FFTW's threads.
for (const n of [65536, 69 * 1024, 4099, 8198, 44100]) {
  test(`transforms of length ${n} agree with the definition and invert`, () => {
    for (const dtype of ["float64", "complex128", "float32", "complex64"]) {
      const tolerance = dtype === "float64" || dtype === "complex128" ? 1e-12 : 1e-5;
      const x = noise(n, 1, 3, dtype);
      const X = o.fft(x);
      const bins = [0, 1, 777, n >> 2, n >> 1, n - 1];
      assertClose(
        bins.map((k) => X.get(k + 1)),
        bins.map((k) => definingSum(x, k)),
        tolerance,
      );
      const back = o.ifft(X);
      assert.equal(back.dtype, dtype);
      assertClose(back, x, tolerance);
    }
  });
}

test("every dimension transforms alike, and real data come back real", () => {
  const shapes = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 2, maxLength: 4 });
  const property = fc.property(shapes, fc.constantFrom("float64", "complex128"), (shape, dtype) => {
    const x = o.reshape(
      noise(
        shape.reduce((a, b) => a * b),
        1,
        5,
        dtype,
      ),
      shape,
    );
    const along = (count) => shape.slice(0, count).reduce((part, _, axis) => o.fft(part, [], axis + 1), x);
    assertClose(o.fft2(x), along(2));
    assertClose(o.fftn(x), along(shape.length));
    for (const back of [o.ifft2(o.fft2(x)), o.ifftn(o.fftn(x)), o.ifft(o.fft(x, [], 2), [], 2)]) {
      assert.equal(back.dtype, dtype);
      assertClose(back, x);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("rows of a large matrix transform as its transpose's columns do", () => {
  const x = noise(301, 257);
  assertClose(o.fft(x, [], 2), o.transpose(o.fft(o.transpose(x))));
  assertClose(o.ifft2(o.fft2(x)), x);
});

test("data that are not aligned transform correctly", () => {
  const data = noise(1025).data.subarray(1);
  assertClose(o.fft(data), o.fft(data.slice()));
});

test("empty arrays keep their other dimensions", () => {
  assert.deepEqual(o.fft([1, 2, 3], 0).shape, [1, 0]);
  assertClose(o.fft(o.zeros(0, 3), 2), o.zeros(2, 3));
  assert.deepEqual(o.ifft2(o.zeros(0, 3)).shape, [0, 3]);
  assertRefused(() => o.fft([1], 2 ** 40), "LIMIT");
});

test("a plan writes into the caller's array, even in place", () => {
  const x = noise(48, 1, 1, "complex128");
  const plan = o.fft.plan(48);
  const out = plan.createOutput();
  assert.equal(plan.execute(x, out), out);
  assertClose(out, o.fft(x));
  assertClose(o.fft.plan(48, { inverse: true, planner: "measure" }).execute(out, out), x);
  assert.equal(o.fftw("planner"), "estimate");
  assertRefused(() => plan.execute([1, 2]), "SHAPE", /^fft.plan: .*48 elements/);
  assertRefused(() => plan.execute(x, o.zeros(48, 1)), "ARGUMENT", /complex128/);
});

test("real plans work on whole and on half spectra", () => {
  const x = noise(15, 1, 1, "float32");
  for (const onesided of [false, true]) {
    const spectrum = o.fft.plan(15, { dtype: "float32", onesided }).execute(x);
    assertClose(spectrum, [...o.fft(x)].slice(0, onesided ? 8 : 15), 1e-6);
    assertClose(o.fft.plan(15, { dtype: "float32", onesided, inverse: true }).execute(spectrum), x, 1e-6);
  }
  assertRefused(() => o.fft.plan(8, { onesided: true }), "ARGUMENT");
});

test("every planner gives the same transform and leaves its input alone", () => {
  const x = noise(12, 1, 1, "complex128");
  const expected = o.fft(x);
  for (const method of ["measure", "patient", "exhaustive", "hybrid", "estimate"]) {
    o.fftw("planner", method);
    assert.equal(o.fftw("planner"), method);
    assertClose(o.fft(x), expected);
  }
  assertRefused(() => o.fftw("planner", "guess"), "ARGUMENT");
});

test("wisdom is exported, cleared and imported", () => {
  for (const [kind, dtype] of [
    ["dwisdom", "complex128"],
    ["swisdom", "complex64"],
  ]) {
    const entries = () => o.fftw(kind).trim().split("\n").slice(1, -1).sort();
    o.fft.plan(20, { dtype, planner: "measure" });
    const learnt = entries();
    const wisdom = o.fftw(kind, "");
    assert.ok(learnt.length > 0);
    assert.deepEqual(entries(), []);
    o.fftw(kind, wisdom);
    assert.deepEqual(entries(), learnt);
    for (const damaged of ["nonsense", wisdom.slice(0, -20), wisdom.replace(/( \d+) #x\w+/, "$1 #xffffffff")]) {
      assertRefused(() => o.fftw(kind, damaged), "ARGUMENT");
    }
    assert.deepEqual(entries(), learnt);
  }
  assertRefused(() => o.fftw("dwisdom", o.fftw("swisdom")), "ARGUMENT", /precision/);
});

test("the number of threads does not change a long transform", () => {
  const x = noise(1 << 17);
  const expected = o.fft(x);
  const previous = o.fftw("threads", 1);
  assert.equal(o.fftw("threads"), 1);
  assert.deepEqual(o.fft(x).data, expected.data);
  o.fftw("threads", previous);
});

test("more lengths than the cache holds all transform correctly", () => {
  for (let n = 1; n <= 300; n++) assertClose(o.fft([1], n), o.ones(n, 1));
});
