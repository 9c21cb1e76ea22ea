// What octavo/async costs a server.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { rand } from "octavo";
import * as pool from "octavo/async";
import { reportAtMost } from "./measure.mjs";

const small = rand(4);
async function smallCalls(count) {
  const start = performance.now();
  for (let k = 0; k < count; k++) await pool.mtimes(small, small);
  return (1000 * (performance.now() - start)) / count;
}

await smallCalls(50_000);
const before = process.memoryUsage.rss();
reportAtMost("a small call, awaited", await smallCalls(100_000), "µs", 200);
reportAtMost("growth of resident memory over 100,000 calls", (process.memoryUsage.rss() - before) / 1e6, "MB", 10);

const A = rand(1000);
await pool.svd.all(A);
const delay = monitorEventLoopDelay({ resolution: 1 });
delay.enable();
for (let k = 0; k < 10; k++) await pool.svd.all(A);
delay.disable();
reportAtMost("event-loop delay during SVDs of order 1000, 99th percentile", delay.percentile(99) / 1e6, "ms", 10);
