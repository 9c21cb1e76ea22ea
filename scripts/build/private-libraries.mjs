// Copies of libraries under names that nothing else in a process has. native/linking/ is the other half of this.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { depsFolder, ensureProgram } from "./debian.mjs";
import { outputOf, run, SetupError } from "./project.mjs";

/** Its `lib` stands beside the addon. */
export const privateFolder = join(depsFolder, "private");

export const FFTW_ARCHIVES = ["fftw3_threads", "fftw3f_threads", "fftw3", "fftw3f"];

/** What Node itself needs, and so every machine that runs it has. */
const PART_OF_THE_SYSTEM = /^(ld-|lib(c|m|dl|rt|pthread|stdc\+\+|gcc_s)\.so)/;

const matchesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);

export const symbolsOf = (file, ...flags) => matchesIn(outputOf("nm", [...flags, file]), / [A-Za-z] (\S+)$/gm);

const dynamicNames = (file, tag) => matchesIn(outputOf("readelf", ["-d", file]), new RegExp(`${tag}.*\\[(.*)]`, "g"));

const stemOf = (name) => basename(name).replace(/\.so.*/, "");

/**
 * The name that the loader knows a copy by. A path gives each installed addon a copy of its own. The loader cannot
 * match symbol versions by a path, so a library that has them, and must then have no state, is named by its contents.
 */
function privateName(file) {
  if (!outputOf("readelf", ["-d", file]).includes("VERDEF")) return `$ORIGIN/lib/${stemOf(file)}-octavo.so`;
  return `${stemOf(file)}-octavo-${createHash("sha256").update(readFileSync(file)).digest("hex").slice(0, 12)}.so`;
}

/** Lets a library load without BLAS, Fortran's runtime or OpenMP, which the addon supplies. Returns their routines. */
function weakenImports(file) {
  const SYMBOL_BYTES = 24;
  const BINDING_OFFSET = 4;
  const WEAK_FUNCTION = 0x22;
  const FLAGS_OFFSET = 4;
  const WEAK_VERSION = 2;
  const table = Number.parseInt(/DYNSYM +\w+ (\w+)/.exec(outputOf("readelf", ["-SW", file]))[1], 16);
  const imports = [
    ...outputOf("readelf", ["-W", "--dyn-syms", file]).matchAll(
      /(\d+):.* UND ([a-z]\w+_$|(?:_gfortran|GOMP|omp)_\w+)/gm,
    ),
  ];
  const bytes = readFileSync(file);
  for (const [, index] of imports) bytes[table + SYMBOL_BYTES * Number(index) + BINDING_OFFSET] = WEAK_FUNCTION;
  const [, needs = ""] = outputOf("readelf", ["-VW", file]).split("Version needs section");
  for (const [, entry] of needs.matchAll(/(\w+): +Name: (?:GFORTRAN|G?OMP)_/g))
    bytes[Number(/Offset: (\w+)/.exec(needs)[1]) + Number(entry) + FLAGS_OFFSET] = WEAK_VERSION;
  writeFileSync(file, bytes);
  return imports.map(([, , name]) => name);
}

/** Fills `privateFolder` anew, and returns the paths of the copies. */
export function makePrivateCopies(libraries) {
  const patchelf = ensureProgram("patchelf", "patchelf");
  if (!patchelf) throw new SetupError("The build needs patchelf.");
  rmSync(privateFolder, { recursive: true, force: true });
  for (const folder of ["lib", "include"]) mkdirSync(join(privateFolder, folder), { recursive: true });

  const names = new Map(libraries.map((file) => [stemOf(file), privateName(file)]));
  const imports = new Set();
  const copies = libraries.map((file) => {
    const name = names.get(stemOf(file));
    const copy = join(privateFolder, "lib", basename(name));
    const patch = (...args) => run(patchelf.path, [...args, copy], { env: patchelf.env });
    copyFileSync(file, copy);
    for (const routine of weakenImports(copy)) imports.add(routine);
    for (const needed of dynamicNames(file, "NEEDED").filter((each) => !PART_OF_THE_SYSTEM.test(each))) {
      const sibling = names.get(stemOf(needed))?.replace("$ORIGIN/lib/", () => "$ORIGIN/");
      if (sibling) patch("--replace-needed", needed, sibling);
      // The loader wants a library to look for each version in, even for a weak one.
      else if (/^libg(fortran|omp)/.test(needed)) patch("--replace-needed", needed, "libm.so.6");
      else patch("--remove-needed", needed);
    }
    patch("--set-soname", name);
    patch("--remove-rpath");
    return copy;
  });
  const lines = [...imports].sort().map((routine) => `OCTAVO_IMPORT(${routine})\n`);
  writeFileSync(join(privateFolder, "include/octavo_imports.h"), lines.join(""));
  return copies;
}

/** A second FFTW, with a planner of its own, whose symbols start with `measuring_`. Returns its archives. */
export function makeMeasuringFftw(archives) {
  const symbols = new Set(archives.flatMap((file) => symbolsOf(file, "--defined-only", "--extern-only")));
  const renaming = join(privateFolder, "measuring-symbols.txt");
  writeFileSync(renaming, [...symbols].map((name) => `${name} measuring_${name}\n`).join(""));
  return archives.map((file) => {
    const copy = join(privateFolder, basename(file).replace(/^lib/, "libmeasuring_"));
    run("objcopy", [`--redefine-syms=${renaming}`, file, copy]);
    return copy;
  });
}
