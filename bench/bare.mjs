// Times the rows that one library routine dominates, beside that routine called from C++ on reused buffers.
// Usage: node bench/bare.mjs [REGEX on "group name"]
// Fails if dense algebra takes over 10% longer than the bare call. The two take turns, and each shows its least time.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as o from "octavo";
import { libraryRecord } from "../scripts/build/libraries.mjs";
import { prepareWorkload } from "./engines.mjs";
import { agree, cell, leastSeconds, normOf } from "./measure.mjs";
import { workloads } from "./workloads.mjs";

const TURNS = 3;
const BUDGET = 0.25;
const MOST_DENSE_RATIO = 1.1;

const [source, program] = ["bare.cc", "../build/bare"].map((path) => fileURLToPath(new URL(path, import.meta.url)));
if (!(statSync(program, { throwIfNoEntry: false })?.mtimeMs > statSync(source).mtimeMs)) {
  const { includes, archives } = libraryRecord();
  const compile = includes.map((folder) => `-isystem${folder}`);
  const link = [...archives, "-l:libgfortran.so.5", "-Wl,--defsym=__isoc23_strtol=strtol"];
  const [compiler, ...flags] = (process.env.CXX ?? "c++").split(" ");
  execFileSync(compiler, [...flags, "-std=c++17", "-O2", ...compile, source, "-o", program, ...link]);
}

const env = { ...process.env, OPENBLAS_NUM_THREADS: String(o.info().threads) };
const runBare = (...args) => execFileSync(program, args, { encoding: "utf8", env }).trim();
const available = runBare().split("\n");
const chosen = new RegExp(process.argv[2] ?? "");

console.log(`${"milliseconds a call".padEnd(38)}    octavo      bare     ratio`);
for (const workload of workloads) {
  const { group, name } = workload;
  if (!available.includes(name) || !chosen.test(`${group} ${name}`)) continue;
  const call = prepareWorkload(workload, o);
  let ours = Infinity;
  let bare = Infinity;
  let same = true;
  for (let turn = 0; turn < TURNS; turn++) {
    ours = Math.min(ours, leastSeconds(call, BUDGET));
    const [seconds, norm] = runBare(name, BUDGET).split(" ").map(Number);
    bare = Math.min(bare, seconds);
    same &&= agree(normOf(globalThis.kept.data), norm);
  }
  const verdict = !same ? "WRONG RESULT" : group !== "fft" && ours / bare > MOST_DENSE_RATIO ? "short" : "";
  console.log(
    `${`${group} ${name}`.padEnd(38)}${cell(1000 * ours)}${cell(1000 * bare)}${cell(ours / bare)}  ${verdict}`,
  );
  if (verdict) process.exitCode = 1;
}
