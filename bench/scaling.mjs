// Time and peak memory of the linear and n log n rows of workloads.mjs, at their size and at 10 times it.
// Usage: node bench/scaling.mjs [REGEX on "group name"]
// Each figure comes from a fresh process. Memory is the growth of its peak over making the inputs and one call.
import { cell, inFreshProcess } from "./measure.mjs";
import { workloads } from "./workloads.mjs";

const SCALABLE =
  /plus 1e6|^array (broadcast|sin|sum|sort)|^fft (?!fft complex (64|1024)$)|^signal (?!butter|remez)|^special|^sparse mtimes/;
const MOST_TIME_GROWTH = 20;
const MOST_MEMORY_GROWTH = 12;

const sibling = (file) => JSON.stringify(new URL(file, import.meta.url).href);

/** Signals grow longer, and filters keep their length. A sparse matrix is repeated along the diagonal. */
const measure = (workload, scale) =>
  inFreshProcess(`
    import * as o from "octavo";
    import { inputMakers, prepareWorkload } from ${sibling("engines.mjs")};
    import { leastSeconds } from ${sibling("measure.mjs")};
    const R = (m, n) => o.minus.inPlace(o.rand(m * n > 1e4 ? m * ${scale} : m, n), 0.5);
    const V = (n) => R(n, 1);
    const interleaved = ({ data, shape: [m, n] }) => o.ndarray(data, [m / 2, n], "complex128");
    const C = (m, n) => interleaved(R(2 * m, n));
    const grid = (n, c) => o.kron(o.speye(${scale}), inputMakers(o).grid(n, c));
    const peak = () => process.resourceUsage().maxRSS / 1024;
    V(2);
    const before = peak();
    const call = prepareWorkload(${JSON.stringify(workload)}, o, { R, V, C, grid });
    call();
    const megabytes = peak() - before;
    console.log(JSON.stringify({ megabytes, seconds: leastSeconds(call) }));`);

// The smaller size stays in the cache and reuses its memory. The larger pays for fresh pages, which is allowed for.
const freshPages = measure({ octavo: ["", "o.ones(1e7, 1)"] }, 1);
const secondsPerMegabyte = freshPages.seconds / freshPages.megabytes;
console.log(`filling fresh memory takes ${(1000 * secondsPerMegabyte).toPrecision(2)} ms a megabyte`);

const chosen = new RegExp(process.argv[2] ?? "");
console.log(`${"".padEnd(38)}        ms  ms at 10    growth        MB  MB at 10    growth`);
for (const workload of workloads) {
  const title = `${workload.group} ${workload.name}`;
  if (!SCALABLE.test(title) || !chosen.test(title)) continue;
  const small = measure(workload, 1);
  const large = measure(workload, 10);
  const growth = (key) => large[key] / small[key];
  const cells = (key, unit) => cell(unit * small[key]) + cell(unit * large[key]) + cell(growth(key));
  const mostSeconds = MOST_TIME_GROWTH * small.seconds + secondsPerMegabyte * large.megabytes;
  const steep = large.seconds > mostSeconds || growth("megabytes") > MOST_MEMORY_GROWTH;
  console.log(`${title.padEnd(38)}${cells("seconds", 1000)}${cells("megabytes", 1)}${steep ? "  steep" : ""}`);
  if (steep) process.exitCode = 1;
}
