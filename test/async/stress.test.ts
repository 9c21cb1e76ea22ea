// Libraries with shared state, used from many threads at once while some of those threads are terminated.
import assert from "node:assert/strict";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import * as sync from "octavo";
import { createPool } from "octavo/async";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";

const CALLS = Number(process.env.OCTAVO_STRESS_CALLS ?? 240);

sync.rng(1);
const A = sync.plus(sync.rand(150), sync.times(150, sync.eye(150)));
const S = sync.spdiags(sync.times(sync.ones(3000, 1), [-1, -1.5, 5, -0.5, -1]), [-50, -1, 0, 1, 50], 3000, 3000);
const H = sync.plus(S, sync.transpose(S));
const b = sync.rand(3000, 1);

const JOBS = [
  (o, k) => o.fft(b, 500 + k),
  (o) => o.eigs(H, 3, "sm"),
  (o) => o.mldivide(S, b),
  (o) => o.condest(S),
  (o) => o.svd(A),
  (o) => o.inv(A),
];

test("eight workers give right answers amid cancellations", async () => {
  const expected = JOBS.map((job) => job(sync, 0));
  const pool = createPool({ size: 8 });
  const planner = sync.fftw("planner", "measure");
  const plans = fc.sample(fc.tuple(fc.nat(JOBS.length - 1), fc.option(fc.nat(8), { freq: 2 }), fc.nat(3)), {
    seed: 3,
    numRuns: CALLS,
  });
  const outcomes = { finished: 0, cancelled: 0 };
  async function client() {
    while (plans.length > 0) {
      const [index, milliseconds, dice] = plans.pop();
      const k = plans.length;
      const signal = milliseconds !== null && dice === 0 ? AbortSignal.timeout(milliseconds) : undefined;
      try {
        assertClose(
          await JOBS[index](pool.with({ signal }), k),
          index === 0 ? JOBS[0](sync, k) : expected[index],
          1e-9,
        );
        outcomes.finished++;
      } catch (error) {
        if (error.name !== "TimeoutError") throw error;
        outcomes.cancelled++;
      }
    }
  }
  await Promise.all(Array.from({ length: 8 }, client));
  await pool.close();
  sync.fftw("planner", planner);
  assert.ok(outcomes.finished > 0 && outcomes.cancelled > 0, JSON.stringify(outcomes));
  JOBS.forEach((job, index) => assertClose(job(sync, 0), expected[index], 1e-9));
});

test("the caller's settings apply on workers, and warnings come back", async () => {
  const pool = createPool({ size: 1 });
  const warnings = [];
  const previous = sync.onWarning(({ message }) => warnings.push(message));
  await pool.mldivide(
    [
      [1, 1],
      [1, 1],
    ],
    [1, 1],
  );
  await pool.pwelch("R12+");
  assert.deepEqual(await pool.pwelch(b), sync.pwelch(b));
  assert.equal(sync.pwelch([]), "R12+");
  assert.deepEqual(await pool.pwelch(b), sync.pwelch(b));
  sync.onWarning(previous);
  assert.match(warnings.join(), /^mldivide: /);
  assertClose((await pool.decomposition(A)).solve(A), sync.eye(150));
  await pool.close();
});

const BUSY_WORKER = `
  const { parentPort } = require("node:worker_threads");
  const o = require("octavo");
  const A = o.plus(o.rand(700), o.times(700, o.eye(700)));
  const S = o.spdiags(o.colon(1, 500).data, 0, 500, 500);
  parentPort.postMessage(o.norm(o.minus(o.mldivide(A, A), o.eye(700)), 1));
  for (let n = 1000; ; n++) o.fft(o.rand(n, 40)), o.eigs(S, 2), o.lu(A);`;

test("users' own workers, small stacks included, may be terminated at any moment", async () => {
  for (const stackSizeMb of [1, 4]) {
    const workers = [0, 20, 60].map(async (milliseconds) => {
      const worker = new Worker(BUSY_WORKER, { eval: true, resourceLimits: { stackSizeMb } });
      const [residual] = await once(worker, "message");
      await delay(milliseconds);
      await worker.terminate();
      assert.ok(residual < 1e-12);
    });
    await Promise.all(workers);
  }
  assertClose(sync.eigs(sync.spdiags(sync.colon(1, 500).data, 0, 500, 500), 1), 500);
});
