import assert from "node:assert/strict";
import { test } from "vitest";
import { sweep, sweepAddon } from "./sweep.mjs";

test("every function returns or gives a coded error on awkward arguments", async () => {
  const faults = [];
  const calls = await sweep({ count: 40, onFault: (text) => faults.push(text) });
  assert.deepEqual(faults, []);
  assert.ok(calls > 20_000, `only ${calls} calls were made`);
});

test("every native function returns or gives a coded error on altered lengths and indices", async () => {
  const faults = [];
  const calls = await sweepAddon({ count: 100, onFault: (text) => faults.push(text) });
  assert.deepEqual(faults, []);
  assert.ok(calls > 20_000, `only ${calls} calls were made`);
});
