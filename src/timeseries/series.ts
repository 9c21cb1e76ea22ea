import type { FloatDType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import { asColumn, type NDArray } from "../core/ndarray.js";
import { readMatrix } from "../core/read-arrays.js";
import type { Shape } from "../core/shape.js";

/** One series in a vector, or one in each column of a matrix, and the shape that they came in. */
export function readColumnSeries(x: unknown, leastLength = 0): { columns: NDArray<FloatDType>; shape: Shape } {
  const series = readMatrix("x", x);
  const columns = series.shape[0] === 1 ? asColumn(series) : series;
  if (columns.shape[0] < leastLength) throw badShape("x", `series of at least ${leastLength} samples`, series);
  return { columns, shape: series.shape };
}
