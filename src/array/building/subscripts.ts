// Between subscripts and column-major positions.
import { asType } from "../../core/convert.js";
import { badArgument, failure } from "../../core/errors.js";
import type { ElementwiseResult, Optional, RealInput } from "../../core/inputs.js";
import { copyOf, type NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { elementCount, MOST_DIMENSIONS, type Shape, sameShape, shapeText } from "../../core/shape.js";
import { indexing } from "../../native/arranging.js";
import { minus, plus, rdivide, times } from "../arithmetic.js";
import { scalarIfAllScalars } from "../broadcast.js";
import { readPerDimension } from "../dimensions.js";
import { rem } from "../real-operators.js";
import { foldedShape } from "../selectors.js";

/** Integers from 1 to `length`. */
export function readIndices(name: string, value: unknown, length: number): NDArray<"float64"> {
  const indices = asType(readReal(name, value), "float64");
  const invalid = indexing.firstInvalid(indices.data, length);
  if (invalid < 0) return indices;
  const range = length < Number.MAX_SAFE_INTEGER ? `integers from 1 to ${length}` : "integers that count from 1";
  throw badArgument(name, range, indices.data[invalid]);
}

function readLengths(dims: unknown): Shape {
  const lengths = readPerDimension("dims", [dims]);
  if (lengths.length === 0 || lengths.some((length) => length < 0))
    throw badArgument("dims", "lengths of at least 0", dims);
  return lengths;
}

function requireNumberable(shape: Shape): void {
  if (elementCount(shape) > Number.MAX_SAFE_INTEGER)
    throw failure("LIMIT", `${shapeText(shape)} elements are too many to number`);
}

/** The positions from 1 that the subscripts name, which are checked. One subscript is returned as it is. */
export function linearIndices(shape: Shape, subscripts: readonly unknown[]): NDArray<"float64"> {
  requireNumberable(shape);
  const lengths = foldedShape(shape, subscripts.length);
  const indices = subscripts.map((subscript, axis) => readIndices(`subscript ${axis + 1}`, subscript, lengths[axis]));
  const odd = indices.find((one) => !sameShape(one.shape, indices[0].shape));
  if (odd)
    throw failure(
      "SHAPE",
      `expected subscripts of one size, got ${shapeText(indices[0].shape)} and ${shapeText(odd.shape)}`,
    );
  return indices.reduceRight((later, one, axis) => plus.inPlace(times.inPlace(minus(later, 1), lengths[axis]), one));
}

/**
 * The column-major positions, from 1, that subscripts name in an array of a given size.
 *
 * @param dims The size of the array.
 * @param subscripts One array for each dimension, all of one size. The last spans any dimensions that remain.
 * @returns An array of the size of each subscript, or a number for numbers.
 * @throws If a subscript is outside its dimension.
 * @see {@link ind2sub}, {@link index}
 * @example
 * sub2ind([3, 4], [2, 3], [1, 4]); // => [2, 12]
 */
export function sub2ind<S extends RealInput>(
  dims: RealInput,
  ...subscripts: [S, ...S[]]
): ElementwiseResult<"float64", S>;
export function sub2ind(dims: unknown, ...subscripts: unknown[]): unknown {
  if (subscripts.length === 0 || subscripts.length > MOST_DIMENSIONS)
    throw badArgument("subscripts", `1 to ${MOST_DIMENSIONS} arrays`, subscripts.length);
  const positions = linearIndices(readLengths(dims), subscripts);
  return scalarIfAllScalars(subscripts.length === 1 ? copyOf(positions) : positions, ...subscripts);
}

/**
 * The subscripts of column-major positions in an array of a given size.
 *
 * @param dims The size of the array.
 * @param ind The positions, from 1.
 * @param count How many subscripts to give, which Octave takes from the number of outputs. The last spans any
 * dimensions that remain. By default there is one for each length in `dims`.
 * @returns A list of arrays of the size of `ind`, or of numbers for a number.
 * @throws If a position is outside the array.
 * @see {@link sub2ind}, {@link find}
 * @example
 * const [rows, columns] = ind2sub([3, 4], [2, 12]);
 * rows; // => [2, 3]
 * columns; // => [1, 4]
 */
export function ind2sub<I extends RealInput>(
  dims: RealInput,
  ind: I,
  count?: Optional<number>,
): [rows: ElementwiseResult<"float64", I>, ...others: ElementwiseResult<"float64", I>[]];
export function ind2sub(dims: unknown, ind: unknown, count?: unknown): unknown[] {
  const shape = readLengths(dims);
  requireNumberable(shape);
  const rank = readInteger("count", count, { min: 1, max: MOST_DIMENSIONS, fallback: Math.max(shape.length, 2) });
  const rest = minus(readIndices("ind", ind, elementCount(shape)), 1);
  return foldedShape(shape, rank).map((length) => {
    const offsets = rem(rest, length);
    rdivide.inPlace(minus.inPlace(rest, offsets), length);
    return scalarIfAllScalars(plus.inPlace(offsets, 1), ind);
  });
}
