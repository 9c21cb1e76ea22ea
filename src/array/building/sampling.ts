// Random integers, permutations and sparse matrices.
import { asType, columnOf } from "../../core/convert.js";
import { type DType, isComplexType, isFloatType, STORAGE } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { MatrixInput, Optional, RealInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import type { Shape } from "../../core/shape.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { sampling } from "../../native/everyday.js";
import { type ClassName, type Dimensions, type DTypeNamed, readDimensionsAndClass } from "../dimensions.js";
import { mtimes } from "../products.js";
import { currentStream } from "../random.js";
import type { Distribution } from "../random-stream.js";
import {
  dropZeros,
  type MatrixShape,
  readSide,
  readSparse,
  requireWithinIndexRange,
  withValues,
} from "../sparse/csc.js";
import { placesOf } from "../sparse/rearranging.js";
import { assemble } from "../sparse/triplets.js";
import { restoreType } from "../storing.js";

type RealSparse = SparseMatrix<"float64">;

const draw = (distribution: Distribution, count: number): NDArray<"float64"> =>
  currentStream().draw(distribution, [count, 1], "float64");

/** How many integers are made at a time, so that their uniform numbers stay in the cache. */
const BATCH = 2 ** 17;

function integersBetween(lowest: number, highest: number, shape: Shape): NDArray<"float64"> {
  const result = allocate(shape, "float64");
  for (let first = 0; first < result.size; first += BATCH) {
    const batch = result.data.subarray(first, first + BATCH);
    sampling.integersBetween(draw("uniform", 2 * batch.length).data, lowest, highest, batch);
  }
  return result;
}

/** The range in which a dtype holds every integer. */
function exactRange(dtype: DType): [lowest: number, highest: number] {
  if (dtype === "bool") return [0, 1];
  if (isFloatType(dtype))
    return dtype === "float32" ? [-(2 ** 24), 2 ** 24] : [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
  const count = 256 ** STORAGE[dtype].BYTES_PER_ELEMENT;
  return dtype.startsWith("u") ? [0, count - 1] : [-count / 2, count / 2 - 1];
}

/**
 * Random integers, each equally likely. They come from the stream that `rng` seeds.
 *
 * @param range The largest integer, with 1 as the smallest, or `[smallest, largest]`.
 * @param size The lengths, as `zeros` takes them, and then perhaps a class such as `"single"` or `"int32"`.
 * @returns An array of that size, `float64` by default. With no size, one number.
 * @throws If the class cannot hold every integer of the range.
 * @see {@link rand}, {@link randperm}
 * @random
 * @example
 * size(randi(6, 2, 3)); // => [2, 3]
 * randi([7, 7]); // => 7
 */
export function randi(range: RealInput): number;
export function randi(range: RealInput, ...size: Dimensions): NDArray<"float64">;
export function randi<C extends ClassName>(
  range: RealInput,
  ...size: [...size: Dimensions, type: C]
): NDArray<DTypeNamed<C>>;
export function randi(range: unknown, ...size: unknown[]): NDArray | number {
  const bounds = readNumbers("range", range);
  if (bounds.length !== 1 && bounds.length !== 2) throw badArgument("range", "one integer or two", range);
  const [shape, dtype] = readDimensionsAndClass(size);
  if (isComplexType(dtype)) throw badArgument("class", "a real class", size.at(-1));
  const [min, max] = exactRange(dtype);
  const lowest = bounds.length === 1 ? 1 : readInteger("the smallest integer", bounds[0], { min, max });
  const highest = readInteger("the largest integer", bounds.at(-1), { min: lowest, max });
  const values = integersBetween(lowest, highest, shape);
  if (size.length === 0) return values.data[0];
  return isFloatType(dtype) ? asType(values, dtype) : restoreType(values, dtype);
}

/**
 * The integers from 1 to `n` in random order, by Fisher and Yates's shuffle. Time and memory go with `m`, not with `n`.
 *
 * @param n The number of integers to choose from.
 * @param m How many to take, without repeats. By default, all.
 * @returns A row of `m` integers.
 * @see {@link randi}, {@link rng}
 * @random
 * @example
 * sort(randperm(4)); // => [1, 2, 3, 4]
 */
export function randperm(n: number, m?: Optional<number>): NDArray<"float64"> {
  const count = readInteger("n", n, { min: 0, max: Number.MAX_SAFE_INTEGER });
  const sample = allocate([1, readInteger("m", m, { min: 0, max: count, fallback: count })], "float64");
  sampling.shuffle(draw("uniform", 2 * sample.size).data, count, sample.data);
  return sample;
}

function scattered(distribution: Distribution, shape: MatrixShape, count: number): RealSparse {
  const values = draw(distribution, count);
  const size = shape[0] * shape[1];
  if (size <= Number.MAX_SAFE_INTEGER)
    return assemble({ ...placesOf(randperm(size, count).data, shape[0]), values }, shape);
  // The places are too many to number, and so many that two entries hardly ever meet.
  const [rows, columns] = shape.map((side) => new Int32Array(integersBetween(0, side - 1, [count, 1]).data));
  return assemble({ rows, columns, values }, shape, "last");
}

/** An orthogonal matrix that turns some disjoint pairs of coordinates by random angles. */
function randomRotations(order: number, pairs: number): RealSparse {
  const partners = new Int32Array(randperm(order, 2 * pairs).data).map((place) => place - 1);
  const rows = consecutive(order + 2 * pairs);
  const columns = consecutive(order + 2 * pairs);
  const values = allocate([rows.length, 1], "float64");
  values.data.fill(1);
  for (const [pair, turn] of draw("uniform", pairs).data.entries()) {
    for (const side of [0, 1]) {
      const entry = order + 2 * pair + side;
      rows[entry] = partners[2 * pair + side];
      columns[entry] = partners[2 * pair + 1 - side];
      values.data[entry] = (2 * side - 1) * Math.sin(2 * Math.PI * turn);
      values.data[rows[entry]] = Math.cos(2 * Math.PI * turn);
    }
  }
  return assemble({ rows, columns, values }, [order, order]);
}

function readSingularValues(rc: unknown, most: number): Float64Array {
  const given = readNumbers("rc", rc);
  if (given.length === 1) {
    const ratio = readNumber("rc", given[0], { min: 0, max: 1 });
    return allocate([most, 1], "float64").data.map((_, k) => ratio ** (k / Math.max(most - 1, 1)));
  }
  if (given.length <= most && given.every((value) => value >= 0 && value < Infinity)) return given;
  throw badArgument("rc", `at most ${most} singular values of at least 0`, rc);
}

/** Each round closes about half of what is lacking, so this many are only ever used up by a nearly full matrix. */
const MOST_ROUNDS = 200;

/** Rotations keep the singular values of a diagonal matrix while they fill it in. */
function withSingularValues(singular: Float64Array, shape: MatrixShape, count: number): RealSparse {
  const [rows, columns] = shape.map((side) =>
    new Int32Array(randperm(side, singular.length).data).map((place) => place - 1),
  );
  let S = assemble({ rows, columns, values: columnOf(singular) }, shape);
  for (let round = 0; round < MOST_ROUNDS && S.data.length > 0 && S.data.length < count; round++) {
    const order = shape[round % 2];
    const pairs = Math.min(Math.floor(order / 2), Math.ceil(((count / S.data.length - 1) * order) / 4));
    const rotations = randomRotations(order, pairs);
    S = round % 2 === 0 ? mtimes(rotations, S) : mtimes(S, rotations);
  }
  return S;
}

function randomSparse(distribution: Distribution, [m, n, d, rc]: readonly unknown[]): RealSparse {
  if (n == null && d == null) {
    const pattern = dropZeros(readSparse("S", m));
    return withValues(pattern, draw(distribution, pattern.rowIndices.length));
  }
  const shape = [readSide("m", m), readSide("n", n)] as const;
  const count = requireWithinIndexRange(
    "entries",
    Math.round(readNumber("d", d, { min: 0, max: 1 }) * shape[0] * shape[1]),
  );
  return isSkipped(rc)
    ? scattered(distribution, shape, count)
    : withSingularValues(readSingularValues(rc, Math.min(...shape)), shape, count);
}

/**
 * A sparse matrix with random entries spread evenly from 0 to 1. Given one matrix `S`, it has the pattern of `S`.
 *
 * @param m The number of rows.
 * @param n The number of columns.
 * @param d The density, from 0 to 1. There are round(d m n) entries, in places that are all equally likely.
 * @param rc The reciprocal of the condition number, or a vector of the leading singular values. The matrix is then made
 * by random rotations of a diagonal one, so its density is only near `d`, and its entries have another distribution.
 * @returns An `m` by `n` sparse matrix.
 * @see {@link sprandn}, {@link sparse}, {@link rng}
 * @random
 * @example
 * nnz(sprand(100, 50, 0.1)); // => 500
 */
export function sprand(m: number, n: number, d: number, rc?: Optional<RealInput>): SparseMatrix<"float64">;
export function sprand(S: MatrixInput): SparseMatrix<"float64">;
export function sprand(m: unknown, n?: unknown, d?: unknown, rc?: unknown): SparseMatrix {
  return randomSparse("uniform", [m, n, d, rc]);
}

/**
 * A sparse matrix with normally distributed entries of mean 0 and variance 1. Given one matrix `S`, it has the pattern of `S`.
 *
 * @param m The number of rows.
 * @param n The number of columns.
 * @param d The density, from 0 to 1. There are round(d m n) entries, in places that are all equally likely.
 * @param rc The reciprocal of the condition number, or a vector of the leading singular values. The matrix is then made
 * by random rotations of a diagonal one, so its density is only near `d`, and its entries have another distribution.
 * @returns An `m` by `n` sparse matrix.
 * @see {@link sprand}, {@link sparse}, {@link rng}
 * @random
 * @example
 * nnz(sprandn(100, 50, 0.1)); // => 500
 */
export function sprandn(m: number, n: number, d: number, rc?: Optional<RealInput>): SparseMatrix<"float64">;
export function sprandn(S: MatrixInput): SparseMatrix<"float64">;
export function sprandn(m: unknown, n?: unknown, d?: unknown, rc?: unknown): SparseMatrix {
  return randomSparse("normal", [m, n, d, rc]);
}
