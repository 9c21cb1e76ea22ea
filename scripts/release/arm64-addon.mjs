// Compiles and links the addon for arm64. arm64.mjs runs it, with the cross tools on the PATH.
// Usage: node scripts/release/arm64-addon.mjs FOLDER_TO_FILL FOLDER_OF_THE_COMPILER
import { join } from "node:path";
import { finishAddon } from "../build/addon.mjs";
import { addonSettings, COMPILE } from "../build/addon-settings.mjs";
import { depsFolder, localRoot } from "../build/debian.mjs";
import { ensureLibraries, libraryRecord } from "../build/libraries.mjs";
import { contentsOf, filesUnder, main, run, whenChanged } from "../build/project.mjs";
import { writePrebuild } from "../package/native-folder.mjs";
import { compileAll } from "./compile.mjs";

const [folder, compiler] = process.argv.slice(2);

await main(async () => {
  ensureLibraries();
  const { sources, link } = addonSettings();
  const includes = libraryRecord().includes.filter((each) => each.startsWith(depsFolder));
  const isGeneral = (each) => /^\/usr\/include(\/aarch64-linux-gnu)?$/.test(each.replace(localRoot, ""));
  const flags = [
    `--sysroot=${compiler}`,
    ...COMPILE,
    "-fPIC",
    // Every arm64 processor can fuse a product and a sum, so GCC would fuse those that must be rounded apart too.
    "-ffp-contract=off",
    ...["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"].map((name) => `-D${name}`),
    ...["native", "node_modules/emnapi/include/node", "node_modules/node-addon-api"].map((each) => `-I${each}`),
    ...includes.map((each) => `${isGeneral(each) ? "-idirafter" : "-isystem"}${each}`),
  ];
  const jobs = sources.map((source) => ({ command: "g++", flags, source, object: join(depsFolder, `${source}.o`) }));
  const { objects, stamp } = await compileAll("the addon for arm64", jobs);

  const addon = join(depsFolder, "octavo.node");
  await whenChanged(`${addon}.stamp`, [stamp, link, contentsOf(filesUnder("native/linking", /\.(ld|map)$/))], () => {
    console.error("Linking the addon for arm64");
    run("g++", [
      `--sysroot=${compiler}`,
      "-shared",
      "-pthread",
      "-Wl,-rpath,$ORIGIN/lib",
      ...objects,
      ...link,
      "-o",
      addon,
    ]);
    finishAddon(depsFolder);
  });
  writePrebuild(folder, addon);
});
