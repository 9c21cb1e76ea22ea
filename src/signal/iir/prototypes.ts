// The analog low-pass prototypes, each with its edge at 1 radian a second. They read their own arguments.

import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { badArgument, failure } from "../../core/errors.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { MOST_IIR_ORDER } from "../order-limit.js";
import { besselPoles } from "./bessel-poles.js";
import * as elliptic from "./elliptic-functions.js";
import { type ScaledSystem, scaleGain } from "./substitution.js";

const MOST_BESSEL_ORDER = 500;
/** Keeps the ratio of powers within the range of doubles. */
const MOST_DECIBELS = 3000;

const readOrder = (n: unknown, max = MOST_IIR_ORDER): number => readInteger("n", n, { min: 1, max });

/** A loss in decibels, as the e for which the squared magnitude is 1 / (1 + e^2). */
function readRipple(name: string, decibels: unknown): number {
  return Math.sqrt(Math.expm1((readNumber(name, decibels, { above: 0, below: MOST_DECIBELS }) * Math.LN10) / 10));
}

/** The ripples of the pass band and the stop band. */
export function readRipples(rp: unknown, rs: unknown): [pass: number, stop: number] {
  const pass = readRipple("rp", rp);
  const stop = readRipple("rs", rs);
  if (!(pass < stop)) throw badArgument("rs", "more decibels than rp", rs);
  return [pass, stop];
}

/** One root for each of the angles (2k - 1) pi / 2n up to pi / 2, given as cosine and sine, and the conjugates. */
function rootsAtAngles(n: number, rootAt: (cos: number, sin: number) => Complex): Complex[] {
  const roots = new Array<Complex>(n);
  const step = Math.PI / (2 * n);
  for (let k = 0; 2 * k < n; k++) {
    const root = rootAt(Math.sin((n - 2 * k - 1) * step), Math.sin((2 * k + 1) * step));
    roots[n - 1 - k] = cx.conj(root);
    roots[k] = 2 * k + 1 === n ? cx.of(root.re) : root;
  }
  return roots;
}

/** Zeros on the imaginary axis. That of an odd order's middle angle is at infinity. */
function notchesAtAngles(n: number, frequencyAt: (cos: number) => number): Complex[] {
  return rootsAtAngles(n, (cos) => cx.of(0, frequencyAt(cos))).filter((_, k) => 2 * k + 1 !== n);
}

function withGainAtZero(zeros: Complex[], poles: Complex[], gain: number): ScaledSystem {
  if (![...zeros, ...poles].every((root) => Number.isFinite(root.re + root.im))) {
    throw failure("ARGUMENT", "double precision cannot hold a filter of this order with these ripples");
  }
  return { zeros, poles, ...scaleGain({ gain, gainExponent: 0 }, poles.map(cx.neg), zeros.map(cx.neg)) };
}

/** An equiripple pass band starts at a peak if the order is odd, and in a trough if it is even. */
const rippleAtZero = (order: number, ripple: number): number => (order % 2 ? 1 : 1 / Math.hypot(1, ripple));

function chebyshevPoles(order: number, ripple: number): Complex[] {
  const spread = Math.asinh(1 / ripple) / order;
  return rootsAtAngles(order, (cos, sin) => cx.of(-Math.sinh(spread) * sin, Math.cosh(spread) * cos));
}

export function butterworthPrototype(n: unknown): ScaledSystem {
  return { zeros: [], poles: rootsAtAngles(readOrder(n), (cos, sin) => cx.of(-sin, cos)), gain: 1, gainExponent: 0 };
}

export function besselPrototype(n: unknown): ScaledSystem {
  return { zeros: [], poles: besselPoles(readOrder(n, MOST_BESSEL_ORDER)), gain: 1, gainExponent: 0 };
}

export function chebyshevPrototype(n: unknown, rp: unknown): ScaledSystem {
  const order = readOrder(n);
  const ripple = readRipple("rp", rp);
  return withGainAtZero([], chebyshevPoles(order, ripple), rippleAtZero(order, ripple));
}

/** Its edge is that of the stop band. */
export function inverseChebyshevPrototype(n: unknown, rs: unknown): ScaledSystem {
  const order = readOrder(n);
  const poles = chebyshevPoles(order, 1 / readRipple("rs", rs)).map((pole) => cx.div(cx.ONE, pole));
  const zeros = notchesAtAngles(order, (cos) => 1 / cos);
  return withGainAtZero(zeros, poles, 1);
}

export function ellipticPrototype(n: unknown, rp: unknown, rs: unknown): ScaledSystem {
  const order = readOrder(n);
  const [pass, stop] = readRipples(rp, rs);
  const discrimination = elliptic.modulusOf(pass / stop);
  const selectivity = elliptic.modulusWithPeriodRatio(elliptic.periodRatio(discrimination) / order);
  const sequence = elliptic.landenSequence(selectivity);
  const spread = elliptic.inverseImaginarySn(1 / pass, discrimination) / order;
  const zeros = notchesAtAngles(order, (cos) => 1 / (selectivity.k * elliptic.cdFromCosine(cx.of(cos), sequence).re));
  const poles = rootsAtAngles(order, (cos, sin) =>
    cx.mul(cx.I, elliptic.cdFromCosine(cx.of(Math.cosh(spread) * cos, Math.sinh(spread) * sin), sequence)),
  );
  return withGainAtZero(zeros, poles, rippleAtZero(order, pass));
}
