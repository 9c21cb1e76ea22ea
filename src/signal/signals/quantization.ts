// Uniform quantization.
import { scalarIfAllScalars } from "../../array/broadcast.js";
import { floor, max, min, minus, mod, plus, rdivide, times } from "../../array/index.js";
import { asType } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { ElementwiseResult, Optional, RealInput } from "../../core/inputs.js";
import { readArray, readReal } from "../../core/read-arrays.js";
import { readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { maps } from "../../native/elementwise.js";

type Quantized<X> = ElementwiseResult<"float64", X>;

function readScale(n: unknown, v: unknown): [levels: number, step: number] {
  const levels = 2 ** readInteger("n", n, { min: 2, max: 32 });
  return [levels, (2 * readNumber("v", v, { above: 0, fallback: 1 })) / levels];
}

/**
 * Numbers each value by which of 2^n equal steps from -v to v it lies in. Values beyond those saturate.
 *
 * @param n The number of bits.
 * @param v The peak value. By default 1.
 * @param signed "unsigned" (the default) counts from 0, and "signed" from -2^(n - 1).
 * @returns An array of the shape of `x`.
 * @see {@link udecode}
 * @example
 * uencode([-1, 0, 0.3, 1], 3); // => [0, 4, 5, 7]
 */
export function uencode<X extends RealInput>(
  x: X,
  n: number,
  v?: Optional<number>,
  signed?: Optional<"signed" | "unsigned">,
): Quantized<X>;
export function uencode(x: unknown, n: unknown, v?: unknown, signed?: unknown): unknown {
  const values = asType(readReal("x", x), "float64");
  const [levels, step] = readScale(n, v);
  const isSigned = readOption("signed", signed, ["signed", "unsigned"], "unsigned") === "signed";
  const codes = min(max(floor(rdivide(plus(values, (step * levels) / 2), step)), 0), levels - 1);
  return scalarIfAllScalars(isSigned ? minus(codes, levels / 2) : codes, x);
}

/**
 * The lower edges of the steps that `uencode` numbered. The codes are signed if one is negative, or if their dtype is
 * a signed integer.
 *
 * @param n The number of bits.
 * @param v The peak value. By default 1.
 * @param overflows What becomes of codes that need more than `n` bits: "saturate" (the default) or "wrap".
 * @returns An array of the shape of `x`.
 * @see {@link uencode}
 * @example
 * udecode([0, 4, 5, 7], 3); // => [-1, 0, 0.25, 0.75]
 */
export function udecode<X extends RealInput>(
  x: X,
  n: number,
  v?: Optional<number>,
  overflows?: Optional<"saturate" | "wrap">,
): Quantized<X>;
export function udecode(x: unknown, n: unknown, v?: unknown, overflows?: unknown): unknown {
  const given = readArray("x", x);
  const codes = asType(readReal("x", given), "float64");
  if (maps.anyFraction.float64(codes.data) || maps.anyNan.float64(codes.data)) throw badArgument("x", "integers", x);
  const [levels, step] = readScale(n, v);
  const wraps = readOption("overflows", overflows, ["saturate", "wrap"], "saturate") === "wrap";
  const isSigned = given.dtype.startsWith("int") || maps.anyOutside.float64(codes.data, 0, Infinity);
  const unsigned = isSigned ? plus(codes, levels / 2) : codes;
  const inRange = wraps ? mod(unsigned, levels) : min(max(unsigned, 0), levels - 1);
  return scalarIfAllScalars(times(minus(inRange, levels / 2), step), x);
}
