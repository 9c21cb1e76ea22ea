// The allocator and the collector are tuned only during a burst of allocation.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { test } from "vitest";
import { inFreshProcess, scriptFor } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.mjs";

const path = scratchFolder();
let runs = 0;

/** Whether V8 sweeps in the background after some calls and a pause. Only its help shows that, and then it exits. */
async function sweepsInBackground(entry, { calls = 20, pause = 0, env = {}, flags = [] } = {}) {
  const script = scriptFor(
    async (entry, calls, pause) => {
      await require(entry).fft([1, 2, 3, 4]);
      for (let k = 0; k < calls; k++) await require(entry).ones(2e6, 1);
      await require("node:timers/promises").setTimeout(pause);
      require("node:v8").setFlagsFromString("--help");
    },
    [entry, calls, pause],
  );
  // A pipe would lose the end of the text.
  const file = path(`help-${runs++}.txt`);
  const command = ["-c", '"$@" > "$0"', file, process.execPath, ...flags, "-e", script];
  await promisify(execFile)("sh", command, { env: { ...process.env, ...env } });
  return /: --(no-)?concurrent-array-buffer-sweeping\n/.exec(readFileSync(file, "utf8"))[1] === undefined;
}

test.concurrent.each(["octavo", "octavo/async"])("%s gives V8's flag back, and can be kept from it", async (entry) => {
  assert.equal(await sweepsInBackground(entry), false);
  const cases = [
    { calls: 0 },
    { pause: 4000 },
    { env: { OCTAVO_PROCESS_TUNING: "off" } },
    { flags: ["--concurrent-array-buffer-sweeping"] },
  ];
  for (const options of cases) assert.equal(await sweepsInBackground(entry, options), true, JSON.stringify(options));
});

/** The megabytes that stay resident after the host has freed 500 MB of its own, once they stop falling. */
async function megabytesKept(use) {
  const { setTimeout } = require("node:timers/promises");
  const { fft, ones } = require("octavo");
  const work = () => {
    for (let k = 0; k < 5000; k++) ones(100, 1);
  };
  fft([1, 2, 3, 4]);
  const before = process.memoryUsage.rss();
  if (use !== "light") work();
  const buffers = Array.from({ length: 50 }, () => Buffer.alloc(1e7, 1));
  globalThis.kept = Buffer.alloc(12e6, 1);
  if (use === "past") await setTimeout(2000);
  buffers.length = 0;
  const kept = () => (process.memoryUsage.rss() - before) / 1e6;
  for (let waits = 0; kept() > 62 && waits < 100; waits++) {
    gc();
    if (use === "busy") work();
    await setTimeout(100);
  }
  return kept();
}

test.concurrent.each(["light", "idle", "past", "busy"])("the host gets back what it frees: %s", async (use) => {
  const kept = await inFreshProcess(megabytesKept, { args: [use], flags: ["--expose-gc"] });
  assert.ok(kept <= 62, `${kept} MB`);
});
