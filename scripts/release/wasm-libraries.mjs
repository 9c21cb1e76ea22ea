// The C and C++ libraries of the WebAssembly build: where each one's source is, and which of its files are compiled.
import { readdirSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { run, whenChanged } from "../build/project.mjs";
import { releaseFolder, upstreamSource } from "./archive.mjs";
import { compileAll } from "./compile.mjs";
import { TARGET_FLAGS, tools } from "./emscripten.mjs";

export const wasmFolder = join(releaseFolder, "wasm32");

/** The Debian release that each source comes from. LAPACK 3.12 has more than f2c can translate. */
export const SOURCES = {
  fftw3: "trixie",
  suitesparse: "trixie",
  superlu: "trixie",
  libcerf: "trixie",
  arpack: "trixie",
  libf2c2: "trixie",
  lapack: "bookworm",
};

export const sourceOf = (name) => upstreamSource(SOURCES[name], name);

/** The paths of the files of some folders of a source whose names match `wanted` and not `unwanted`. */
export function filesIn(source, folders, wanted, unwanted = /^$/) {
  return folders.flatMap((folder) =>
    readdirSync(join(source, folder))
      .filter((name) => wanted.test(name) && !unwanted.test(name))
      .sort()
      .map((name) => join(source, folder, name)),
  );
}

/** Compiles `files` into an archive. Returns its `path`, and a `stamp` that changes with it. */
export async function buildArchive(name, files, flags) {
  const jobs = files.map((source) => ({
    command: tools.clang,
    flags: [...TARGET_FLAGS, "-O2", "-w", "-DNDEBUG", ...flags],
    source,
    object: join(wasmFolder, name, `${relative(releaseFolder, source).replaceAll("/", "-")}.o`),
  }));
  const { objects, stamp } = await compileAll(`${name} for WebAssembly`, jobs);
  const path = join(wasmFolder, `lib${name}.a`);
  await whenChanged(`${path}.stamp`, stamp, () => {
    run("rm", ["-f", path]);
    run(tools.ar, ["qcs", path, ...objects]);
  });
  return { path, stamp };
}

const includes = (source, folders) => folders.map((folder) => `-isystem${join(source, folder)}`);

const FFTW_FOLDERS = [
  ...["kernel", "api", "reodft"],
  ...["", "/scalar", "/scalar/codelets", "/simd/generic-simd128"].map((part) => `dft${part}`),
  ...["", "/scalar", "/scalar/r2cf", "/scalar/r2cb", "/scalar/r2r", "/simd/generic-simd128"].map(
    (part) => `rdft${part}`,
  ),
];

function fftw(name, precision) {
  const source = sourceOf("fftw3");
  const files = [...filesIn(source, FFTW_FOLDERS, /\.c$/, /^f77/), join(source, "simd-support/taint.c")];
  const version = `-DPACKAGE_VERSION="${basename(source).split("_")[1]}"`;
  return buildArchive(name, files, ["-Inative/wasm/config/fftw", ...includes(source, ["."]), version, ...precision]);
}

const ARGUMENTS_AND_STRINGS = {
  gemm: [13, 2],
  gemv: [11, 1],
  trsm: [11, 4],
  trsv: [8, 3],
  syrk: [10, 2],
  potrf: [5, 1],
  larf: [9, 1],
  larfb: [15, 4],
  larft: [9, 2],
};

/** The routines that C libraries call without Fortran's hidden lengths of strings. */
export const CALLED_FROM_C = new Map(
  ["d", "z", "s", "c"].flatMap((type) =>
    Object.entries(ARGUMENTS_AND_STRINGS).map(([name, counts]) => [
      `${type}${"zc".includes(type) ? name.replace("syrk", "herk") : name}`,
      counts,
    ]),
  ),
);

const WITHOUT_LENGTHS = [...CALLED_FROM_C.keys()].map((routine) => `-D${routine}_=${routine}_from_c`);

const SUITESPARSE_PARTS = ["AMD", "BTF", "CAMD", "CCOLAMD", "CHOLMOD", "COLAMD", "SPQR", "UMFPACK"];

export const suiteSparseIncludes = () =>
  includes(sourceOf("suitesparse"), ["SuiteSparse_config", ...SUITESPARSE_PARTS.map((part) => `${part}/Include`)]);

function suiteSparse() {
  const source = sourceOf("suitesparse");
  const cholmod = ["Utility", "Cholesky", "Supernodal", "MatrixOps"].map((part) => `CHOLMOD/${part}`);
  const files = [
    ...filesIn(source, ["SuiteSparse_config", "AMD/Source", "COLAMD/Source"], /\.c$/),
    ...filesIn(source, ["BTF/Source"], /^btf_maxtrans\.c$/),
    ...filesIn(
      source,
      cholmod,
      /^cholmod.*\.c$/,
      /_(l_)?(drop|horzcat|vertcat|scale|sdmult|ssmult|submatrix|symmetry)\.c/,
    ),
    ...filesIn(
      source,
      ["UMFPACK/Source2"],
      /^umf(pack)?_([dz]?l_|gn_)/,
      /report|save|load|serialize|triplet|copy|dump/,
    ),
    ...filesIn(source, ["SPQR/Source"], /\.cpp$/, /spqrgpu|expert/),
  ];
  const leftOut = ["PARTITION", "CAMD", "CHECK", "MODIFY", "PRINT", "TIMER"].map((part) => `-DN${part}`);
  const headers = [...suiteSparseIncludes(), ...includes(source, ["CHOLMOD", "UMFPACK/Source", "AMD/Source"])];
  return buildArchive("suitesparse", files, [...headers, ...leftOut, "-DBLAS32", ...WITHOUT_LENGTHS]);
}

export const superLuIncludes = () => ["-Inative/wasm/config/superlu", ...includes(sourceOf("superlu"), ["SRC"])];

function superLu() {
  const steps =
    "(column|panel|snode)_(bmod|dfs)|copy_to_ucol|gscon|gstrf|lacon2|memory|myblas2|pivotL|pruneL|sp_blas2|util";
  const shared =
    "colamd|dcomplex|dmach|dzsum1|get_perm_c|(heap_)?relax_snode|izmax1|memory|mmd|sp_.*|superlu_timer|util";
  const files = filesIn(sourceOf("superlu"), ["SRC"], new RegExp(`^([dz](${steps})|${shared})\\.c$`));
  // Its own users of these are in the files that define them, where the linker's --wrap does not reach.
  const hooks = ["MALLOC=__wrap_superlu_malloc", "FREE=__wrap_superlu_free", "ABORT=__wrap_superlu_abort_and_exit"];
  const flags = ["-DUSE_VENDOR_BLAS", "-include", "native/wasm/config/superlu/hooks.h"];
  return buildArchive("superlu", files, [
    ...superLuIncludes(),
    ...flags,
    ...hooks.map((hook) => `-DUSER_${hook}`),
    ...WITHOUT_LENGTHS,
  ]);
}

function cerf() {
  const source = sourceOf("libcerf");
  return buildArchive("cerf", filesIn(source, ["lib"], /\.c$/, /^width/), includes(source, ["lib"]));
}

export const cblasIncludes = () => ["-Inative/wasm/config/cblas", ...includes(sourceOf("lapack"), ["CBLAS/include"])];

/** The C interface to the BLAS, for those of `symbols` that belong to it. */
export function buildCblas(symbols) {
  const wanted = new Set([...symbols, "cblas_globals"]);
  const files = filesIn(sourceOf("lapack"), ["CBLAS/src"], /\.c$/).filter((file) => wanted.has(basename(file, ".c")));
  return buildArchive("cblas", files, cblasIncludes());
}

export async function buildCLibraries() {
  return [
    await fftw("fftw3", []),
    await fftw("fftw3f", ["-DFFTW_SINGLE"]),
    await cerf(),
    await superLu(),
    await suiteSparse(),
  ];
}
