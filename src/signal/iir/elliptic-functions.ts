// Jacobi's functions as filter design needs them, by Landen's transformation (Orfanidis, "Lecture Notes on Elliptic
// Filter Design", 2006). Unlike `ellipj` and `ellipke`, they take complex arguments and moduli within rounding of 1.
import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";

/** A modulus with its complement sqrt(1 - k^2), each to full relative accuracy. */
export interface Modulus {
  readonly k: number;
  readonly complement: number;
}

/** Enough to bring any modulus whose complement is a positive double down to nothing. */
const MOST_LANDEN_STEPS = 24;

export const modulusOf = (k: number): Modulus => ({ k, complement: Math.sqrt((1 - k) * (1 + k)) });

const swapped = ({ k, complement }: Modulus): Modulus => ({ k: complement, complement: k });

/** The descending sequence of moduli that follows `k`. */
export function landenSequence({ k, complement }: Modulus): number[] {
  const sequence = [];
  while (k > 0 && sequence.length < MOST_LANDEN_STEPS) {
    [k, complement] = [(k / (1 + complement)) ** 2, (2 * Math.sqrt(complement)) / (1 + complement)];
    sequence.push(k);
  }
  return sequence;
}

/** K' / K, the ratio of the quarter periods. */
export function periodRatio(modulus: Modulus): number {
  const period = (of: Modulus): number => landenSequence(of).reduce((product, k) => product * (1 + k), 1);
  return period(swapped(modulus)) / period(modulus);
}

/** The modulus whose K' / K is `ratio`, from the product for k in the nome. */
export function modulusWithPeriodRatio(ratio: number): Modulus {
  if (ratio < 1) return swapped(modulusWithPeriodRatio(1 / ratio));
  const nome = Math.exp(-Math.PI * ratio);
  let k = 4 * Math.exp((-Math.PI / 2) * ratio);
  for (let odd = nome; odd > 1e-18; odd *= nome * nome) k *= ((1 + odd * nome) / (1 + odd)) ** 4;
  return modulusOf(k);
}

/** cd(2 K u / pi), given cos u and the Landen sequence of the modulus. */
export function cdFromCosine(cosine: Complex, sequence: readonly number[]): Complex {
  return sequence.reduceRight((w, k) => cx.div(cx.scale(w, 1 + k), cx.add(cx.ONE, cx.scale(cx.mul(w, w), k))), cosine);
}

/** The v for which sn(2 i K v / pi) = i y. It is asinh(y) at modulus 0. */
export function inverseImaginarySn(y: number, modulus: Modulus): number {
  let previous = modulus.k;
  for (const k of landenSequence(modulus)) {
    y *= 2 / ((1 + k) * (1 + Math.hypot(1, previous * y)));
    previous = k;
  }
  return Math.asinh(y);
}
