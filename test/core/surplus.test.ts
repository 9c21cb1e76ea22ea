import assert from "node:assert/strict";
import * as o from "octavo";
import { createPool } from "octavo/async";
import { test } from "vitest";
import { warningsOf } from "../support/assertions.js";

const messagesOf = (call) => warningsOf(call).map(({ code, message }) => `${code} ${message}`);

test("a surplus argument warns once for each function, and the call goes on", () => {
  const call = () => assert.deepEqual([...o.filtfilt([1], [1], [1, 2], "pad")], [1, 2]);
  assert.deepEqual(messagesOf(call), [
    'WARN_OCTAVO_ARGUMENT filtfilt: takes at most 3 arguments, and ignored argument 4, "pad"',
  ]);
  assert.deepEqual(messagesOf(call), []);
  assert.equal(messagesOf(() => o.det([[2]], 5)).length, 1);
  assert.equal(messagesOf(() => o.hess.all([[2]], 5)).length, 1);
});

test("callbacks of lists, and skipped arguments, stay quiet", () => {
  const quiet = () => {
    for (const list of [[1, NaN, 3], Float64Array.of(1, 2), [[1, 2], o.ones(2)]]) {
      list.forEach(o.sin);
      Array.from(list, o.cos);
    }
    [1, 2, 3].map(o.sin).reduce(o.minus);
    o.tan(1, undefined, null, []);
  };
  assert.deepEqual(messagesOf(quiet), []);
});

test("a pool warns on the caller's thread, and as seldom", async () => {
  const pool = createPool({ size: 2 });
  const messages = [];
  const previous = o.onWarning(({ message }) => messages.push(message));
  await Promise.all([pool.trace([[1]], 2), pool.trace([[1]], 2), ...[[1], [2]].map(pool.exp)]);
  o.onWarning(previous);
  await pool.close();
  assert.deepEqual(messages, ["trace: takes at most 1 argument, and ignored argument 2, 2"]);
});
