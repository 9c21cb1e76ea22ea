// Debian 13's Emscripten, LLVM and f2c, made to run from .deps on Debian 12 or 13.
import { readdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ensureProgram } from "../build/debian.mjs";
import { outputOf, run, SetupError } from "../build/project.mjs";
import { releaseFolder, unpackDebian } from "./archive.mjs";

const folder = join(releaseFolder, "emscripten");
const llvm = join(folder, "usr/lib/llvm-19/bin");
const emscripten = join(folder, "usr/share/emscripten");
const config = join(folder, "config.py");

const WANTED = {
  suite: "trixie",
  packages: ["clang-19", "lld-19", "binaryen", "f2c"],
  alone: ["emscripten", "llvm-19", "node-acorn", "libfast-float-dev", "liblapacke-dev"],
  // Most of Emscripten's 1.6 GB is variants of its libraries that this build does not link.
  without: ["*/wasm64-emscripten", "*/wasm32-emscripten/*lto", "*/wasm32-emscripten/pic", "*/emscripten/test"],
};

/** Makes each program use the loader and the libraries that were unpacked with it. */
function relocate() {
  const patchelf = ensureProgram("patchelf", "patchelf");
  if (!patchelf) throw new SetupError("The build needs patchelf.");
  const libraries = join(folder, "usr/lib/x86_64-linux-gnu");
  const binaryen = readdirSync(join(folder, "usr/bin")).filter((name) => name.startsWith("wasm-") && !/ld/.test(name));
  const programs = [
    ...["clang", "lld", "llvm-ar", "llvm-nm", "llvm-objcopy"].map((name) => join(llvm, name)),
    ...["f2c", ...binaryen].map((name) => join(folder, "usr/bin", name)),
  ];
  const path = [libraries, join(libraries, "binaryen"), join(folder, "usr/lib"), join(dirname(llvm), "lib")].join(":");
  for (const program of new Set(programs.map((link) => realpathSync(link)))) {
    run(patchelf.path, ["--set-interpreter", join(libraries, "ld-linux-x86-64.so.2"), program], { env: patchelf.env });
    run(patchelf.path, ["--force-rpath", "--set-rpath", path, program], { env: patchelf.env });
  }
}

export const tools = {
  clang: join(llvm, "clang"),
  ar: join(llvm, "llvm-ar"),
  nm: join(llvm, "llvm-nm"),
  f2c: join(folder, "usr/bin/f2c"),
};

/** The folder that stands in for `/` of the toolchain's packages. */
export const toolchainRoot = folder;

/** What emcc would pass to Clang. Calling Clang itself saves starting Python for each of some 2,000 files. */
export const TARGET_FLAGS = [
  "--target=wasm32-unknown-emscripten",
  `--sysroot=${join(emscripten, "cache/sysroot")}`,
  ...["-Xclang", "-iwithsysroot/include/compat"],
  "-DEMSCRIPTEN",
  "-msimd128",
  "-mbulk-memory",
  "-mnontrapping-fptoint",
  "-fwasm-exceptions",
  "-fvisibility=hidden",
  "-fno-math-errno",
];

export async function ensureEmscripten() {
  await unpackDebian(folder, WANTED, relocate);
  // Only Debian's own Node looks for packages where Debian puts them.
  run("ln", ["-sfn", "nodejs", join(folder, "usr/share/node_modules")]);
  // Its scripts would otherwise be ES modules, by this project's manifest above them.
  writeFileSync(join(folder, "package.json"), "{}\n");
  const settings = {
    LLVM_ROOT: llvm,
    BINARYEN_ROOT: join(folder, "usr"),
    NODE_JS: process.execPath,
    CACHE: join(emscripten, "cache"),
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name} = ${JSON.stringify(value)}\n`);
  writeFileSync(config, `${lines.join("")}FROZEN_CACHE = True\n`);
  if (!outputOf(tools.clang, ["--version"]))
    throw new SetupError(`Clang does not run. Delete ${folder} and try again.`);
}

/** Runs em++, which links. */
export function linkWithEmscripten(args) {
  const python = ensureProgram("python3", "python3");
  if (!python) throw new SetupError("Emscripten needs Python 3.");
  const env = { ...python.env, EM_CONFIG: config };
  run(python.path, [join(emscripten, "em++.py"), ...args], { env });
}
