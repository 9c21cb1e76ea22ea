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

test("a function with several forms, or any number of arguments, warns of those that it has no use for", () => {
  const A = [
    [2, 1],
    [1, 3],
  ];
  const x = [1, 2, 3, 4, 5, 6, 7, 8];
  const sections = [
    [1, 0, 0, 1, 0.5, 0],
    [1, 0, 0, 1, 0.2, 0],
  ];
  const calls = {
    pcg: [A, [1, 2], 1e-9, 5, null, null, [0, 0]],
    gmres: [A, [1, 2], 2, 1e-9, 2, null, null, [0, 0]],
    condest: [A, 2],
    sparse: [1, 1, 1, 2, 2, 4],
    rand: ["state", 1],
    interp1: [x, x, 9, "linear", 0],
    periodogram: [x, null, 8, 1, "onesided"],
    pulstran: [x, [2], "rectpuls", 1],
    window: ["kaiser", 8, 3],
    sgolayfilt: [x, o.sgolay(1, 3)],
    isstable: [sections],
    isminphase: [sections, 1e-9],
    matrix_type: [A, "nocompute"],
  };
  for (const [name, args] of Object.entries(calls)) {
    const surplus = name === "periodogram" ? "twosided" : 7;
    assert.deepEqual(
      messagesOf(() => o[name](...args)),
      [],
      name,
    );
    assert.match(
      messagesOf(() => o[name](...args, surplus)).join("|"),
      new RegExp(`^WARN_OCTAVO_ARGUMENT ${name}: [^|]*ignored[^|]*$`),
    );
    assert.deepEqual(
      messagesOf(() => o[name](...args, surplus)),
      [],
      name,
    );
  }
  assert.deepEqual(
    messagesOf(() => o.bicgstab((v, k) => o.times(v, k), [1, 2], 1e-9, 5, null, null, null, 2)),
    [],
  );
});

test("a vast list of holes is refused before any function walks it", () => {
  assert.throws(() => o.tf2ss(new Array(2 ** 31), [1, 1]), { code: "ERR_OCTAVO_ARGUMENT", message: /^tf2ss: .*holes/ });
});
