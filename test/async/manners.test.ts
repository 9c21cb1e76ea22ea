import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { setLimits } from "octavo";
import { createPool, transfer } from "octavo/async";
import { test } from "vitest";
import { inFreshProcess } from "../support/processes.js";

test("transfer takes its array at the call, even if the call must wait", async () => {
  const pool = createPool({ size: 1 });
  const first = pool.abs(1);
  const x = new Float64Array(4).fill(1);
  const total = pool.dot(transfer(x), x);
  assert.equal(x.length, 0);
  x[0] = 100;
  assert.deepEqual([await first, [...(await total)]], [1, [4]]);
  const memory = new Float64Array(new WebAssembly.Memory({ initial: 1 }).buffer).fill(1);
  const copied = pool.sum(transfer(memory));
  memory.fill(0);
  assert.equal((await copied).get(1), 8192);
  await pool.close();
});

test("many calls on one signal give no warning", async () => {
  const warnings = await inFreshProcess(async () => {
    const warnings = [];
    process.on("warning", ({ name }) => warnings.push(name));
    const pool = require("octavo/async").createPool({ size: 2 });
    const cancellable = pool.with({ signal: new AbortController().signal });
    await Promise.all(Array.from({ length: 40 }, (_, k) => cancellable.abs(k)));
    await pool.close();
    return warnings;
  });
  assert.deepEqual(warnings, []);
});

test("one abort cancels them all, and leaves no listener", async () => {
  const pool = createPool({ size: 1 });
  const controller = new AbortController();
  const calls = Array.from({ length: 12 }, () => pool.with({ signal: controller.signal }).abs(1));
  controller.abort();
  for (const { reason } of await Promise.allSettled(calls)) assert.equal(reason.name, "AbortError");
  await pool.close();
  assert.deepEqual(getEventListeners(controller.signal, "abort"), []);
});

test("a full pool is worth trying again, and an oversized request is not", async () => {
  const pool = createPool({ size: 1, maxQueue: 0 });
  const running = pool.abs(1);
  await assert.rejects(pool.abs(1), { code: "ERR_OCTAVO_LIMIT", retryable: true });
  await running;
  const previous = setLimits({ maxArrayBytes: 1000 });
  await assert.rejects(pool.zeros(100), (error) => error.code === "ERR_OCTAVO_LIMIT" && error.retryable === false);
  setLimits(previous);
  await pool.close();
});
