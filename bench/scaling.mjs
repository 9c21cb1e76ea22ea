// Time and peak memory of the linear and n log n rows of workloads.mjs, at their size and at 10 times it.
// Usage: node bench/scaling.mjs [REGEX on "group name"]
// Each figure comes from a fresh process. Memory is the growth of its peak over making the inputs and one call.
import { cell, inFreshProcess } from "./measure.mjs";
import { workloads } from "./workloads.mjs";

const SCALABLE =
  /plus 1e6|^array (broadcast|sin|sum|sort)|^fft (?!fft complex (64|1024)$)|^signal (?!butter|remez)|^special|^sparse mtimes/;
/** Beyond the factor of 10, time may lose a factor of 3, since the smaller size fits the cache and the larger does not. */
const MOST_GROWTH = { seconds: 30, megabytes: 12 };

const sibling = (file) => JSON.stringify(new URL(file, import.meta.url).href);

/** Signals grow longer, and filters keep their length. A sparse matrix is repeated along the diagonal. */
const measure = (workload, scale) =>
  inFreshProcess(`
    import * as o from "octavo";
    import { inputMakers, prepareWorkload } from ${sibling("engines.mjs")};
    import { leastSeconds } from ${sibling("measure.mjs")};
    const R = (m, n) => o.minus.inPlace(o.rand(m * n > 1e4 ? m * ${scale} : m, n), 0.5);
    const V = (n) => R(n, 1);
    const C = (m, n) => o.complex(R(m, n), R(m, n));
    const grid = (n, c) => o.kron(o.speye(${scale}), inputMakers(o).grid(n, c));
    const peak = () => process.resourceUsage().maxRSS / 1024;
    V(2);
    const before = peak();
    const call = prepareWorkload(${JSON.stringify(workload)}, o, { R, V, C, grid });
    call();
    const megabytes = peak() - before;
    console.log(JSON.stringify({ megabytes, seconds: leastSeconds(call) }));`);

const chosen = new RegExp(process.argv[2] ?? "");
console.log(`${"".padEnd(38)}        ms  ms at 10    growth        MB  MB at 10    growth`);
for (const workload of workloads) {
  const title = `${workload.group} ${workload.name}`;
  if (!SCALABLE.test(title) || !chosen.test(title)) continue;
  const [small, large] = [measure(workload, 1), measure(workload, 10)];
  const growth = (key) => large[key] / small[key];
  const cells = (key, unit) => cell(unit * small[key]) + cell(unit * large[key]) + cell(growth(key));
  const steep = Object.entries(MOST_GROWTH).some(([key, most]) => growth(key) > most);
  console.log(`${title.padEnd(38)}${cells("seconds", 1000)}${cells("megabytes", 1)}${steep ? "  steep" : ""}`);
  if (steep) process.exitCode = 1;
}
