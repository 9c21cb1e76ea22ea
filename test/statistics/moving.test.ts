import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";

const PAIRS = { movsum: o.sum, movmean: o.mean, movmedian: o.median, movstd: o.std, movmax: o.max, movmin: o.min };

function gappyNoise(length: number): number[] {
  o.rng(length);
  return [...o.randn(1, length)].map((value) => (value > 1.2 ? NaN : value));
}

test.each(Object.entries(PAIRS))("%s equals the reduction of each window", (name, reduce) => {
  const x = gappyNoise(40);
  const times = [...o.cumsum(o.ceil(o.times(3, o.rand(1, 40))))];
  for (const flag of ["omitnan", "includenan"]) {
    const byDefinition = (t: number[], isInside) =>
      t.map((now) =>
        reduce(
          x.filter((_, j) => isInside(t[j] - now)),
          "all",
          flag,
        ),
      );
    for (const [t, options] of [
      [x.map((_, k) => k), []],
      [times, ["SamplePoints", times]],
    ]) {
      for (const k of [1, 2, 5, 6, 2.5, 100])
        assertClose(
          o[name](x, k, flag, ...options),
          byDefinition(t, (lag) => lag >= -k / 2 && lag < k / 2),
        );
      for (const [b, f] of [
        [3, 0],
        [0, 4],
        [1e300, 2],
      ])
        assertClose(
          o[name](x, [b, f], flag, ...options),
          byDefinition(t, (lag) => lag >= -b && lag <= f),
        );
    }
  }
});

test.each(Object.keys(PAIRS))("%s works along rows, and across the pieces of a long series", (name) => {
  const x = gappyNoise(40000);
  const whole = o[name]([x, x], [7, 2], "dim", 2, "omitnan");
  const part = o[name](x.slice(16000, 17000), [7, 2], "omitnan", "Endpoints", "discard");
  assertClose(o.index(whole, 2, { from: 16008, to: 16998 }), part);
});

test("nothing drifts after a huge element, and a large mean costs no accuracy", () => {
  const x = [...o.round(o.times(100, o.sin(o.colon(1, 200))))];
  for (const f of [o.movsum, o.movstd])
    for (const spike of [1e200, Infinity])
      assertClose(o.index(f([spike, ...x], 9), { from: 6 }), o.index(f(x, 9), { from: 5 }), 1e-14);
  assertClose(o.movstd(o.plus(x, 1e14), 9), o.movstd(x, 9), 1e-14);
});

test("the ends are padded as asked, and dtypes are kept", () => {
  const expected = { shrink: [3, 7, 6], fill: [NaN, 7, NaN], same: [4, 7, 10], periodic: [7, 7, 7], discard: [7] };
  for (const [ends, sums] of Object.entries(expected)) assertClose(o.movsum([1, 2, 4], 3, "Endpoints", ends), sums);
  assertClose(o.movsum([1, 2, 4], 3, "Endpoints", 10), [13, 7, 16]);
  assert.deepEqual(o.movstd(o.single(o.complex([0, 0], [1, 3])), [1, 0], 1), o.single([0, 1]));
  assertRefused(() => o.movmean([1], 0), "ARGUMENT");
  assertRefused(() => o.movmean([1, 2], 1, "SamplePoints", [2, 1]), "ARGUMENT");
});

test("fillmissing fills by each method", () => {
  const x = [NaN, 4, NaN, 16, NaN, NaN, 49, NaN];
  const cases = [
    [["previous"], [NaN, 4, 4, 16, 16, 16, 49, 49]],
    [["next"], [4, 4, 16, 16, 49, 49, 49, NaN]],
    [["nearest"], [4, 4, 16, 16, 16, 49, 49, 49]],
    [["linear"], [-2, 4, 10, 16, 27, 38, 49, 60]],
    [["spline"], [1, 4, 9, 16, 25, 36, 49, 64]],
    [
      ["constant", 0],
      [0, 4, 0, 16, 0, 0, 49, 0],
    ],
    [["median"], [16, 4, 16, 16, 16, 16, 49, 16]],
    [
      ["movmean", 3],
      [4, 4, 10, 16, 16, 49, 49, 49],
    ],
    [
      ["linear", "EndValues", "none", "MaxGap", 2],
      [NaN, 4, 10, 16, NaN, NaN, 49, NaN],
    ],
    [
      ["linear", "EndValues", "nearest"],
      [4, 4, 10, 16, 27, 38, 49, 49],
    ],
    [
      ["linear", "SamplePoints", [0, 4, 5, 16, 17, 18, 49, 50]],
      [0, 4, 5, 16, 17, 18, 49, 50],
    ],
  ];
  for (const [args, expected] of cases) {
    assertClose(o.fillmissing(x, ...args), expected);
    assertClose(o.fillmissing(o.transpose([x, x]), ...args), o.transpose([expected, expected]));
  }
  assertClose(
    o.fillmissing(
      [
        [NaN, 1],
        [2, NaN],
      ],
      "constant",
      [8, 9],
      2,
    ),
    [
      [8, 1],
      [2, 9],
    ],
  );
  const [filled, mask] = o.fillmissing.all([-99, 1, -99, NaN], "previous", "MissingLocations", [1, 0, 1, 0]);
  assertClose(filled, [-99, 1, 1, NaN]);
  assert.deepEqual([...mask], [false, false, true, false]);
});
