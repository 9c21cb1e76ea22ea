// Arrays as text for a console.
import type { Scalar } from "./elements.js";
import { elementCount, type Shape } from "./shape.js";

const SIGNIFICANT_DIGITS = 5;
const SHOWN = { rows: 20, columns: 10, pages: 4 };
const GAP = -1;

function numberText(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf");
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return String(value);
  return Math.abs(value) < 1e-4 ? value.toExponential(SIGNIFICANT_DIGITS - 1) : value.toPrecision(SIGNIFICANT_DIGITS);
}

export function scalarText(value: Scalar): string {
  if (typeof value !== "object") return numberText(Number(value));
  return `${numberText(value.re)} ${value.im < 0 ? "-" : "+"} ${numberText(Math.abs(value.im))}i`;
}

/** All of 0 to length - 1, or the two ends with a GAP between. */
function shownIndices(length: number, most: number): number[] {
  if (length <= most) return Array.from({ length }, (_, k) => k);
  const half = Array.from({ length: most / 2 }, (_, k) => k);
  return [...half, GAP, ...half.map((k) => length - most / 2 + k)];
}

function matrixLines(rows: number, columns: number, at: (offset: number) => Scalar): string[] {
  const shownColumns = shownIndices(columns, SHOWN.columns);
  const cells = shownIndices(rows, SHOWN.rows).map((i) =>
    shownColumns.map((j) => (i === GAP || j === GAP ? "..." : scalarText(at(i + j * rows)))),
  );
  const widths = shownColumns.map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  return cells.map((row) => row.map((cell, j) => cell.padStart(widths[j] + 2)).join(""));
}

function pageLabel(shape: Shape, page: number): string {
  const subscripts = shape
    .slice(2)
    .map((length, k) => (Math.floor(page / elementCount(shape.slice(2, 2 + k))) % length) + 1);
  return `(:,:,${subscripts.join(",")})`;
}

/** The lines that show an array as a matrix, page by page, with the middle of a large one left out. */
export function arrayLines(shape: Shape, at: (offset: number) => Scalar): string[] {
  const [rows, columns] = shape;
  if (elementCount(shape) === 0) return [];
  if (shape.length === 2) return matrixLines(rows, columns, at);
  return shownIndices(elementCount(shape.slice(2)), SHOWN.pages).flatMap((page) =>
    page === GAP
      ? ["..."]
      : [pageLabel(shape, page), ...matrixLines(rows, columns, (k) => at(page * rows * columns + k))],
  );
}
