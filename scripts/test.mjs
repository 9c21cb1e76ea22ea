// Runs the tests against the built package. Usage: node scripts/test.mjs [TEXT in the paths of the files to run]
import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { filesUnder, root } from "./build/project.mjs";

const patterns = process.argv.slice(2);
const files = filesUnder("test", /\.test\.mjs$/).filter(
  (file) => patterns.length === 0 || patterns.some((pattern) => file.includes(pattern)),
);
if (files.length === 0) throw new Error(`no test file matches ${patterns.join(" ")}`);

// Poisoned allocations make any element that a function fails to write show up as NaN.
const env = { ...process.env, OCTAVO_POISON: "1" };
const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { cwd: root, env, stdio: "inherit" }).status ?? 1;
