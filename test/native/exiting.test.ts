// What the process does while a worker is inside a threaded native call.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { test } from "vitest";

/** Starts a worker that computes for ever, and runs `then` once it has begun. */
const besideBusyWorker = (then) => `
  const { Worker } = require("node:worker_threads");
  const o = require("octavo");
  o.setThreads(2);
  const worker = new Worker(\`
    const o = require("octavo");
    const A = o.rand(400);
    require("node:worker_threads").parentPort.postMessage(0);
    for (;;) o.mtimes(A, o.inv(A)), o.fft2(A);\`, { eval: true });
  worker.once("message", () => setTimeout(() => { ${then} }, 20));`;

async function statusOf(script) {
  const options = { cwd: new URL("../..", import.meta.url), timeout: 120_000, killSignal: "SIGKILL" };
  const { code = 0, signal } = await promisify(execFile)(process.execPath, ["-e", script], options).catch((e) => e);
  return signal ?? code;
}

test("the process can exit, or fail", async () => {
  assert.equal(await statusOf(besideBusyWorker("process.exit(7);")), 7);
  assert.equal(await statusOf(besideBusyWorker("throw new Error();")), 1);
});

test("the process can start others", async () => {
  const spawning = `for (let k = 0; k < 40; k++) require("node:child_process").execSync(":"); process.exit(7);`;
  assert.equal(await statusOf(besideBusyWorker(spawning)), 7);
});

test("results stay whole while another thread changes the number of threads", async () => {
  const script = `
    const { Worker } = require("node:worker_threads");
    const o = require("octavo");
    const [x, A] = [o.rand(100000, 1), o.rand(150)];
    const compute = () => [o.sum(o.plus(x, 1)), o.sum(o.sort(x)), o.norm(o.mldivide(A, o.mtimes(A, A)), 1)];
    const expected = compute().map((y) => y.data?.[0] ?? y);
    new Worker(\`
      const o = require("octavo");
      require("node:worker_threads").parentPort.postMessage(0);
      for (let k = 0; ; k++) o.setThreads([1, 2, 4][k % 3]);\`, { eval: true }).once("message", () => {
      for (let k = 0; k < 10; k++) {
        if (!compute().every((y, j) => Math.abs((y.data?.[0] ?? y) / expected[j] - 1) < 1e-9)) process.exit(3);
      }
      process.exit(7);
    });`;
  assert.equal(await statusOf(script), 7);
});
