import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder that is removed when the process ends. Returns a function that gives paths inside it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "octavo-test-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}
