import { reversed } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { commonType, type FloatDType } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, RealOrComplexResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { type Coefficients, withoutTrailingZeros } from "../../poly/coefficients.js";
import { quotientOf, remainderOf } from "../../poly/deconv.js";
import { partialFractions, type Term, termColumns } from "../../poly/partial-fractions.js";
import { readDigitalFilter, type Stage } from "./read-systems.js";

export type FilterExpansion<B, A> = [
  r: RealOrComplexResult<B, A>,
  p: RealOrComplexResult<B, A>,
  f: FloatResult<B, A>,
  m: NDArray<"float64">,
];

function readTrimmed(b: unknown, a: unknown): Stage & { dtype: FloatDType } {
  const filter = readDigitalFilter(b, a);
  const dtype = commonType(filter.b, filter.a);
  return { b: inDouble(withoutTrailingZeros(filter.b)), a: withoutTrailingZeros(filter.a), dtype };
}

/** With x = 1/z, a term c / (x - q)^m is c (-p)^m / (1 - p x)^m for the pole p = 1/q. */
function toFilterTerm({ residue, pole, power }: Term): Term {
  const p = cx.div(cx.ONE, pole);
  let scaled = residue;
  for (let k = 0; k < power; k++) scaled = cx.mul(scaled, cx.neg(p));
  return { residue: scaled, pole: p, power };
}

function expansion({ b, a }: Stage, fir: Coefficients, dtype: FloatDType): NDArray[] {
  const [r, p, m] = termColumns(partialFractions(reversed(b), reversed(a)).map(toFilterTerm), dtype);
  return [r, p, asType(fir, dtype), m];
}

/**
 * The partial fraction expansion of a digital filter: b / a = f(1) + f(2) / z + ... + sum(r ./ (1 - p / z) .^ m).
 * The FIR part `f` runs in parallel with the poles, and is empty if `b` is shorter than `a`.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @returns The residues `r`, the poles `p`, the FIR part `f`, and the power `m` of each term.
 * @see {@link residued}, {@link residue}
 * @example
 * // 2 / (1 - 0.5 / z) - 1 / (1 - 0.25 / z)
 * const [r, p, f, m] = residuez([1], [1, -0.75, 0.125]); // => [[2, -1], [0.5, 0.25], [], [1, 1]]
 */
export function residuez<B extends ArrayInput, A extends ArrayInput>(b: B, a: A): FilterExpansion<B, A>;
export function residuez(b: unknown, a: unknown): NDArray[] {
  const filter = readTrimmed(b, a);
  return expansion(filter, reversed(quotientOf(reversed(filter.b), reversed(inDouble(filter.a)))), filter.dtype);
}

/**
 * The partial fraction expansion of a digital filter in which the poles start when the FIR part has ended:
 * b / a = f(1) + f(2) / z + ... + z^-numel(f) sum(r ./ (1 - p / z) .^ m). So `f` is the start of the impulse response,
 * and the two parts do not cancel as those of `residuez` can.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @returns The residues `r`, the poles `p`, the FIR part `f`, and the power `m` of each term.
 * @see {@link residuez}, {@link residue}
 * @example
 * // 1 + 1.5 / z / (1 - 0.5 / z)
 * const [r, p, f, m] = residued([1, 1], [1, -0.5]); // => [1.5, 0.5, 1, 1]
 */
export function residued<B extends ArrayInput, A extends ArrayInput>(b: B, a: A): FilterExpansion<B, A>;
export function residued(b: unknown, a: unknown): NDArray[] {
  const filter = readTrimmed(b, a);
  const fir = quotientOf(filter.b, inDouble(filter.a));
  return expansion({ b: remainderOf(filter.b, inDouble(filter.a), fir), a: filter.a }, fir, filter.dtype);
}
