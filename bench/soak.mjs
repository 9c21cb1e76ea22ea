// Mixes pool calls, cancellations, child processes and signals, checks every result, and watches the memory.
// Usage: node bench/soak.mjs [MINUTES, 10 by default] [MILLISECONDS of rest after each step, 0 by default]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import * as o from "octavo";
import { createPool, transfer } from "octavo/async";
import { reportAtMost } from "./measure.mjs";

const [minutes = 10, rest = 0] = process.argv.slice(2).map(Number);
const end = Date.now() + 60_000 * minutes;
const pool = createPool({ size: 2 });

const side = 34;
const T = o.spdiags(o.times(o.ones(side, 1), [-1, 2, -1]), [-1, 0, 1], side, side);
const plane = o.plus(o.kron(o.speye(side), T), o.kron(T, o.speye(side)));
const cube = o.plus(o.kron(o.speye(side), plane), o.kron(T, o.speye(side ** 2)));
const A = o.plus(o.rand(300), o.times(o.eye(300), 300));
const x = o.rand(2 ** 17, 1);
const sections = o.butter.sos(8, 0.2);

const CALLS = [
  (f) => f.mtimes(A, A),
  (f) => f.inv(A),
  (f) => f.svd(A),
  (f) => f.fft(transfer(x.data.slice())),
  (f) => f.sosfilt(sections, x),
  (f) => f.eigs(plane, 4, "sm"),
  (f) => f.mldivide(cube, o.ones(side ** 3, 1)),
];
const expected = CALLS.map((call) => call(o));
const counts = { calls: 0, cancelled: 0, children: 0, signals: 0 };

async function callAndCheck(library) {
  const k = Math.floor(Math.random() * CALLS.length);
  const error = o.norm(o.minus(await CALLS[k](library), expected[k]), "fro");
  assert.ok(error <= 1e-10 * o.norm(expected[k], "fro"), `${CALLS[k]} is ${error} off`);
  counts.calls++;
}

const STEPS = [
  () => callAndCheck(o),
  () => callAndCheck(pool),
  () => callAndCheck(pool),
  () =>
    callAndCheck(pool.with({ signal: AbortSignal.timeout(Math.floor(20 * Math.random())) })).catch((error) => {
      if (error.name !== "TimeoutError") throw error;
      counts.cancelled++;
    }),
  () => {
    execFileSync("sh", ["-c", "kill -TERM $PPID"]);
    counts.children++;
  },
];

const megabytes = [];
async function runSteps() {
  while (Date.now() < end) {
    await STEPS[Math.floor(Math.random() * STEPS.length)]();
    await setTimeout(rest);
    megabytes.push(process.memoryUsage.rss() / 1e6);
  }
}

process.on("SIGTERM", () => counts.signals++);
await Promise.all([runSteps(), runSteps(), runSteps()]);
await pool.close();
await setTimeout(100);
assert.equal(counts.signals, counts.children);

const quarter = Math.floor(megabytes.length / 4);
const medians = [0, 1, 2, 3].map((k) => o.median(megabytes.slice(k * quarter, (k + 1) * quarter)).get(1));
console.log(counts, `\nmedian resident memory by quarter: ${medians.map(Math.round).join(", ")} MB`);
reportAtMost("growth from the second quarter to the last", medians[3] - medians[1], "MB", 50);
