// Lints and formats the Python scripts with Ruff.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import { filesUnder, root } from "../build/project.mjs";

export function pythonFaults(write) {
  const ruff = new Workspace({ "line-length": 120, lint: { select: ["E", "F", "W"] } }, PositionEncoding.Utf16);
  return filesUnder("scripts", /\.py$/).flatMap((file) => {
    const text = readFileSync(join(root, file), "utf8");
    const formatted = ruff.format(text);
    if (write && formatted !== text) writeFileSync(join(root, file), formatted);
    const faults = ruff
      .check(formatted)
      .map(({ start_location, message }) => `${file}:${start_location.row} ${message}`);
    return write || formatted === text ? faults : [`${file} is not formatted`, ...faults];
  });
}
