// Builds everything, then fills prebuilds/: the addon, its private libraries, and their licence notices.
import { cpSync, mkdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { libraryRecord } from "../build/libraries.mjs";
import { privateFolder } from "../build/private-libraries.mjs";
import { contentsOf, filesUnder, main, root, run, whenChanged } from "../build/project.mjs";
import { writeNotices } from "./notices.mjs";

const built = join(root, "build/Release/octavo.node");
const folder = join(root, "prebuilds", `${process.platform}-${process.arch}`);

await main(async () => {
  run(process.execPath, ["scripts/build.mjs"]);
  const inputs = [statSync(built).mtimeMs, contentsOf(filesUnder("scripts/package", /\.mjs$/))];
  await whenChanged("prebuilds/.made", inputs, () => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    run("strip", ["--strip-unneeded", "-o", join(folder, "octavo.node"), built]);
    cpSync(join(privateFolder, "lib"), join(folder, "lib"), { recursive: true });
    const { archives, shared } = libraryRecord();
    writeNotices(join(folder, "licences"), [...archives, ...shared]);
  });
});
