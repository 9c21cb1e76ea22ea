// The command reads what it writes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { test } from "vitest";
import { assertWithin } from "../support/assertions.js";
import { assertRefused, COMMAND, json, octavo, path, printed } from "./support.js";

const bytesOf = (args) => execFileSync(process.execPath, [COMMAND, ...args], { cwd: path(), stdio: "pipe" });
const piped = (first, second) => json(second, { input: bytesOf(first) });

test("a sparse matrix survives each form that can hold it", async () => {
  for (const flags of [[], ["--json"], ["--to", "mtx"], ["--to", "mat"]])
    assert.deepEqual(await piped(["sparse", "[0 2; 3 0]", ...flags], ["full", "-"]), [
      [0, 2],
      [3, 0],
    ]);
  assert.match((await octavo(["sparse", "[1 0; 0 0]"])).stderr, /is 2x2; --to mtx/);
}, 60_000);

test("a filter is passed whole, and one of several outputs by its name", async () => {
  const expected = await json(["impz", "butter(2, 0.2)", "4"]);
  for (const flags of [[], ["--json"], ["--to", "mat"], ["--to", "npz"]])
    assert.deepEqual(await piped(["butter", "2", "0.2", ...flags], ["impz", "-", "4"]), expected);
  assert.deepEqual(await piped(["eig.all", "[1 0; 0 2]"], ["trace", "-:D"]), 3);
}, 60_000);

test("--to keeps the shape and the rate", async () => {
  for (const format of ["json", "npy"])
    assert.deepEqual(await piped(["calc", "ones(3, 1)", "--to", format], ["size", "-"]), [3, 1]);
  for (const format of ["wav", "mat", "json"]) {
    const tone = ["calc", "sin(2*pi*(0:199)'/20)", "--fs", "8000", "--to", format];
    assertWithin((await piped(tone, ["spectrum", "-"])).peaks[0].frequency, 400, 1);
  }
  await assertRefused(["eye", "2", "--to", "xls"], 2, /--to/);
}, 60_000);

test("spectrum takes its rate from timestamps, and uses plomb where they are uneven", async () => {
  const table = (seconds) =>
    `time,level\n${seconds.map((t) => `${new Date(1e12 + 1000 * t).toISOString()},${Math.sin(Math.PI * t)}\n`).join("")}`;
  writeFileSync(path("even.csv"), table(Array.from({ length: 200 }, (_, k) => k / 10)));
  assertWithin((await json(["spectrum", "even.csv"])).peaks[0].frequency, 0.5, 0.002);
  writeFileSync(
    path("uneven.csv"),
    table(Array.from({ length: 200 }, (_, k) => k / 10 + (k > 80 ? 3.3 : 0) + ((k * k) % 7) / 100)),
  );
  const { stdout, stderr } = await octavo(["spectrum", "uneven.csv", "--json"]);
  assertWithin(JSON.parse(stdout).peaks[0].frequency, 0.5, 0.002);
  assert.match(stderr, /plomb/);
});

test("solve points to mldivide", async () => {
  await assertRefused(["solve", "1", "2"], 2, /mldivide/);
  assert.match(await printed(["help", "solve"]), /mldivide/);
});
