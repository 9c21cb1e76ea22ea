// This file fails to compile if a statistic's type is wrong.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";

test("real in gives real out, and one value is a number", () => {
  const x = [1, 2, 4, 9];
  const arrays: o.NDArray<"float64">[] = [
    o.cov(x, "omitrows"),
    o.corrcoef(x, x),
    o.movmean(x, 3),
    o.normcdf(x, "upper"),
    o.fillmissing(x, "linear"),
  ];
  const numbers: number[] = [
    o.quantile(x, 0.5, "all"),
    o.iqr(x, "all"),
    o.tcdf(1, 3, "upper"),
    o.norminv(0.5, 1, 2),
    o.gampdf(1, 2),
    o.mode(x, "all"),
  ];
  const singles: o.NDArray<"float32">[] = [o.zscore(o.single(x)), o.cov(x, o.single(x)), o.hist(o.single(x))[1]];
  assert.ok(arrays.every(({ dtype }) => dtype === "float64"));
  assert.ok(numbers.every(Number.isFinite));
  assert.ok(singles.every(({ dtype }) => dtype === "float32"));
});
