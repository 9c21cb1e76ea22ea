// A function's results, and their arrangement as named arrays or as one table.
import { concatenate } from "../../array/concatenate.js";
import { plus } from "../../array/index.js";
import { tripletsOf } from "../../array/sparse/triplets.js";
import { asType } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { isScalar } from "../../core/elements.js";
import { NDArray, viewAs } from "../../core/ndarray.js";
import { isPlainObject } from "../../core/plain-object.js";
import { readArray } from "../../core/read-arrays.js";
import { elementCount, isVectorShape } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { Figure } from "../../plot/figure.js";
import { listed, quoted, UsageError } from "../messages.js";

export type Outputs<T = unknown> = readonly (readonly [name: string, value: T])[];

export type Leaf = NDArray | SparseMatrix | string;

/** Columns with a name each, or a matrix with none. */
export interface Grid {
  readonly values: NDArray;
  readonly names: readonly string[];
}

/** The fields of a struct or the items of a list. Undefined for anything else. */
export function membersOf(value: unknown): [string, unknown][] | undefined {
  if (isPlainObject(value) && !isScalar(value))
    return Object.entries(value).filter(([, member]) => member !== undefined);
  const isList = Array.isArray(value) && !value.every(isScalar);
  return isList ? value.map((item, k) => [String(k + 1), item]) : undefined;
}

export function asLeaf(value: unknown): Leaf {
  if (typeof value === "string" || value instanceof SparseMatrix) return value;
  if (value instanceof NDArray || isScalar(value) || Array.isArray(value) || ArrayBuffer.isView(value))
    return readArray("the result", value);
  if (value == null) return readArray("the result", []);
  if (value instanceof Figure) throw new UsageError("the result is a figure; add --plot FILE.png or --plot FILE.svg");
  throw new UsageError("the result is not data; it can only be an argument of another function");
}

/** Every array and text among the outputs, those inside structs under names such as "S.normr". */
export function leavesOf(outputs: Outputs): Outputs<Leaf> {
  return outputs.flatMap(([name, value]) => {
    const members = membersOf(value);
    if (!members) return [[name, asLeaf(value)] as const];
    return leavesOf(members.map(([field, member]) => [name === "ans" ? field : `${name}.${field}`, member]));
  });
}

/** One output by its name or its number, or a field of one. */
export function pickOutput(outputs: Outputs, path: string): Outputs {
  let choices = (outputs.length === 1 && membersOf(outputs[0][1])) || outputs;
  let picked: Outputs[number] = outputs[0];
  for (const step of path.split(".")) {
    picked = choices.find(([name]) => name === step) ?? choices[Number(step) - 1];
    if (!picked)
      throw new UsageError(`there is no output ${quoted(path)}; choose from ${listed(choices.map(([name]) => name))}`);
    choices = membersOf(picked[1]) ?? [];
  }
  return [[/^\d/.test(picked[0]) ? "ans" : picked[0], picked[1]]];
}

function sideBySide(columns: Outputs<NDArray>): Grid {
  const dtype = columns.some(([, x]) => isComplexType(x.dtype)) ? "complex128" : "float64";
  const values = concatenate(
    1,
    columns.map(([, x]) => viewAs(asType(x, dtype), [x.size, 1])),
  );
  return { values, names: columns.map(([name]) => name) };
}

/** Several outputs as one table, if they are vectors of one length. */
export function jointGrid(leaves: Outputs<Leaf>): Grid | undefined {
  const vectors = leaves.flatMap(([name, x]) =>
    x instanceof NDArray && (isVectorShape(x.shape) || x.size === 0) ? [[name, x] as const] : [],
  );
  const fits = leaves.length > 1 && vectors.length === leaves.length;
  return fits && vectors.every(([, x]) => x.size === vectors[0][1].size) ? sideBySide(vectors) : undefined;
}

/** A sparse matrix gives a row for each entry, and an array of more dimensions its pages side by side. */
export function gridOf(x: NDArray | SparseMatrix): Grid {
  if (x instanceof NDArray) return { values: viewAs(x, [x.shape[0], elementCount(x.shape.slice(1))]), names: [] };
  const { rows, columns, values } = tripletsOf(x);
  return sideBySide([
    ["row", plus(rows, 1)],
    ["column", plus(columns, 1)],
    ["value", values],
  ]);
}
