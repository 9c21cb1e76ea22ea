// Finds the native libraries, fetches the missing ones, and records the flags that build against them.
// Each is private to the addon: linked into it where Debian has an archive, and otherwise a copy beside it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { depsFolder, hasApt, localRoot, multiarch, unpackFromNewerDebian, unpackPackages } from "./debian.mjs";
import { FFTW_ARCHIVES, makeMeasuringFftw, makePrivateCopies, privateFolder, symbolsOf } from "./private-libraries.mjs";
import { contentsOf, outputOf, SetupError } from "./project.mjs";

const OPENBLAS = { package: "libopenblas-pthread-dev", header: "openblas_config.h", archives: ["openblas"] };

const SUITESPARSE = ["spqr", "umfpack", "cholmod", "amd", "colamd", "camd", "ccolamd", "btf", "suitesparseconfig"];

/** In the order for the linker: each before those that it calls. */
const LIBRARIES = [
  // Debian 13 has no archive of it.
  { package: "libqrupdate-dev", archives: ["qrupdate"], otherwise: { shared: ["libqrupdate.so"] } },
  { package: "libfftw3-dev", header: "fftw3.h", archives: FFTW_ARCHIVES },
  { package: "libsuperlu-dev", header: "slu_ddefs.h", shared: ["libsuperlu.so"] },
  { package: "libarpack2-dev", archives: ["arpack"] },
  {
    package: "libsuitesparse-dev",
    header: "cholmod.h",
    archives: SUITESPARSE,
    // Debian 13's archives can go only into a program.
    suits: (find) => !outputOf("readelf", ["-r", find.library("libcholmod.a")]).includes("R_X86_64_TPOFF32"),
    otherwise: { header: "cholmod.h", shared: SUITESPARSE.map((name) => `lib${name}.so`) },
  },
  OPENBLAS,
  { package: "liblapacke-dev", header: "lapack.h" },
  { package: "libboost-dev", header: "boost/math/tools/config.hpp" },
  { package: "libcerf-dev", header: "cerf.h", shared: ["libcerf.so"] },
  { package: "libsleef-dev", header: "sleef.h", shared: ["libsleef.so"] },
  { package: "libhwy-dev", header: "hwy/contrib/sort/vqsort.h", shared: ["libhwy.so", "libhwy_contrib.so"] },
];

const recordFile = join(depsFolder, "libraries.json");

/** Where the libraries are looked for, under each of some folders that stand in for `/`. */
function finderIn(roots) {
  const arch = multiarch();
  const under = (parts) => roots.flatMap((root) => parts.map((part) => join(root, "usr", part))).filter(existsSync);
  const includes = under([`${arch}/openblas-pthread`, "suitesparse", "superlu", arch, "."].map((x) => `include/${x}`));
  const libraries = under([`lib/${arch}/openblas-pthread`, `lib/${arch}`]);
  const within = (folders) => (name) => folders.map((folder) => join(folder, name)).find(existsSync);
  return {
    includes: includes.filter((folder) => folder !== "/usr/include" && folder !== `/usr/include/${arch}`),
    header: within(includes),
    library: within(libraries),
  };
}

const archiveFile = (name) => `lib${name}.a`;

function isFound(find, { header, archives = [], shared = [], suits = () => true }) {
  const hasFiles = [...archives.map(archiveFile), ...shared].every(find.library);
  return (!header || find.header(header)) && hasFiles && suits(find);
}

/** Each library in the first of its forms that is there, or undefined. */
const formsFound = (find) =>
  LIBRARIES.map((library) => [library, library.otherwise].find((form) => form && isFound(find, form)));

const missingPackages = (find) => formsFound(find).flatMap((form, k) => (form ? [] : LIBRARIES[k].package));

/** Before 0.3.29 it is slower on symmetric eigenproblems, and needs native/linking/old_openblas.cc. */
function hasCurrentOpenBlas(find) {
  const header = find.header(OPENBLAS.header);
  const version = header && /OpenBLAS (\d+\.\d+\.\d+)/.exec(readFileSync(header, "utf8"))?.[1];
  return version !== undefined && version.localeCompare("0.3.29", "en", { numeric: true }) >= 0;
}

function fetchLibraries() {
  const roots = [localRoot, "/"];
  if (!hasCurrentOpenBlas(finderIn(roots)) && !process.env.OCTAVO_SYSTEM_OPENBLAS) {
    const newerRoot = unpackFromNewerDebian([OPENBLAS.package, "libopenblas0-pthread"]);
    if (newerRoot) roots.unshift(newerRoot);
  }
  const lacking = missingPackages(finderIn(roots));
  if (lacking.length > 0 && hasApt()) unpackPackages(lacking);
  const find = finderIn(roots);
  const missing = missingPackages(find);
  if (missing.length > 0)
    throw new SetupError(`The build needs these packages of Debian or Ubuntu:\n  ${missing.join(" ")}`);
  return find;
}

function prepareLibraries() {
  const find = fetchLibraries();
  const forms = formsFound(find);
  const archives = forms.flatMap(({ archives = [] }) => archives.map(archiveFile).map(find.library));
  const shared = forms.flatMap(({ shared = [] }) => shared.map(find.library));
  // SuiteSparse has METIS within it from version 6 on.
  const cholmod = archives.find((file) => file.endsWith("libcholmod.a"));
  if (cholmod && symbolsOf(cholmod, "--undefined-only").includes("METIS_NodeND"))
    shared.push(find.library("libmetis.so.5"));
  const copies = makePrivateCopies(shared);
  const measuringFftw = makeMeasuringFftw(FFTW_ARCHIVES.map(archiveFile).map(find.library));
  return {
    includes: [join(privateFolder, "include"), ...find.includes],
    archives,
    shared,
    linked: [...measuringFftw, ...archives, ...copies],
    hasCurrentOpenBlas: hasCurrentOpenBlas(find),
  };
}

/** What `ensureLibraries` recorded: the `archives` and `shared` libraries as found, and the files to be `linked`. */
export const libraryRecord = () => JSON.parse(readFileSync(recordFile, "utf8"));

export function ensureLibraries() {
  if (process.platform !== "linux") throw new SetupError("The addon is built on Debian or Ubuntu.");
  const recipe = contentsOf(["libraries", "private-libraries"].map((name) => `scripts/build/${name}.mjs`));
  const wanted = JSON.stringify([recipe, depsFolder]);
  if (existsSync(recordFile) && libraryRecord().wanted === wanted) return;
  if (!multiarch()) throw new SetupError("Building Octavo needs a C++17 compiler and make.");
  writeFileSync(recordFile, JSON.stringify({ ...prepareLibraries(), wanted }));
}
