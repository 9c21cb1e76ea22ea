// Builds the addon with AddressSanitizer and UBSan, and runs the recorded cases and the sweeps on it.
// Usage: node scripts/sanitize.mjs [ARGUMENTS for node, to run in their place]
import { gypEnvironment } from "./build/addon.mjs";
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
}

await main(() => {
  build();
  const runtimeOf = (library) => outputOf("c++", [`-print-file-name=${library}`]);
  const env = {
    ...process.env,
    // node-gyp-build looks for build/Release under this folder instead of the package's.
    OCTAVO_PREBUILD: FOLDER,
    OCTAVO_POISON: "1",
    // Node is not instrumented, so the runtime must be loaded before it. Node leaks on purpose as it exits.
    LD_PRELOAD: `${runtimeOf("libasan.so")}:${runtimeOf("libstdc++.so")}`,
    ASAN_OPTIONS: "detect_leaks=0:allocator_may_return_null=1",
  };
  const recorded = filesUnder("test/conformance/cases", /\.jsonl$/).filter((file) => !file.includes("algae"));
  const usual = [
    ["test/conformance/run.mjs", ...recorded],
    ["test/algae/cases.mjs"],
    ["test/sweep/run.mjs", "--count", "200", "--patience", "60"],
    ["test/sweep/run.mjs", "--addon", "--count", "500", "--patience", "60"],
    ["test/sweep/digests.mjs", "--quiet"],
  ];
  for (const args of process.argv.length > 2 ? [process.argv.slice(2)] : usual) run(process.execPath, args, { env });
});
