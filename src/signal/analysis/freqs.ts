import { rdivide, times } from "../../array/index.js";
import * as cx from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { commonType, complexTypeOf } from "../../core/dtype.js";
import type { ArrayInput, ComplexResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { inDouble } from "../../poly/coefficients.js";
import { evaluatePolynomial } from "../../poly/polyval.js";

/**
 * The frequency response b(s) / a(s) of an analog filter at s = i w, in the shape of `w`.
 *
 * @param b The numerator, highest power first.
 * @param w Angular frequencies, in radians per second.
 * @example
 * freqs([1], [1, 1], [0, 1]); // 1 0.5-0.5i
 */
export function freqs<B extends ArrayInput, A extends ArrayInput, W extends ArrayInput>(
  b: B,
  a: A,
  w: W,
): ComplexResult<B, A, W>;
export function freqs(b: unknown, a: unknown, w: unknown): NDArray {
  const [numerator, denominator] = [readVector("b", b), requireNonEmpty("a", readVector("a", a))];
  const frequencies = readFloat("w", w);
  // In double precision, since the powers of a frequency soon leave the range of single.
  const s = times(inDouble(frequencies), cx.I);
  const response = rdivide(evaluatePolynomial(inDouble(numerator), s), evaluatePolynomial(inDouble(denominator), s));
  return asType(response, complexTypeOf(commonType(numerator, denominator, frequencies)));
}
