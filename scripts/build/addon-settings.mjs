// The addon's sources and flags, for every tool that compiles it.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { libraryRecord } from "./libraries.mjs";
import { contentsOf, filesUnder, root } from "./project.mjs";

export const COMPILE = [
  "-std=gnu++17",
  "-O3",
  "-fno-math-errno",
  "-fno-trapping-math",
  "-fvisibility=hidden",
  "-Wno-psabi",
];

const LINK = [
  `-Wl,--version-script=${join(root, "native/linking/exports.map")}`,
  `-Wl,-T,${join(root, "native/linking/arpack.ld")}`,
  "-Wl,--gc-sections",
  // An old-style run path also serves the libraries' own dependencies.
  "-Wl,--disable-new-dtags",
  // Pool threads outlive the worker that loaded the addon, so it is never unloaded.
  "-Wl,-z,nodelete",
  "-Wl,-z,noexecstack",
];

/** See native/linking/replace.h. */
export function wrapFlags(sources) {
  const replaced = contentsOf(sources).flatMap((text) => text.match(/(?<=\b__wrap_)\w+/g) ?? []);
  return [...new Set(replaced)].map((name) => `-Wl,--wrap=${name}`);
}

/** The run path, `$ORIGIN/lib`, is left to each tool, since each has its own way to write a dollar. */
export function addonSettings() {
  const { includes, linked, hasCurrentOpenBlas } = libraryRecord();
  const sources = filesUnder("native", /\.cc$/).filter(
    (file) => !file.startsWith("native/wasm/") && !(hasCurrentOpenBlas && file.includes("old_openblas")),
  );
  const headers = [...includes, realpathSync(join(root, "node_modules/node-addon-api"))];
  return {
    sources,
    compile: [...COMPILE, ...headers.map((folder) => `-isystem${folder}`)],
    link: [...LINK, ...wrapFlags(sources), ...linked],
  };
}
