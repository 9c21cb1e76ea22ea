// Given empty, non-finite or extreme matrices, each function returns or refuses with a code of its own, and leaves its arguments alone.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";
import { recordedCases } from "../support/recorded.mjs";
import { source } from "./matrices.js";

o.onWarning(() => {});
o.setLimits({ maxArrayBytes: 1e6 });

function* awkwardMatrices() {
  for (const dtype of ["float64", "complex64"]) {
    const { matrix, definite } = source(9, dtype);
    yield* [matrix(0, 0), matrix(0, 3), matrix(3, 0), matrix(1, 1), o.times(matrix(3), 0)];
    for (const value of dtype === "float64" ? [NaN, Infinity, 1.7e308] : [NaN, 1e-43]) {
      yield* [matrix(1).set(1, value), matrix(3).set(2, value), matrix(4, 2).set(1, value), matrix(18).set(20, value)];
      yield* [o.times(matrix(3), value), definite(3).set(1, value), o.triu(matrix(3)).set(4, value)];
    }
  }
}

function argumentLists(A) {
  const [m, n] = A.shape;
  const x = o.ones(m, 1);
  const y = o.ones(n, 1);
  const one = [
    [A],
    [A, A],
    [A, x],
    [x, A],
    [A, 1],
    [A, 0.5],
    [A, -3],
    [A, 3],
    [2, A],
    [A, x, "-"],
    [A, A, "S"],
    [A, A, A],
  ];
  const I = o.eye(m);
  const factors = [
    [I, A, x, y],
    [I, A, 1, x],
    [I, A, 1, y, "row"],
    [I, A, 1],
    [I, A, 1, "row"],
    [I, A, 1, n],
  ];
  return [...one, ...factors, [I, A, I, x, y], [I, A, x], [A, 1, n], [A, x, 2], [A, 1, o.ones(m + 1, 1)]];
}

function assertOrderly(f, args) {
  try {
    f(...args);
  } catch (error) {
    if (error instanceof o.OctavoError && error.code !== "ERR_OCTAVO_NATIVE") return;
    assert.fail(`${error}\n${args.join("\n")}`);
  }
}

const names = [...new Set(recordedCases("linalg").map(({ fn }) => fn)), "decomposition"];
const calls = [...awkwardMatrices()].map((A) => [A, A.data.slice(), argumentLists(A)]);

for (const name of names) {
  test(`${name} takes awkward matrices`, () => {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    for (const f of [o[name], ...Object.values(o[name])]) {
      for (const [A, original, lists] of calls) {
        for (const args of lists) assertOrderly(f, args);
        assert.deepEqual(A.data, original);
      }
    }
    Error.stackTraceLimit = limit;
  });
}

test("sizes past the limits are refused", () => {
  const tall = o.zeros(2 ** 32, 0);
  for (const f of [o.lu, o.qr, o.svd.all]) assertRefused(() => f(tall), "LIMIT");
  assertRefused(() => o.kron(o.ones(1e5, 1), o.ones(1, 1e5)), "LIMIT");
  assertRefused(() => o.null(o.ones(1, 1e6)), "LIMIT");
});
