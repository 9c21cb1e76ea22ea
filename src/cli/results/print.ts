import { once } from "node:events";
import type { Chunks } from "../../core/files.js";
import { leavesOf, type Outputs } from "./outputs.js";
import { tableOf } from "./table.js";
import { csvOf, jsonOf } from "./text.js";

function chunksOf(outputs: Outputs, asJson: boolean): Chunks {
  // This also refuses what cannot be printed, before anything is.
  const leaves = leavesOf(outputs);
  if (asJson) return jsonOf(outputs);
  return process.stdout.isTTY ? [tableOf(leaves, process.stdout.columns || 80)] : csvOf(leaves);
}

/** Prints tables on a terminal and CSV anywhere else, no faster than the reader takes it. */
export async function printOutputs(outputs: Outputs, asJson = false): Promise<void> {
  for (const chunk of chunksOf(outputs, asJson)) {
    if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
  }
}
