// Lints the C++ with the compiler's own analysis, which needs no further tool.
import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";
import { addonSettings } from "../build/addon-settings.mjs";
import { ensureLibraries } from "../build/libraries.mjs";
import { nodeFolder, root } from "../build/project.mjs";

const WARNINGS = [
  "all",
  "extra",
  "error",
  "non-virtual-dtor",
  "overloaded-virtual",
  "old-style-cast",
  "implicit-fallthrough",
  "vla",
  "format=2",
  "undef",
];

/** The compiler's report for each file that it warns of. */
export async function nativeWarnings() {
  ensureLibraries();
  const { sources, compile } = addonSettings();
  const flags = [
    ...compile,
    "-fsyntax-only",
    "-Inative",
    `-isystem${nodeFolder}/include/node`,
    ...WARNINGS.map((name) => `-W${name}`),
    "-Wno-psabi",
  ];
  const reports = [];
  async function checkRemaining() {
    while (sources.length > 0) {
      await promisify(execFile)("c++", [...flags, sources.pop()], { cwd: root }).catch((error) =>
        reports.push(error.stderr || error.message),
      );
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, checkRemaining));
  return reports;
}
