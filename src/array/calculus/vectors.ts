// Products and lengths of the vectors along one dimension.
import { asType } from "../../core/convert.js";
import { commonType, isSingleType, type RealOf, realTypeOf } from "../../core/dtype.js";
import { failure } from "../../core/errors.js";
import type { MatrixInput, Optional, Promote } from "../../core/inputs.js";
import { allocate, allocateZeros, asColumn, asRow, type NDArray } from "../../core/ndarray.js";
import { isFlatList, isSkipped, readFloat } from "../../core/read-arrays.js";
import { readAxis, readNumber } from "../../core/read-scalars.js";
import { isVectorShape, lanesAlong, lengthAlong, sameShape, shapeText, withLength } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { warn } from "../../core/warnings.js";
import { maps } from "../../native/elementwise.js";
import { stencils } from "../../native/everyday.js";
import { power, rdivide, times } from "../arithmetic.js";
import { isfinite, isnan } from "../classes.js";
import { gt } from "../comparison.js";
import { abs, real } from "../complex-parts.js";
import { sqrt } from "../exponentials.js";
import { max } from "../extremes.js";
import { merge } from "../grouping/choosing.js";
import { and } from "../logic.js";
import { full } from "../sparse/construct.js";
import { fromDense, withValues } from "../sparse/csc.js";
import { tripletsOf } from "../sparse/triplets.js";
import type { StoredLike } from "../sparse/types.js";
import { resize } from "../strided.js";
import { any, sum, sumsq } from "../sums.js";

/**
 * The cross product of vectors of three elements, or of each pair of them along a dimension.
 *
 * @param x A vector or an array. A vector of two elements gets a third of 0.
 * @param y An array of the size of `x`. A flat list lies as the other vector does; a row and a column give a column.
 * @param dim The dimension of the vectors. By default, the first whose length is 3.
 * @returns An array of the size of `x`, sparse if an argument is.
 * @see {@link dot}, {@link vecnorm}
 * @example
 * cross([1, 0, 0], [0, 1, 0]); // => [0, 0, 1]
 */
export function cross<X extends MatrixInput, Y extends MatrixInput>(
  x: X,
  y: Y,
  dim?: Optional<number>,
): StoredLike<Promote<X, Y>, X, Y>;
export function cross(x: unknown, y: unknown, dim?: unknown): NDArray | SparseMatrix {
  let pair = [readFloat("x", x), readFloat("y", y)];
  if (isSkipped(dim) && pair.every(({ shape, size }) => isVectorShape(shape) && (size === 2 || size === 3))) {
    const areRows = pair.map(({ shape }) => shape[0] === 1);
    if (areRows[0] !== areRows[1] && !isFlatList(x) && !isFlatList(y))
      warn("ARGUMENT", "took a row and a column as two columns");
    pair = pair
      .map((vector) => resize(asColumn(vector), 0, 3))
      .map((vector) => (areRows.includes(false) ? vector : asRow(vector)));
  }
  const { shape } = pair[0];
  const axis = isSkipped(dim) ? Math.max(shape.indexOf(3), 0) : readAxis("dim", dim, shape);
  if (!sameShape(shape, pair[1].shape) || lengthAlong(shape, axis) !== 3) {
    throw failure(
      "SHAPE",
      `expected arrays of one size that hold vectors of 3 elements, got ${shapeText(shape)} and ${shapeText(pair[1].shape)}`,
    );
  }
  const result = allocate(shape, commonType(...pair));
  const [a, b] = pair.map((operand) => asType(operand, result.dtype).data);
  if (result.size > 0) stencils.cross[result.dtype](a, ...lanesAlong(shape, axis), b, result.data);
  return x instanceof SparseMatrix || y instanceof SparseMatrix ? fromDense(result) : result;
}

/** Each magnitude over the scale of its lane, to the power p. */
function scaledPowers(sizes: NDArray | SparseMatrix, scales: NDArray, axis: number, p: number): NDArray | SparseMatrix {
  if (!(sizes instanceof SparseMatrix)) return power(rdivide(sizes, scales), p);
  const { rows, columns, values } = tripletsOf(sizes);
  const lanes = axis === 0 ? columns : rows;
  const powers = allocate(values.shape, "float64");
  for (let k = 0; k < lanes.length; k++) powers.data[k] = (values.data[k] / scales.data[lanes[k]]) ** p;
  return withValues(sizes, powers);
}

/** Divides each lane by its largest magnitude, so that no power overflows or vanishes. */
function scaledNorms(x: NDArray | SparseMatrix, p: number, axis: number): NDArray {
  const sizes = abs(x);
  const largest = full(max(sizes, [], axis + 1));
  if (p === Infinity) return merge(full(any(isnan(sizes), axis + 1)), NaN, largest);
  const scales = merge(and(gt(largest, 0), isfinite(largest)), largest, 1);
  return times(real(power(full(sum(scaledPowers(sizes, scales, axis, p), axis + 1)), 1 / p)), scales);
}

function normsAlong(x: NDArray | SparseMatrix, p: number, axis: number): NDArray | SparseMatrix {
  const length = lengthAlong(x.shape, axis);
  if (length === 0) return allocateZeros(withLength(x.shape, axis, 1), realTypeOf(x.dtype));
  if (length === 1) return abs(x);
  if (p === 1) return sum(abs(x), axis + 1);
  if (p !== 2) return scaledNorms(x, p, axis);
  const squares = full(sumsq(x, axis + 1));
  const least = isSingleType(x.dtype) ? 1e-25 : 1e-280;
  const isInRange = !maps.anyOutside[realTypeOf(x.dtype)](squares.data, least, 1 / least);
  return isInRange ? sqrt(squares) : scaledNorms(x, p, axis);
}

/**
 * The p-norm of each vector along a dimension: sum(abs(x)^p)^(1/p). It overflows or underflows only if the result does.
 *
 * @param A A dense or sparse array.
 * @param p Above 0, and 2 by default. `Infinity` gives the largest magnitude.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns A real array of the shape of `A` with a length of 1 along `dim`, sparse if `A` is.
 * @see {@link norm}, {@link sumsq}
 * @example
 * vecnorm([[3, 5], [4, 12]]); // => [5, 13]
 * vecnorm([[3, 5], [4, 12]], 1, 2); // => [[8], [16]]
 */
export function vecnorm<X extends MatrixInput>(
  A: X,
  p?: Optional<number>,
  dim?: Optional<number>,
): StoredLike<RealOf<Promote<X>>, X>;
export function vecnorm(A: unknown, p?: unknown, dim?: unknown): NDArray | SparseMatrix {
  const given = A instanceof SparseMatrix ? A : readFloat("A", A);
  const x = isSkipped(dim) && isSkipped(A) ? allocate([0, 1], given.dtype) : given;
  const norms = normsAlong(
    x,
    readNumber("p", p, { above: 0, infinite: true, fallback: 2 }),
    readAxis("dim", dim, x.shape),
  );
  return A instanceof SparseMatrix && !(norms instanceof SparseMatrix) ? fromDense(norms) : norms;
}
