import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import * as o from "octavo";
import { createPool } from "octavo/async";
import { Figure, image, line, stack, stem } from "octavo/plot";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";
import { scratchFolder } from "../support/scratch.mjs";
import { noise } from "../support/signals.js";

const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) => text);

function sizeOfPng(bytes) {
  const png = Buffer.from(bytes);
  assert.equal(png.toString("latin1", 0, 8), "\x89PNG\r\n\x1a\n");
  return [png.readUInt32BE(16), png.readUInt32BE(20)];
}

test("labels stay text", async () => {
  const label = `</text><script>"a" & $& {b|c}\0`;
  const figure = line([1, 2], { title: label, xLabel: label, yLabel: label, legend: [label] });
  const svg = await figure.toSvg();
  const escaped = "&lt;/text&gt;&lt;script&gt;&quot;a&quot; &amp; $&amp; {b|c} ";
  assert.equal(textsOf(svg).filter((text) => text === escaped).length, 4);
  assert.doesNotMatch(svg, /<script/);
  assert.deepEqual(sizeOfPng(await figure.toPng({ width: 300, height: 200 })), [600, 400]);
});

test("a label that names a property of every object changes no object", async () => {
  const before = [Object.prototype, Object, Object.prototype.toString].map(Object.keys);
  const svg = await line(o.eye(2), {
    title: "__proto__",
    xLabel: "toString",
    legend: ["constructor", "__proto__"],
  }).toSvg();
  assert.deepEqual([Object.prototype, Object, Object.prototype.toString].map(Object.keys), before);
  assert.equal(textsOf(svg).filter((text) => /^(__proto__|toString|constructor) ?$/.test(text)).length, 4);
});

test("a million points keep their peaks and their gap", async () => {
  const y = noise(1e6);
  Object.assign(y.data, { 123456: 40, 123457: -20, 700001: NaN });
  const figure = line(y);
  const [{ x: keptX, y: keptY }] = figure.panels[0].series;
  assert.ok(keptY.length < 10000);
  assert.deepEqual([keptX[keptY.indexOf(40)], keptX[keptY.indexOf(-20)]], [123457, 123458]);
  assert.deepEqual([keptX[0], keptX.at(-1), keptX[keptY.findIndex(Number.isNaN)]], [1, 1e6, 700002]);
  const svg = await figure.toSvg();
  assert.ok(svg.length < 200000);
  assert.ok(textsOf(svg).includes("40") && textsOf(svg).includes("−20"));
});

test("thinning follows a logarithmic axis, and the limits", () => {
  const y = noise(1e5);
  const kept = (options) => line(y, options).panels[0].series[0].x.filter((x) => x <= 100).length;
  assert.equal(kept({ xScale: "log" }), 100);
  assert.equal(kept({ xLimits: [1, 100] }), 100);
});

test("a large image keeps its brightest cell", () => {
  const C = o.zeros(1500, 1700);
  C.set(777, 1234, 9);
  const { raster } = image(C).panels[0];
  assert.ok(raster.values.length < C.size / 4);
  assert.equal(raster.values.filter((value) => value === 9).length, 1);
});

test("empty, missing, constant, tiny and huge data all draw", async () => {
  const most = Number.MAX_VALUE;
  const samples = [
    [],
    [NaN],
    [7],
    [0, 0],
    [1, 1 + 2e-16],
    [Infinity, 1, -Infinity],
    [5e-324, 1e-323],
    [most, -most],
    [most, most],
  ];
  for (const values of samples) {
    const logarithmic = { xScale: "log", yScale: "log" };
    const figures = [line(values), stem(values, values), line(values, values, logarithmic)];
    const svg = await stack(...figures, ...(values.length > 0 ? [image(values)] : [])).toSvg();
    assert.doesNotMatch(svg.replace(/base64,[^"]*/g, ""), /NaN|Infinity|undefined/, String(values));
  }
  assert.ok(textsOf(await line([most, -most]).toSvg()).includes("1e308"));
});

test("the vertical axis fits the points within the horizontal limits", async () => {
  assert.ok(textsOf(await line([0.1, 0.3, 0.2, 5000], { xLimits: [1, 3] }).toSvg()).includes("0.3"));
});

test("a figure keeps its own copy of the data", () => {
  const y = Float64Array.of(1, 2);
  const figure = line(y);
  y[0] = 9;
  assert.deepEqual([...figure.panels[0].series[0].y], [1, 2]);
});

test("save writes the format of the extension, and nothing when it fails", async () => {
  const path = scratchFolder();
  const figure = stem([1, 2]);
  await figure.save(path("a.svg"));
  await figure.save(path("a.PNG"));
  assert.match(readFileSync(path("a.svg"), "utf8"), /^<svg width="800" height="450"/);
  assert.deepEqual(sizeOfPng(readFileSync(path("a.PNG"))), [1600, 900]);
  await assert.rejects(figure.save(path("a.jpg")), { code: "ERR_OCTAVO_ARGUMENT", message: /^save: / });
  await assert.rejects(figure.save(path("b.svg"), { width: 1e9 }), { message: /^save: .*width/ });
  await assert.rejects(figure.save(path("absent/a.svg")), { code: "ERR_OCTAVO_IO", message: /^save: / });
  assert.deepEqual(readdirSync(path()).sort(), ["a.PNG", "a.svg"]);
});

test("bad arguments are refused", () => {
  assertRefused(() => line([1, 2], [1, 2, 3]), "SHAPE", /^line: /);
  assertRefused(() => line([{ re: 1, im: 1 }]), "ARGUMENT", /real/);
  assertRefused(() => line([1], { titel: "x" }), "ARGUMENT", /title/);
  assertRefused(() => stem([1], { yScale: "log", yLimits: [0, 1] }), "ARGUMENT", /positive/);
  assertRefused(() => line(o.zeros(2, 101)), "SHAPE", /100 columns/);
  assertRefused(() => image([]), "SHAPE");
  assertRefused(() => stack({}), "ARGUMENT", /Figure/);
  assertRefused(() => new Figure(), "ARGUMENT", /^Figure: /);
});

test("the chart library never loads on the caller's thread", () => {
  const program = `
    import { createRequire } from "node:module";
    import { freqz } from "octavo";
    import "octavo/plot";
    const isLoaded = () => Object.keys(createRequire(process.cwd() + "/").cache).some((path) => /echarts/.test(path));
    const figure = freqz.plot([1, 1]);
    const before = isLoaded();
    await figure.toSvg();
    console.log(before + " " + isLoaded());`;
  const options = { cwd: new URL("../..", import.meta.url), encoding: "utf8" };
  assert.equal(execFileSync(process.execPath, ["--input-type=module", "-e", program], options), "false false\n");
});

test("a figure comes back from a worker whole", async () => {
  const pool = createPool({ size: 1 });
  const x = noise(2000);
  try {
    for (const make of [
      (f) => f.zplane([1, 2, 1], [1, 0.5]),
      (f) => f.freqz.sos.plot([1, 2, 1, 1, 0, 0.5]),
      (f) => f.specgram.plot(x),
    ]) {
      const figure = await make(pool);
      assert.ok(figure instanceof Figure);
      assert.deepEqual(figure.panels, make(o).panels);
      assert.match(await figure.toSvg(), /^<svg/);
    }
  } finally {
    await pool.close();
  }
});
