// Makes the tarball with all three builds, in build/release/. Each step is cached under .deps/release.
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
  const { scripts, devDependencies, ...manifest } = JSON.parse(readFileSync(join(staged, "package.json"), "utf8"));
  writeFileSync(join(staged, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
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
  for (const name of readdirSync(join(staged, "prebuilds")).filter((each) => !each.includes("."))) {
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
  run("npm", ["pack", "--loglevel=warn", "--pack-destination", folder], { cwd: staged });
  report();
});
