import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

/** Half the sum of squares that a least-squares sinusoid explains, over the variance. */
function byLeastSquares(x, t, f) {
  const y = o.minus(x, o.mean(x));
  const angles = o.times(o.minus(t, t.get(1)), 2 * Math.PI * f);
  const waves = o.horzcat(o.cos(angles), o.sin(angles));
  return o.sumsq(o.mtimes(waves, o.mldivide(waves, y))).get(1) / (2 * o.var(x).get(1));
}

test("the power is that of a least-squares fit, at any frequencies and far from time 0", () => {
  for (const [count, origin] of [
    [9, 0],
    [300, 0],
    [300, 1.7e9],
  ]) {
    const t = o.plus(o.times(noise(count, 1, 5), 100), origin);
    const x = o.plus(noise(count, 1, 9), 1000);
    for (const frequencies of [[], o.logspace(-4, 0.5, 400), o.linspace(7, 7.001, 200)]) {
      const [power, f] = o.plomb(x, t, frequencies, "normalized");
      assertClose(
        power,
        f.data.map((at) => byLeastSquares(x, t, at)),
        1e-10,
      );
    }
  }
});

test("samples that cluster at a few times keep their digits", () => {
  const t = o.vertcat(o.times(noise(400, 1, 5), 1e-3), 1000);
  const x = noise(401, 1, 9);
  const [power, f] = o.plomb(x, t, [], 1, "normalized");
  assertClose(
    power,
    f.data.map((at) => byLeastSquares(x, t, at)),
    1e-9,
  );
});

test("even samples give the periodogram, up to the Nyquist frequency", () => {
  const x = o.detrend(noise(200), 0);
  const [density, f] = o.plomb(x, 50, [], 1);
  const [expected, bins] = o.periodogram(x, [], 200, 50);
  assertClose(f, bins.data.subarray(1));
  assertClose(density, expected.data.subarray(1), 1e-11);
  assertClose(o.plomb(x)[1].get(400), Math.PI);
  assertClose(o.plomb(x, 50, [0, 50, 100])[0], [0, 0, 0], 1e-20);
});

test("each channel leaves out its own gaps, in its precision", () => {
  const t = [...o.cumsum(o.plus(noise(60), 1)).data];
  const x = [...noise(60, 1, 3).data];
  const f = o.linspace(0.01, 0.4, 50);
  const [both] = o.plomb(o.transpose([x, x.with(7, NaN)]), t, f);
  assertClose(both, o.horzcat(o.plomb(x, t, f)[0], o.plomb(x.toSpliced(7, 1), t.toSpliced(7, 1), f)[0]), 1e-11);
  assert.deepEqual(o.plomb(x, t.with(7, NaN)), o.plomb(x.toSpliced(7, 1), t.toSpliced(7, 1)));
  assert.equal(o.plomb(Float32Array.from(x), t)[0].dtype, "float32");
  assertClose(o.plomb([0.1, 0.1, 0.1], 1, [0.1, 0.2], "normalized")[0], [0, 0]);
});

test("false alarms come about as often as their probability says", () => {
  o.rng(4);
  const t = o.rand(100, 1);
  const [power, , levels, falseAlarm] = o.plomb.all(o.randn(100, 400), t, "power", "Pd", [0.8]);
  const alarms = o.gt(o.max(power), levels);
  assertClose(alarms, o.lt(o.min(falseAlarm), 0.2));
  assert.ok(Math.abs(o.mean(alarms).get(1) - 0.2) < 0.08);
});

test("plomb refuses what has no spectrum", () => {
  assertRefused(() => o.plomb([1, 2, 3], [1, 2]), "SHAPE");
  for (const args of [
    [[1, NaN, NaN]],
    [[NaN, NaN]],
    [[1, Infinity, 3]],
    [
      [1, 2],
      [5, 5],
    ],
    [[1, 2], 1, [-1, 1]],
    [[1, 2], "Pd", 1],
  ])
    assertRefused(() => o.plomb(...args), "ARGUMENT");
});

test("the figure marks the detection levels", async () => {
  assert.match(await o.plomb.plot(noise(50), 10, "Pd", [0.99]).toSvg(), /Pd = 0.99/);
});

test("the example finds a yearly cycle in a record with gaps", () => {
  const lines = [...noise(1000).data].map((u, week) => {
    const date = new Date(Date.UTC(1960, 0, 1 + 7 * week)).toISOString().slice(0, 10).replaceAll("-", "");
    return `${date},${u > 0.4 ? "" : 315 + week / 40 + 3 * Math.sin((2 * Math.PI * 7 * week) / 365.2425)}`;
  });
  const path = join(mkdtempSync(join(tmpdir(), "co2-")), "co2.csv");
  writeFileSync(path, `date,co2\n${lines.join("\n")}\n`);
  const output = execFileSync(process.execPath, ["examples/co2-cycle.mjs", path], { encoding: "utf8" });
  assertClose(Number(/Period: (\S+)/.exec(output)[1]), 1, 2e-3);
  // Over 19 years, the parabola that is taken out takes half a percent of the cycle with it.
  assertClose(Number(/Amplitude: (\S+)/.exec(output)[1]), 3, 1e-2);
});
