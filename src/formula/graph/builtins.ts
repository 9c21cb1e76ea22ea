// What the language itself does: constants, brackets, fields and the short-circuit tests.
import { join } from "../../array/concatenate.js";
import { type Complex, isComplex } from "../../core/complex.js";
import { epsilonOf, isSingleType } from "../../core/dtype.js";
import { isScalar } from "../../core/elements.js";
import { badArgument, failure } from "../../core/errors.js";
import { allocate, NDArray } from "../../core/ndarray.js";
import { isPlainObject } from "../../core/plain-object.js";
import { readArray, readReal } from "../../core/read-arrays.js";
import { elementCount, type Shape } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { library } from "./functions.js";
import type { Operation } from "./node.js";

const IMAGINARY_UNIT: Complex = Object.freeze({ re: 0, im: 1 });

export const CONSTANTS: ReadonlyMap<string, number | boolean | Complex> = new Map(
  Object.entries({
    pi: Math.PI,
    e: Math.E,
    eps: Number.EPSILON,
    Inf: Infinity,
    inf: Infinity,
    NaN: Number.NaN,
    nan: Number.NaN,
    realmax: Number.MAX_VALUE,
    realmin: 2 ** -1022,
    i: IMAGINARY_UNIT,
    j: IMAGINARY_UNIT,
    I: IMAGINARY_UNIT,
    J: IMAGINARY_UNIT,
    true: true,
    false: false,
  }),
);

export const shapeOf = (x: unknown): Shape => (x instanceof SparseMatrix ? x : readArray("x", x)).shape;

/** The gap from each element to the next number. */
function spacing(x: unknown): NDArray {
  const { data, shape, dtype } = readReal("x", x);
  const [, exponents] = library("log2.all")(new NDArray(data, shape, dtype)) as NDArray[];
  const least = isSingleType(dtype) ? 2 ** -149 : Number.MIN_VALUE;
  const gaps = allocate(shape, dtype);
  data.forEach((value, k) => {
    const gap = value === 0 ? least : Math.max(least, epsilonOf(dtype) * 2 ** (exponents.data[k] - 1));
    gaps.data[k] = Number.isFinite(value) ? gap : Number.NaN;
  });
  return gaps;
}

/** A constant that is called, as in `NaN(2, 3)`, fills an array. */
export function filledWith(name: string): Operation {
  const compute = (args: unknown[]) =>
    name === "eps" && args.length === 1 ? spacing(args[0]) : library("repmat")(CONSTANTS.get(name), ...args);
  return { name: `constant ${name}`, compute };
}

const ofShape = (name: string, pick: (shape: Shape) => number): [string, Operation] => [
  name,
  { name, compute: ([x]) => pick(shapeOf(x)) },
];

/** Octave's names for what a program reads from `shape`. */
export const SHAPE_QUERIES: ReadonlyMap<string, Operation> = new Map([
  ofShape("length", (shape) => (elementCount(shape) === 0 ? 0 : Math.max(...shape))),
  ofShape("rows", (shape) => shape[0]),
  ofShape("columns", (shape) => shape[1]),
]);

function fromNumberRows(elements: readonly number[], rows: number): NDArray {
  const columns = elements.length / rows;
  const matrix = allocate([rows, columns], "float64");
  for (let k = 0; k < elements.length; k++) matrix.data[Math.floor(k / columns) + (k % columns) * rows] = elements[k];
  return matrix;
}

/** Square brackets, around rows of the given numbers of elements. */
export function brackets(counts: readonly number[]): Operation {
  const isRectangle = counts.length > 0 && counts.every((count) => count === counts[0]);
  const compute = (elements: unknown[]) => {
    if (isRectangle && elements.every((x) => typeof x === "number")) return fromNumberRows(elements, counts.length);
    let end = 0;
    const rows = counts.map((count) => {
      end += count;
      return join(1, elements.slice(end - count, end), true);
    });
    return rows.length === 1 ? rows[0] : join(0, rows, true);
  };
  return { name: `[${counts}]`, compute };
}

export const BRACES: Operation = { name: "{}", borrows: true, compute: (items) => items };

export function itemOf(list: unknown, place: unknown): unknown {
  if (!Array.isArray(list)) throw badArgument("what stands before the braces", "a cell array", list);
  const index = place instanceof NDArray && place.size === 1 ? place.data[0] : place;
  if (!Number.isInteger(index) || !Object.hasOwn(list, Number(index) - 1))
    throw badArgument("the index", `an integer from 1 to ${list.length}`, place);
  return list[Number(index) - 1];
}

export const ITEM: Operation = { name: "{item}", borrows: true, compute: ([list, place]) => itemOf(list, place) };

export const outputOf = (place: number): Operation => ({
  name: `output ${place}`,
  compute: ([outputs]) => (outputs as unknown[])[place],
});

export function fieldOf(field: string): Operation {
  const compute = ([struct]: unknown[]) => {
    const fields = isPlainObject(struct) && !isComplex(struct) ? Object.keys(struct) : [];
    if (fields.includes(field)) return Reflect.get(struct as object, field);
    throw failure(
      "ARGUMENT",
      `there is no field ${field}${fields.length > 0 ? `; there are ${fields.join(", ")}` : ""}`,
    );
  };
  return { name: `.${field}`, borrows: true, compute };
}

/** `+x` only checks that `x` is an array. */
export const UNCHANGED: Operation = {
  name: "uplus",
  borrows: true,
  compute: ([x]) => (isScalar(x) || x instanceof SparseMatrix ? x : readArray("x", x)),
};

/** As a condition, an array is true if it has elements and none is zero. */
export const TRUTH: Operation = {
  name: "truth",
  compute: ([x]) => elementCount(shapeOf(x)) > 0 && library("nnz")(library("not")(x)) === 0,
};

export const OPPOSITE: Operation = { name: "opposite", compute: ([holds]) => !holds };

export const shortCircuit = (symbol: string): Operation => ({
  name: symbol,
  compute: ([left, right]) => (symbol === "&&" ? left && right : left || right),
});

/** The operation, skipped unless a first, further operand is true. */
export const conditional = (operation: Operation): Operation => ({
  ...operation,
  name: `${operation.name} if`,
  symbol: undefined,
  compute: ([holds, ...args]) => (holds ? operation.compute(args) : undefined),
});

/** `A' \ B` and `B / A'`, without the transposed copy of `A`. */
export function adjointDivision(symbol: "\\" | "/", transpose: "transpose" | "ctranspose"): Operation {
  const adjoint = library("ctranspose");
  const compute = ([left, right]: unknown[]) => {
    const A = symbol === "\\" ? left : right;
    const isMatrix = (A instanceof NDArray || A instanceof SparseMatrix) && A.shape.length === 2;
    if (!isMatrix || elementCount(A.shape) === 1 || (transpose === "transpose" && A.dtype.startsWith("complex"))) {
      const transposed = library(transpose)(A);
      return symbol === "\\" ? library("mldivide")(transposed, right) : library("mrdivide")(left, transposed);
    }
    if (symbol === "\\") return library("linsolve")(A, right, { TRANSA: true });
    return adjoint(library("mldivide")(A, adjoint(left)));
  };
  return { name: `adjoint${symbol}${transpose}`, symbol, compute };
}
