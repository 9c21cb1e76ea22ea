// Runs the tests against the built package. Usage: node scripts/test.mjs [TEXT in the paths of the files to run]
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { filesUnder, main, root, run, SetupError, tool } from "./build/project.mjs";

const COMPILED = "build/test";

/** Tests in TypeScript also test the declarations, so they must type-check before they run. */
async function compile(files) {
  if (files.length === 0) return [];
  run(tool("tsc"), ["--project", "test"]);
  rmSync(join(root, COMPILED), { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: files,
    outbase: "test",
    outdir: COMPILED,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  return filesUnder(COMPILED, /\.test\.js$/);
}

await main(async () => {
  const patterns = process.argv.slice(2);
  const chosen = (pattern) =>
    filesUnder("test", pattern).filter((file) => patterns.length === 0 || patterns.some((text) => file.includes(text)));
  const files = [...chosen(/\.test\.mjs$/), ...(await compile(chosen(/\.test\.ts$/)))];
  if (files.length === 0) throw new SetupError(`No test file matches ${patterns.join(" ")}`);

  // Poisoned allocations make any element that a function fails to write show up as NaN.
  const env = { ...process.env, OCTAVO_POISON: "1" };
  const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
  process.exitCode =
    spawnSync(process.execPath, [...flags, ...files], { cwd: root, env, stdio: "inherit" }).status ?? 1;
});
