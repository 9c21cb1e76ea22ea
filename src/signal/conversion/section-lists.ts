// A cascade as a list of numerators and denominators, and those at one length.

import { concatenate } from "../../array/concatenate.js";
import { horzcat, rdivide, times } from "../../array/index.js";
import { copySlices, resize, sliceAlong } from "../../array/strided.js";
import { asType, copyAs } from "../../core/convert.js";
import { commonType, type FloatDType } from "../../core/dtype.js";
import type { Element } from "../../core/elements.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional, Promote } from "../../core/inputs.js";
import { asRow, type NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readCoefficients, readDenominator, withoutTrailingZeros } from "../../poly/coefficients.js";
import { readGain } from "./from-sections.js";
import { readStages, type Stage } from "./read-systems.js";
import type { FilterCoefficients } from "./results.js";

/** Pairs of a numerator and a denominator. */
type SectionList = readonly (readonly ArrayInput[])[];

/**
 * Second-order sections as a list of pairs.
 *
 * @param sos Rows of [b0 b1 b2 a0 a1 a2].
 * @param g A gain. Unless it is 1, the default, the list starts with the pair `[g, 1]`.
 * @returns For each section, a row of its numerator and a row of its denominator.
 * @see {@link cell2sos}, {@link sos2tf}
 * @example
 * const [[b, a]] = sos2cell([[1, 2, 1, 1, 0, 0.25]]);
 * a; // => [1, 0, 0.25]
 */
export function sos2cell<S extends ArrayInput, G extends ArrayInput = number>(
  sos: S,
  g?: Optional<G>,
): FilterCoefficients<Promote<S, G>>[];
export function sos2cell(sos: unknown, g?: unknown): FilterCoefficients<FloatDType>[] {
  const stages = readStages(sos);
  const gain = readGain(g);
  const dtype = commonType(stages[0].b, gain);
  if (gain.data[0] !== 1 || gain.data[1]) stages.unshift({ b: gain, a: readFloat("g", 1) });
  return stages.map(({ b, a }) => [copyAs(asRow(b), dtype), copyAs(asRow(a), dtype)]);
}

function readSection(pair: unknown, k: number): Stage {
  const name = `section ${k + 1}`;
  if (!Array.isArray(pair) || pair.length !== 2) throw badArgument(name, "a numerator and a denominator", pair);
  readDenominator(`the denominator of ${name}`, pair[1]);
  const [b, a] = pair.map((given) => asRow(readCoefficients(name, given)));
  if (b.size > 3 || a.size > 3) throw badShape(name, "at most 3 coefficients", b.size > 3 ? b : a);
  return { b, a };
}

function joinSections(list: unknown): [sos: NDArray<FloatDType>, gain: NDArray<FloatDType>] {
  if (!Array.isArray(list) || list.length === 0) throw badArgument("cll", "a list of sections", list);
  const stages = Array.from(list, readSection);
  const [{ b, a }] = stages;
  const hasGain = stages.length > 1 && b.size === 1 && a.size === 1;
  const rows = stages.slice(Number(hasGain)).map((own) => horzcat(resize(own.b, 1, 3), resize(own.a, 1, 3)));
  const sos = concatenate(0, rows);
  const dtype = commonType(sos, b, a);
  return [asType(sos, dtype), asType(hasGain ? rdivide(b, a) : readFloat("g", 1), dtype)];
}

/**
 * A list of pairs as a matrix of second-order sections.
 *
 * @param cll For each section, a numerator and a denominator of up to 3 coefficients in powers of 1/z. A first pair
 *   of two numbers is a gain, which goes into the next section.
 * @returns Rows of [b0 b1 b2 a0 a1 a2].
 * @see {@link sos2cell}, {@link sosfilt}
 * @example
 * cell2sos([[3, 1], [[1, 1], [1, -0.5]]]); // => [3, 3, 0, 1, -0.5, 0]
 */
export function cell2sos<L extends SectionList>(cll: L): FloatResult<L[number][number]>;
export function cell2sos(cll: unknown): NDArray {
  const [sos, gain] = joinSections(cll);
  const first = sliceAlong(sos, 0, 0, 1);
  copySlices(asType(times(first, gain), sos.dtype), 0, first, 0, 3, 1);
  copySlices(first, 0, sos, 0, 1, 0);
  return sos;
}

export namespace cell2sos {
  /** The sections, and the gain apart from them. */
  export function all<L extends SectionList>(
    cll: L,
  ): [sos: FloatResult<L[number][number]>, g: Element<Promote<L[number][number]>>];
  export function all(cll: unknown): [NDArray, unknown] {
    const [sos, gain] = joinSections(cll);
    return [sos, gain.get(1)];
  }
}

function equalized(num: unknown, den: unknown): [b: NDArray, a: NDArray, n: number, m: number] {
  readDenominator("den", den);
  const b = withoutTrailingZeros(readCoefficients("num", num));
  const a = withoutTrailingZeros(readCoefficients("den", den));
  const padded = (c: NDArray): NDArray => asType(resize(asRow(c), 1, Math.max(b.size, a.size)), commonType(b, a));
  return [padded(b), padded(a), Math.max(b.size - 1, 0), a.size - 1];
}

/**
 * A digital filter's numerator and denominator at one length, by adding or dropping zeros at their ends. They then
 * mean the same in powers of 1/z and in descending powers of z.
 *
 * @param num The numerator, in powers of 1/z.
 * @param den The denominator, which must not be zero.
 * @returns Two rows, of which at least one does not end in zero.
 * @see {@link tf2zp}, {@link tf2ss}
 * @example
 * eqtflength([1, 2], [1, 0.5, 0.25, 0])[0]; // => [1, 2, 0]
 */
export function eqtflength<N extends ArrayInput, D extends ArrayInput>(
  num: N,
  den: D,
): FilterCoefficients<Promote<N, D>>;
export function eqtflength(num: unknown, den: unknown): NDArray[] {
  const [b, a] = equalized(num, den);
  return [b, a];
}

export namespace eqtflength {
  /** Also the orders of the numerator and the denominator, without their trailing zeros. */
  export function all<N extends ArrayInput, D extends ArrayInput>(
    num: N,
    den: D,
  ): [b: FloatResult<N, D>, a: FloatResult<N, D>, n: number, m: number];
  export function all(num: unknown, den: unknown): [NDArray, NDArray, number, number] {
    return equalized(num, den);
  }
}
