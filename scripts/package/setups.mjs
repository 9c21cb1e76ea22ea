// Uses an installed package in the set-ups that users have: other runtimes, pnpm, Jest and bundlers.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { depsFolder } from "../build/debian.mjs";
import { root, run, whenChanged } from "../build/project.mjs";

/** Installs npm packages that only checks need under .deps, and returns their node_modules. */
export async function installTools(name, dependencies) {
  const cwd = join(depsFolder, "tools", name);
  await whenChanged(join(cwd, ".installed"), dependencies, () => {
    mkdirSync(cwd, { recursive: true });
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, dependencies }));
    // --force lets it install the programs of other platforms.
    run("npm", ["install", "--ignore-scripts", "--force", "--no-audit", "--no-fund", "--loglevel=error"], { cwd });
  });
  return join(cwd, "node_modules");
}

const TOOLS = {
  node22: `npm:node-linux-${process.arch}@22`,
  node24: `npm:node-linux-${process.arch}@24`,
  bun: `npm:@oven/bun-linux-${process.arch === "arm64" ? "aarch64" : "x64"}@1`,
  deno: `npm:@deno/linux-${process.arch}-glibc@2`,
  esbuild: "0.28",
  jest: "30",
  pnpm: "10",
  webpack: "5",
};

const PROGRAMS = {
  "use.mjs": `import assert from "node:assert/strict";
import { NDArray, ones } from "octavo";
import smoke from "./smoke.cjs";
assert.ok(ones(1) instanceof NDArray);
smoke(process.env.EXPECTED_BACKEND, NDArray).then(() => console.log("It works"));`,
  "use.test.cjs": `test("octavo", () => require("./smoke.cjs")(process.env.EXPECTED_BACKEND), 60_000);`,
};

/** Makes a project in `cwd`, with the programs that use the package. */
export function writeProject(cwd) {
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ name: "user", private: true }));
  writePrograms(cwd);
}

export function writePrograms(cwd) {
  copyFileSync(join(root, "scripts/package/smoke.cjs"), join(cwd, "smoke.cjs"));
  for (const [name, text] of Object.entries(PROGRAMS)) writeFileSync(join(cwd, name), text);
}

function expectWorking(title, [command, ...args], cwd, backend) {
  const env = { ...process.env, EXPECTED_BACKEND: backend, OCTAVO_BACKEND: backend, DO_NOT_TRACK: "1" };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 120_000 });
  const isDone = status === 0 && /It works|Tests: +1 passed/.test(stdout + stderr);
  assert.ok(isDone, `${title} failed on the ${backend} back end:\n${stdout}${stderr}`);
  console.log(`The package works in ${title} (${backend})`);
}

/** Each inlines the package, as a bundler does unless told otherwise. */
function makeBundles(tools, cwd) {
  const script = (name, call) =>
    run(process.execPath, ["-e", `require(${JSON.stringify(join(tools, name))})${call}`], { cwd });
  const esbuild = { entryPoints: ["use.mjs"], bundle: true, platform: "node", logLevel: "error" };
  script("esbuild", `.buildSync(${JSON.stringify({ ...esbuild, outfile: "dist/esbuild.cjs" })})`);
  const webpack = { entry: "./use.mjs", target: "node", mode: "production", output: { filename: "webpack.cjs" } };
  script("webpack", `(${JSON.stringify(webpack)}, (error, made) => assert.ok(!error && !made.hasErrors(), made))`);
  run(join(root, "node_modules/.bin/rolldown"), ["use.mjs", "-p", "node", "-o", "dist/rolldown.mjs"], {
    cwd,
    stdio: "ignore",
  });
  return ["esbuild.cjs", "webpack.cjs", "rolldown.mjs"];
}

function checkBundles(tools, cwd, backend) {
  const elsewhere = mkdtempSync(join(tmpdir(), "octavo-bundle-"));
  try {
    for (const bundle of makeBundles(tools, cwd)) {
      expectWorking(`the bundle ${bundle}`, [process.execPath, join("dist", bundle)], cwd, backend);
      copyFileSync(join(cwd, "dist", bundle), join(elsewhere, bundle));
      const { stderr } = spawnSync(process.execPath, [bundle], { cwd: elsewhere, encoding: "utf8" });
      assert.match(stderr, /^Error: octavo cannot be inlined .* external/m, bundle);
    }
    console.log("A bundle without the package beside it fails with the cure");
  } finally {
    rmSync(elsewhere, { recursive: true });
  }
}

/** `cwd` is a project that has installed `tarball` with npm. */
export async function checkSetups(tarball, cwd, backends) {
  const tools = await installTools("setups", TOOLS);
  const runtimes = {
    [`Node ${process.versions.node}`]: [process.execPath, "use.mjs"],
    "Node 22": [join(tools, "node22/bin/node"), "use.mjs"],
    "Node 24": [join(tools, "node24/bin/node"), "use.mjs"],
    Bun: [join(tools, "bun/bin/bun"), "--no-install", "use.mjs"],
    Deno: ["env", "DENO_NO_UPDATE_CHECK=1", join(tools, "deno/deno"), "run", "--allow-all", "use.mjs"],
    Jest: [process.execPath, join(tools, "jest/bin/jest.js"), "--no-cache", "use.test.cjs"],
  };
  writePrograms(cwd);
  for (const backend of backends) {
    for (const [title, command] of Object.entries(runtimes)) expectWorking(title, command, cwd, backend);
  }
  checkBundles(tools, cwd, backends[0]);

  const withPnpm = `${cwd}-pnpm`;
  writeProject(withPnpm);
  const store = `--store-dir=${withPnpm}-store`;
  run(process.execPath, [join(tools, "pnpm/bin/pnpm.cjs"), "add", "--silent", store, tarball], { cwd: withPnpm });
  expectWorking("a project of pnpm", [process.execPath, "use.mjs"], withPnpm, backends[0]);
}
