import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "vitest";
import { inFreshProcess, scriptFor } from "../support/processes.js";

test("the environment lowers the default number of threads, and is left as it was", async () => {
  const threadsAndSetting = async () => [require("octavo").info().threads, process.env.OPENBLAS_THREAD_TIMEOUT];
  for (const name of ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"])
    assert.deepEqual(await inFreshProcess(threadsAndSetting, { env: { [name]: "1" } }), [1, null]);
});

test("OpenBLAS's threads sleep between calls when a worker loaded it first", async () => {
  const [running, samples] = await inFreshProcess(async () => {
    const { readdirSync, readFileSync } = require("node:fs");
    const program = `
      const o = require("octavo");
      const { parentPort } = require("node:worker_threads");
      o.setThreads(2);
      parentPort.on("message", () => parentPort.postMessage(o.mtimes(o.ones(200), o.ones(200)).size));`;
    const worker = new (require("node:worker_threads").Worker)(program, { eval: true });
    const isRunning = (id) =>
      Number(id) !== process.pid && /\) R /.test(readFileSync(`/proc/self/task/${id}/stat`, "utf8"));
    let running = 0;
    for (let k = 0; k < 20; k++) {
      worker.postMessage(0);
      await require("node:events").once(worker, "message");
      await require("node:timers/promises").setTimeout(40);
      if (readdirSync("/proc/self/task").some(isRunning)) running++;
    }
    await worker.terminate();
    return [running, 20];
  });
  assert.ok(running < samples / 2, `a thread was awake in ${running} of ${samples} pauses`);
});

test("a product under a tight limit on memory finishes or is refused", () => {
  const script = scriptFor(async () => {
    const { mtimes, ones } = require("octavo");
    try {
      return mtimes(ones(200), ones(200)).get(1);
    } catch ({ code }) {
      return code;
    }
  });
  const under = (kilobytes) =>
    JSON.parse(
      execFileSync("sh", ["-c", `ulimit -d ${kilobytes}; exec "$0" -e "$1"`, process.execPath, script], {
        timeout: 60_000,
        encoding: "utf8",
      }),
    );
  assert.equal(under(200_000), "ERR_OCTAVO_LIMIT");
  assert.ok([200, "ERR_OCTAVO_LIMIT"].includes(under(300_000)));
  assert.equal(under(600_000), 200);
});

test("a small transform goes ahead while a pool measures a long one", async () => {
  const [sums, wasMeasuring] = await inFreshProcess(async () => {
    const { fft, fftw, real } = require("octavo");
    const pool = require("octavo/async").createPool({ size: 1 });
    await pool.fft([1, 2]);
    fftw("planner", "exhaustive");
    const before = fftw("dwisdom").length;
    pool.fft(new Float64Array(1e6));
    await require("node:timers/promises").setTimeout(300);
    const sums = ["exhaustive", "estimate"].map((planner, k) => {
      fftw("planner", planner);
      return real(fft(new Float64Array(7 + 4 * k).fill(1))).get(1);
    });
    // A measurement of this size would have left dozens of lines.
    console.log(JSON.stringify([sums, fftw("dwisdom").length < before + 1000]));
    process.kill(process.pid, "SIGKILL");
  }).catch(({ stdout }) => JSON.parse(stdout));
  assert.deepEqual([sums, wasMeasuring], [[7, 11], true]);
});
