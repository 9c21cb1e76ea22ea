// Results as tables for a terminal.
import { loadElement, type Scalar } from "../../core/elements.js";
import { scalarText } from "../../core/format.js";
import { NDArray } from "../../core/ndarray.js";
import { shapeText } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { printable } from "../messages.js";
import { type Grid, gridOf, jointGrid, type Leaf, type Outputs } from "./outputs.js";

const MOST_ROWS = 40;
const MOST_OUTPUTS = 40;
const GAP = -1;

/** Right-aligns each column. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows.map((row) => row.map((cell, j) => cell.padStart(widths[j] + 2)).join(""));
}

/** All of 0 to length - 1, or the two ends with a GAP between. */
const ends = (length: number, most: number): number[] =>
  Array.from({ length: Math.min(length, most + 1) }, (_, k) => {
    const head = Math.ceil(most / 2);
    return length <= most + 1 || k < head ? k : k === head ? GAP : length - most - 1 + k;
  });

/** A complex table shows its real columns, such as frequencies, as real. */
const cellText = (x: Scalar) => scalarText(typeof x === "object" && x.im === 0 ? x.re : x);

function gridLines({ values, names }: Grid, width: number): string[] {
  const [rows, columns] = values.shape;
  const at = (i: number, j: number) => cellText(loadElement(values.data, values.dtype, i + j * rows));
  const shownRows = ends(rows, MOST_ROWS);
  for (let most = Math.min(columns, Math.floor(width / 3)); ; most--) {
    const shown = ends(columns, most);
    const head = names.length > 0 ? [shown.map((j) => (j === GAP ? "..." : printable(names[j])))] : [];
    const lines = aligned([
      ...head,
      ...shownRows.map((i) => shown.map((j) => (i === GAP || j === GAP ? "..." : at(i, j)))),
    ]);
    if (lines[0].length > width && most > 2) continue;
    const isCut = shown.includes(GAP) || shownRows.includes(GAP);
    return isCut ? [...lines, `  (${rows}x${columns}; pipe it or use -o FILE for all of it)`] : lines;
  }
}

function fullText(x: Scalar): string {
  if (typeof x !== "object") return String(x).replace("Infinity", "Inf");
  return `${fullText(x.re)} ${x.im < 0 ? "-" : "+"} ${fullText(Math.abs(x.im))}i`;
}

/** The first line is empty unless it is the whole. */
function leafLines(x: Leaf, width: number): string[] {
  if (typeof x === "string") return [printable(x)];
  if (x instanceof SparseMatrix)
    return [`sparse ${shapeText(x.shape)}, ${x.rowIndices.length} nonzero`, ...gridLines(gridOf(x), width)];
  if (x.size <= 1) return [x.size === 1 ? fullText(x.get(1)) : `[] (${shapeText(x.shape)})`];
  return x.shape.length > 2
    ? x
        .toString()
        .replace(/^NDArray /, "")
        .split("\n")
    : ["", ...gridLines(gridOf(x), width)];
}

export function tableOf(leaves: Outputs<Leaf>, width: number): string {
  const areColumns = leaves.every(([, x]) => x instanceof NDArray && x.shape[0] > 1);
  const joint = areColumns ? jointGrid(leaves) : undefined;
  if (joint) return `${gridLines(joint, width).join("\n")}\n`;
  const lines = leaves.slice(0, MOST_OUTPUTS).flatMap(([name, x]) => {
    const [first, ...rest] = leafLines(x, width);
    const head = leaves.length > 1 ? `${printable(name)} = ${first}`.trimEnd() : first;
    return head === "" ? rest : [head, ...rest];
  });
  if (leaves.length > MOST_OUTPUTS) lines.push(`(${leaves.length - MOST_OUTPUTS} more; use --json for all of it)`);
  return `${lines.join("\n")}\n`;
}
