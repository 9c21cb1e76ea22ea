// Runs the tests, with their child processes and threads, and reports the lines of src/ that they do not reach.
// Usage: node scripts/coverage.mjs [TEXT that the paths of the tests to run hold]
import { main, run, tool } from "./build/project.mjs";

const REPORT = ["--reporter=text", "--reporter=json", "--skip-full", "--reports-dir=build/coverage"];
const SOURCES = ["--include=src/**", "--exclude-after-remap", "--merge-async"];

await main(() => {
  run(process.execPath, ["scripts/build.mjs"], { env: { ...process.env, OCTAVO_SOURCE_MAPS: "1" } });
  run(tool("c8"), [...REPORT, ...SOURCES, tool("vitest"), "run", "--project", "octavo", ...process.argv.slice(2)]);
});
