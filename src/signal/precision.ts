// Designs are computed in double precision, and rounded at the end if an argument was single.
import { dtypeOfData, type RealDType, type RealOf, realTypeOf } from "../core/dtype.js";
import type { Promote } from "../core/inputs.js";
import { NDArray } from "../core/ndarray.js";

/** The real dtype of a result that is computed from inputs of these types. */
export type Precision<A, B = number> = RealOf<Promote<A, B>>;

const isSingle = (x: unknown): boolean =>
  x instanceof NDArray ? realTypeOf(x.dtype) === "float32" : dtypeOfData(x) === "float32";

export function precisionOf<A>(a: A): Precision<A>;
export function precisionOf<A, B>(a: A, b?: B): Precision<A, B>;
export function precisionOf(a: unknown, b?: unknown): RealDType {
  return isSingle(a) || isSingle(b) ? "float32" : "float64";
}
