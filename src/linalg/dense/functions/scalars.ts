// Scalar functions with their divided differences, which are all that f of a 2x2 triangle needs.
import * as cx from "../../../core/complex.js";
import { diagonalEntries, elementAt, type Matrix, setElement } from "../matrix.js";

export interface ScalarFunction {
  value(z: cx.Complex): cx.Complex;
  /** (f(b) - f(a)) / (b - a), without cancellation, and f'(a) where they coincide. */
  slope(a: cx.Complex, b: cx.Complex): cx.Complex;
}

/** Takes the negative real axis from above, whatever the sign of a zero imaginary part. */
const log = (z: cx.Complex): cx.Complex => cx.log(cx.of(z.re, z.im + 0));

function expm1({ re, im }: cx.Complex): cx.Complex {
  return cx.of(Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, Math.exp(re) * Math.sin(im));
}

/** log(b) - log(a), accurate when they are close. */
function logRatio(a: cx.Complex, b: cx.Complex): cx.Complex {
  const plain = cx.sub(log(b), log(a));
  const { re, im } = cx.div(cx.sub(b, a), a);
  if (!(Math.hypot(re, im) < 0.5)) return plain;
  const angle = Math.atan2(im, 1 + re);
  const turns = Math.round((plain.im - angle) / (2 * Math.PI));
  return cx.of(Math.log1p(re * (2 + re) + im * im) / 2, angle + 2 * Math.PI * turns);
}

const coincide = (a: cx.Complex, b: cx.Complex): boolean => a.re === b.re && a.im === b.im;

export function exponentialFunction(rate: number): ScalarFunction {
  const value = (z: cx.Complex) => cx.exp(cx.scale(z, rate));
  return {
    value,
    slope(a, b) {
      if (coincide(a, b)) return cx.scale(value(a), rate);
      const [high, gap] = a.re >= b.re ? [a, cx.sub(b, a)] : [b, cx.sub(a, b)];
      return cx.mul(value(high), cx.div(expm1(cx.scale(gap, rate)), gap));
    },
  };
}

export const LOGARITHM: ScalarFunction = {
  value: log,
  slope: (a, b) => (coincide(a, b) ? cx.div(cx.ONE, a) : cx.div(logRatio(a, b), cx.sub(b, a))),
};

export function powerFunction(p: number): ScalarFunction {
  const value = (z: cx.Complex): cx.Complex => {
    if (z.im === 0 && z.re >= 0) return cx.of(z.re ** p);
    return p === 0.5 && Number.isFinite(cx.abs(z)) ? cx.sqrt(z) : cx.polar(cx.abs(z) ** p, log(z).im * p);
  };
  return {
    value,
    slope(a, b) {
      if (coincide(a, b)) return cx.div(cx.scale(value(a), p), a);
      const [high, low] = cx.abs(a) >= cx.abs(b) === p > 0 ? [a, b] : [b, a];
      return cx.div(cx.mul(value(high), expm1(cx.scale(logRatio(high, low), p))), cx.sub(low, high));
    },
  };
}

/** z^p - 1. */
export function powerMinusOne(p: number): ScalarFunction {
  return { value: (z) => expm1(cx.scale(log(z), p)), slope: powerFunction(p).slope };
}

/** Overwrites the diagonal and first superdiagonal of an approximation F to f(T), for a triangular T, with exact values. */
export function setExactBands(F: Matrix, T: Matrix, f: ScalarFunction): Matrix {
  const diagonal = diagonalEntries(T);
  diagonal.forEach((z, k) => {
    setElement(F, k, k, f.value(z));
    if (k === 0) return;
    const above = elementAt(T, k - 1, k);
    setElement(F, k - 1, k, cx.abs(above) === 0 ? above : cx.mul(above, f.slope(diagonal[k - 1], z)));
  });
  return F;
}
