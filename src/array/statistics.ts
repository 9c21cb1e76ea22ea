import { besideIntegers } from "../core/beside-integers.js";
import { allFinite, asFloat, asType } from "../core/convert.js";
import { type FloatDType, isComplexType, type RealDType, realTypeOf } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type {
  ArrayInput,
  DTypeOf,
  FloatResult,
  MatrixInput,
  Optional,
  Promote,
  RealInput,
  RealResult,
} from "../core/inputs.js";
import { allocate, type NDArray, viewAs } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped, readArray, readFloat, readReal, readVector } from "../core/read-arrays.js";
import { readAxis, readOption } from "../core/read-scalars.js";
import { elementCount, lanesAlong, lengthAlong, type Shape, withLength } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { maps } from "../native/elementwise.js";
import { reductions, sorting } from "../native/lanes.js";
import { mapLanes, readDimAndWords, readReduction } from "./along.js";
import { minus, rdivide, times } from "./arithmetic.js";
import type { DoubleOf } from "./classes.js";
import { abs } from "./complex-parts.js";
import { filled } from "./constant.js";
import { readPerDimension } from "./dimensions.js";
import { exp, log, sqrt } from "./exponentials.js";
import { permuteAxes, type Rearranged } from "./reshape.js";
import { sortAlong } from "./sort.js";
import { sparseReduce } from "./sparse/along.js";
import { fromDense } from "./sparse/csc.js";
import { medianCandidates, sparseVariances } from "./sparse/statistics.js";
import type { StoredLike } from "./sparse/types.js";
import { sumAlong } from "./sums.js";

type MeanKind = "a" | "g" | "h";
type MeanArgument = Optional<number> | MeanKind | "default";

export function meanAlong(x: NDArray, axis: number): NDArray<FloatDType> {
  return rdivide.inPlace(sumAlong(x, axis), lengthAlong(x.shape, axis));
}

const hasNegative = ({ dtype, data }: NDArray<FloatDType>): boolean =>
  !isComplexType(dtype) && maps.anyOutside[dtype](data, 0, Infinity);

function geometricMean(x: NDArray, axis: number): NDArray {
  if (hasNegative(asFloat(x))) throw badArgument("x", "no negative values in a geometric mean", x);
  return exp(meanAlong(log(x), axis));
}

/**
 * The means along a dimension, by default the first whose length is not 1.
 *
 * @param args In any order: the dimension; "a", "g" or "h" for the arithmetic, geometric or harmonic mean; and "double"
 * for double precision or "native" for the dtype of `x`.
 * @example
 * mean([[1, 2], [3, 6]]); // 2 4
 * mean([1, 4], "g").get(1); // 2
 */
export function mean<X extends MatrixInput>(x: X, ...args: MeanArgument[]): StoredLike<Promote<X>, X>;
export function mean<X extends MatrixInput>(
  x: X,
  ...args: (MeanArgument | "double")[]
): StoredLike<DoubleOf<DTypeOf<X>>, X>;
export function mean<X extends SparseMatrix>(x: X, ...args: (MeanArgument | "native")[]): StoredLike<Promote<X>, X>;
export function mean<X extends ArrayInput>(x: X, ...args: (MeanArgument | "native")[]): FloatResult<X> | Rearranged<X>;
export function mean(x: unknown, ...args: unknown[]): NDArray | SparseMatrix {
  const { dim, words: options } = readDimAndWords(args, ["a", "g", "h", "default", "double", "native"]);
  if (x instanceof SparseMatrix) {
    const kind = options.find((option) => option === "g" || option === "h");
    return kind ? fromDense(mean(readArray("x", x), dim as MeanArgument, kind)) : sparseReduce("mean", x, dim);
  }
  const [read, axis] = readReduction(x, dim);
  const values = options.includes("double") ? inDouble(read) : read;
  let means: NDArray;
  if (options.includes("g")) means = geometricMean(values, axis);
  else if (options.includes("h")) means = rdivide(1, meanAlong(rdivide(1, values), axis));
  else means = meanAlong(values, axis);
  return options.includes("native") && values.dtype !== "bool" ? asType(means, values.dtype) : means;
}

/** An empty matrix takes the dense way. So does one along a third dimension, where the result is as large as it. */
const hasSparseForm = (x: unknown): x is SparseMatrix => x instanceof SparseMatrix && elementCount(x.shape) > 0;

/**
 * The medians along a dimension, by default the first whose length is not 1. A lane that is empty or holds NaN gives NaN.
 * Integers and booleans keep their dtype, and are rounded.
 *
 * @example
 * median([4, 1, 2, 10]).get(1); // 3
 */
export function median<X extends MatrixInput>(x: X, dim?: Optional<number>): Rearranged<X>;
export function median(x: unknown, dim?: unknown): NDArray {
  if (hasSparseForm(x)) {
    const axis = readAxis("dim", dim, x.shape);
    if (axis < 2) return median(medianCandidates(x, axis), axis + 1);
  }
  const [given, axis] = readReduction(x, dim);
  const values = asFloat(given);
  if (values.size === 0) return filled(withLength(values.shape, axis, 1), values.dtype, NaN);
  return asType(
    mapLanes(sorting.middles[values.dtype], sortAlong(values, axis, false), axis, 1, values.dtype),
    given.dtype,
  );
}

/** Two passes, so that a large mean costs no accuracy. */
function plainVariance(x: NDArray<FloatDType>, axis: number, unbiased: boolean): NDArray<RealDType> {
  const length = lengthAlong(x.shape, axis);
  const means = meanAlong(x, axis);
  const squares = allocate(means.shape, realTypeOf(x.dtype));
  if (means.size > 0)
    reductions.squaredDeviations[x.dtype](x.data, ...lanesAlong(x.shape, axis), means.data, squares.data);
  return rdivide.inPlace(squares, unbiased && length > 1 ? length - 1 : length);
}

function plainSparseVariance(S: SparseMatrix, axis: number | "all", unbiased: boolean): NDArray {
  const length = axis === "all" ? elementCount(S.shape) : S.shape[axis];
  return times.inPlace(sparseVariances(S, axis), unbiased && length > 1 ? length / (length - 1) : 1);
}

function weightsAlong(shape: Shape, axis: number, w: NDArray<RealDType>): NDArray<RealDType> {
  const length = lengthAlong(shape, axis);
  if (w.size !== length) throw badShape("w", `0, 1 or ${length} weights`, w);
  return viewAs(w, withLength([1, 1], axis, length));
}

function weightedVariance(x: NDArray<FloatDType>, axis: number, w: NDArray<RealDType>): NDArray {
  const weights = weightsAlong(x.shape, axis, w);
  const shares = rdivide(weights, sumAlong(weights, axis));
  const deviations = abs(minus(x, sumAlong(times(shares, x), axis)));
  return sumAlong(times(shares, deviations, deviations), axis);
}

/** Those axes of the shape that `dims` names, which is a list or "all". */
function readAxes(dims: unknown, shape: Shape): number[] {
  const own = [...shape.keys()];
  if (typeof dims === "string") readOption("dim", dims, ["all"]);
  const axes =
    typeof dims === "string" ? own : readPerDimension("dim", [dims]).map((dim) => readAxis("dim", dim, shape));
  if (new Set(axes).size < axes.length) throw badArgument("dim", "distinct dimensions", dims);
  return own.filter((axis) => axes.includes(axis));
}

/** `x` as a matrix whose columns each hold one slice over the given axes, and the shape of one value for each slice. */
function slicesAsColumns(x: NDArray<FloatDType>, inside: number[]): [columns: NDArray<FloatDType>, shape: Shape] {
  const outside = [...x.shape.keys()].filter((axis) => !inside.includes(axis));
  const count = (some: number[]): number => some.reduce((product, axis) => product * x.shape[axis], 1);
  const gathered = outside.length === 0 ? x : permuteAxes(x, [...inside, ...outside]);
  return [
    viewAs(gathered, [count(inside), count(outside)]),
    x.shape.map((length, axis) => (inside.includes(axis) ? 1 : length)),
  ];
}

function varianceOf(given: unknown, givenWeights: unknown, dim: unknown): NDArray {
  const [x, w] = besideIntegers([given, givenWeights]);
  const weights = readReal("w", readVector("w", isSkipped(w) ? 0 : w));
  const isFlag = weights.size === 1 && (weights.data[0] === 0 || weights.data[0] === 1);
  if (hasNegative(weights) || !allFinite(weights)) throw badArgument("w", "0, 1 or weights of zero or more", w);
  const isSeveral = typeof dim === "string" || (!isSkipped(dim) && readFloat("dim", dim).size > 1);
  if (isSeveral && !isFlag) throw badArgument("w", "0 or 1 over several dimensions", w);
  if (hasSparseForm(x)) {
    const axes = isSeveral ? readAxes(dim, x.shape) : [readAxis("dim", dim, x.shape)];
    const [axis = 2] = axes;
    if (axis < 2 && !isFlag) return sparseVariances(x, axis, weightsAlong(x.shape, axis, weights));
    if (axis < 2) return plainSparseVariance(x, axes.length > 1 ? "all" : axis, weights.data[0] === 0);
  }
  if (isSeveral) {
    const whole = readFloat("x", x);
    const [columns, shape] = slicesAsColumns(whole, readAxes(dim, whole.shape));
    return viewAs(plainVariance(columns, 0, weights.data[0] === 0), shape);
  }
  const [values, axis] = readReduction(x, dim);
  return isFlag
    ? plainVariance(asFloat(values), axis, weights.data[0] === 0)
    : weightedVariance(asFloat(values), axis, weights);
}

/**
 * The variances: the mean squared distances from the mean.
 *
 * @param w 0, the default, divides by N - 1 and 1 by N. A vector gives each element a weight.
 * @param dim One dimension, several, or "all". By default, the first whose length is not 1.
 * @example
 * const { var: variance } = await import("octavo"); // `var` is a reserved word.
 * variance([1, 2, 3, 4]).get(1); // 1.6667
 */
export function variance<X extends MatrixInput>(
  x: X,
  w?: Optional<RealInput>,
  dim?: Optional<RealInput> | "all",
): RealResult<X>;
export function variance(x: unknown, w?: unknown, dim?: unknown): NDArray {
  return varianceOf(x, w, dim);
}

/**
 * The standard deviations: the square roots of the variances. The arguments are those of `var`.
 *
 * @example
 * std([2, 4, 4, 4, 5, 5, 7, 9], 1).get(1); // 2
 */
export function std<X extends MatrixInput>(
  x: X,
  w?: Optional<RealInput>,
  dim?: Optional<RealInput> | "all",
): RealResult<X>;
export function std(x: unknown, w?: unknown, dim?: unknown): NDArray {
  return sqrt(varianceOf(x, w, dim));
}
