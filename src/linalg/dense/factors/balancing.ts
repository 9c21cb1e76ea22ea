import { realTypeOf } from "../../../core/dtype.js";
import { allocate, copyOf } from "../../../core/ndarray.js";
import { allocateData } from "../../../core/storage.js";
import { spectral } from "../../../native/lapack.js";
import type { Matrix } from "../matrix.js";
import { view } from "../matrix.js";

/** "S" scales, "P" permutes, "B" does both and "N" neither. */
export type Job = "S" | "P" | "B" | "N";

/** balanced = diag(scale) \ A(order, order) * diag(scale), for a finite square matrix. */
export function balancingOf(A: Matrix, job: Job = "B"): { balanced: Matrix; scale: Matrix; order: Int32Array } {
  const n = A.shape[0];
  const balanced = copyOf(A);
  const scale = allocate([n, 1], realTypeOf(A.dtype));
  const order = allocateData("int32", n);
  if (n > 0) spectral.balance[A.dtype](...view(balanced), job, scale.data, order);
  return { balanced, scale, order };
}

/** The powers of two that `scale` holds. */
export function exponentsOfScale(scale: Matrix): Int32Array {
  return Int32Array.from(scale.data, (factor) => Math.round(Math.log2(factor)));
}
