import { cpSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { libraryRecord } from "../build/libraries.mjs";
import { privateFolder } from "../build/private-libraries.mjs";
import { run } from "../build/project.mjs";
import { writeNotices } from "./notices.mjs";

/** Fills one platform's folder of prebuilds/: the addon, its private libraries, and their licence notices. */
export function writePrebuild(folder, addon) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run("strip", ["--strip-unneeded", "-o", join(folder, "octavo.node"), addon]);
  cpSync(join(privateFolder, "lib"), join(folder, "lib"), { recursive: true });
  const { archives, shared } = libraryRecord();
  writeNotices(join(folder, "licences"), [...archives, ...shared]);
}
