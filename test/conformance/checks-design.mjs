// Checks for FIR designs that depend on a grid or on an empirical rule: they are judged by their quality.
import { compare, compareKind } from "./compare.mjs";

const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
const spaced = (from, to, count) => Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
const column = (re, im) => ({ shape: [re.length, 1], re, im });

/** The response at f (1 is the Nyquist frequency) as [re, im], with time counted from tap `origin`. */
function response(taps, f, origin = 0) {
  const sum = (wave) => taps.reduce((total, tap, k) => total + tap * wave(Math.PI * f * (origin - k)), 0);
  return [sum(Math.cos), sum(Math.sin)];
}

function requireSymmetry(taps, sign) {
  const mismatch = largest(taps.map((tap, k) => tap - sign * taps.at(-1 - k)));
  if (!(mismatch <= 1e-9 * largest(taps))) throw new Error(`the taps are not ${sign < 0 ? "anti" : ""}symmetric`);
}

/** What the arguments of firpm or remez ask for. Without its delay, a Hilbert filter is -iA, a differentiator iA. */
function specification([, { re: edges }, amplitudes, ...rest]) {
  const name = rest.find((arg) => typeof arg === "string") ?? "symmetric";
  const kind = /^d/i.test(name) ? "differentiator" : /^[ah]/i.test(name) ? "hilbert" : "symmetric";
  const perEdge = ({ re }) => (re.length === edges.length ? re : re.flatMap((x) => [x, x]));
  const desired = perEdge(amplitudes);
  const weights = rest[0]?.re ? perEdge(rest[0]) : edges.map(() => 1);
  const bandOf = (f) => edges.findIndex((_, k) => k % 2 === 0 && f > edges[k] - 1e-9 && f < edges[k + 1] + 1e-9);
  const along = (values, f, k = bandOf(f)) =>
    values[k] + ((values[k + 1] - values[k]) * (f - edges[k])) / (edges[k + 1] - edges[k]);
  const isRelative = (k) => kind === "differentiator" && (desired[k] !== 0 || desired[k + 1] !== 0);
  return {
    sign: kind === "symmetric" ? 1 : -1,
    grid: edges.flatMap((edge, k) => (k % 2 ? [] : spaced(Math.max(edge, 1e-4), edges[k + 1], 1000))),
    desired: (f) => along(desired, f),
    weight: (f) => along(weights, f) * (isRelative(bandOf(f)) ? 2 / f : 1),
    amplitude(taps, f) {
      const [re, im] = response(taps, f, (taps.length - 1) / 2);
      return { symmetric: re, hilbert: -im, differentiator: im }[kind];
    },
  };
}

/** The third output of firpm may use any grid, but must describe the returned filter on it. */
function checkAnalysis({ struct: res }, taps, { desired, weight, amplitude }, worst) {
  const grid = res?.fgrid?.re ?? [];
  if (grid.length < taps.length) throw new Error("output 3 has no fgrid, or too short a one");
  const peaks = res.iextr?.re ?? [];
  const H = grid.map((f) => response(taps, f));
  const struct = {
    fgrid: column(grid),
    des: column(grid.map(desired)),
    wt: column(grid.map(weight)),
    H: column(
      H.map(([re]) => re),
      H.map(([, im]) => im),
    ),
    error: column(grid.map((f) => desired(f) - amplitude(taps, f))),
    iextr: column(peaks),
    fextr: column(peaks.map((k) => grid[k - 1])),
  };
  compare({ struct: res }, { struct }, { tol: 1e-6 }, "output 3");
  const high = peaks.filter((k) => Math.abs(struct.error.re[k - 1] * struct.wt.re[k - 1]) > 0.8 * worst);
  if (high.length < taps.length / 2) throw new Error("output 3.iextr does not list the peaks of the error");
}

export const checks = {
  /** Linear phase, and a largest weighted error at most `tol` (5%) above that of the recorded filter. */
  minimax(args, outputs, expected, { tol = 0.05 }) {
    compareKind(outputs[0], expected[0], {}, "output 1");
    const spec = specification(args);
    requireSymmetry(outputs[0].re, spec.sign);
    const worst = ({ re }) => largest(spec.grid.map((f) => spec.weight(f) * (spec.desired(f) - spec.amplitude(re, f))));
    const [have, want] = [worst(outputs[0]), worst(expected[0])];
    if (!(have <= want * (1 + tol))) throw new Error(`the weighted error is ${have}, expected about ${want}`);
    if (expected.length === 1) return;
    compare(outputs[1], expected[1], { tol }, "output 2");
    checkAnalysis(outputs[2], outputs[0].re, spec, have);
  },

  /** firpmord: an order within 2 + 10% of the recorded one, even if the last band passes; the rest as recorded. */
  orderEstimate([, amplitudes], outputs, expected) {
    expected.forEach((want, k) => compare(outputs[k], want, k ? {} : { tol: 0.1 + 2 / want.re[0] }, `output ${k + 1}`));
    const [order] = outputs[0].re;
    if (order % (amplitudes.re.at(-1) === 0 ? 1 : 2) !== 0) throw new Error(`no such filter has order ${order}`);
  },

  /**
   * qp_kaiser: a row of unit sum, at most three times as long as the recorded one, 3 to 6 dB down at 1/bands,
   * within 6 dB of the attenuation from 2/bands on, and of linear or minimum phase as asked.
   */
  bankPrototype(
    [
      {
        re: [bands],
      },
      {
        re: [attenuation],
      },
      linear,
    ],
    [h],
    [recorded],
  ) {
    const taps = h.re ?? [];
    compareKind(h, { shape: [1, taps.length], re: taps }, {}, "result");
    if (taps.length > 3 * recorded.re.length) throw new Error(`${taps.length} taps are too many`);
    const gain = (f) => Math.hypot(...response(taps, f));
    if (!(Math.abs(response(taps, 0)[0] - 1) < 1e-6)) throw new Error("the taps do not sum to 1");
    if (!(Math.abs(gain(1 / bands) - 0.6) < 0.15)) throw new Error(`the gain at the band edge is ${gain(1 / bands)}`);
    const reached = -20 * Math.log10(largest(spaced(2 / bands, 1, 2000).map(gain)));
    if (!(reached >= attenuation - 6)) throw new Error(`the attenuation is only ${reached} dB`);
    if (linear?.re[0]) return requireSymmetry(taps, 1);
    // Jensen's formula: the mean of log |H| exceeds log |h(1)| by the logs of the zeros outside the unit circle.
    const mean = spaced(0.5 / 4096, 1 - 0.5 / 4096, 4096).reduce((sum, f) => sum + Math.log(gain(f)), 0) / 4096;
    if (!(mean - Math.log(Math.abs(taps[0])) < 0.5)) throw new Error("the filter is not of minimum phase");
  },
};
