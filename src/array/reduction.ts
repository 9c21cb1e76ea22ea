// What every reduction shares: a dimension, a list of them or "all", and the treatment of NaN.
import { asFloat } from "../core/convert.js";
import { type DType, isFloatType } from "../core/dtype.js";
import type { Element, Scalar } from "../core/elements.js";
import { badArgument } from "../core/errors.js";
import type { Optional, RealInput } from "../core/inputs.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
import { consecutive } from "../core/numbers.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { readWords } from "../core/read-words.js";
import { elementCount, lengthAlong, type Shape } from "../core/shape.js";
import { denseCopyOf, SparseMatrix } from "../core/sparse-matrix.js";
import { warnOfIgnored } from "../core/surplus.js";
import { missing } from "../native/lanes.js";
import { mapLanes } from "./along.js";
import { minus } from "./arithmetic.js";
import { isnan } from "./classes.js";
import { readPerDimension } from "./dimensions.js";
import { permuteAxes } from "./reshape.js";
import { sparseReduce } from "./sparse/along.js";
import { LONGEST_SIDE, sparseZeros, validated } from "./sparse/csc.js";
import type { SparseOf } from "./sparse/types.js";

export type Matrix = NDArray | SparseMatrix;

/** Whether NaN is left out, or takes part. */
export type NanFlag = "omitnan" | "includenan";

/** One dimension, or a list of them. */
export type Dims = Optional<RealInput>;

/** The arguments of a reduction along dimensions. */
export type Along = [dim?: Dims, nanflag?: NanFlag] | [nanflag: NanFlag];

/**
 * The arguments of a reduction of every element: "all", and other words in any order. Their overload is neither first
 * nor last, so that an untyped argument, and the function passed as a callback, still mean an array.
 */
export type OverAll<Word = NanFlag> =
  | [all: "all", ...options: Word[]]
  | [option: Word, all: "all", ...options: Word[]]
  | [first: Word, second: Word, all: "all", ...options: Word[]];

/** The one value that "all" gives, where a dense result would have the dtype `D`. */
export type Total<D extends DType, X> = Element<X extends SparseMatrix ? SparseOf<D> : D>;

export const NAN_FLAGS = ["omitnan", "includenan"] as const;

export interface Scope<Word extends string = never> {
  /** Skipped, one dimension or a list of them, not yet checked. */
  readonly dims: unknown;
  readonly overAll: boolean;
  readonly nanFlag: NanFlag | undefined;
  readonly omitsNan: boolean;
  /** The function's own words, in the order given. */
  readonly words: Word[];
}

/** Reads dimensions, "all", a NaN flag and the function's own words, in any order. */
export function readScope<const Word extends string = never>(
  args: readonly unknown[],
  choices: readonly Word[] = [],
): Scope<Word> {
  if (args.length === 0 || (args.length === 1 && typeof args[0] === "number"))
    return { dims: args[0], overAll: false, nanFlag: undefined, omitsNan: false, words: [] };
  // A function with no words of its own takes any other text after its dimension as a surplus argument.
  const isWord = (text: string) => ["all", ...NAN_FLAGS].some((word) => word.startsWith(text.toLowerCase()));
  const isSurplus = (arg: unknown, k: number) =>
    k > 0 && choices.length === 0 && typeof arg === "string" && !isWord(arg);
  warnOfIgnored(args.filter(isSurplus));
  const given = args.filter((arg, k) => !isSkipped(arg) && !isSurplus(arg, k));
  const mostValues = choices.length > 0 ? 1 : Infinity;
  const { values, words } = readWords(given, [...choices, "all", ...NAN_FLAGS], { mostValues });
  warnOfIgnored(values.slice(1));
  const overAll = words.includes("all");
  if (overAll && values.length > 0) throw badArgument("dim", 'dimensions or "all" but not both', values[0]);
  const nanFlag = words.findLast((word): word is NanFlag => word === "omitnan" || word === "includenan");
  const own = words.filter((word): word is Word => choices.includes(word as Word));
  return { dims: values[0], overAll, nanFlag, omitsNan: nanFlag === "omitnan", words: own };
}

/** The axes of `shape` that a scope of several dimensions covers, in order. Undefined for a single dimension. */
export function severalAxes({ dims, overAll }: Scope<string>, shape: Shape): number[] | undefined {
  if (overAll) return [...shape.keys()];
  if (typeof dims === "number" || isSkipped(dims)) return undefined;
  const axes = readPerDimension("dim", [dims]).map((dim) => readAxis("dim", dim, shape));
  if (axes.length === 0) throw badArgument("dim", "at least one dimension", dims);
  if (new Set(axes).size < axes.length) throw badArgument("dim", "distinct dimensions", dims);
  return axes.length > 1 ? [...shape.keys()].filter((axis) => axes.includes(axis)) : undefined;
}

/** `x` as a matrix whose columns each hold one slice over the given axes, and the shape of one value for each slice. */
export function slicesAsColumns<D extends DType>(x: NDArray<D>, inside: number[]): [columns: NDArray<D>, shape: Shape] {
  const outside = [...x.shape.keys()].filter((axis) => !inside.includes(axis));
  const count = (some: number[]): number => elementCount(some.map((axis) => x.shape[axis]));
  const gathered = inside.every((axis, k) => axis === k) ? x : permuteAxes(x, [...inside, ...outside]);
  return [
    viewAs(gathered, [count(inside), count(outside)]),
    x.shape.map((length, axis) => (inside.includes(axis) ? 1 : length)),
  ];
}

/** The entries at the top of one column, followed by as many of the zeros as a column can hold. */
function asOneColumn(S: SparseMatrix): SparseMatrix {
  const count = validated(S).rowIndices.length;
  const length = Math.min(elementCount(S.shape), LONGEST_SIDE);
  return new SparseMatrix(Int32Array.of(0, count), consecutive(count), S.data, [length, 1], S.dtype);
}

/** Turns each lane into one value. `length` counts a lane's elements, which may be more zeros than `x` shows. */
export type Reducer<X = Matrix> = (x: X, axis: number, length: number) => Matrix;

function reduceSeveral(x: Matrix, axes: number[], reduce: Reducer): Matrix {
  if (x instanceof SparseMatrix) {
    const [axis = 2] = axes;
    if (axes.length > 1) return reduce(asOneColumn(x), 0, elementCount(x.shape));
    return reduce(x, axis, lengthAlong(x.shape, axis));
  }
  const [columns, shape] = slicesAsColumns(x, axes);
  const reduced = readArray("the result", reduce(columns, 0, columns.shape[0]));
  // The extremes of nothing are empty, along each of the axes that is.
  return viewAs(reduced, reduced.shape[0] > 0 ? shape : shape.map((length, axis) => Math.min(length, x.shape[axis])));
}

export const readDenseOrSparse = (name: string, x: unknown): Matrix =>
  x instanceof SparseMatrix ? x : readArray(name, x);

/**
 * Reduces `given` over the scope, to a scalar for "all".
 *
 * @param keepsEmpty Whether a 0x0 array stays empty when no dimension is named. Otherwise it reduces to one value.
 */
export function reduceOver(given: unknown, scope: Scope<string>, reduce: Reducer, keepsEmpty = false): Matrix | Scalar {
  const x = readDenseOrSparse("x", given);
  const axes = severalAxes(scope, x.shape);
  if (axes) {
    const result = reduceSeveral(x, axes, reduce);
    if (!scope.overAll) return result;
    return elementCount(result.shape) > 0 ? result.item() : NaN;
  }
  if (!keepsEmpty && x.shape.length === 2 && x.shape[0] + x.shape[1] === 0 && isSkipped(scope.dims))
    return reduce(x instanceof SparseMatrix ? sparseZeros([0, 1], x.dtype) : viewAs(x, [0, 1]), 0, 0);
  const axis = readAxis("dim", scope.dims, x.shape);
  return reduce(x, axis, lengthAlong(x.shape, axis));
}

export const asDense = (x: Matrix): NDArray => (x instanceof SparseMatrix ? denseCopyOf(x) : x);

/** How many elements of each lane take part: all, or those that are not NaN. */
export function countAlong(x: Matrix, axis: number, length: number, omitsNan: boolean): NDArray | number {
  if (!omitsNan || !isFloatType(x.dtype)) return length;
  if (x instanceof SparseMatrix) return minus(length, denseCopyOf(sparseReduce("sum", isnan(x), axis + 1)));
  const values = asFloat(x);
  return mapLanes(missing.count[values.dtype], values, axis, 1, "float64");
}
