import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { scratchFolder } from "../support/scratch.mjs";

const SMALL = [
  [1, 7, 2],
  [4, 2, 2],
  [3, 9, 5],
  [9, 1, 3],
  [2, 2, 8],
];

test("a large mean, and a huge or tiny scale, cost no accuracy", () => {
  const moved = o.plus(SMALL, 1e12);
  for (const f of [o.cov, o.corr, o.corrcoef, o.skewness, o.kurtosis, o.zscore]) assertClose(f(moved), f(SMALL), 1e-14);
  for (const f of [o.corr, o.skewness, o.kurtosis, o.zscore])
    for (const scale of [1e200, 1e-200]) assertClose(f(o.times(SMALL, scale)), f(SMALL), 1e-14);
  assertClose(o.zscore([0.1, 0.1, 0.1]), [0, 0, 0]);
  assertClose(o.corr([0.1, 0.1, 0.1], [1, 2, 4]), NaN);
  assertClose(o.skewness([0.1, 0.1, 0.1], "all"), NaN);
});

test("the corrected moments and the tests of correlation agree with SciPy", () => {
  assertClose(o.skewness([1, 2, 3, 10], 0, "all"), 1.763632614803888);
  assertClose(o.kurtosis([1, 2, NaN, 3, 10], 0, "all", "omitnan"), 6.228);
  assertClose(o.kurtosis([1, 2, 4], 0, "all"), NaN);
  const results = o.corrcoef.all([1, 2, 3, 4, 7], [2, 4, 9, 8, 9], "alpha", 0.1).map((result) => result.get(1, 2));
  assertClose(results, [0.7850032348780513, 0.11573239315967987, -0.10442877662030196, 0.9767459231098299]);
});

test("cov and corrcoef drop rows with NaN, wholly or by pairs", () => {
  const gappy = [...SMALL, [NaN, 4, 6]];
  assertClose(o.cov(gappy, "omitrows"), o.cov(SMALL));
  assertClose(o.corrcoef(gappy, "rows", "complete"), o.corrcoef(SMALL));
  assertClose(o.cov(gappy).get(2, 1), NaN);
  const lastTwo = o.index(gappy, ":", [2, 3]);
  const pairwise = o.cov(gappy, 1, "partialrows");
  assertClose(o.index(pairwise, [2, 3], [2, 3]), o.cov(lastTwo, 1));
  assertClose(o.index(pairwise, 1, ":"), o.index(o.cov(SMALL, 1), 1, ":"));
  assertClose(o.corr(gappy, lastTwo, "rows", "pairwise"), o.index(o.corrcoef(gappy, "rows", "pairwise"), ":", [2, 3]));
  assertClose(
    o.cov(
      [
        { re: 0, im: 1 },
        { re: 0, im: -1 },
      ],
      [1, -1],
    ),
    [
      [2, { re: 0, im: -2 }],
      [{ re: 0, im: 2 }, 2],
    ],
  );
  assertClose(o.cov([]), NaN);
  assertRefused(() => o.cov([1, 2], [1, 2, 3]), "SHAPE");
});

test("cov of a long table agrees with its definition, and is exactly Hermitian", () => {
  o.rng(4);
  for (const x of [o.plus(o.randn(9001, 50), 100), o.complex(o.randn(5000, 3), o.randn(5000, 3))]) {
    const centered = o.minus(x, o.mean(x));
    const C = o.cov(x, 1);
    assertClose(C, o.rdivide(o.mtimes(o.ctranspose(centered), centered), x.shape[0]));
    assert.ok(o.isequal(C, o.ctranspose(C)));
  }
});

test("the nine methods of quantile agree with NumPy", () => {
  const expected = [
    [1.0, 2.0, 4.0, 16.0],
    [1.0, 2.0, 5.5, 16.0],
    [1.0, 2.0, 4.0, 11.0],
    [1.0, 1.5, 4.0, 13.0],
    [1.0, 2.0, 5.5, 15.5],
    [1.0, 1.75, 5.5, 16.0],
    [1.0, 2.5, 5.5, 13.5],
    [1.0, 1.9166666666667, 5.5, 16.0],
    [1.0, 1.9375, 5.5, 16.0],
  ];
  expected.forEach((row, k) => assertClose(o.quantile([7, 1, 4, NaN, 16, 2, 11], [0, 0.25, 0.5, 0.9], 2, k + 1), row));
  assertClose(o.quantile([1, 2, 3, 4], 3), o.prctile([1, 2, 3, 4], [25, 50, 75]));
  assertClose(o.quantile([-Infinity, 1, Infinity], [0, 0.3, 0.5, 1]), [-Infinity, -Infinity, 1, Infinity]);
  assertClose(o.quantile([1, NaN], 0.5, "all", "includenan"), NaN);
  assertRefused(() => o.quantile([1], 1.5), "ARGUMENT");
});

test("selection from a long sample gives what sorting gives", () => {
  o.rng(1);
  const noise = o.randn(40000, 2);
  const p = [0, 1e-4, 0.3, 0.5, 0.999, 1];
  const mostlyNan = o.assign.copy(noise, { from: 4 }, 1, NaN);
  for (const x of [noise, o.round(noise), o.single(o.sort(noise)), mostlyNan])
    assertClose(o.quantile(x, p), o.index(o.quantile(x, [...p, 0]), { to: p.length }, ":"), 0);
});

test("results over several dimensions are laid out by the first of them", () => {
  o.rng(2);
  const x = o.round(o.times(2, o.randn(3, 4, 5)));
  const slice = [...o.index(x, 2, ":", ":")];
  assertClose(o.index(o.quantile(x, [0.2, 0.6], [2, 3]), 2, ":"), o.quantile(slice, [0.2, 0.6]));
  assertClose([...o.index(o.zscore(x, 0, [3, 2]), 2, ":", ":")], o.zscore(slice));
  for (const f of [o.iqr, o.range, o.mode]) assertClose(f(x, [2, 3]).get(2), f(slice, "all"));
  assertClose(o.mode(x, 2).get(3, 1, 4), o.mode(o.index(x, 3, ":", 4), "all"));
  assertClose(o.mode(x, 4), x);
});

test("mode lists its ties, and keeps the dtype", () => {
  const [m, f, c] = o.mode.all([
    [3, NaN],
    [1, NaN],
    [3, NaN],
    [1, NaN],
  ]);
  assertClose(m, [1, NaN]);
  assertClose(f, [2, 0]);
  assert.deepEqual(
    c.map((ties) => [...ties]),
    [[1, 3], []],
  );
  assert.deepEqual(o.mode(Int8Array.of(5, -1, 5)), o.array(5, "int8"));
});

test("histc agrees with comparisons, on even and uneven edges", () => {
  o.rng(3);
  const x = o.horzcat(o.rdivide(o.round(o.times(10, o.randn(1, 70000))), 10), [NaN, Infinity, -Infinity]);
  for (const edges of [[...o.linspace(-2, 2, 21)], [-Infinity, -1, 0, 0, 0.1, 3, Infinity], [0.5]]) {
    const isInBin = (k: number) =>
      k + 1 < edges.length ? o.and(o.ge(x, edges[k]), o.lt(x, edges[k + 1])) : o.eq(x, edges[k]);
    const [counts, bins] = o.histc.all(x, edges);
    assertClose(
      counts,
      edges.map((_, k) => o.nnz(isInBin(k))),
    );
    assertClose(
      counts,
      edges.map((_, k) => o.nnz(o.eq(bins, k + 1))),
    );
  }
  assertRefused(() => o.histc(x, [2, 1]), "ARGUMENT");
});

test("hist puts a midpoint in the lower bin, and infinities in the outer ones", () => {
  assertClose(o.hist([-Infinity, -1, 0, 0.1, 1, NaN, Infinity], [-2, 0, 2])[0], [2, 3, 1]);
  assertClose(o.hist([0, 1, Infinity], [-1, 1], 6)[0], [2, 4]);
  assertClose(o.hist([5, 5], 4)[1], [4, 5, 6, 7]);
  assertClose(o.hist(SMALL, 2)[0], [
    [4, 3, 4],
    [1, 2, 1],
  ]);
});

test("the regression example finds the standard errors of a known fit", () => {
  const x = [1, 2, 3, 4, 5, 6];
  const y = [2.1, 3.9, 6.4, 7.7, 10.3, 11.8];
  const path = scratchFolder()("table.csv");
  writeFileSync(path, `Obs,Y,X\n${x.map((value, k) => `${k + 1},${y[k]},${value}`).join("\n")}\n`);
  const output = execFileSync(process.execPath, ["examples/regression.mjs", path], { encoding: "utf8" });
  const [slope, error, , p] = /^X +(.*)$/m.exec(output)[1].split(/ +/).map(Number);
  // From SciPy's linregress.
  assertClose([slope / 1.9714286, error / 0.073586452, p / 1.1539722e-5], [1, 1, 1], 1e-5);
});
