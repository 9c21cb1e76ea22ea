import assert from "node:assert/strict";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as o from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";

test("seed 0 starts with the published Philox4x32-10 block", () => {
  o.rng(0);
  const words = [o.rand(), o.rand()].map((u) => BigInt(u * 2 ** 53) >> 1n);
  assert.deepEqual(words, [0x6627e8d5e169c58dn >> 12n, 0xbc57ac4c9b00dbd8n >> 12n]);
});

test("a seed fixes the numbers, however they are split among calls and threads", () => {
  const { threads } = o.info();
  for (const draw of [o.rand, o.randn]) {
    o.setThreads(1);
    o.rng(7);
    const whole = draw(1, 100000);
    o.setThreads(3);
    o.rng(7);
    assert.ok(o.isequal(o.horzcat(draw(), draw(1, 2), draw(1, 99997)), whole));
    o.rng(8);
    assert.notEqual(draw(), whole.get(1));
  }
  o.setThreads(threads);
});

test("a saved state survives JSON and restores the stream", () => {
  o.rng("shuffle");
  o.randn(3);
  const saved = JSON.stringify(o.rng());
  const next = [o.rand(), o.randn()];
  o.rng(JSON.parse(saved));
  assert.deepEqual([o.rand(), o.randn()], next);
  for (const bad of [NaN, "twister", { key: [1] }]) assertRefused(() => o.rng(bad), "ARGUMENT");
});

test("the numbers have their distributions", () => {
  o.rng(1);
  const n = 400000;
  const u = o.rand(n, 1, "single");
  const z = o.randn(n, 1);
  const near = (samples, expected, deviation) =>
    assert.ok(Math.abs(o.mean(samples).get(1) - expected) < (4 * deviation) / Math.sqrt(n));
  assert.ok(o.min(u).get(1) > 0 && o.max(u).get(1) < 1);
  near(u, 0.5, 0.29);
  near(o.lt(u, 0.01), 0.01, 0.1);
  near(z, 0, 1);
  near(o.power(z, 2), 1, 1.42);
  near(o.power(z, 4), 3, 9.8);
  near(o.times(z, o.circshift(z, 1)), 0, 1);
  near(o.times(o.abs(z), o.minus(u, 0.5)), 0, 0.29);
});

test("unseeded threads have different streams", async () => {
  const code = `import(${JSON.stringify(import.meta.resolve("octavo"))}).then((o) =>
    require("node:worker_threads").parentPort.postMessage(o.rand()))`;
  const [[first], [second]] = await Promise.all([0, 1].map(() => once(new Worker(code, { eval: true }), "message")));
  assert.notEqual(first, second);
});
