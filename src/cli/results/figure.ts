// `--plot FILE` for a function that has no plot of its own.
import { abs, colon, rdivide } from "../../array/index.js";
import { asFloat, realIfPossible } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { allocateZeros, NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { isVectorShape, shapeText } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { line } from "../../plot/curves.js";
import type { Figure } from "../../plot/figure.js";
import { image } from "../../plot/image.js";
import { quoted, UsageError } from "../messages.js";
import { leavesOf, type Outputs } from "./outputs.js";

const MOST_LINES = 8;
const PATTERN_CELLS = 400;

/** The outputs that say where the first one was evaluated, and their axes' labels. */
const ABSCISSAS = new Map(
  Object.entries({ f: "Frequency", w: "Frequency", frequencies: "Frequency", t: "Time", lag: "Lag", loc: "Index" }),
);

export const isPicture = (path: string): boolean => /\.(svg|png|html)$/i.test(path);

export function requirePicture(path: string): void {
  if (!isPicture(path))
    throw new UsageError(`expected a name that ends in .png or .svg or .html for --plot, got ${quoted(path)}`);
}

/** The largest magnitude in each cell of a coarse grid, blank where there are only zeros. */
function patternOf(S: SparseMatrix, title: string): Figure {
  const [rows, columns] = S.shape.map((length) => Math.min(length, PATTERN_CELLS));
  const cells = allocateZeros([rows, columns], "float64");
  cells.data.fill(Number.NaN);
  for (const [i, j, value] of S.entries()) {
    const cell = Math.floor(((i - 1) * rows) / S.shape[0]) + rows * Math.floor(((j - 1) * columns) / S.shape[1]);
    const size = Math.log10(typeof value === "object" ? Math.hypot(value.re, value.im) : Math.abs(Number(value)));
    if (!(cells.data[cell] >= size)) cells.data[cell] = size;
  }
  return image(cells, { title, x: [1, S.shape[1]], y: [1, S.shape[0]], colorLabel: "log10 of the magnitude" });
}

/** Lines for a vector or a few long columns, and an image for any other matrix. Complex values give their magnitude. */
export function figureOf(outputs: Outputs, title: string, { fs, frames }: { fs?: number; frames?: number }): Figure {
  const [[name, value], ...others] = leavesOf(outputs);
  if (value instanceof SparseMatrix) return patternOf(value, title);
  if (typeof value === "string" || value.size < 2 || value.shape.length > 2)
    throw new Error(`cannot plot ${typeof value === "string" ? "text" : `a ${shapeText(value.shape)} result`}`);
  const values = realIfPossible(asFloat(value));
  const isComplex = isComplexType(values.dtype);
  const y = readReal("the result", isComplex ? abs(values) : values);
  const label = isComplex ? "Magnitude" : name === "ans" ? "Value" : name;
  const [points, lines] = isVectorShape(y.shape) ? [y.size, 1] : y.shape;
  if (lines > MOST_LINES || points < 2 * lines) return image(y, { title, colorLabel: label });
  for (const [other, x] of others) {
    if (ABSCISSAS.has(other) && x instanceof NDArray && x.size === points)
      return line(readReal(other, x), y, { title, xLabel: ABSCISSAS.get(other), yLabel: label });
  }
  // A real result as long as the sound is taken to be a signal too.
  const isSignal = fs !== undefined && points === (frames ?? points) && !isComplex;
  if (!isSignal) return line(y, { title, yLabel: label });
  return line(rdivide(colon(0, points - 1), fs), y, { title, xLabel: "Time (s)", yLabel: label });
}
