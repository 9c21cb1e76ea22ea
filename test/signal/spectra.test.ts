import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import * as o from "octavo";
import { createPool } from "octavo/async";
import { writeWav } from "octavo/io";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { scratchFolder } from "../support/scratch.mjs";
import { noise } from "../support/signals.js";

const path = scratchFolder();

/** The transforms of the whole windowed segments, by way of `buffer`. */
const segmentSpectra = (x, window, overlap, nfft) =>
  o.fft(o.times(o.buffer.all(x, window.size, overlap, overlap > 0 ? "nodelay" : [])[0], window), nfft, 1);

function inMode(mode, body) {
  const previous = o.pwelch(mode);
  try {
    return body();
  } finally {
    o.pwelch(previous);
  }
}

test("pwelch and cpsd are the means of periodograms, on long signals of every kind", () => {
  const window = o.hamming(250);
  for (const dtype of ["float64", "complex128", "float32"]) {
    const x = noise(300_000, 1, 1, dtype);
    const y = noise(300_000, 1, 2);
    const [X, Y] = [x, y].map((signal) => segmentSpectra(o.double(signal), window, 75, 300));
    const scaled = (products) => o.rdivide(o.mean(products, 2), 10 * o.sumsq(window).get(1));
    const tolerance = dtype === "float32" ? 1e-6 : 1e-12;
    assertClose(o.pwelch(x, window, 0.3, 300, 10, "whole", "none")[0], scaled(o.times(o.conj(X), X)), tolerance);
    assertClose(o.cpsd(x, y, window, 0.3, 300, 10, "whole", "none")[0], scaled(o.times(o.conj(X), Y)), tolerance);
  }
});

test("pwelch does not depend on the number of threads", () => {
  const x = noise(500_000);
  const previous = o.setThreads(1);
  const [alone] = o.pwelch(x, 256);
  o.setThreads(3);
  assert.deepEqual(o.pwelch(x, 256)[0], alone);
  o.setThreads(previous);
});

test("pwelch allocates nothing as large as a long recording", () => {
  const samples = Int16Array.from(noise(2_000_000).data, (value) => 100 + 1000 * value);
  const [expected] = o.pwelch(o.double(samples), 512);
  const previous = o.setLimits({ maxArrayBytes: 3 * 2 ** 20 });
  try {
    assertClose(o.pwelch(samples, 512)[0], expected);
  } finally {
    o.setLimits(previous);
  }
});

test("pwelch's compatibility modes have their own orders, units and defaults", () => {
  const x = o.plus(noise(4000), 1);
  const expect = (mode, args, window, overlap, nfft, Fs = 2 * Math.PI) =>
    assert.deepEqual(
      inMode(mode, () => o.pwelch(x, ...args)),
      o.pwelch(x, window, overlap, nfft, Fs, "none"),
    );
  expect("R11-", [], o.hanning(256), 0.5, 256);
  expect("R11-", [128, 50, 64, 16], o.hanning(64), 0.25, 128, 50);
  expect("R12+", [], 500, 0.5, 512);
  expect("R12+", [64, 16, [], 50], 64, 0.25, 256, 50);
  expect("psd", [], 64, 0.5, 256);
  expect("psd", [400, 25], 400, 0.25, 512);
  assert.deepEqual(
    ["R11-", "R12+", "psd", [], []].map((mode) => o.pwelch(mode)),
    [[], "R11-", "R12+", "psd", []],
  );
  assertRefused(() => o.pwelch("R13"), "ARGUMENT", /mode/);
});

test("csd leaves no mode behind, even when it refuses", () => {
  assertRefused(() => o.csd([1, 2, 3], [1, 2]), "SHAPE");
  o.csd(noise(64), noise(64));
  assert.deepEqual(o.pwelch([]), []);
});

test("a pool follows pwelch's mode and schtrig's state", async () => {
  const pool = createPool();
  const x = noise(1000);
  try {
    await pool.pwelch("psd");
    assert.equal((await pool.pwelch(x))[0].size, 129);
    assert.equal(o.pwelch([]), "psd");
    await pool.schtrig([[2, -2]], 1);
    assertClose(await pool.schtrig([[0, 0]], 1, false), [1, 0]);
  } finally {
    await pool.close();
  }
});

test("a signal shorter than the window is padded, with a warning", () => {
  const warnings = warningsOf(() => assertClose(o.pwelch([1, 2, 6], 8)[0], o.pwelch([-2, -1, 3, 0, 0, 0, 0, 0], 8)[0]));
  assert.equal(warnings.length, 1);
});

test("specgram and stft are the transforms of windowed segments", () => {
  const x = noise(100_000);
  const expected = segmentSpectra(x, o.hanning(100), 60, 128);
  assertClose(o.specgram(x, 128, 1, 100, 60)[0], o.index(expected, { from: 1, to: 64 }, ":"));
  assertClose(o.stft.all(x, 100, 40, 64)[0], expected);
  assertClose(o.stft.all(o.single(x), 100, 40, 64)[0], expected, 1e-5);
});

test("findpeaks keeps the tallest peaks that are far enough apart", () => {
  const heights = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 3, maxLength: 60 });
  const property = fc.property(heights, fc.integer({ min: 1, max: 9 }), (x, distance) => {
    const maxima = [...x.keys()].filter((k) => x[k] > x[k - 1] && x.slice(k).find((later) => later !== x[k]) < x[k]);
    const kept = [];
    for (const k of maxima.sort((i, j) => x[j] - x[i]))
      if (kept.every((j) => Math.abs(j - k) >= distance)) kept.push(k);
    assert.deepEqual(
      [...o.findpeaks(x, "MinPeakDistance", distance)[1]],
      kept.sort((i, j) => i - j).map((k) => k + 1),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a peak beside higher samples gets the free least-squares parabola", () => {
  const x = [0, 0, 1, 5, 4, 6, 7, 8, 9, 12, 3, 0];
  const [, loc, { parabol }] = o.findpeaks.all(x, "MinPeakDistance", 4);
  assertClose(loc, [4, 10]);
  assertClose(parabol[0].pp, o.polyfit([2, 3, 4, 5, 6], x.slice(1, 6), 2));
});

test("the ECG example removes the hum and counts the beats", async () => {
  const example = fileURLToPath(new URL("../../examples/ecg.mjs", import.meta.url));
  const run = (...args) =>
    execFileSync(process.execPath, [example, ...args], { encoding: "utf8", cwd: path() })
      .match(/[\d.]+/g)
      .map(Number);
  const [hertz, reduction, beats] = run();
  assert.deepEqual([hertz, reduction > 30, beats], [50, true, 72]);

  const t = o.transpose(o.colon(0, 1 / 500, 20));
  const hum = o.times(0.3, o.sin(o.times(t, 2 * Math.PI * 60)));
  await writeWav(path("ecg.wav"), o.plus(o.times(0.5, o.pulstran(t, o.colon(0.5, 19.5), "tripuls", 0.06)), hum), 500);
  const [mains, , count] = run(path("ecg.wav"));
  assert.deepEqual([Math.round(mains), count], [60, 20]);
});

test("specgram overlaps by half the elements of its window argument", () => {
  const x = noise(40);
  assertClose(o.specgram(x, 16, 1, 8)[2], [1, 8, 15, 22, 29]);
  assertClose(o.specgram(x, 16, 1, o.hanning(16))[2], [1, 9, 17, 25]);
});

test("a periodogram holds the signal's power", () => {
  const x = noise(1001);
  assertClose(o.times(o.sum(o.periodogram(x, [], 1001, 50)[0]), 50), o.sumsq(x));
});
