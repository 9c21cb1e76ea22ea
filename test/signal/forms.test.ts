import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";

test("Gaussian pulses take a reference level, and give their parts and cutoffs", () => {
  assertClose(o.gauspuls(1, 1, 0.5, -20), Math.exp(-(Math.PI ** 2) / (16 * Math.LN10)));
  const t = o.times(noise(20), 4);
  const [inPhase, quadrature, envelope] = o.gauspuls.all(t, 1.5, 0.3, -10);
  assertClose(inPhase, o.gauspuls(t, 1.5, 0.3, -10));
  assertClose(o.complex(inPhase, quadrature), o.times(envelope, o.exp(o.times(t, { re: 0, im: 3 * Math.PI }))));
  assertClose(o.gauspuls.all(o.gauspuls("cutoff", 3, 0.4, [], -40), 3, 0.4)[2], 0.01);
  assertClose(o.gmonopuls(o.gmonopuls("cutoff", 2) / 2, 2), 1);
  assertRefused(() => o.gauspuls(1, 1, 0.5, 6), "ARGUMENT");
});

test("impz takes a list of sample numbers", () => {
  const [h, t] = o.impz([1], [1, -0.5], [3, 0, -2], 10);
  assertClose(h, [0.125, 1, 0]);
  assertClose(t, [0.3, 0, -0.2]);
  assertRefused(() => o.impz([1], [1], [0, 0.5]), "ARGUMENT");
});

test("freqs chooses frequencies around the corners", () => {
  const [b, a] = o.butter(3, 500, "s");
  const [h, w] = o.freqs.all(b, a);
  assert.equal(w.size, 200);
  assert.ok(w.get(1) <= 100 && w.get(200) >= 2500);
  assertClose(o.freqs(b, a), h);
  assertClose(o.freqs(b, a, w), h);
  assert.equal(o.freqs.all(b, a, 7)[0].size, 7);
});

test("levinson solves the Toeplitz system of each column", () => {
  const lags = o.plus(noise(5, 3), [[4], [0], [0], [0], [0]]);
  const [a, v, k] = o.levinson(lags, 3);
  assert.deepEqual(
    [a.shape, v.shape, k.shape],
    [
      [3, 4],
      [3, 1],
      [3, 3],
    ],
  );
  for (const column of [1, 2, 3]) {
    const system = o.toeplitz(o.index(lags, [1, 2, 3, 4], column));
    assertClose(o.mtimes(o.index(a, column, ":"), system), [v.get(column), 0, 0, 0]);
    assertClose(k.get(3, column), a.get(column, 4));
  }
});

test("a list of gains is multiplied", () => {
  assertClose(o.sos2tf([[1, 2, 1, 1, 0, 0.25]], [2, 3])[0], [6, 12, 6]);
  assertClose(o.sos2zp([[1, 2, 1, 1, 0, 0.25]], [2, 3])[2], 6);
});

test("pulstran takes the name of any function that only computes", () => {
  assertClose(o.pulstran([1, 2], [0, 0.5], "sin"), [Math.sin(1) + Math.sin(0.5), Math.sin(2) + Math.sin(1.5)]);
  assertClose(o.pulstran([1, 2], [0], "power", 3), [1, 8]);
  for (const name of ["setThreads", "constructor", "nothing"])
    assertRefused(() => o.pulstran([1], [0], name), "ARGUMENT");
});

test("fir2 rounds its grid up before judging it", () => {
  assertClose(o.fir2(60, [0, 0.5, 1], [1, 1, 0], 17), o.fir2(60, [0, 0.5, 1], [1, 1, 0], 32));
  assertRefused(() => o.fir2(60, [0, 0.5, 1], [1, 1, 0], 16), "ARGUMENT");
});

test("tf2ss realizes several outputs and inputs", () => {
  const s = 0.7;
  const responseOf = ([A, B, C, D]) => o.plus(o.mtimes(C, o.mldivide(o.minus(o.times(o.eye(A.shape[0]), s), A), B)), D);
  const ratio = (b, a) => o.rdivide(o.polyval(b, [s]), o.polyval(a, [s])).get(1);
  const rows = noise(3, 4).toArray();
  const shared = o.tf2ss(o.array(rows), [2, 1, 3, 1]);
  assert.deepEqual(shared[0].shape, [3, 3]);
  assertClose(
    responseOf(shared),
    rows.map((b) => ratio(b, [2, 1, 3, 1])),
  );
  const num = [
    [[1], [1, 2]],
    [[3, 1], [2]],
  ];
  const den = [
    [
      [1, 1],
      [1, 3, 5],
    ],
    [[2, 2], [4]],
  ];
  assertClose(
    responseOf(o.tf2ss.mimo(num, den)),
    num.map((row, i) => row.map((b, j) => ratio(b, den[i][j]))),
  );
  assert.deepEqual(o.tf2ss([[1], [2]], [1, 1, 1]), o.tf2ss([1, 2], [1, 1, 1]));
  assertRefused(
    () =>
      o.tf2ss.mimo(rows, [
        [1, 1, 1, 1],
        [1, 2, 1, 1],
      ]),
    "SHAPE",
  );
});

test("option words may be shortened", () => {
  const x = noise(64);
  const y = noise(64, 1, 2);
  const calls = {
    quadratic: (word) => o.chirp(x, 1, 1, 5, word),
    coher: (word) => o.pwelch(x, y, 16, word),
    blackmanharris: (word) => o.fir1(8, 0.3, word),
    noscale: (word) => o.fir1(8, 0.3, word),
    high: (word) => o.butter(2, 0.3, word),
    whole: (word) => o.freqz([1, 2], [1], 4, word),
    unbiased: (word) => o.xcorr(x, word),
    same: (word) => o.conv(x, [1, 2], word),
    spline: (word) => o.interp1(x, [1.5], word),
    periodic: (word) => o.hann(8, word),
    twosided: (word) => o.periodogram(x, word),
    hilbert: (word) => o.firpm(10, [0.1, 0.9], [1], word),
    DoubleSided: (word) => o.findpeaks(x, word),
    truncate: (word) => o.medfilt1(x, 3, word),
    nodelay: (word) => o.buffer(x, 8, 2, word),
    sequency: (word) => o.fwht(x, 64, word),
  };
  for (const [word, call] of Object.entries(calls)) assert.deepEqual(call(word.slice(0, -2)), call(word), word);
});

test("a minimax design warns when its gain runs wild between the bands", () => {
  const amplitudes = [0, 0, 1, 1, 0, 0];
  const [warning] = warningsOf(() => o.remez(199, [0, 0.58, 0.602, 0.72, 0.804, 1], amplitudes));
  assert.match(warning.message, /between 0.72 and 0.804/);
  for (let seed = 1; seed <= 30; seed++) {
    const width = 0.03 + 0.2 * (noise(3, 1, seed * 7919).data[2] + 0.5);
    const edges = [0, 0.3, 0.33, 0.5, 0.5 + width, 1];
    let peak = 0;
    const warnings = warningsOf(() => {
      peak = o.norm(o.freqz(o.firpm(80, edges, amplitudes), 1, 4096)[0], Infinity);
    });
    if (peak < 4 || peak > 5) assert.equal(warnings.length, Number(peak > 5), `a peak of ${peak}`);
  }
});
