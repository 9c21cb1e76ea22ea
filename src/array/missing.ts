// Putting other values in the place of NaN, and NaN in the place of other values.
import { asType } from "../core/convert.js";
import { isFloatType } from "../core/dtype.js";
import type { NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { missing } from "../native/lanes.js";
import { minus, rdivide, times } from "./arithmetic.js";
import { broadcast } from "./broadcast.js";
import { not } from "./logic.js";
import type { Matrix } from "./reduction.js";
import { mapEntries } from "./sparse/arithmetic.js";

/** A copy with the substitutes, which broadcast, in the place of NaN. `x` itself if its dtype has no NaN. */
export function replaceNan<X extends Matrix>(x: X, substitutes: number | NDArray): X;
export function replaceNan(x: Matrix, substitutes: number | NDArray): Matrix {
  const { dtype } = x;
  if (!isFloatType(dtype)) return x;
  if (x instanceof SparseMatrix) return mapEntries(x, (values) => replaceNan(values, substitutes));
  return broadcast(missing.replace[dtype], x, asType(readArray("the value", substitutes), dtype), dtype);
}

/** `x`, with NaN where the mask is true. */
export function nanWhere(mask: Matrix, x: Matrix): Matrix {
  if (!isFloatType(x.dtype)) return x;
  return minus(
    x,
    mask instanceof SparseMatrix ? mapEntries(mask, (flags) => times(flags, NaN)) : rdivide(0, not(mask)),
  );
}
