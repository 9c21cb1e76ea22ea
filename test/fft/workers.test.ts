import assert from "node:assert/strict";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { test } from "vitest";

const PROGRAM = `
  const { parentPort, workerData: { library, first } } = require("node:worker_threads");
  import(library).then(({ fft, fftw, ifft, minus, norm, rand }) => {
    let worst = 0;
    for (let n = first; n < first + 150; n++) {
      const x = rand(n % 50 === 0 ? 65536 : n, 1);
      worst = Math.max(worst, norm(minus(ifft(fft(x)), x), Infinity));
      if (n % 70 === 0) fftw("dwisdom", "");
    }
    parentPort.postMessage(worst);
  });`;

test("threads plan, evict and forget wisdom at the same time", async () => {
  const library = import.meta.resolve("octavo");
  const worstError = (first) => once(new Worker(PROGRAM, { eval: true, workerData: { library, first } }), "message");
  for (const [error] of await Promise.all([1, 40, 80].map(worstError))) assert.ok(error < 5e-13, `${error}`);
});
