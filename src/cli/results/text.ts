// Results as CSV and as JSON, with every digit, in pieces so that no size is too large.
import { loadElement, type Scalar } from "../../core/elements.js";
import type { Chunks } from "../../core/files.js";
import type { NDArray } from "../../core/ndarray.js";
import { isVectorShape, shapeText } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { textCell } from "../../io/csv/guard.js";
import { encodeCsv } from "../../io/csv/write.js";
import { asLeaf, gridOf, jointGrid, type Leaf, membersOf, type Outputs } from "./outputs.js";

const PIECE_LENGTH = 2 ** 16;

/** Outputs that do not make one table come one after another, each under a comment. */
export function* csvOf(leaves: Outputs<Leaf>, delimiter = ","): Chunks {
  const joint = jointGrid(leaves);
  if (joint) return yield* encodeCsv(joint.values, joint.names, delimiter);
  for (const [k, [name, value]] of leaves.entries()) {
    const size = typeof value === "string" ? "" : ` ${shapeText(value.shape)}`;
    if (leaves.length > 1) yield `${k > 0 ? "\n" : ""}# ${name.replace(/[^\w.]/g, "_")}${size}\n`;
    if (typeof value === "string") yield `${textCell(value, delimiter)}\n`;
    else {
      const { values, names } = gridOf(value);
      yield* encodeCsv(values, names, delimiter);
    }
  }
}

function jsonScalar(x: Scalar): string {
  if (typeof x === "object") return `{"re":${jsonScalar(x.re)},"im":${jsonScalar(x.im)}}`;
  return typeof x === "boolean" || Number.isFinite(x) ? String(x) : `"${x}"`;
}

interface JsonStyle {
  /** Writes a column as a list of rows, and an empty array as an object with its shape. */
  readonly keepsShapes?: boolean;
}

/** One element is itself, a vector is a list, and anything else is a list of rows. */
function* jsonArray(x: NDArray, { keepsShapes }: JsonStyle): Generator<string> {
  const { data, dtype, shape, size } = x;
  function* along(lengths: readonly number[], offset: number, stride: number): Generator<string> {
    const [length, ...inner] = lengths;
    yield "[";
    for (let k = 0; k < length; k++) {
      if (inner.length === 0) yield (k > 0 ? "," : "") + jsonScalar(loadElement(data, dtype, offset + k * stride));
      else {
        if (k > 0) yield ",";
        yield* along(inner, offset + k * stride, stride * length);
      }
    }
    yield "]";
  }
  if (size === 1) yield jsonScalar(loadElement(data, dtype, 0));
  else if (keepsShapes && size === 0) yield JSON.stringify(x);
  else yield* along(size === 0 || (isVectorShape(shape) && !(keepsShapes && shape[0] > 1)) ? [size] : shape, 0, 1);
}

function* jsonValue(value: unknown, style: JsonStyle): Generator<string> {
  const members = membersOf(value);
  if (!members) {
    const leaf = asLeaf(value);
    return yield* typeof leaf === "string" || leaf instanceof SparseMatrix
      ? [JSON.stringify(leaf)]
      : jsonArray(leaf, style);
  }
  const isList = Array.isArray(value);
  yield isList ? "[" : "{";
  for (const [k, [name, member]] of members.entries()) {
    yield (k > 0 ? "," : "") + (isList ? "" : `${JSON.stringify(name)}:`);
    yield* jsonValue(member, style);
  }
  yield isList ? "]" : "}";
}

/** Several outputs make an object. */
export function* jsonOf(outputs: Outputs, style: JsonStyle = {}): Chunks {
  let piece = "";
  for (const text of jsonValue(outputs.length === 1 ? outputs[0][1] : Object.fromEntries(outputs), style)) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}\n`;
}
