// Translates the Fortran that the WebAssembly build needs (LAPACK, the reference BLAS and ARPACK) to C, with f2c.
// The result has gfortran's conventions, because a WebAssembly call must match its function's signature exactly.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { contentsOf, SetupError, whenChanged } from "../build/project.mjs";
import { writeGenerated } from "./compile.mjs";
import { toolchainRoot, tools } from "./emscripten.mjs";
import { buildArchive, CALLED_FROM_C, filesIn, sourceOf, wasmFolder } from "./wasm-libraries.mjs";

const translations = join(wasmFolder, "translated");

/** native/ has these instead, and those whose files are Fortran 90. */
const REPLACED = /^([sd]lamch|xerbla|arscnd|[sdcz]ge(mm|trf)|[sd]syr2?k|[cz]her2?k)$/;

/** native/wasm/level3.cc has these, and leaves only small blocks to the originals, which become plain_NAME. */
const BLOCKED = /^[sdcz]tr[sm]m$/;

/** The part of f2c's runtime that has no input or output. */
const RUNTIME =
  /^([cz]_(abs|div|sqrt|exp|log)|cabs|[dr]_(lg10|mod|nint|int)|i_(len|dnnt|nint)|pow_(ci|dd|di|ii|ri|zi)|s_(cat|cmp|copy))\.c$/;
const RUNTIME_FLAGS = ["-DIEEE_COMPLEX_DIVIDE", "-DNO_OVERWRITE"];

/** One line for each statement, without comments. */
function statementsOf(file) {
  const statements = [];
  for (const line of readFileSync(file, "latin1").split(/\r?\n/)) {
    if (/^[Cc*!]|^\s*(!|$)/.test(line)) continue;
    const code = line.slice(0, 72).replace(/^((?:[^'!]|'[^']*')*)!.*/, "$1");
    const included = /^\s+include\s+'(.*)'/i.exec(code)?.[1];
    if (included) statements.push(...statementsOf(join(dirname(file), included)));
    else if (/^ {5}[^ 0]/.test(code)) statements.push(statements.pop() + code.slice(6));
    else statements.push(code);
  }
  return statements;
}

/** Turns EXIT and CYCLE into jumps to labels at the end of their loop. */
function withoutLoopControl(statements) {
  const loops = [];
  let nextLabel = 90000;
  return statements.flatMap((statement) => {
    const opened = /^.{6}\s*DO\s+(\d+)?[\s,]*(\w+\s*=|WHILE)/i.exec(statement);
    if (opened) {
      nextLabel += 2;
      loops.push({ end: opened[1], cycle: nextLabel, exit: nextLabel + 1 });
      return statement;
    }
    const loop = loops.at(-1);
    if (!loop) return statement;
    const isLast = loop.end ? statement.slice(0, 5).trim() === loop.end : /^.{6}\s*END\s*DO/i.test(statement);
    if (!isLast) {
      return statement.replace(/\b(EXIT|CYCLE)\s*$/i, (_, word) => {
        loop.jumps = true;
        return `GO TO ${loop[word.toLowerCase()]}`;
      });
    }
    do loops.pop();
    while (loop.end && loops.at(-1)?.end === loop.end);
    return loop.jumps ? [`${loop.cycle} CONTINUE`, statement, `${loop.exit} CONTINUE`] : statement;
  });
}

/** The rest of Fortran 90 that these sources use. */
function asFortran77(statement) {
  if (/^\s+INTRINSIC\b/i.test(statement)) return [];
  const filled = /^( +\w+)\(1:(\d)\)( = 0)$/.exec(statement);
  if (filled) return Array.from({ length: Number(filled[2]) }, (_, k) => `${filled[1]}(${k + 1})${filled[3]}`);
  return (
    statement
      .replace(/^( +)RECURSIVE /i, "$1")
      .replace(/, *INTENT\(\w+\) *::/i, " ")
      .replace(/\bCMPLX *(\(.*), *KIND=KIND\(0D0\)/i, "DCMPLX$1")
      .replace(/\bEPSILON\(0\.0([ED])\+0\)/, (_, kind) => (kind === "E" ? "2.0E0**(-23)" : "2.0D0**(-52)"))
      .replace(/\bAIMAG\b/gi, "IMAG")
      // ARPACK's traces, which are turned off.
      .replace(/\b(CALL +[idz][mv]out|WRITE) *\(.*/i, "CONTINUE")
  );
}

/** The reference BLAS skips a product with zero, and so loses a NaN or an Inf that OpenBLAS would spread. */
const withoutShortcuts = (statement) => statement.replace(/\bIF \(\w\([\w,]+\)\.NE\.ZERO\)/, "IF (.TRUE.)");

function wrapped(statement) {
  const [first, ...rest] = statement.slice(6).match(/.{1,66}/g) ?? [""];
  return [statement.slice(0, 6) + first, ...rest.map((part) => `     $${part}`)].join("\n");
}

function translate(file) {
  const statements = withoutLoopControl(statementsOf(file)).flatMap(asFortran77);
  const fortran = (file.includes("/BLAS/") ? statements.map(withoutShortcuts) : statements).map(wrapped).join("\n");
  // Prototypes, local variables on the stack, and single precision kept single.
  const options = ["-A", "-a", "-R", "-w", "-Nn1604", "-NC200"];
  const { status, stdout, stderr } = spawnSync(tools.f2c, options, { input: `${fortran}\n`, encoding: "latin1" });
  if (status !== 0) {
    const shown = stderr.replace(/on line (\d+)/g, (_, line) => `at "${fortran.split("\n")[line - 1].trim()}"`);
    throw new SetupError(`f2c cannot translate ${file}:\n${shown}`);
  }
  const c = stdout.replace('#include "f2c.h"', '#include "translated.h"').replaceAll("/* Subroutine */ int", "void");
  if (!file.startsWith(sourceOf("arpack"))) return c;
  // sparse/arpack_turn.cc saves and restores what ARPACK keeps between calls: its common blocks and saved variables.
  const saved = 'section("octavo_arpack")';
  return c
    .replace(/^(struct \{[^}]*\} \w+_);/gm, `$1 __attribute__((weak, ${saved}));`)
    .replace(/^ {4}static (?!char fmt)/gm, `$&__attribute__((${saved})) `);
}

/** A C function that takes a routine's arguments without the lengths of its strings, which are all one letter. */
function adapterFor([routine, [count, strings]]) {
  const names = Array.from({ length: count }, (_, k) => `a${k}`);
  const pointers = names.map((name) => `void* ${name}`).join(", ");
  return `void ${routine}_(${pointers}${", long".repeat(strings)});
void ${routine}_from_c(${pointers}) { ${routine}_(${names.join(", ")}${", 1".repeat(strings)}); }\n`;
}

const cFileOf = (routine) => join(translations, `${routine}.c`);
const cOf = (routine) => readFileSync(cFileOf(routine), "latin1");

/** Translates the routines that `symbols` name and all that those call. Returns the routines of each folder. */
async function translateFrom(symbols, folders) {
  const recipe = contentsOf(["scripts/release/fortran.mjs"]);
  const found = new Map(folders.map((folder) => [folder, []]));
  const faults = [];
  const routines = new Set(symbols.filter((name) => /^[a-z]\w+_$/.test(name)).map((name) => name.slice(0, -1)));
  for (const routine of routines) {
    // f2c ends a name that has an underscore in it with two.
    const file = folders.map((folder) => join(folder, `${routine.replace(/_$/, "")}.f`)).find(existsSync);
    if (!file || REPLACED.test(routine)) continue;
    try {
      await whenChanged(`${cFileOf(routine)}.stamp`, [recipe, file], () =>
        writeGenerated(cFileOf(routine), translate(file)),
      );
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      faults.push(error.message);
      continue;
    }
    found.get(dirname(file)).push(routine);
    for (const [, called] of cOf(routine).matchAll(/\b([a-z]\w+)_\(/g)) routines.add(called);
  }
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return [...found.values()].map((names) => names.sort());
}

/** The archives that define those of `symbols` that are Fortran's. */
export async function buildFortranLibraries(symbols) {
  const folders = [
    ...["BLAS/SRC", "SRC", "INSTALL", "CBLAS/src"].map((part) => join(sourceOf("lapack"), part)),
    ...["SRC", "UTIL"].map((part) => join(sourceOf("arpack"), part)),
  ];
  const originals = symbols.map((name) => name.replace(/^plain_|(?<=_)from_c$/, ""));
  const [blas, ...others] = await translateFrom(originals, folders);
  const adapters = writeGenerated(join(translations, "adapters.c"), [...CALLED_FROM_C].map(adapterFor).join(""));
  const flags = [
    "-Inative/wasm/config/f2c",
    `-idirafter${join(toolchainRoot, "usr/include")}`,
    "-Wno-return-mismatch",
    // SuperLU has other functions of these names.
    ...["z_abs", "z_div", "z_exp", "z_sqrt"].map((name) => `-D${name}=f2c_${name}`),
  ];
  // A sum may be split among the lanes of a vector, as in any tuned BLAS.
  const sums = ["-fassociative-math", "-fno-signed-zeros", "-fno-trapping-math"];
  const renamed = blas.filter((name) => BLOCKED.test(name)).map((name) => `-D${name}_=plain_${name}_`);
  return [
    await buildArchive("blas", blas.map(cFileOf), [...flags, ...sums, ...renamed]),
    await buildArchive("lapack", [...others.flat().map(cFileOf), adapters], flags),
    await buildArchive("f2c", filesIn(sourceOf("libf2c2"), ["."], RUNTIME), [...flags, ...RUNTIME_FLAGS]),
  ];
}
