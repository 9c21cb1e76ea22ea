// Builds the addon with AddressSanitizer and UBSan, and runs the recorded cases and the sweeps on it.
// Usage: node scripts/sanitize.mjs [ARGUMENTS for node, to run in their place]
import { finishAddon, gypEnvironment } from "./build/addon.mjs";
import { ensureProgram } from "./build/debian.mjs";
import { filesUnder, main, outputOf, root, run, SetupError, tool } from "./build/project.mjs";

const FOLDER = `${root}build/sanitize`;

function build() {
  const cmake = ensureProgram("cmake", "cmake");
  if (!cmake) throw new SetupError("The sanitizer build needs CMake.");
  const flags = [
    "--out",
    `${FOLDER}/build`,
    "--cmake-path",
    cmake.path,
    "--parallel",
    process.env.JOBS ?? "2",
    "--log-level",
    "warn",
  ];
  // The list of sources is read while configuring, which "build" alone does only once.
  for (const step of ["configure", "build"]) {
    run(tool("cmake-js"), [step, ...flags], { env: { ...cmake.env, ...gypEnvironment() } });
  }
  finishAddon(`${FOLDER}/build/Release`);
}

function sanitizedEnvironment() {
  const runtimeOf = (library) => outputOf("c++", [`-print-file-name=${library}`]);
  return {
    ...process.env,
    // node-gyp-build looks for build/Release under this folder instead of the package's.
    OCTAVO_PREBUILD: FOLDER,
    OCTAVO_POISON: "1",
    // Node is not instrumented, so the runtime must be loaded before it. Node leaks on purpose as it exits.
    LD_PRELOAD: `${runtimeOf("libasan.so")}:${runtimeOf("libstdc++.so")}`,
    ASAN_OPTIONS: "detect_leaks=0:allocator_may_return_null=1",
    UBSAN_OPTIONS: "print_stacktrace=1",
  };
}

/** The ordinary addon would pass every stage and prove nothing. */
function requireSanitizedAddon(env) {
  const found = outputOf(process.execPath, ["-p", 'require("node-gyp-build").path(".")'], { env });
  if (!found?.startsWith(FOLDER))
    throw new SetupError(`Node would load ${found ?? "no addon"}, not the one just built.`);
}

function usualStages() {
  const recorded = filesUnder("test/conformance/cases", /\.jsonl$/).filter((file) => !file.includes("algae"));
  return {
    "recorded calls": ["test/conformance/run.mjs", ...recorded],
    "recorded Algae programs": ["test/algae/cases.mjs"],
    "large calls": ["test/sweep/digests.mjs", "--quiet"],
    "damaged files and programs": [tool("vitest"), "run", "test/io/files.test.ts", "test/algae/fuzz.test.ts"],
    "public sweep": ["test/sweep/run.mjs", "--count", "200", "--patience", "120"],
    "addon sweep": ["test/sweep/run.mjs", "--addon", "--count", "500", "--patience", "120"],
  };
}

/** Runs a stage and prints its closing line. Returns whether it passed. */
function passes(name, stage) {
  const start = performance.now();
  let problem;
  try {
    stage();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    problem = error.message;
  }
  const seconds = Math.round((performance.now() - start) / 1000);
  console.error(`sanitize: ${name} ${problem ? `FAILED after ${seconds} s (${problem})` : `passed in ${seconds} s`}`);
  return !problem;
}

await main(() => {
  if (!passes("build", build)) throw new SetupError("sanitize: nothing was run");
  const env = sanitizedEnvironment();
  requireSanitizedAddon(env);
  const stages = process.argv.length > 2 ? { [process.argv[2]]: process.argv.slice(2) } : usualStages();
  const failed = Object.keys(stages).filter(
    (name) => !passes(name, () => run(process.execPath, stages[name], { env })),
  );
  if (failed.length > 0) throw new SetupError(`sanitize: faults in ${failed.join(", ")}`);
  console.error("sanitize: no faults");
});
