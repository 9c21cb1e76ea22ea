// Scatter plots, bars, contours and patterns, and figures made of figures.
import assert from "node:assert/strict";
import * as o from "octavo";
import { bar, contour, errorbar, grid, histogram, image, line, overlay, scatter, spy, stack } from "octavo/plot";
import { test } from "vitest";
import { assertClose, assertRefused, assertWithin, warningsOf } from "../support/assertions.js";

const seriesOf = (figure) => figure.panels[0].series;
const MOST_POINTS = 8000;

test("a long scatter plot is thinned without losing a stray point, and so are bars and error bars", () => {
  o.rng(1);
  const [x, y] = [o.randn(50_000, 1).data, o.randn(50_000, 1).data];
  [x[777], y[777]] = [-4, 4];
  const [points] = seriesOf(scatter(x, y));
  assert.ok(points.x.length <= MOST_POINTS && points.x.some((value, k) => value === -4 && points.y[k] === 4));
  const errors = new Float64Array(y.length).fill(50, 999, 1000);
  const [bars] = seriesOf(errorbar(y, errors));
  assert.ok(bars.x.length <= MOST_POINTS + 4 && bars.high.includes(y[999] + 50));
  assert.ok(seriesOf(bar(y))[0].low.length <= MOST_POINTS + 4);
});

test("a histogram counts each value once", () => {
  assertClose(seriesOf(histogram([0, 1, 1, 3, 9, NaN], [0, 1, 3]))[0].y, [1, 3]);
  assertClose(seriesOf(histogram([0, 1, 1, 3], [0, 1, 3], { normalization: "pdf" }))[0].y, [1 / 4, 3 / 8]);
  o.rng(2);
  for (const sample of [o.randn(1000, 1), [5, 5, 5], [1, 2, 2, 7], [0.1, 0.3, 1e9], [1e-320, 1e308]])
    assert.equal(
      seriesOf(histogram(sample))[0].y.reduce((sum, count) => sum + count),
      o.numel(sample),
    );
  assertClose(seriesOf(o.hist.plot([1, 2, 2, 3, 7], 3))[0].y, [4, 0, 1]);
  assertRefused(() => histogram([1], [2, 1]), "ARGUMENT");
});

test("bars of several columns stand side by side", () => {
  const [first, second] = seriesOf(
    bar(
      [10, 20],
      [
        [1, 2],
        [3, 4],
      ],
    ),
  );
  assertClose([...first.low, ...first.high, ...second.high], [6, 16, 10, 20, 14, 24]);
});

test("the contours of a cone are closed circles, and those of noise stay within the limit", () => {
  const [X, Y] = o.meshgrid(o.linspace(-2, 2, 81), o.linspace(-2, 2, 61));
  const [{ x, y }] = seriesOf(contour(X, Y, o.hypot(X, Y), { levels: [1.01] }));
  assert.deepEqual([x.filter(Number.isNaN).length, x[0], y[0]], [1, x.at(-2), y.at(-2)]);
  const radii = x.subarray(0, -1).map((value, k) => Math.hypot(value, y[k]));
  assertWithin(
    radii,
    radii.map(() => 1.01),
    1e-3,
  );
  o.rng(3);
  const check = () => assert.ok(seriesOf(contour(o.randn(120, 120))).every((curve) => curve.x.length <= MOST_POINTS));
  assert.match(warningsOf(check)[0].message, /too rough/);
});

test("spy has its first row at the top, and keeps a lone entry of a vast matrix", () => {
  assert.deepEqual(
    [
      ...spy([
        [0, 3],
        [0, 0],
      ]).panels[0].raster.values,
    ],
    [NaN, NaN, NaN, 3],
  );
  assert.equal(
    spy(o.sparse([5000], [70], [-2], 1e5, 1e5)).panels[0].raster.values.filter((size) => size === 2).length,
    1,
  );
});

test("overlay shares the axes, and grid the figure", () => {
  const [panel] = overlay(line([1, 2], { yScale: "log" }), scatter([1], [2], { xLabel: "Time (s)" }), {
    legend: ["a", "b"],
  }).panels;
  assert.deepEqual(
    [panel.x.label, panel.y.scale, panel.series.map(({ name }) => name)],
    ["Time (s)", "log", ["a", "b"]],
  );
  assertRefused(() => overlay(image([[1]]), image([[2]])), "ARGUMENT");
  const one = line([1, 2]);
  const areas = grid([[stack(one, one), one], [one]]).panels.map(({ area }) => [
    area.left,
    area.top,
    area.width,
    area.height,
  ]);
  assertClose(areas, [
    [0, 0, 0.5, 1 / 3],
    [0, 1 / 3, 0.5, 1 / 3],
    [0.5, 0, 0.5, 2 / 3],
    [0, 2 / 3, 1, 1 / 3],
  ]);
  assertRefused(() => grid([]), "ARGUMENT");
});

test("every kind draws, with no data too, and a page keeps labels as text", async () => {
  const label = "</script><b>";
  const kinds = [
    scatter([]),
    bar([]),
    histogram([]),
    errorbar([], []),
    contour([
      [1, 1],
      [1, 1],
    ]),
    spy([]),
    bar([label], [[1, 2]], { title: label }),
  ];
  const page = await grid(kinds).toHtml();
  assert.deepEqual(
    [page.includes(label), page.match(/<\/script>/g).length, /NaN/.test(page.match(/<svg.*?<\/svg>/s)[0])],
    [false, 2, false],
  );
});
