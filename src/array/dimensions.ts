// Readers of the arguments that give a new array's size and class.
import { DTYPES, type DType } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { RealInput } from "../core/inputs.js";
import { readArray, readNumbers } from "../core/read-arrays.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { MOST_DIMENSIONS, type Shape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";

/** One length for a square, several lengths, or a list of them. */
export type Dimensions = RealInput[];

const OCTAVE_CLASSES = { double: "float64", single: "float32", logical: "bool" } as const;

/** A dtype, or Octave's name for one. */
export type ClassName = DType | keyof typeof OCTAVE_CLASSES;
export type DTypeNamed<C extends ClassName> = C extends keyof typeof OCTAVE_CLASSES ? (typeof OCTAVE_CLASSES)[C] : C;

/** The integers in a list of scalars and vectors, at most one for each dimension. */
export function readPerDimension(name: string, args: readonly unknown[]): number[] {
  const values: number[] = [];
  for (const arg of args) {
    const numbers = typeof arg === "number" ? [arg] : readNumbers(name, arg);
    if (values.length + numbers.length > MOST_DIMENSIONS)
      throw badArgument(name, `at most ${MOST_DIMENSIONS} numbers`, arg);
    for (const value of numbers) values.push(readInteger(name, value, { max: Number.MAX_SAFE_INTEGER }));
  }
  return values;
}

/** No length gives 1x1 and one gives a square. A negative length, or `[]` in place of one, counts as 0. */
export function readDimensions(args: readonly unknown[]): Shape {
  if (args.length === 0) return [1, 1];
  const given = args.map((arg) => (typeof arg === "object" && readArray("the size", arg).size === 0 ? 0 : arg));
  const lengths = readPerDimension("the size", given).map((length) => Math.max(0, length));
  return lengths.length === 1 ? [lengths[0], lengths[0]] : lengths;
}

/** Dimensions that may be followed by a class name, or by "like" and an array. */
export function readDimensionsAndClass(args: readonly unknown[]): [shape: Shape, dtype: DType] {
  const last = args.at(-1);
  if (typeof args.at(-2) === "string") {
    readOption("the word before the last argument", args.at(-2), ["like"]);
    const { dtype } = last instanceof SparseMatrix ? last : readArray("like", last);
    return [readDimensions(args.slice(0, -2)), dtype];
  }
  if (typeof last !== "string") return [readDimensions(args), "float64"];
  const name = readOption("class", last, ["double", "single", "logical", ...DTYPES]);
  const dtype = name === "double" || name === "single" || name === "logical" ? OCTAVE_CLASSES[name] : name;
  return [readDimensions(args.slice(0, -1)), dtype];
}
