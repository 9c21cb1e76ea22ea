// Builds everything, then makes prebuilds/: the addon, the shared libraries that it needs, and their licence notices.
import { copyFileSync, mkdirSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { ensureProgram } from "../build/debian.mjs";
import { contentsOf, filesUnder, main, outputOf, root, run, SetupError, whenChanged } from "../build/project.mjs";
import { writeNotices } from "./notices.mjs";

/** What Node itself needs, and so every machine that runs it has. */
const PART_OF_THE_SYSTEM = /^(ld-|lib(c|m|dl|rt|pthread|stdc\+\+|gcc_s)\.so)/;

const built = join(root, "build/Release/octavo.node");
const folder = join(root, "prebuilds", `${process.platform}-${process.arch}`);

/** The libraries that a binary loads, directly or not, by the name that it asks for. */
function sharedLibraries(binary) {
  const listing = outputOf("ldd", [binary]);
  if (listing === undefined || listing.includes("not found"))
    throw new SetupError(`Cannot list the libraries of ${binary}\n${listing ?? ""}`);
  const found = [...listing.matchAll(/^\s*(\S+) => (.+) \(0x/gm)].map(([, name, path]) => [basename(name), path]);
  return new Map(found.filter(([name]) => !PART_OF_THE_SYSTEM.test(name)));
}

/** prebuildify would compile from scratch, so it runs in a folder that holds the finished build, with nothing to do. */
async function placeAddon() {
  const stage = join(root, "build/prebuild");
  mkdirSync(join(stage, "build/Release"), { recursive: true });
  copyFileSync(built, join(stage, "build/Release/octavo.node"));
  const { default: prebuildify } = await import("prebuildify");
  await promisify(prebuildify)({
    name: "octavo",
    napi: true,
    strip: true,
    cwd: stage,
    out: root,
    nodeGyp: "true",
    cache: stage,
  });
  return join(folder, "octavo.node");
}

function bundleLibraries(addon) {
  const patchelf = ensureProgram("patchelf", "patchelf");
  if (!patchelf) throw new SetupError("Packing needs patchelf. Run:\n  sudo dnf install patchelf");
  const options = { env: patchelf.env };
  const setRunPath = (file, path) => run(patchelf.path, ["--force-rpath", "--set-rpath", path, file], options);
  const libraries = sharedLibraries(built);
  mkdirSync(join(folder, "lib"));
  for (const [name, path] of libraries) {
    const copy = join(folder, "lib", name);
    copyFileSync(path, copy);
    // A library inherits the addon's run path unless it has one of its own.
    if (outputOf(patchelf.path, ["--print-rpath", copy], options)) setRunPath(copy, "$ORIGIN");
  }
  setRunPath(addon, "$ORIGIN/lib");
  writeNotices(join(folder, "licences"), libraries);
}

await main(async () => {
  run(process.execPath, ["scripts/build.mjs"]);
  const inputs = [statSync(built).mtimeMs, contentsOf(filesUnder("scripts/package", /\.mjs$/))];
  await whenChanged("prebuilds/.made", inputs, async () => {
    rmSync(folder, { recursive: true, force: true });
    const addon = await placeAddon();
    if (process.platform === "linux") bundleLibraries(addon);
    else console.error("Libraries are bundled on Linux only: this prebuild needs the ones that it was built with.");
  });
});
