import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "vitest";
import { assertRefused, json, octavo, path, printed } from "./support.js";

test("a formula runs on files, and its value goes to a file", async () => {
  writeFileSync(path("k.mtx"), "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 2\n2 2 4\n");
  writeFileSync(path("load.csv"), "1\n2\n");
  assert.equal(await printed(["calc", "A \\ b", "A=k.mtx", "b=load.csv", "-o", "x.csv"]), "");
  assert.equal(readFileSync(path("x.csv"), "utf8"), "0.5\n0.5\n");
  assert.equal(await printed(["calc", "b=load.csv"], { input: "c = 2 * b\nsum(c)\n" }), "6\n");
});

test("values are arguments, and variables can be picked", async () => {
  assert.equal(await printed(["calc", "-x.^2", "x=1:3"]), "-1,-4,-9\n");
  assert.equal(await printed(["calc", "x=1:3"]), "1,2,3\n");
  assert.equal(await printed(["calc", "[m, k] = max(w)", "w=hamming(5)", "--pick", "k"]), "3\n");
  assert.deepEqual(Object.keys(await json(["calc", "a = 1; b = [1 2]", "--all"])), ["a", "b"]);
});

test("a mistake is shown under its formula", async () => {
  const { status, stderr } = await octavo(["calc", "[1 2] * [3 4]"]);
  assert.equal(status, 1);
  assert.equal(stderr, "calc: the shapes 1x2 and 1x2 do not fit the operator *\n  [1 2] * [3 4]\n        ^\n");
  await assertRefused(["calc", "a", "+", "b"], 2, /NAME=VALUE/);
  await assertRefused(["calc", "a", "a=1", "a=2"], 2, /twice/);
});

test("at a terminal, variables stay through errors and unfinished lines", async () => {
  const env = { NODE_OPTIONS: "--import=data:text/javascript,process.stdin.isTTY=true" };
  const input = "A = [1 2\n3 4];\nnothing\nx = A(2, :), t = trace(A);\nt + 1\nans * 2\nclear x\nwho\nexit\n9\n";
  const { status, stdout, stderr } = await octavo(["calc"], { input, env });
  assert.equal(status, 0);
  assert.equal(stdout, "x =\n  3  4\nans = 6\nans = 12\nA  ans  t\n");
  assert.match(stderr, /nothing is not a given value/);
});
