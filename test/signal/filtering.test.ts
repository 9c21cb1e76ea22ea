import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { columnData, differenceEquation, directConvolution, noise } from "../support/signals.js";

const tone = (length, step) => Float64Array.from({ length }, (_, k) => Math.sin(step * k));

test("any number of sections equals one filter after another", () => {
  for (let order = 1; order <= 13; order += 2) {
    const sos = o.butter.sos(order, 0.2);
    for (const x of [noise(500, 9), noise(20_000)]) {
      const last = x.shape[1] - 1;
      const expected = sos
        .toArray()
        .reduce((y, row) => differenceEquation(row.slice(0, 3), row.slice(3), y), columnData(x, last));
      assertClose(columnData(o.sosfilt(sos, x), last), expected);
    }
  }
});

test("narrow sections give the same on a long signal as on short blocks joined by their state", () => {
  const sos = o.butter.sos(6, [0.05, 0.06]);
  const x = noise(140_000).data;
  const joined = new Float64Array(x.length);
  let state;
  for (let first = 0; first < x.length; first += 7000) {
    const [y, next] = o.sosfilt.all(sos, x.subarray(first, first + 7000), state);
    joined.set(y.data, first);
    state = next;
  }
  assert.deepEqual(state.shape, [12, 1]);
  assertClose(o.sosfilt(sos, x), joined, 1e-11);
  assertRefused(() => o.sosfilt(sos, x, [1, 2]), "SHAPE", /12x1/);
});

test("sosfiltfilt equals filtfilt, ends included", () => {
  for (const order of [3, 4]) {
    for (const x of [noise(1, 50), noise(30_000, 2), noise(40, 3, 1, "complex128")]) {
      assertClose(o.sosfiltfilt(o.butter.sos(order, 0.3), x), o.filtfilt(...o.butter(order, 0.3), x));
    }
  }
  assertRefused(() => o.sosfiltfilt(o.butter.sos(4, 0.3), noise(12)), "SHAPE", /over 12 samples/);
});

test("filtfilt without feedback equals the recursive form", () => {
  const b = noise(300).data;
  const x = noise(8000, 1, 2);
  assertClose(o.filtfilt(b, 1, x), o.filtfilt(b, [1, 0], x));
});

test("filtic gives the state that filter ends in", () => {
  const b = [1, 2, 3, 4];
  const a = [2, 0.5, 0.25];
  const x = noise(9);
  const [y, state] = o.filter.all(b, a, x);
  assertClose(o.filtic(b, a, o.flipud(y), o.flipud(x)), state);
});

function medianAt(x, k, width, omitsNan, truncates) {
  const first = k - (width >> 1);
  const all = Array.from({ length: width }, (_, j) => x[first + j] ?? (truncates ? undefined : 0));
  if (!omitsNan && all.some(Number.isNaN)) return NaN;
  const sorted = Float64Array.from(all.filter((value) => value !== undefined && !Number.isNaN(value))).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

test("medfilt1 agrees with sorting each window", () => {
  const values = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constantFrom(NaN, Infinity, -Infinity, 0.5));
  const flags = [fc.boolean(), fc.boolean()];
  const property = fc.property(
    fc.array(values, { maxLength: 40 }),
    fc.integer({ min: 1, max: 90 }),
    ...flags,
    (x, width, omits, cuts) => {
      const y = o.medfilt1(x, width, omits ? "omitnan" : "includenan", cuts ? "truncate" : "zeropad");
      assertClose(
        y,
        x.map((_, k) => medianAt(x, k, width, omits, cuts)),
        0,
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("medfilt1 is right on long signals with ties, infinities and gaps", () => {
  const x = noise(40_000).data.map((value) => Math.round(100 * value));
  [x[500], x[900], x[20_000]] = [Infinity, -Infinity, NaN];
  const places = Array.from({ length: 400 }, (_, k) => 100 * k + (k % 100));
  for (const width of [1, 2, 51, 64, 1001]) {
    for (const signal of [x, Float32Array.from(x)]) {
      const { data } = o.medfilt1(signal, width);
      assertClose(
        places.map((k) => data[k]),
        places.map((k) => medianAt(x, k, width, false, false)),
        0,
      );
    }
  }
  assertClose(o.medfilt1([1, 5, 2], 1e15, "truncate"), [2, 2, 2]);
});

test("long correlations agree with the definition at any range of lags", () => {
  const x = noise(3000).data;
  const y = noise(3000, 1, 2).data;
  const full = directConvolution(x, y.toReversed());
  for (const maxlag of [0, 10, 1000, 2999])
    assertClose(o.xcorr(x, y, maxlag)[0], full.subarray(2999 - maxlag, 3000 + maxlag));
  const { data } = o.xcorr(x, "coeff")[0];
  assert.equal(data[2999], 1);
  assert.deepEqual(data, data.toReversed());
});

function assertUpfirdn(n, m, p, q) {
  const x = noise(n).data;
  const h = noise(m, 1, 2).data;
  x[n >> 1] = NaN;
  const full = new Float64Array((n - 1) * p + m);
  for (let i = 0; i < n; i++) for (let j = 0; j < m; j++) full[i * p + j] += x[i] * h[j];
  const expected = full.filter((_, k) => k % q === 0);
  assertClose(o.upfirdn(x, h, p, q), expected);
  assertClose(o.upfirdn(Float32Array.from(x), h, p, q), expected, 1e-5);
}

test("upfirdn equals upsampling, convolving and downsampling, with a NaN reaching no further", () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const property = fc.property(upTo(400), upTo(150), upTo(9), upTo(9), assertUpfirdn);
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("upfirdn holds on a signal long enough to be taken in tiles", () => {
  for (const [m, p, q] of [
    [41, 1, 3],
    [40, 2, 1],
    [7, 7, 5],
    [333, 6, 4],
    [100, 16, 147],
  ])
    assertUpfirdn(70_001, m, p, q);
});

test("resample keeps a tone's amplitude and phase", () => {
  const { data } = o.resample(tone(44_100, 0.1), 48_000, 44_100);
  assertClose(data.subarray(100, -100), tone(48_000, (0.1 * 147) / 160).subarray(100, -100), 2e-4);
});

test("decimate stays accurate at a large factor", () => {
  const { data } = o.decimate(tone(200_000, 1e-4), 200);
  // The tone passes the ripple of the Chebyshev filter twice.
  const gain = o.abs(o.freqz.sos(o.cheby1.sos(8, 0.05, 0.8 / 200), [1e-4, 0], 2 * Math.PI)[0]).get(1) ** 2;
  assertClose(data.subarray(200, -200), o.times(tone(1000, 0.02), gain).data.subarray(200, -200), 1e-5);
});

test("factors that would need too much memory are refused", () => {
  for (const call of [
    () => o.upsample([1, 2], 1e12),
    () => o.resample([1, 2], 2 ** 31, 1),
    () => o.xcorr([1, 2], 1e12),
  ]) {
    assertRefused(call, "LIMIT");
  }
});

test("resample aligns a filter of even length as Octave does", () => {
  const impulse = [1, 0, 0, 0, 0, 0];
  assertClose(o.resample(impulse, 1, 2, [1, 2, 3, 4, 5, 6]), [2, 4, 6]);
  assertClose(o.resample(impulse, 3, 4, [1, 2, 3, 4]), [0, 3, 0, 0, 0]);
});
