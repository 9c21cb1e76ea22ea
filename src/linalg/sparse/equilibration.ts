// Scaling of a sparse matrix whose entries lie near the ends of the range, where the factorizations lose them.
import { csc, type DoubleSparse, valuesOf, withValues } from "../../array/sparse/csc.js";
import { columnOf } from "../../core/convert.js";
import { allocate } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { allocateData } from "../../core/storage.js";
import { scales } from "../../native/lapack.js";
import type { Exponents } from "../dense/factors/equilibration.js";
import { type Steps, scaling } from "./steps.js";

/** Scales within this many binary places of 1 do the factorizations no harm. */
const MODERATE_EXPONENT = 100;

/** Whether every entry is finite and far inside the range. */
export function hasModerateEntries({ data }: DoubleSparse): boolean {
  return scales.areWithin(data, 2 ** MODERATE_EXPONENT);
}

export interface Equilibrated extends Exponents {
  /** The largest entry of each of its rows and columns is near 1. */
  readonly matrix: DoubleSparse;
}

export function equilibrated(A: DoubleSparse): Equilibrated {
  const rows = allocateData("int32", A.shape[0]);
  const columns = allocateData("int32", A.shape[1]);
  const values = allocate(valuesOf(A).shape, A.dtype);
  scales.equilibrateSparse[A.dtype](...csc(A), rows, columns, values.data);
  return { matrix: withValues(A, values), rows, columns };
}

/** Undefined unless some row or column is of extreme size. */
export function equilibratedIfExtreme(A: DoubleSparse): Equilibrated | undefined {
  const scaled = hasModerateEntries(A) ? undefined : equilibrated(A);
  return scaled && Math.max(maxAbs(scaled.rows), maxAbs(scaled.columns)) > MODERATE_EXPONENT + 1 ? scaled : undefined;
}

/** Multiplies each element by 2 ^ exponent: in two halves, since that power itself may be out of range. */
export function shifting(exponents: Int32Array): Steps {
  return [Math.floor, Math.ceil].map((round) =>
    scaling(columnOf(Float64Array.from(exponents, (exponent) => 2 ** round(exponent / 2)))),
  );
}
