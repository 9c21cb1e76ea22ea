// Checks all code: style, lint, the order of imports, and the generated files. With --write, only fixes what can be fixed.
import { filesUnder, main, run, SetupError, tool } from "./build/project.mjs";
import { layerViolations } from "./lint/layers.mjs";
import { nativeWarnings } from "./lint/native.mjs";
import { pythonFaults } from "./lint/python.mjs";

const write = process.argv.includes("--write");

await main(async () => {
  run(tool("biome"), ["check", "--error-on-warnings", ...(write ? ["--write"] : [])]);
  const cpp = ["native", "bench"].flatMap((folder) => filesUnder(folder, /\.(cc|h)$/));
  run(tool("clang-format"), [...(write ? ["-i"] : ["--dry-run", "--Werror"]), ...cpp]);
  if (!write)
    for (const generator of ["docs", "interface"]) run(process.execPath, [`scripts/${generator}.mjs`, "--check"]);
  const faults = [...layerViolations(), ...pythonFaults(write), ...(write ? [] : await nativeWarnings())];
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
});
