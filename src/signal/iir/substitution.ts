// Changes of the frequency variable, applied to zeros, poles and gain.

import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { failure } from "../../core/errors.js";
import { timesPowerOfTwo } from "../../core/numbers.js";
import type { ZeroPoleGain } from "../conversion/zero-pole-gain.js";

/** A system whose gain is `gain * 2 ** gainExponent`. That of a high order soon leaves the range of doubles. */
export interface ScaledSystem extends ZeroPoleGain {
  readonly gainExponent: number;
}

/** Where the edge of a low-pass prototype goes: to one frequency or two, with pass and stop swapped if `inverted`. */
export interface Band {
  readonly edges: readonly number[];
  readonly inverted: boolean;
}

/** The polynomial lead * prod(x - roots). */
interface Factored {
  readonly lead: Complex;
  readonly roots: readonly Complex[];
}

type Gain = Pick<ScaledSystem, "gain" | "gainExponent">;

/** `start` times the product of `above` over that of `below`, which must be real. */
export function scaleGain(start: Gain, above: readonly Complex[], below: readonly Complex[]): Gain {
  let product = cx.of(start.gain);
  let gainExponent = start.gainExponent;
  for (let k = 0; k < above.length + below.length; k++) {
    const factor = k < above.length ? above[k] : below[k - above.length];
    if (factor === cx.ONE) continue;
    product = k < above.length ? cx.mul(product, factor) : cx.div(product, factor);
    const size = Math.abs(product.re) + Math.abs(product.im);
    if ((size > 1e20 && size < Infinity) || (size < 1e-20 && size > 1e-300)) {
      const exponent = Math.floor(Math.log2(size));
      product = cx.scale(product, 2 ** -exponent);
      gainExponent += exponent;
    }
  }
  if (Math.abs(product.im) > 1e-5 * Math.abs(product.re)) {
    throw failure("ARGUMENT", "expected a real system, whose complex zeros and poles are in conjugate pairs");
  }
  return { gain: product.re, gainExponent };
}

/** The gain as one number, which may underflow or overflow. */
export function plainGain({ gain, gainExponent }: Gain): number {
  return timesPowerOfTwo(gain, gainExponent);
}

/** Puts a rational function R in place of the variable, where R - root = numerator(root) / denominator. */
function substitute(system: ScaledSystem, numerator: (root: Complex) => Factored, denominator: Factored): ScaledSystem {
  const degree = Math.max(system.zeros.length, system.poles.length);
  const imageOf = (roots: readonly Complex[]): { leads: Complex[]; roots: Complex[] } => {
    const image = { leads: [] as Complex[], roots: [] as Complex[] };
    for (let k = 0; k < degree; k++) {
      const factor = k < roots.length ? numerator(roots[k]) : denominator;
      image.leads.push(factor.lead);
      for (let j = 0; j < factor.roots.length; j++) image.roots.push(factor.roots[j]);
    }
    return image;
  };
  const above = imageOf(system.zeros);
  const below = imageOf(system.poles);
  const { gain, gainExponent } = scaleGain(system, above.leads, below.leads);
  return { zeros: above.roots, poles: below.roots, gain, gainExponent };
}

const isZero = (z: Complex): boolean => z.re === 0 && z.im === 0;

/** The two numbers with this sum and product, free of cancellation. */
function rootPair(sum: Complex, product: number): Complex[] {
  const { re, im } = sum;
  const spread = cx.sqrt(cx.of((re - im) * (re + im) - 4 * product, 2 * re * im));
  const sign = re * spread.re + im * spread.im < 0 ? -1 : 1;
  const larger = cx.of((re + sign * spread.re) / 2, (im + sign * spread.im) / 2);
  return [larger, sum.im === 0 && larger.im !== 0 ? cx.conj(larger) : cx.div(cx.of(product), larger)];
}

/** Turns an analog low-pass with its edge at 1 into a low-pass, high-pass, band-pass or band-stop. */
export function transformBand(prototype: ScaledSystem, { edges, inverted }: Band): ScaledSystem {
  // s becomes top / bottom, or its reciprocal if inverted.
  const isBand = edges.length === 2;
  const width = isBand ? edges[1] - edges[0] : edges[0];
  const solveTop = (level: Complex): Complex[] => (isBand ? rootPair(level, edges[0] * edges[1]) : [level]);
  const top: Factored = { lead: cx.ONE, roots: solveTop(cx.ZERO) };
  const bottom: Factored = { lead: cx.of(width), roots: isBand ? [cx.ZERO] : [] };
  if (!inverted) {
    return substitute(prototype, (root) => ({ lead: cx.ONE, roots: solveTop(cx.scale(root, width)) }), bottom);
  }
  return substitute(
    prototype,
    (root) => (isZero(root) ? bottom : { lead: cx.neg(root), roots: solveTop(cx.div(bottom.lead, root)) }),
    top,
  );
}

/** The bilinear transform, s = rate (z - 1) / (z + 1). At rate 1, tan(w / 2) radians a second become w a sample. */
export function digitize(analog: ScaledSystem, rate = 1): ScaledSystem {
  return substitute(
    analog,
    (root) => {
      const sum = cx.of(rate + root.re, root.im);
      const difference = cx.of(rate - root.re, 0 - root.im);
      if (isZero(difference)) return { lead: cx.neg(sum), roots: [] };
      return { lead: difference, roots: [cx.div(sum, difference)] };
    },
    { lead: cx.ONE, roots: [cx.of(-1)] },
  );
}

/** The analog frequency that `digitize` takes to `w`, where 1 is the Nyquist frequency. */
export const prewarp = (w: number): number => (w === 1 ? Infinity : Math.tan((Math.PI / 2) * w));

export const unwarp = (frequency: number): number => Math.atan(frequency) / (Math.PI / 2);
