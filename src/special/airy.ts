import { asType } from "../core/convert.js";
import type { ArrayInput, Optional } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { readInteger } from "../core/read-scalars.js";
import { special } from "../native/special.js";
import { type BesselOutputs, readScaled, type Scaled } from "./bessel.js";
import {
  deliver,
  isSingle,
  leavesPositiveAxis,
  readOperand,
  type SpecialMaybeComplex,
  type SpecialResult,
  unwrapped,
} from "./operands.js";

/** Ai, its derivative, Bi, and its derivative. */
export type AiryKind = 0 | 1 | 2 | 3;

function evaluate([k, z, opt]: readonly unknown[], withStatus: boolean): unknown[] {
  const kind = z === undefined ? 0 : readInteger("k", k, { fallback: 0, min: 0, max: 3 });
  const points = readOperand("z", z === undefined ? k : z);
  const scaled = readScaled(opt);
  const { shape, dtype } = points.values;
  const y = allocate(shape, scaled && kind < 2 && leavesPositiveAxis(points) ? "complex128" : dtype);
  const status = withStatus ? allocate(shape, "float64") : null;
  special.airy[y.dtype](
    kind,
    asType(points.values, y.dtype).data,
    scaled,
    y.data,
    status?.data ?? null,
    isSingle(points),
  );
  return [deliver(y, points), status && unwrapped(status, points)];
}

/**
 * The Airy functions, which solve y'' = z y, for real or complex `z`.
 *
 * @param k 0 for Ai, the default; 1 for its derivative; 2 for Bi; 3 for its derivative.
 * @param opt If true, and with w = 2/3 z sqrt(z), Ai and its derivative are multiplied by exp(w), which is complex for
 * negative `z`; Bi and its derivative by exp(-|real(w)|).
 * @returns An array of the shape of `z`, or a scalar for a scalar.
 * @see {@link besselj}, {@link besselk}
 * @example
 * airy([-1, 0, 1]); // => [0.5356, 0.3550, 0.1353]
 * // Bi(1000) overflows unless it is scaled.
 * airy(2, 1000, true); // => 0.1003
 */
export function airy<Z extends ArrayInput>(z: Z): SpecialResult<Z>;
export function airy<Z extends ArrayInput>(k: Optional<AiryKind>, z: Z): SpecialResult<Z>;
export function airy<Z extends ArrayInput>(k: Optional<AiryKind>, z: Z, opt: Optional<Scaled>): SpecialMaybeComplex<Z>;
export function airy(...args: unknown[]): unknown {
  return evaluate(args, false)[0];
}

export namespace airy {
  /**
   * Also a status for each element: 0 is normal, 1 a NaN or an argument with no limit, and 2 an overflow. With 3 the
   * phase of an oscillation has lost half of its digits, and with 4 all of them.
   */
  export function all<Z extends ArrayInput>(z: Z): BesselOutputs<Z, number, SpecialResult<Z>>;
  export function all<Z extends ArrayInput>(k: Optional<AiryKind>, z: Z): BesselOutputs<Z, number, SpecialResult<Z>>;
  export function all<Z extends ArrayInput>(k: Optional<AiryKind>, z: Z, opt: Optional<Scaled>): BesselOutputs<Z>;
  export function all(...args: unknown[]): unknown {
    return evaluate(args, true);
  }
}
