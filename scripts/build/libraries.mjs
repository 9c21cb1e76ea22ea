// Finds the native libraries, fetches the missing ones, and records the flags that build against them.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { depsFolder, hasApt, localRoot, multiarch, unpackPackages } from "./debian.mjs";
import { outputOf, SetupError } from "./project.mjs";

// OpenBLAS is first, so that its symbols win over those of any other BLAS that a library below pulls in.
const LIBRARIES = [
  {
    header: "openblas_config.h",
    link: ["openblas"],
    apt: "libopenblas-pthread-dev",
    dnf: "openblas-devel",
    brew: "openblas",
  },
  { header: "lapack.h", link: [], apt: "liblapacke-dev", dnf: "lapack-devel", brew: "openblas" },
  { link: ["qrupdate"], apt: "libqrupdate-dev", dnf: "qrupdate-devel", brew: "qrupdate" },
  {
    header: "fftw3.h",
    link: ["fftw3_threads", "fftw3f_threads", "fftw3", "fftw3f"],
    apt: "libfftw3-dev",
    dnf: "fftw-devel",
    brew: "fftw",
  },
  { header: "slu_ddefs.h", link: ["superlu"], apt: "libsuperlu-dev", dnf: "SuperLU-devel", brew: "superlu" },
  { link: ["arpack"], apt: "libarpack2-dev", dnf: "arpack-devel", brew: "arpack" },
  {
    header: "cholmod.h",
    link: ["spqr", "umfpack", "cholmod", "amd", "colamd", "btf", "suitesparseconfig"],
    apt: "libsuitesparse-dev",
    dnf: "suitesparse-devel",
    brew: "suite-sparse",
  },
  { header: "boost/math/tools/config.hpp", link: [], apt: "libboost-dev", dnf: "boost-devel", brew: "boost" },
  { header: "cerf.h", link: ["cerf"], apt: "libcerf-dev", dnf: "libcerf-devel", brew: "libcerf" },
  { header: "sleef.h", link: ["sleef"], apt: "libsleef-dev", dnf: "sleef-devel", brew: "sleef" },
  {
    header: "hwy/contrib/sort/vqsort.h",
    link: ["hwy_contrib", "hwy"],
    apt: "libhwy-dev",
    dnf: "highway-devel",
    brew: "highway",
  },
];

const flagsFile = join(depsFolder, "flags.json");

/** The folders that may hold the libraries, beyond those the compiler searches by itself. */
function searchFolders() {
  const arch = multiarch();
  const brew = process.platform === "darwin" ? outputOf("brew", ["--prefix"]) : undefined;
  const prefixes = [join(localRoot, "usr"), "/usr", ...(brew ? [join(brew, "opt/openblas"), brew] : [])];
  const under = (parts) => prefixes.flatMap((prefix) => parts.map((part) => join(prefix, part))).filter(existsSync);
  const includes = [`${arch}/openblas-pthread`, "openblas", "suitesparse", "superlu", "SuperLU", "arpack", arch, "."];
  const standard = new Set(["/usr/include", join("/usr/include", arch), "/usr/lib", join("/usr/lib", arch)]);
  const unusual = (folders) => [...new Set(folders)].filter((folder) => !standard.has(folder));
  return {
    include: unusual(under(includes.map((part) => join("include", part)))),
    lib: unusual(under([`lib/${arch}/openblas-pthread`, `lib/${arch}`, "lib"])),
  };
}

function flagsFor({ include, lib }, libraries) {
  return {
    compile: include.map((folder) => `-isystem${folder}`),
    link: [
      ...lib.flatMap((folder) => [`-L${folder}`, `-Wl,-rpath,${folder}`]),
      ...libraries.flatMap(({ link }) => link.map((name) => `-l${name}`)),
    ],
  };
}

/** Those libraries for which a trial program does not compile and link. */
function missingLibraries() {
  const folders = searchFolders();
  const scratch = mkdtempSync(join(tmpdir(), "octavo-probe-"));
  const builds = (library) => {
    const { compile, link } = flagsFor(folders, [library]);
    const check = library.header ? `#if !__has_include(<${library.header}>)\n#error\n#endif\n` : "";
    const args = [...compile, "-x", "c++", "-", "-o", join(scratch, "probe"), ...link];
    const command = ["-c", `${process.env.CXX ?? "c++"} "$@"`, "sh", ...args];
    return outputOf("sh", command, { input: `${check}int main() {}\n` }) !== undefined;
  };
  try {
    if (!builds({ link: [] })) throw new SetupError("Building Octavo needs a C++17 compiler and make.");
    return LIBRARIES.filter((library) => !builds(library));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function installAdvice(missing) {
  const names = (manager) => [...new Set(missing.map((library) => library[manager]))].join(" ");
  if (process.platform === "darwin") return `brew install ${names("brew")}`;
  return hasApt() ? `sudo apt-get install ${names("apt")}` : `sudo dnf install ${names("dnf")}`;
}

/** The flags that `ensureLibraries` recorded. */
export const libraryFlags = () => JSON.parse(readFileSync(flagsFile, "utf8"));

export function ensureLibraries() {
  const wanted = JSON.stringify([LIBRARIES, depsFolder]);
  if (existsSync(flagsFile) && libraryFlags().wanted === wanted) return;
  let missing = missingLibraries();
  if (missing.length > 0 && hasApt()) {
    unpackPackages(missing.map((library) => library.apt));
    missing = missingLibraries();
  }
  if (missing.length > 0) throw new SetupError(`Native libraries are missing. Run:\n  ${installAdvice(missing)}`);
  writeFileSync(flagsFile, JSON.stringify({ wanted, ...flagsFor(searchFolders(), LIBRARIES) }));
}
