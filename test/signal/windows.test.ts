import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, assertWithin } from "../support/assertions.js";
import { decibels } from "./responses.js";

const PARAMETERS = { expwin: [3], poisswin: [2], ultrwin: [0.5, 2] };
const NAMES =
  `barthannwin blackmanharris blackmannuttall bohmanwin boxcar chebwin expwin flattopwin gaussian gausswin hann
  kaiser nuttallwin parzenwin poisswin rectwin taylorwin triang tukeywin ultrwin welchwin`.split(/\s+/);

/** The level of each side lobe, in decibels. */
function sideLobes(window) {
  const gain = o.abs(o.fft(window, 2 ** 17)).data;
  const peaks = gain.filter((x, k) => k > 0 && k <= 2 ** 16 && x > gain[k - 1] && x >= gain[k + 1]);
  return Array.from(peaks, (peak) => decibels(peak / gain[0]));
}

test("every window is an exactly symmetric column, and refuses a bad length", () => {
  for (const name of NAMES) {
    const make = (m) => o.window(name, m, ...(PARAMETERS[name] ?? []));
    for (const m of [7, 8, 50001]) {
      const { shape, data } = make(m);
      assert.deepEqual(shape, [m, 1]);
      assert.ok(
        data.every((x, k) => Number.isFinite(x) && x === data[m - 1 - k]),
        name,
      );
    }
    for (const m of [0, 2.5, NaN, "8"]) assertRefused(() => o[name](m, ...(PARAMETERS[name] ?? [])), "ARGUMENT");
    assertRefused(() => o[name](1e15, ...(PARAMETERS[name] ?? [])), "LIMIT");
  }
});

test("chebwin's side lobes are all at the level asked for", () => {
  for (const [m, at] of [
    [64, 60],
    [1001, 220],
  ]) {
    const lobes = sideLobes(o.chebwin(m, at));
    assert.equal(lobes.length, Math.floor((m - 1) / 2));
    for (const lobe of lobes) assertWithin(lobe, -at, 0.05);
  }
});

test("ultrwin sets the first or the last side lobe", () => {
  for (const m of [40, 41, 400]) {
    for (const mu of [-1, -0.3, 0.5, 3]) {
      assertWithin(sideLobes(o.ultrwin(m, mu, 90, "att"))[0], -90, 1e-3);
      assertWithin(sideLobes(o.ultrwin(m, mu, 170, "latt")).at(-1), -170, 1e-4);
    }
  }
  assertClose(o.ultrwin(9, 1, 1), o.rectwin(9));
});

test("expwin meets a side-lobe level", () => {
  for (const level of [-20, -50, -120]) assertWithin(Math.max(...sideLobes(o.expwin(200, level))), level, 0.3);
});

test("kaiser does not overflow", () => {
  const root = Math.sqrt(1 - 0.02 ** 2);
  assertClose(o.kaiser(101, 2000).get(50), Math.exp(2000 * (root - 1)) / Math.sqrt(root), 2e-8);
});

test("expwin takes alpha from a side-lobe level by the paper's formula", () => {
  assertClose(o.expwin(35, -26.832), o.expwin(35, 3.049815033088));
  assertClose(o.expwin(34, -61.3), o.expwin(34, 8.520070635));
});
