import { sliceAlong } from "../../array/strided.js";
import { rowOf } from "../../core/convert.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { defaultAxis } from "../../core/shape.js";
import { readSections, readTransferFunction } from "../filtering/linear-filter.js";
import { requireRoomToReflect, zeroPhaseAlong } from "../filtering/zero-phase.js";
import { fir1 } from "../fir/index.js";
import { cheby1 } from "../iir/index.js";
import { readFactor } from "./polyphase.js";

type FilterKind = "iir" | "fir";

const RIPPLE_DB = 0.05;
/** The edge of the Chebyshev filter's pass band, as a fraction of the new Nyquist frequency. */
const PASS_BAND = 0.8;

/**
 * Lowers the sampling rate of a vector, or of each column, by the factor `q`: applies a low-pass filter forward and
 * backward, as `filtfilt` does, and keeps every q-th sample. `x` must be longer than three times the filter's order.
 * The default filter has an even order and so starts at the bottom of its ripple: it scales a constant by 0.9886.
 *
 * @param x A vector, or a matrix with a signal in each column.
 * @param q The factor, a positive integer.
 * @param n The order: by default 8, or 30 for `"fir"`.
 * @param kind `"iir"`, the default, is a Chebyshev filter of type I with 0.05 dB of ripple up to 0.8 / q, run as
 * second-order sections. `"fir"` is `fir1(n, 1 / q)`. It may stand in place of `n`.
 * @returns The signal at the lower rate. N samples become ceil(N / q).
 * @see {@link resample}, {@link downsample}, {@link interp}
 * @example
 * const y = decimate(ones(1, 100), 4);
 * y.shape; // => [1, 25]
 * y.get(12); // => 0.9886
 */
export function decimate<X extends ArrayInput>(
  x: X,
  q: number,
  n?: Optional<number | FilterKind>,
  kind?: Optional<FilterKind>,
): FloatResult<X>;
export function decimate(x: unknown, q: unknown, ...rest: unknown[]): NDArray {
  const signal = readFloat("x", x);
  const factor = readFactor("q", q);
  const [n, kind] = typeof rest[0] === "string" ? [rest[1], rest[0]] : rest;
  const isFir = readOption("kind", kind, ["iir", "fir"], "iir") === "fir";
  const order = readInteger("n", n, { min: 1, fallback: isFir ? 30 : 8 });
  const axis = defaultAxis(signal.shape);
  requireRoomToReflect(signal, axis, order);
  const filter = isFir
    ? readTransferFunction(factor > 1 ? fir1(order, 1 / factor) : rowOf([1]), 1)
    : readSections("the filter", cheby1.sos(order, RIPPLE_DB, PASS_BAND / factor));
  return sliceAlong(
    zeroPhaseAlong(filter, signal, axis, order),
    axis,
    0,
    Math.ceil(signal.shape[axis] / factor),
    factor,
  );
}
