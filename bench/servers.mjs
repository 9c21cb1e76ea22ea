// What octavo/async costs a server.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { rand } from "octavo";
import * as pool from "octavo/async";
import { reportAtMost } from "./measure.mjs";

const small = rand(4);

/** Resident memory swings by tens of megabytes between collections, so it is averaged over the calls. */
async function smallCalls() {
  const start = performance.now();
  let megabytes = 0;
  for (let sample = 0; sample < 100; sample++) {
    for (let k = 0; k < 1000; k++) await pool.mtimes(small, small);
    megabytes += process.memoryUsage.rss() / 1e6 / 100;
  }
  return { microseconds: (performance.now() - start) / 100, megabytes };
}

// The first run lets V8's heaps reach their working size.
const [, second, third] = [await smallCalls(), await smallCalls(), await smallCalls()];
reportAtMost("a small call, awaited", third.microseconds, "µs", 200);
reportAtMost("growth of resident memory over 100,000 calls", third.megabytes - second.megabytes, "MB", 10);

const A = rand(1000);
await pool.svd.all(A);
const delay = monitorEventLoopDelay({ resolution: 1 });
delay.enable();
for (let k = 0; k < 10; k++) await pool.svd.all(A);
delay.disable();
reportAtMost("event-loop delay during SVDs of order 1000, 99th percentile", delay.percentile(99) / 1e6, "ms", 10);
