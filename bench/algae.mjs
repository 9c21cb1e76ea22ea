#!/usr/bin/env node
// Times scalar loops in the Algae interpreter beside the same loops in Octave.
// Usage: node bench/algae.mjs [REGEX on the name]
// Ours is the median of three runs, each with its compilation; Octave, which does not warm up, runs once.
// Both must compute the same result, r.
import { spawnSync } from "node:child_process";
import { createInterpreter } from "octavo/algae";

/** The least speed-up over Octave that counts as done. */
const FLOOR = 10;
/** How much longer `x[i] = v` may take on a vector a thousand times as long. */
const MOST_GROWTH = 3;

const PASSES = 1e6;

const rows = [
  [
    "real arithmetic",
    "r = 0.0; for (i in 1:n) { r = r + i * 0.5 - r / 3; }",
    "r = 0; for i = 1:n, r = r + i * 0.5 - r / 3; end",
  ],
  [
    "integer branches",
    "r = 0; i = 0; while (i < n) { i += 1; if (i % 3 == 0 || i > n - 5) { r += 2; else r -= 1; } }",
    "r = 0; i = 0; while i < n, i += 1; if rem(i, 3) == 0 || i > n - 5, r += 2; else r -= 1; end, end",
  ],
  [
    "standard functions",
    "r = 0; for (i in 1:n) { r += sin (i) * sqrt (i + 0.5); }",
    "r = 0; for i = 1:n, r += sin(i) * sqrt(i + 0.5); end",
  ],
  ["function calls", "r = 0; for (i in 1:n) { r = step (r; i); }", "r = 0; for i = 1:n, r = step(r, i); end"],
  [
    "complex arithmetic",
    "c = sqrt (-0.09); z = 0; for (i in 1:n) { z = z * z + c; } r = abs (z);",
    "c = sqrt(-0.09); z = 0; for i = 1:n, z = z * z + c; end, r = abs(z);",
  ],
  ...[1e3, 1e6].map((length) => [
    `x[i] = v, length ${length}`,
    `for (k in 1:n/500) { for (i in 2:501) { x${length}[i] = x${length}[i-1] + 0.5; } } r = x${length}[501];`,
    `for k = 1:n/500, for i = 2:501, x${length}(i) = x${length}(i-1) + 0.5; end, end, r = x${length}(501);`,
  ]),
  [
    "A[i;j] = v",
    "A = fill (1001,1001; 1.0); for (j in 2:1001) { for (i in 2:1001) { A[i;j] = (A[i-1;j] + A[i;j-1]) / 2 + 1; } } r = A[1001;1001];",
    "A = ones(1001); for j = 2:1001, for i = 2:1001, A(i,j) = (A(i-1,j) + A(i,j-1)) / 2 + 1; end, end, r = A(1001,1001);",
  ],
  [
    "t.x[i] = v",
    "t = {x = fill (n; 0.0)}; for (i in 2:n) { t.x[i] = t.x[i-1] + 1; } r = t.x[n];",
    "t.x = zeros(1, n); for i = 2:n, t.x(i) = t.x(i-1) + 1; end, r = t.x(n);",
  ],
]
  .map(([name, algae, octave]) => ({ name, algae, octave }))
  .filter(({ name }) => new RegExp(process.argv[2] ?? "").test(name));

const median = (times) => times.toSorted((a, b) => a - b)[1];

function timeAlgae({ algae: program }) {
  const algae = createInterpreter();
  algae.run(`n = ${PASSES}; step = function (a; b) { return a / 2 + b; };`);
  algae.run("x1000 = fill (1000; 0.0); x1000000 = fill (1000000; 0.0);");
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    algae.run(program);
    return (performance.now() - start) / 1e3;
  });
  return { seconds: median(times), result: algae.get("r") };
}

function timeOctave() {
  const setUp = "function y = step(a, b), y = a / 2 + b; end; x1000 = zeros(1, 1000); x1000000 = zeros(1, 1000000);";
  const jobs = rows.map(({ octave }) => `n = ${PASSES}; tic; ${octave}; printf("%g %.15g\\n", toc, r);`);
  const { stdout, stderr, error } = spawnSync("octave-cli", ["-q", "--eval", [setUp, ...jobs].join("\n")], {
    encoding: "utf8",
  });
  const lines = (stdout ?? "").split("\n").filter(Boolean);
  if (lines.length < rows.length) console.error(`octave: ${error?.message ?? stderr}`);
  return lines.map((line) => line.split(" ").map(Number)).map(([seconds, result]) => ({ seconds, result }));
}

const ours = rows.map(timeAlgae);
const octave = timeOctave();
let short = 0;
console.log(`${"nanoseconds a pass".padEnd(28)}    octavo    octave  speed-up  floor`);
rows.forEach(({ name }, k) => {
  const ratio = octave[k]?.seconds / ours[k].seconds;
  const agrees = Math.abs(ours[k].result - octave[k]?.result) <= 1e-9 * Math.abs(ours[k].result);
  const copies =
    name.endsWith("length 1000000") &&
    rows[k - 1]?.name.endsWith("length 1000") &&
    ours[k].seconds > MOST_GROWTH * ours[k - 1].seconds;
  const verdict = !agrees ? "WRONG RESULT" : copies ? "grows with the length" : ratio < FLOOR ? "short" : "";
  if (verdict) short++;
  const cells = [ours[k], octave[k]].map((row) => ((1e9 * row?.seconds) / PASSES).toFixed(0));
  console.log(
    `${name.padEnd(28)}${[...cells, ratio.toFixed(1)].map((cell) => cell.padStart(10)).join("")}${String(FLOOR).padStart(7)}  ${verdict}`,
  );
});
console.log(`${rows.length - short} of ${rows.length} rows reach their floor`);
process.exitCode = short > 0 || rows.length === 0 ? 1 : 0;
