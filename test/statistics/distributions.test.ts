import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertDigits, assertRefused } from "../support/assertions.js";

const VALUES = JSON.parse(readFileSync(new URL("distribution-values.json", import.meta.url), "utf8"));

test.each(["norm", "t", "gam", "chi2", "f", "beta"])("%s keeps 1e-13 far into both tails", (family) => {
  const [pdf, cdf, inv] = ["pdf", "cdf", "inv"].map((suffix) => o[family + suffix]);
  const rows = VALUES.filter(([name]) => name === family);
  assert.ok(rows.length > 10);
  for (const [, parameters, x, density, lower, upper] of rows) {
    if (density > 1e-305) assertDigits(pdf(x, ...parameters), density);
    assertDigits(cdf(x, ...parameters), lower);
    assertDigits(cdf(x, ...parameters, "upper"), upper);
    const tail = Math.min(lower, upper);
    // Where x moves much more than the tail does, the rounding of the tail alone would decide it.
    if (density > 0 && tail / Math.abs(density * x) > 20) continue;
    assertDigits(inv(tail, ...parameters, lower < upper ? "lower" : "upper"), x);
  }
});

test("the ends of the support, and parameters out of range", () => {
  assertClose(o.normcdf([-Infinity, NaN, Infinity], "upper"), [1, NaN, 0]);
  assertClose(o.normcdf([0, 1, 2], 1, 0), [0, 1, 1]);
  assertClose(o.norminv([0, 0.5, 1, 2]), [-Infinity, 0, Infinity, NaN]);
  assertClose(o.gaminv([0, 1], 2, "upper"), [Infinity, 0]);
  assertClose(o.gampdf(0, [0.5, 1, 2, -1], 4), [Infinity, 0.25, 0, NaN]);
  assertClose(o.betapdf([-1, 0, 1, 2], 1, 3), [0, 3, 0, 0]);
  assertClose(o.fpdf(0, [1, 2, 3], 5), [Infinity, 1, 0]);
  assertClose(o.tpdf(0, [1, Infinity, 0]), [1 / Math.PI, o.normpdf(0), NaN]);
  assertClose(o.tcdf([-30, 0], Infinity).get(1) / o.normcdf(-30), 1, 1e-13);
  assertClose(o.tinv([0.5, 0.975], Infinity), o.norminv([0.5, 0.975]));
});

test("arguments broadcast, and single stays single", () => {
  assert.deepEqual(o.tcdf([[1], [2]], [1, 2, 3]).shape, [2, 3]);
  assert.equal(o.chi2cdf(o.single([1]), 2).dtype, "float32");
  assertRefused(() => o.tcdf([1, 2], [1, 2, 3]), "SHAPE");
  assertRefused(() => o.tcdf(1, "upper"), "ARGUMENT", /df/);
  assertRefused(() => o.normcdf({ re: 1, im: 1 }), "ARGUMENT");
});
