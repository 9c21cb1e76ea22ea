import assert from "node:assert/strict";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { inFreshProcess } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.mjs";

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A copy of the package. Its WebAssembly build is the native addon behind that build's loader. */
function packageWith(...builds) {
  const inCopy = scratchFolder();
  cpSync(inRoot("dist"), inCopy("dist"), {
    recursive: true,
    filter: (path) => !/(types|reference|charts)$/.test(path),
  });
  cpSync(inRoot("package.json"), inCopy("package.json"));
  symlinkSync(inRoot("node_modules"), inCopy("node_modules"));
  if (builds.includes("native")) symlinkSync(inRoot("build"), inCopy("build"));
  if (builds.includes("wasm")) {
    mkdirSync(inCopy("prebuilds/wasm32"), { recursive: true });
    const addon = JSON.stringify(inRoot("build/Release/octavo.node"));
    writeFileSync(inCopy("prebuilds/wasm32/octavo.cjs"), `exports.load = () => require(${addon});`);
  }
  return inCopy("dist/index.cjs");
}

/** The back end that a fresh process chooses, or its error. */
function choiceOf(entry, { asked = "", platform = "linux", maps = null as string | null } = {}) {
  const choose = async (entry, platform, maps) => {
    const { info } = require(entry);
    Object.defineProperty(process, "platform", { value: platform });
    const fs = require("node:fs");
    const read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (maps && path === "/proc/self/maps" ? maps : read(path, ...rest));
    try {
      return info().backend;
    } catch ({ code, message }) {
      return `${code} ${message}`;
    }
  };
  return inFreshProcess(choose, { args: [entry, platform, maps], env: { OCTAVO_BACKEND: asked } });
}

test("the native build runs where it can, unless the other is asked for", async () => {
  const entry = packageWith("native", "wasm");
  const choices = await Promise.all([
    choiceOf(entry),
    choiceOf(entry, { asked: "wasm" }),
    choiceOf(entry, { platform: "darwin" }),
    choiceOf(entry, { maps: "7f00-7f01 r-xp 00000000 00:1f 1 /lib/ld-musl-x86_64.so.1\n" }),
  ]);
  assert.deepEqual(choices, ["native", "wasm", "wasm", "wasm"]);
});

test("WebAssembly stands in for a native build that does not load, unless that one is asked for", async () => {
  const entry = packageWith("wasm");
  assert.equal(await choiceOf(entry), "wasm");
  assert.match(await choiceOf(entry, { asked: "native" }), /^ERR_OCTAVO_NATIVE info: .*Unset OCTAVO_BACKEND/);
  assert.match(await choiceOf(entry, { asked: "gpu" }), /^ERR_OCTAVO_NATIVE info: .*OCTAVO_BACKEND, got "gpu"/);
});

test("with no build, the error names the platform and the cure", async () => {
  const fault = await choiceOf(packageWith("native"), { platform: "darwin" });
  assert.match(fault, /^ERR_OCTAVO_NATIVE info: .* darwin-\w+\. .*WebAssembly.*Reinstall .*npm run release/);
});
