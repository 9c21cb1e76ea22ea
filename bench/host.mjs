// What Octavo costs the program around it: memory that is not given back, and stalls of the event loop.
import { execFileSync } from "node:child_process";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { butter, fft, fftw } from "octavo";
import * as pool from "octavo/async";
import { reportAtMost } from "./measure.mjs";

/** Resident megabytes, two seconds after the host has freed 500 MB of its own and kept 12 MB. */
function residentAfterBurst(use) {
  const program = `
    const { setTimeout } = require("node:timers/promises");
    const use = ${JSON.stringify(use)};
    const o = use === "none" ? undefined : require("octavo");
    const sections = o?.butter.sos(8, 0.2);
    const x = new Float64Array(1e5).fill(1);
    const work = () => { for (let k = 0; k < 50; k++) o?.sosfilt(sections, x); };
    (async () => {
      work();
      const buffers = Array.from({ length: 50 }, () => Buffer.alloc(1e7, 1));
      globalThis.kept = Buffer.alloc(12e6, 1);
      buffers.length = 0;
      gc();
      for (const end = Date.now() + 2000; Date.now() < end; await setTimeout(50)) if (use === "busy") work();
      console.log(process.memoryUsage.rss() / 1e6);
    })();`;
  return Number(execFileSync(process.execPath, ["--expose-gc", "-e", program]));
}

const alone = residentAfterBurst("none");
for (const use of ["idle", "busy"])
  reportAtMost(`memory held beyond the host's own, Octavo ${use}`, residentAfterBurst(use) - alone, "MB", 50);

const figure = await pool.freqz.plot(...butter(4, 0.2));
const delay = monitorEventLoopDelay({ resolution: 1 });
delay.enable();
for (let k = 0; k < 3; k++) await figure.toPng();
delay.disable();
reportAtMost("longest stall of the event loop during toPng", delay.max / 1e6, "ms", 100);

fftw("planner", "measure");
let isMeasuring = true;
const measuring = pool.fft(new Float64Array(1e6)).finally(() => {
  isMeasuring = false;
});
await setTimeout(200);
fftw("planner", "estimate");
let longest = 0;
for (let n = 7; isMeasuring; n++, await setTimeout(10)) {
  const start = performance.now();
  fft(new Float64Array(n));
  longest = Math.max(longest, performance.now() - start);
}
await measuring;
reportAtMost("longest small transform while a pool measures a million points", longest, "ms", 100);
