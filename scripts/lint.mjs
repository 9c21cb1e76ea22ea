// Checks the style of all code. With --write, fixes what can be fixed.
import { filesUnder, main, run, SetupError, tool } from "./build/project.mjs";
import { layerViolations } from "./layers.mjs";

const write = process.argv.includes("--write");

await main(() => {
  run(tool("biome"), ["check", "--error-on-warnings", ...(write ? ["--write"] : [])]);
  run(tool("clang-format"), [...(write ? ["-i"] : ["--dry-run", "--Werror"]), ...filesUnder("native", /\.(cc|h)$/)]);
  const violations = layerViolations();
  if (violations.length > 0) throw new SetupError(violations.join("\n"));
});
