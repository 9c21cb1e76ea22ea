// Builds everything, then fills prebuilds/ for this machine.
// The manifest runs this as prepack, and as postprepare for an install from git, which runs no prepack. As prepare it
// would serve both, but npm would then warn of an install script at every install from a tarball.
import { statSync } from "node:fs";
import { join } from "node:path";
import { contentsOf, filesUnder, main, root, run, whenChanged } from "../build/project.mjs";
import { writePrebuild } from "./native-folder.mjs";

const built = join(root, "build/Release/octavo.node");
const folder = join(root, "prebuilds", `${process.platform}-${process.arch}`);

await main(async () => {
  run(process.execPath, ["scripts/build.mjs"]);
  const inputs = [statSync(built).mtimeMs, contentsOf(filesUnder("scripts/package", /\.mjs$/))];
  await whenChanged("prebuilds/.made", inputs, () => writePrebuild(folder, built));
});
