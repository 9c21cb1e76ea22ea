import { once } from "node:events";
import type { Chunks } from "../../core/files.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { warning } from "../messages.js";
import type { ResultFlags } from "./flags.js";
import { encodeOutputs, NAMING_FORMATS, type OutputFormat } from "./formats.js";
import { type Leaf, leavesOf, type Outputs } from "./outputs.js";
import { tableOf } from "./table.js";
import { csvOf, jsonOf } from "./text.js";

function warnOfLostSize([[, S], ...others]: Outputs<Leaf>): void {
  if (others.length > 0 || !(S instanceof SparseMatrix)) return;
  const [rows, columns] = S.shape;
  if (S.rowIndices.includes(rows - 1) && S.columnStarts[columns - 1] < S.columnStarts[columns]) return;
  warning(`the list of entries does not show that the matrix is ${rows}x${columns}; --to mtx keeps its size`);
}

function sentAs(format: OutputFormat, outputs: Outputs, flags: ResultFlags, fs: number | undefined): Chunks {
  const addsRate = fs !== undefined && NAMING_FORMATS.includes(format) && !outputs.some(([name]) => name === "fs");
  const all: Outputs = addsRate ? [...outputs, ["fs", fs]] : outputs;
  if (format === "json") return jsonOf(all, { keepsShapes: true });
  return encodeOutputs(format, all, `--to ${format}`, { fs, format: flags.format });
}

function chunksOf(outputs: Outputs, flags: ResultFlags, fs: number | undefined): Chunks {
  // This also refuses what cannot be printed, before anything is.
  const leaves = leavesOf(outputs);
  if (flags.to !== undefined) return sentAs(flags.to as OutputFormat, outputs, flags, fs);
  if (flags.json) return jsonOf(outputs);
  if (process.stdout.isTTY) return [tableOf(leaves, process.stdout.columns || 80)];
  warnOfLostSize(leaves);
  return csvOf(leaves);
}

/** Whether anything goes to standard output. */
export const isPrinted = ({ json, to, output, plot }: ResultFlags): boolean =>
  json || to !== undefined || (output === undefined && plot === undefined);

/** Prints what the flags ask for, or else tables on a terminal and CSV in a pipe, no faster than the reader takes it. */
export async function printOutputs(outputs: Outputs, flags: ResultFlags = {}, fs?: number): Promise<void> {
  for (const chunk of chunksOf(outputs, flags, fs)) {
    if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
  }
}
