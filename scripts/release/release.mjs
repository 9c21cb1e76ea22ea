// Makes the tarball with all three builds, in build/release/, and a smaller one for each platform in a folder there.
// Each step is cached under .deps/release.
// Usage: node scripts/release/release.mjs [linux-arm64] [wasm32]    (both by default, beside this machine's build)
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { main, outputOf, root, run, SetupError } from "../build/project.mjs";
import { hostSuite } from "./archive.mjs";

const folder = join(root, "build/release");
const staged = join(folder, "package");

// They are imported late, because a fresh clone has no packages until npm pack has run.
const BUILDS = {
  wasm32: async (into) => (await import("./wasm32.mjs")).buildWasm32(into),
  "linux-arm64": async (into) => (await import("./arm64.mjs")).buildArm64(into),
};

const tarball = () =>
  join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );

/** The other builds go into a copy of the package, so that a later `npm pack` cannot pick up stale ones. */
function stageOwnBuild() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run("npm", ["pack", "--loglevel=warn", "--pack-destination", folder]);
  run("tar", ["--extract", "--no-same-owner", "--file", tarball()], { cwd: folder });
  rmSync(tarball());
}

/** Packs the copy into `destination`, without some of its builds. */
function pack(destination, leftOut = []) {
  const { scripts, devDependencies, ...manifest } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  manifest.files.push(...leftOut.map((name) => `!prebuilds/${name}`));
  writeFileSync(join(staged, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  mkdirSync(destination, { recursive: true });
  run("npm", ["pack", "--loglevel=warn", "--pack-destination", destination], {
    cwd: staged,
    stdio: ["ignore", "ignore", 2],
  });
}

const stagedBuilds = () => readdirSync(join(staged, "prebuilds")).filter((name) => !name.includes("."));

/** For an install that must be small: each build by itself, with WebAssembly to fall back on. */
function packEachPlatform() {
  for (const name of stagedBuilds()) {
    const others = stagedBuilds().filter((other) => other !== name && other !== "wasm32");
    pack(join(folder, name), others);
  }
}

/** The newest version of glibc and of libstdc++ that a native build asks for. */
function leastVersions(prebuild) {
  const files = ["octavo.node", ...readdirSync(join(prebuild, "lib")).map((name) => join("lib", name))];
  const needs = outputOf("readelf", ["--version-info", ...files], { cwd: prebuild });
  const byNumber = (a, b) => a.localeCompare(b, "en", { numeric: true });
  return ["GLIBC", "GLIBCXX"].map((name) =>
    needs
      .match(new RegExp(`${name}_[\\d.]+`, "g"))
      .sort(byNumber)
      .at(-1),
  );
}

function report() {
  for (const name of stagedBuilds()) {
    const prebuild = join(staged, "prebuilds", name);
    const megabytes = Number.parseInt(outputOf("du", ["--summarize", "--bytes", prebuild]), 10) / 1e6;
    const needs = name.startsWith("linux") ? `, needs ${leastVersions(prebuild).join(" and ")}` : "";
    console.error(`${name}: ${megabytes.toFixed(1)} MB${needs}`);
  }
  console.error(`The tarball has ${(statSync(tarball()).size / 1e6).toFixed(1)} MB:`);
  console.log(tarball());
}

await main(async () => {
  hostSuite();
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUILDS);
  if (!wanted.every((name) => Object.hasOwn(BUILDS, name)))
    throw new SetupError(`Name some of ${Object.keys(BUILDS).join(" and ")}, or nothing for all.`);
  stageOwnBuild();
  for (const name of wanted) await BUILDS[name](join(staged, "prebuilds", name));
  packEachPlatform();
  pack(folder);
  report();
});
