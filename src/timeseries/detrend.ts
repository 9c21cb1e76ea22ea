import { filled } from "../array/constant.js";
import { minus, rdivide, sumsq, times } from "../array/index.js";
import { matrixProduct, productOfForms } from "../array/products.js";
import { progression } from "../array/ranges.js";
import { failure } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import { allocate, asColumn, type NDArray, sliceOf, viewAs } from "../core/ndarray.js";
import { inDouble, inPrecisionOf } from "../core/precision.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { realTransforms } from "../native/signals.js";
import { transformParts } from "../signal/transforms/along.js";
import { readColumnSeries } from "./series.js";

const MOST_OPERATIONS = 2 ** 32;

/** What is left of the columns of `x` outside the span of the orthonormal columns of `basis`. */
function outside(basis: NDArray, x: NDArray): NDArray {
  return minus(x, matrixProduct(basis, productOfForms(basis, "T", x, "N")));
}

/** Orthonormal polynomials on evenly spaced points, by Arnoldi's process, which stays accurate at any degree. */
function polynomialBasis(length: number, degree: number): NDArray {
  if (length * degree ** 2 > MOST_OPERATIONS)
    throw failure("LIMIT", `degree ${degree} is too high for ${length} samples`);
  const points = asColumn(progression(-1, 2 / (length - 1), length));
  const basis = allocate([length, degree + 1], "float64");
  let column: NDArray = filled([length, 1], "float64", 1 / Math.sqrt(length));
  basis.data.set(column.data);
  for (let k = 1; k <= degree; k++) {
    const earlier = viewAs(sliceOf(basis, 0, k * length), [length, k]);
    const next = outside(earlier, outside(earlier, times(points, column)));
    column = rdivide(next, Math.sqrt(sumsq(next, 1).data[0]));
    basis.data.set(column.data, k * length);
  }
  return basis;
}

/**
 * Removes the least-squares polynomial from a vector, or from each column of a matrix.
 *
 * @param p The degree: by default 1. "constant" is 0 and "linear" is 1.
 * @returns What is left, in the shape of `x`.
 * @see {@link polyfit}, {@link mean}
 * @example
 * detrend([1, 3, 2, 4]); // => [-0.3, 0.9, -0.9, 0.3]
 */
export function detrend<X extends ArrayInput>(x: X, p?: Optional<number | "constant" | "linear">): FloatResult<X>;
export function detrend(x: unknown, p?: unknown): NDArray {
  const { columns, shape } = readColumnSeries(x);
  const degree =
    typeof p === "string"
      ? Number(readOption("p", p, ["constant", "linear"]) === "linear")
      : readInteger("p", p, { min: 0, fallback: 1 });
  if (degree <= 1) return viewAs(transformParts(realTransforms.detrend, columns, 0, degree), shape);
  const length = columns.shape[0];
  if (degree >= length - 1 || columns.size === 0) return viewAs(minus(columns, columns), shape);
  return viewAs(inPrecisionOf(columns.dtype, outside(polynomialBasis(length, degree), inDouble(columns))), shape);
}
