// Compiles the addon into build/Release, rebuilding only what changed.
import { existsSync, rmSync, symlinkSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { addonSettings } from "./addon-settings.mjs";
import { ensureProgram } from "./debian.mjs";
import { libraryRecord } from "./libraries.mjs";
import { privateFolder, symbolsOf } from "./private-libraries.mjs";
import { contentsOf, nodeFolder, root, run, SetupError, tool, whenChanged } from "./project.mjs";

/** The environment for node-gyp: a Python to run on, and Node's own headers where they are installed. */
export function gypEnvironment() {
  const python = ensureProgram("python3", "python3");
  if (!python) throw new SetupError("node-gyp needs Python 3.");
  const hasHeaders = existsSync(join(nodeFolder, "include/node/common.gypi"));
  return { ...python.env, PYTHON: python.path, ...(hasHeaders && { npm_config_nodedir: nodeFolder }) };
}

/** Puts the private libraries beside a new addon. The linker lets missing symbols pass, since Node supplies some. */
export function finishAddon(folder) {
  rmSync(join(folder, "lib"), { recursive: true, force: true });
  symlinkSync(join(privateFolder, "lib"), join(folder, "lib"));
  const imported = symbolsOf(join(folder, "octavo.node"), "--dynamic", "--undefined-only");
  const supplied = new Set(libraryRecord().shared.flatMap((file) => symbolsOf(file, "--dynamic", "--defined-only")));
  const missing = imported.filter((name) => /^(_gfortran|GOMP|omp)_|^[a-z]\w+_$/.test(name) && !supplied.has(name));
  if (missing.length > 0) throw new SetupError(`native/linking/runtimes.cc lacks ${missing.join(", ")}`);
}

export async function buildAddon() {
  await whenChanged("build/configured", [addonSettings(), contentsOf(["binding.gyp"]), process.version], () =>
    run(tool("node-gyp"), ["configure", "--loglevel=error"], { env: gypEnvironment() }),
  );
  const jobs = process.env.JOBS ?? availableParallelism();
  run("make", ["--silent", "-C", "build", `--jobs=${jobs}`, "BUILDTYPE=Release", "Release/octavo.node"]);
  finishAddon(join(root, "build/Release"));
}
