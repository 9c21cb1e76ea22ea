// Builds prebuilds/wasm32: the addon's own C++ with native/wasm/ in place of what needs an operating system.
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { COMPILE } from "../build/addon-settings.mjs";
import { contentsOf, filesUnder, outputOf, root, whenChanged } from "../build/project.mjs";
import { releaseFolder, unpackDebian } from "./archive.mjs";
import { compileAll } from "./compile.mjs";
import { ensureEmscripten, linkWithEmscripten, TARGET_FLAGS, toolchainRoot, tools } from "./emscripten.mjs";
import { buildFortranLibraries } from "./fortran.mjs";
import * as libraries from "./wasm-libraries.mjs";
import { writeWasmNotices } from "./wasm-notices.mjs";

const { wasmFolder, sourceOf } = libraries;

const LEFT_OUT = /^native\/(linking\/(?!lapack\.cc)|support\/(arrays|memory|stack|threads|tuning)\.cc)/;

const JS_LIBRARIES = ["node_modules/emnapi/dist/library_napi.js", "native/wasm/arrays.js"];

const LINK = [
  // Higher levels run Binaryen for minutes, on code that LLVM has already optimised.
  "-O1",
  "-g0",
  "-msimd128",
  "-mbulk-memory",
  "-fwasm-exceptions",
  "--no-entry",
  // A call whose signature differs from its function's is otherwise only a warning, and traps when it runs.
  "-Wl,--fatal-warnings",
  ...["xerbla_", "ilaenv_", "abort", "exit"].map((name) => `-Wl,--wrap=${name}`),
  ...JS_LIBRARIES.map((file) => `--js-library=${file}`),
  ...Object.entries({
    ALLOW_MEMORY_GROWTH: 1,
    ASSERTIONS: 0,
    DYNAMIC_EXECUTION: 0,
    // The loader hands it the module, so it needs nothing of Node's, and sets none of the process's handlers.
    ENVIRONMENT: "web",
    EXPORTED_FUNCTIONS: "_malloc,_free,_napi_register_wasm_v1,_node_api_module_get_api_version_v1",
    EXPORTED_RUNTIME_METHODS: "emnapiInit",
    FILESYSTEM: 0,
    INITIAL_MEMORY: "32MB",
    MAXIMUM_MEMORY: "4GB",
    MODULARIZE: 1,
    STACK_SIZE: "8MB",
    WASM_ASYNC_COMPILATION: 0,
    WASM_BIGINT: 1,
  }).map(([name, value]) => `-s${name}=${value}`),
];

/** With one thread, nothing waits while FFTW measures, so one copy of it does the work of two. */
function oneFftw() {
  const names = [...contentsOf(["native/fft/library.cc"])[0].matchAll(/^OCTAVO_MEASURING\((\w+)\);/gm)];
  return names.flatMap(([, name]) => ["fftw", "fftwf"].map((kind) => `-Dmeasuring_${kind}_${name}=${kind}_${name}`));
}

const FLAGS_OF_FILE = {
  "native/fft/library.cc": oneFftw,
  "native/sparse/arpack_turn.cc": () => [
    "-Doctavo_arpack_begin=__start_octavo_arpack",
    "-Doctavo_arpack_end=__stop_octavo_arpack",
  ],
};

function compileAddon(boost) {
  const flags = [
    ...TARGET_FLAGS,
    ...COMPILE,
    "--driver-mode=g++",
    // Sizes are 64 bits wide and addresses 32.
    "-Wno-c++11-narrowing",
    "-DNAPI_VERSION=8",
    "-DNAPI_CPP_EXCEPTIONS",
    '-DNAPI_EXTERN=__attribute__((__import_module__("env")))',
    ...["native", "native/wasm/include"].map((folder) => `-I${folder}`),
    ...["emnapi/include/node", "node-addon-api"].map((folder) => `-Inode_modules/${folder}`),
    ...libraries.cblasIncludes(),
    ...libraries.suiteSparseIncludes(),
    ...libraries.superLuIncludes(),
    ...[join(sourceOf("fftw3"), "api"), join(boost, "usr/include")].map((folder) => `-isystem${folder}`),
    `-idirafter${join(toolchainRoot, "usr/include")}`,
  ];
  const sources = filesUnder("native", /\.cc$/).filter((file) => !LEFT_OUT.test(file));
  const jobs = sources.map((source) => ({
    command: tools.clang,
    flags: [...flags, ...(FLAGS_OF_FILE[source]?.() ?? [])],
    // The inliner of LLVM 19 crashes on some functions of a constant long double.
    afterCrash: ["-fno-inline"],
    source,
    object: join(wasmFolder, `${source}.o`),
  }));
  // The little of Node-API that emnapi has in C.
  const emnapi = {
    command: tools.clang,
    flags: [...TARGET_FLAGS, "-O2", "-Inode_modules/emnapi/include/node"],
    source: "node_modules/emnapi/src/js_native_api.c",
    object: join(wasmFolder, "emnapi.o"),
  };
  return compileAll("the addon for WebAssembly", [...jobs, emnapi]);
}

const undefinedIn = (files) => outputOf(tools.nm, ["--undefined-only", "--just-symbol-name", ...files]).split("\n");

/** One CommonJS file, with Emscripten's glue and emnapi's runtime in it. */
function bundleLoader(glue, file) {
  return build({
    cwd: root,
    input: "native/wasm/loader.js",
    platform: "node",
    resolve: { alias: { "emscripten-glue": glue } },
    logLevel: "silent",
    output: { file, format: "cjs", comments: false },
  });
}

export async function buildWasm32(folder) {
  await ensureEmscripten();
  const boost = await unpackDebian(join(releaseFolder, "boost"), { suite: "trixie", alone: ["libboost1.83-dev"] });
  const addon = await compileAddon(boost);
  const archives = await libraries.buildCLibraries();
  archives.push(await libraries.buildCblas(undefinedIn(addon.objects)));
  const paths = () => archives.map(({ path }) => path);
  archives.push(...(await buildFortranLibraries(undefinedIn([...addon.objects, ...paths()]))));

  const glue = join(wasmFolder, "octavo.cjs");
  const inputs = [LINK, addon.stamp, archives, contentsOf(JS_LIBRARIES)];
  await whenChanged(`${glue}.stamp`, inputs, () => {
    console.error("Linking the addon for WebAssembly");
    linkWithEmscripten([...LINK, ...addon.objects, ...paths(), "-o", glue.replace(/cjs$/, "js")]);
    copyFileSync(glue.replace(/cjs$/, "js"), glue);
  });

  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(wasmFolder, "octavo.wasm"), join(folder, "octavo.wasm"));
  await bundleLoader(glue, join(folder, "octavo.cjs"));
  writeWasmNotices(join(folder, "licences"), boost);
}
