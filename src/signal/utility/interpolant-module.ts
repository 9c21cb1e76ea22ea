// Writes a piecewise polynomial as an ES module. Only numbers go into its text.
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { failure } from "../../core/errors.js";
import { type NDArray, requireListable } from "../../core/ndarray.js";
import type { PiecewisePolynomial } from "../../poly/pieces.js";

const EVALUATION = `const pieces = breaks.length - 1;
const width = coefs.length / (pieces * order);
const direction = Math.sign(breaks[pieces] - breaks[0]);

function valueAt(t) {
  let piece = 0;
  let last = pieces - 1;
  while (piece < last) {
    const middle = Math.ceil((piece + last) / 2);
    if (direction * t >= direction * breaks[middle]) piece = middle;
    else last = middle - 1;
  }
  const values = Array.from({ length: width }, (_, column) => {
    let sum = Number.isNaN(t) ? NaN : coefs[piece * width + column];
    for (let k = 1; k < order; k++) sum = sum * (t - breaks[piece]) + coefs[(k * pieces + piece) * width + column];
    return sum;
  });
  return width === 1 ? values[0] : values;
}

/** The value at a number, or a list of the values at each of several. */
export default function interpolant(t) {
  return typeof t === "number" ? valueAt(t) : Array.from(t, valueAt);
}
`;

const listOf = ({ data }: NDArray): string => `[${data.join(", ")}]`;

/** Writes beside the file and then renames, so that a failure leaves the old contents whole. */
export function writeInterpolant(path: string, { breaks, coefs, order }: PiecewisePolynomial): void {
  requireListable(4 * (breaks.size + coefs.size));
  const data = `const breaks = ${listOf(breaks)};\nconst coefs = ${listOf(coefs)};\nconst order = ${order};\n`;
  const draft = join(dirname(path), `.octavo-${crypto.randomUUID()}.tmp`);
  let isDrafted = false;
  try {
    writeFileSync(draft, "", { flag: "wx" });
    isDrafted = true;
    writeFileSync(draft, `// A piecewise polynomial, written by Octavo's data2fun.\n${data}${EVALUATION}`);
    renameSync(draft, path);
  } catch (cause) {
    if (isDrafted) rmSync(draft, { force: true });
    throw failure("IO", `cannot write ${JSON.stringify(path)}: ${(cause as NodeJS.ErrnoException).code}`, { cause });
  }
}
