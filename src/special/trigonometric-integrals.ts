import { type Mapped, type MappedMaybeComplex, mapInto } from "../array/unary.js";
import { asType } from "../core/convert.js";
import type { MatrixInput } from "../core/inputs.js";
import { special } from "../native/special.js";
import { deliver, keepingSparse, leavesPositiveAxis, readOperand } from "./operands.js";

/**
 * The sine integral Si: the integral of sin(t) / t from 0 to `z`. It comes from its power series near 0, and elsewhere
 * from the exponential integral (DLMF 6.5 and 6.6).
 *
 * @param z Real or complex values.
 * @returns An array of the shape of `z`, sparse if it is, or a scalar for a scalar.
 * @see {@link cosint}, {@link expint}
 * @example
 * sinint([1, Infinity]); // => [0.9461, 1.5708]
 */
export function sinint<Z extends MatrixInput>(z: Z): Mapped<Z>;
export function sinint(z: unknown): unknown {
  return keepingSparse(z, (dense) => {
    const points = readOperand("z", dense);
    const { dtype } = points.values;
    return deliver(mapInto(dtype, special.sinint[dtype], points.values), points);
  });
}

/**
 * The cosine integral Ci: minus the integral of cos(t) / t from `z` to infinity. On the negative axis, its branch cut,
 * it is Ci(-z) + i pi.
 *
 * @param z Real or complex values. One negative element makes the whole result complex.
 * @returns An array of the shape of `z`, sparse if it is, or a scalar for a scalar.
 * @see {@link sinint}, {@link expint}
 * @example
 * cosint([1, 2]); // => [0.3374, 0.4230]
 */
export function cosint<Z extends MatrixInput>(z: Z): MappedMaybeComplex<Z>;
export function cosint(z: unknown): unknown {
  return keepingSparse(z, (dense) => {
    const points = readOperand("z", dense);
    const dtype = leavesPositiveAxis(points) ? "complex128" : "float64";
    return deliver(mapInto(dtype, special.cosint[dtype], asType(points.values, dtype)), points);
  });
}
