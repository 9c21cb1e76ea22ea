// Reads back the two forms of CSV that only this command writes: a sparse matrix's entries, and outputs under comments.
import { Buffer } from "node:buffer";
import { real, sparse } from "../array/index.js";
import { sliceAlong } from "../array/strided.js";
import { asType } from "../core/convert.js";
import { allocateZeros, type NDArray, viewAs } from "../core/ndarray.js";
import { elementCount } from "../core/shape.js";
import type { SparseMatrix } from "../core/sparse-matrix.js";
import { unguarded } from "../io/csv/guard.js";
import { readCsv } from "../io/index.js";
import { requireBacked } from "../io/source.js";

const SPARSE_HEADER = "row,column,value";
const HEADING = /^# ([\w.]+)(?: (\d+(?:x\d+)+))?\r?\n/;

/** A list of entries, each once and in column-major order. Without a shape, it ends at its last row and column. */
export function sparseOfListing(
  { values, names }: { values: NDArray; names: readonly string[] },
  shape?: readonly number[],
): SparseMatrix | undefined {
  if (names.join() !== SPARSE_HEADER) return undefined;
  const [i, j] = [0, 1].map((k) => asType(real(sliceAlong(values, 1, k, 1)), "float64").data);
  const isIndex = (index: number) => Number.isInteger(index) && index >= 1;
  const follows = (k: number) => k === 0 || j[k] > j[k - 1] || (j[k] === j[k - 1] && i[k] > i[k - 1]);
  if (!i.every((row, k) => isIndex(row) && isIndex(j[k]) && follows(k))) return undefined;
  const [rows, columns] = shape ?? [i.reduce((most, row) => Math.max(most, row), 0), j.at(-1) ?? 0];
  requireBacked([rows, columns], i.length);
  return sparse(i, j, sliceAlong(values, 1, 2, 1), rows, columns);
}

/** True if a text may be several outputs, each under a comment with its name and size. */
export const startsLikeOutputs = (start: string): boolean => HEADING.test(start) && /^# [\w.]+ \d+x\d/m.test(start);

async function readOutput(body: Buffer, shape: number[] | undefined): Promise<unknown> {
  if (!shape)
    return unguarded(
      body
        .toString()
        .trim()
        .replace(/^"(.*)"$/s, (_, inner) => inner.replaceAll('""', '"')),
    );
  const start = body.toString("latin1", 0, 40).trim().replaceAll("\t", ",");
  if (start === SPARSE_HEADER) requireBacked(shape, 0);
  if (start === SPARSE_HEADER) return sparse(shape[0], shape[1]);
  if (elementCount(shape) === 0) return allocateZeros(shape, "float64");
  const table = await readCsv(body, { complex: true, decimal: "." });
  const isWhole = table.values.shape[0] === shape[0] && table.values.size === elementCount(shape);
  return (
    sparseOfListing(table, shape) ?? (isWhole && table.names.length === 0 ? viewAs(table.values, shape) : undefined)
  );
}

/** The outputs by name. Undefined unless there are several, and each has the size that its comment gives. */
export async function readOutputs(text: Buffer): Promise<Record<string, unknown> | undefined> {
  const parts: Buffer[] = [];
  for (let at = 0; at < text.length; ) {
    const gap = text.indexOf("\n\n# ", at);
    parts.push(text.subarray(at, gap < 0 ? text.length : gap + 1));
    at = gap < 0 ? text.length : gap + 2;
  }
  const headings = parts.flatMap((part) =>
    [HEADING.exec(part.toString("latin1", 0, 400))].filter((found) => found !== null),
  );
  if (parts.length < 2 || headings.length < parts.length || !headings.some(([, , size]) => size)) return undefined;
  const outputs = new Map<string, unknown>();
  for (const [k, [line, name, size]] of headings.entries())
    outputs.set(name, await readOutput(Buffer.from(parts[k].subarray(line.length)), size?.split("x").map(Number)));
  return [...outputs.values()].includes(undefined) ? undefined : Object.fromEntries(outputs);
}
