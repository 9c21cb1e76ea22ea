import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";

const [b, a] = o.cheby1(3, 1, 0.3);
const sos = o.cheby1.sos(3, 1, 0.3);
const x = noise(1024);
const y = o.filter([1, 0.5], [1, -0.3], x);
const NORMALIZED = "Normalized frequency (×π rad/sample)";

const decibels = (values, factor) => o.times(o.log10(o.abs(values)), factor);
const degrees = (h) => o.times(o.unwrap(o.angle(h)), 180 / Math.PI);

function assertCurve(panel, [xLabel, xs], [yLabel, ys]) {
  assert.deepEqual([panel.x.label, panel.y.label], [xLabel, yLabel]);
  assertClose(panel.series[0].x, xs);
  assertClose(panel.series[0].y, ys, 1e-8);
}

function assertResponse({ panels }, frequencies, h) {
  assertCurve(panels[0], frequencies, ["Magnitude (dB)", decibels(h, 20)]);
  assertCurve(panels[1], frequencies, ["Phase (degrees)", degrees(h)]);
}

test("frequency responses", () => {
  const [h, f] = o.freqz(b, a, 32, 8000);
  const hertz = ["Frequency (Hz)", f];
  const normalized = [NORMALIZED, o.rdivide(f, 4000)];
  assertResponse(o.freqz.plot(b, a, 32), normalized, h);
  assertResponse(o.freqz.sos.plot(sos, 32, 8000), hertz, h);
  assertResponse(o.freqz_plot(f, h), hertz, h);
  assertResponse(o.freqz_plot(normalized[1], h, true), normalized, h);
  assertClose(o.freqz_plot(f, o.horzcat(o.conj(h), h)).panels[1].series[1].y, degrees(h));
  assertRefused(() => o.freqz_plot([1, 2], [1, 2, 3]), "SHAPE", /^freqz_plot: /);
});

test("an analog response has the axis that its frequencies' spacing suits", () => {
  for (const [w, scale] of [
    [o.logspace(-1, 2, 20), "log"],
    [o.linspace(1, 50, 20), "linear"],
    [[0, 1, 100], "linear"],
  ]) {
    const figure = o.freqs.plot([1, 2], [1, 1, 1], w);
    assertResponse(figure, ["Frequency (rad/s)", w], o.freqs([1, 2], [1, 1, 1], w));
    assert.equal(figure.panels[0].x.scale, scale);
  }
});

test("a null neither squashes the magnitude nor has a phase", async () => {
  const figure = o.freqz.sos.plot(o.butter.sos(12, 0.3, "high"));
  assert.ok(figure.panels[0].y.floor > -150);
  assert.ok(Number.isNaN(figure.panels[1].series[0].y[0]));
  assert.doesNotMatch(await o.freqz.plot(0).toSvg(), /7000|NaN/);
});

test("delay, phase and impulse response, of [b, a] and of sections", () => {
  const forms = [
    [o.grpdelay, "Frequency (Hz)", "Group delay (samples)"],
    [o.phasez, "Frequency (Hz)", "Phase (radians)"],
    [o.impz, "Time (s)", "Amplitude"],
  ];
  for (const [f, xLabel, yLabel] of forms) {
    const [values, places] = f(b, a, 16, 100);
    for (const { panels } of [f.plot(b, a, 16, 100), f.sos.plot(sos, 16, 100)])
      assertCurve(panels[0], [xLabel, places], [yLabel, values]);
  }
  assert.equal(o.impz.plot(1, [1, { re: 0, im: 0.5 }]).panels[0].series.length, 2);
  assert.deepEqual(
    warningsOf(() => o.grpdelay.plot([1, -1])),
    [],
  );
});

/** Each set of markers, as sorted text such as "-1,0 x3". */
function markersOf({ panels }, kind) {
  const rounded = (part) => Number(part.toFixed(6)) + 0;
  const sets = panels[0].series.filter(({ mark }) => mark === kind);
  return sets.map((set) =>
    set.notes.map((note, k) => `${rounded(set.x[k])},${rounded(set.y[k])} x${note || 1}`).sort(),
  );
}

test("zplane marks multiple roots, and those at the origin", async () => {
  const fir = o.zplane([1, 4, 6, 4, 1, 0]);
  assert.deepEqual([markersOf(fir, "circles"), markersOf(fir, "crosses")], [[["-1,0 x4"]], [["0,0 x4"]]]);
  assert.equal((await fir.toSvg()).match(/>4<\/text>/g).length, 2);
  const allPole = o.zplane(1, [1, 0, 0.25]);
  assert.deepEqual(markersOf(allPole, "circles"), [["0,0 x2"]]);
  assert.deepEqual(markersOf(allPole, "crosses"), [["0,-0.5 x1", "0,0.5 x1"]]);
  assert.deepEqual(markersOf(o.zplane.sos(o.butter.sos(21, 0.1)), "circles"), [["-1,0 x21"]]);
  assertRefused(() => o.zplane([1, 2], [0, 0]), "ARGUMENT", /^zplane: /);
});

test("zplane takes columns as roots", () => {
  const figure = o.zplane(
    [
      [0.5, 2],
      [0.5, NaN],
    ],
    0.25,
  );
  assert.deepEqual(markersOf(figure, "circles"), [["0.5,0 x2"], ["2,0 x1"]]);
  assert.deepEqual(markersOf(figure, "crosses"), [["0.25,0 x1"]]);
  const [z, p] = o.cheby1.zpk(3, 1, 0.3);
  assert.deepEqual(markersOf(o.zplane(z, p), "crosses"), markersOf(o.zplane(b, a), "crosses"));
});

test("densities honour the type of plot", () => {
  const calls = [
    [o.pwelch, x, 64, [], [], 100],
    [o.ar_psd, a, 2, 32, 100],
    [o.pburg, y, 4, 32, 100],
    [o.pyulear, y, 4, 32, 100],
  ];
  const scales = {
    plot: "linear linear",
    squared: "linear linear",
    semilogx: "log linear",
    semilogy: "linear log",
    loglog: "log log",
  };
  for (const [f, ...args] of calls) {
    const [density, frequencies] = f(...args);
    const hertz = ["Frequency (Hz)", frequencies];
    assertCurve(f.plot(...args, "dB").panels[0], hertz, ["Density (dB/Hz)", decibels(density, 10)]);
    for (const [type, expected] of Object.entries(scales)) {
      const [panel] = f.plot(...args, type).panels;
      assertCurve(panel, hertz, ["Density (power/Hz)", density]);
      assert.equal(`${panel.x.scale} ${panel.y.scale}`, expected);
    }
  }
});

test("without a sampling rate, units are normalized", () => {
  const [P, w] = o.periodogram(x);
  assertCurve(
    o.periodogram.plot(x).panels[0],
    [NORMALIZED, o.rdivide(w, Math.PI)],
    ["Density (dB/(rad/sample))", decibels(P, 10)],
  );
  const [Q, f] = o.__power([1, 0.5], a);
  assertCurve(o.__power.plot([1, 0.5], a).panels[0], [NORMALIZED, f], ["Density (dB/(π rad/sample))", decibels(Q, 10)]);
  assert.equal(o.pwelch.plot(x).panels[0].x.label, "Normalized frequency (cycles/sample)");
});

test("estimates from two signals", () => {
  for (const [cross, transfer, coherence, ...args] of [
    [o.cpsd, o.tfestimate, o.mscohere, x, y, 64, [], [], 100],
    [o.csd, o.tfe, o.cohere, x, y, 64, 100],
  ]) {
    const [Pxy, f] = cross(...args);
    const hertz = ["Frequency (Hz)", f];
    assertCurve(cross.plot(...args).panels[0], hertz, ["Magnitude (power/Hz)", o.abs(Pxy)]);
    assertCurve(cross.plot(...args).panels[1], hertz, ["Phase (degrees)", degrees(Pxy)]);
    assertResponse(transfer.plot(...args, "db"), hertz, transfer(...args)[0]);
    assertCurve(coherence.plot(...args).panels[0], hertz, ["Squared coherence", coherence(...args)[0]]);
  }
  assert.equal(o.pwelch.plot(x, y, "power", "cross", "trans", "coher", "ypower").panels.length, 7);
});

test("a spectrogram centres each cell on its segment and its bin", () => {
  const [panel] = o.specgram.plot(x, 64, 100).panels;
  assert.deepEqual([panel.x.label, panel.y.label], ["Time (s)", "Frequency (Hz)"]);
  assertClose(o.reshape(panel.raster.values, 32, 31), decibels(o.specgram(x, 64, 100)[0], 20));
  assertClose(panel.x.limits, [0.315 - 0.16, 9.915 + 0.16]);
  assertClose(panel.y.limits, [-0.5 / 0.64, 31.5 / 0.64]);
  assert.deepEqual(o.specgram.plot(o.zeros(500, 1)).panels[0].raster.color.limits, [-100, 0]);
});

test("statelevels shows the levels and the histogram", () => {
  const waveform = [0, 0, 0.1, 5, 4.9, 5, 0];
  const [, counts, centres] = o.statelevels.all(waveform, 50);
  const { panels } = o.statelevels.plot(waveform, 50);
  assert.deepEqual(
    panels[0].series.slice(1).map(({ name }) => name),
    ["Low state: 0.05", "High state: 4.95"],
  );
  assertCurve(panels[1], ["Level", centres], ["Count (samples)", counts]);
});

test("taylorwin shows its weights, and side lobes at their level", () => {
  const [weights, spectrum] = o.taylorwin.plot(64, 5, -35).panels.map(({ series }) => series[0]);
  assertClose(weights.y, o.taylorwin(64, 5, -35));
  assert.ok(Math.abs(Math.max(...spectrum.y.filter((_, k) => spectrum.x[k] > 0.06)) + 35) < 0.5);
});
