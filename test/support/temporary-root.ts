import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the run one temporary folder, and removes it afterwards even if a test's process was killed. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), "octavo-"));
  process.env.TMPDIR = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
