// Builds prebuilds/linux-arm64 with Debian 12's cross compiler, against its arm64 libraries.
// The steps are those of the native build, which this points at the other libraries and tools.
import { mkdirSync, readdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ensureProgram, listingsIn } from "../build/debian.mjs";
import { run, SetupError } from "../build/project.mjs";
import { releaseFolder, unpackDebian } from "./archive.mjs";
import { writeGenerated } from "./compile.mjs";

const TRIPLET = "aarch64-linux-gnu";

/** Whatever the host has, so that the build also runs on the older systems. */
const suite = "bookworm";

const home = join(releaseFolder, "arm64");

/** The folder that stands in for `/` of an arm64 system. */
export const arm64Root = join(home, "root");

const OPENBLAS = ["libopenblas-pthread-dev", "libopenblas0-pthread"];

const LIBRARIES = [
  ...["libstdc++6", "libqrupdate-dev", "libfftw3-dev", "libsuperlu-dev", "libarpack2-dev"],
  ...["libsuitesparse-dev", "liblapacke-dev", "libboost-dev", "libcerf-dev", "libsleef-dev", "libhwy-dev"],
];

/** The compiler runs on this system's C library, and on the rest of what was unpacked with it. */
function writeTools(compiler) {
  const libraries = join(compiler, "libraries");
  const unpacked = join(compiler, "usr/lib/x86_64-linux-gnu");
  mkdirSync(libraries);
  for (const name of readdirSync(unpacked).filter((each) =>
    /^lib(bfd|opcodes|ctf|sframe|isl|mpc|mpfr|gmp|jansson|zstd)/.test(each),
  ))
    symlinkSync(realpathSync(join(unpacked, name)), join(libraries, name));
  for (const name of ["g++", "nm", "objcopy", "readelf", "strip"]) {
    const program = join(compiler, "usr/bin", `${TRIPLET}-${name}`);
    const script = `#!/bin/sh\nLD_LIBRARY_PATH='${libraries}' exec '${program}' "$@"\n`;
    run("chmod", ["+x", writeGenerated(join(compiler, "tools", name), script)]);
  }
}

/** Debian's development links are absolute, which would lead out of the folder. */
function confineLinks(top) {
  const relink = 'for link; do ln -sfn "$0$(readlink "$link")" "$link"; done';
  run("find", [top, "-lname", "/*", "-exec", "sh", "-c", relink, top, "{}", "+"]);
}

export async function buildArm64(folder) {
  const architecture = "arm64";
  const compiler = await unpackDebian(join(home, "compiler"), { suite, packages: [`g++-${TRIPLET}`] }, writeTools);
  await unpackDebian(arm64Root, { suite, architecture, packages: LIBRARIES }, async () => {
    // Debian 13's, as in the native build.
    const openBlas = await unpackDebian(join(home, "openblas"), { suite: "trixie", architecture, alone: OPENBLAS });
    run("cp", ["--archive", join(openBlas, "usr"), listingsIn(openBlas), arm64Root]);
    confineLinks(arm64Root);
  });
  const patchelf = ensureProgram("patchelf", "patchelf");
  if (!patchelf) throw new SetupError("The build needs patchelf.");
  const PATH = [join(compiler, "tools"), join(patchelf.path, ".."), process.env.PATH].join(":");
  const env = { ...process.env, PATH, OCTAVO_DEPS: home, CXX: "g++" };
  run(process.execPath, ["scripts/release/arm64-addon.mjs", folder, compiler], { env });
}
