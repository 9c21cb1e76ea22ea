#!/usr/bin/env node
// Runs recorded cases against the built package in the current folder.
// Usage: node test/conformance/run.mjs [FILE.jsonl ...] [--only REGEX] [--async] [--show N]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { compareText } from "./compare.mjs";
import { judgeCall } from "./judge.mjs";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, async: { type: "boolean" }, show: { type: "string", default: "40" } },
});
const here = fileURLToPath(new URL("cases", import.meta.url));
const files = positionals.length
  ? positionals
  : readdirSync(here)
      .filter((f) => f.endsWith(".jsonl"))
      .map((f) => join(here, f));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

function load(subpath) {
  let target = manifest.exports[subpath];
  while (typeof target === "object") target = target.import ?? target.node ?? target.default;
  return import(pathToFileURL(resolve(target)).href);
}

function judgeProgram({ program, files: given = {}, stdin = "", stdout, fails, tol }) {
  const folder = mkdtempSync(join(tmpdir(), "octavo-case-"));
  try {
    for (const [name, text] of Object.entries({ ...given, "case.A": program })) writeFileSync(join(folder, name), text);
    const command = [resolve(manifest.bin.octavo), "algae", "case.A"];
    const run = spawnSync(process.execPath, command, { cwd: folder, input: stdin, encoding: "utf8", timeout: 30_000 });
    if (run.signal) throw new Error(`ended by ${run.signal}`);
    if ((run.status !== 0) !== Boolean(fails))
      throw new Error(`exit status ${run.status}: ${run.stderr.trim().split("\n")[0]}`);
    if (fails && /^\s+at .*:\d+:\d+\)?$/m.test(run.stderr)) throw new Error("failed with a JavaScript stack trace");
    compareText(run.stdout, stdout, tol);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const sync = await load(".");
const { ndarray, sparse, full, issparse } = sync;
const lib = flags.async ? { ...sync, ...(await load("./async")), ndarray, sparse, full, issparse } : sync;
let [passed, failed] = [0, 0];
for (const file of files) {
  const cases = readFileSync(file, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const failing = new Set();
  for (const [k, recorded] of cases.entries()) {
    if (flags.only && !new RegExp(`^(${flags.only})$`).test(recorded.fn)) continue;
    try {
      await (recorded.program ? judgeProgram(recorded) : judgeCall(lib, recorded, k % 2 === 1));
      passed++;
    } catch (error) {
      failing.add(recorded.fn);
      if (++failed <= Number(flags.show))
        console.log(`FAIL ${recorded.id} ${recorded.call ?? ""}\n     ${error.message}`);
    }
  }
  if (failing.size) console.log(`${basename(file)} fails in: ${[...failing].join(" ")}`);
}
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed || !passed ? 1 : 0);
