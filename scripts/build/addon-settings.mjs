// The addon's sources and flags, for every tool that compiles it.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { libraryFlags } from "./libraries.mjs";
import { filesUnder, root } from "./project.mjs";

const COMPILE = ["-std=gnu++17", "-O3", "-fno-math-errno", "-fno-trapping-math", "-fvisibility=hidden", "-Wno-psabi"];

// An old-style run path also serves the libraries' own dependencies, so their libblas.so.3 is OpenBLAS too.
// Pool threads outlive the worker that loaded the addon, so it is never unloaded.
const LINK_LINUX = ["-Wl,--disable-new-dtags", "-Wl,--as-needed", "-Wl,-z,nodelete"];

export function addonSettings() {
  const { compile, link } = libraryFlags();
  return {
    sources: filesUnder("native", /\.cc$/),
    compile: [...COMPILE, ...compile, `-isystem${realpathSync(join(root, "node_modules/node-addon-api"))}`],
    link: [...(process.platform === "linux" ? LINK_LINUX : []), ...link],
  };
}
