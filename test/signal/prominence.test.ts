import assert from "node:assert/strict";
import { findpeaks, peakprominences } from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

function byWalking(x, position) {
  const peak = position - 1;
  const bases = [-1, 1].map((step) => {
    let base = peak;
    for (let k = peak; x[k] <= x[peak]; k += step) if (x[k] < x[base]) base = k;
    return base;
  });
  const prominence = x[peak] - Math.max(x[bases[0]], x[bases[1]]);
  const level = x[peak] - prominence / 2;
  const [before, after] = [-1, 1].map((step) => {
    let k = peak;
    while (x[k] > level) k += step;
    return k === peak ? 0 : Math.abs(k - peak) - (level - x[k]) / (x[k - step] - x[k]);
  });
  return [prominence, bases[0] + 1, bases[1] + 1, before + after];
}

test("prominences, bases and widths follow their definitions, through ties and gaps", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const x = [...noise(80, 1, seed * 7919).data].map((u) => (u > 0.47 ? NaN : Math.round(u * seed) - 9));
    const positions = x.flatMap((value, k) => (Number.isNaN(value) ? [] : [k + 1])).reverse();
    const expected = positions.map((position) => byWalking(x, position));
    for (const [k, measure] of peakprominences(x, positions).entries())
      assertClose(
        measure,
        expected.map((row) => row[k]),
      );
    const peaks = [...findpeaks(x, "MinPeakHeight", -Infinity)[1].data];
    assert.equal(peakprominences(x)[0].size, peaks.length);
    assertClose(
      findpeaks(x, "MinPeakProminence", 3)[1],
      peaks.filter((position) => byWalking(x, position)[0] >= 3),
    );
  }
  assertRefused(() => peakprominences([1, 2, 1], [0]), "ARGUMENT");
});

test("a peak that lacks the prominence does not crowd out one that has it", () => {
  const x = [0, 4, 0, 5, 4.9, 4.9, 4.9, 4.9, 9, 0];
  assertClose(findpeaks(x, "MinPeakProminence", 1, "MinPeakDistance", 3)[1], [2, 9]);
});
