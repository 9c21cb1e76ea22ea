// Arithmetic on single complex numbers. Import it whole: `import * as cx from "./complex.js"`.

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };
export const I: Complex = { re: 0, im: 1 };

export function isComplex(value: unknown): value is Complex {
  if (typeof value !== "object" || value === null) return false;
  const { re, im } = value as Partial<Complex>;
  return typeof re === "number" && typeof im === "number";
}

export const of = (re: number, im = 0): Complex => ({ re, im });
export const from = (z: number | Complex): Complex => (typeof z === "number" ? of(z) : z);
export const polar = (radius: number, angle: number): Complex => of(radius * Math.cos(angle), radius * Math.sin(angle));

export const abs = (z: Complex): number => Math.hypot(z.re, z.im);
export const arg = (z: Complex): number => Math.atan2(z.im, z.re);
export const conj = (z: Complex): Complex => of(z.re, -z.im);
export const neg = (z: Complex): Complex => of(-z.re, -z.im);
export const scale = (z: Complex, factor: number): Complex => of(z.re * factor, z.im * factor);
export const add = (a: Complex, b: Complex): Complex => of(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => of(a.re - b.re, a.im - b.im);
export const mul = (a: Complex, b: Complex): Complex => of(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const exp = (z: Complex): Complex => (z.im === 0 ? of(Math.exp(z.re)) : polar(Math.exp(z.re), z.im));
export const log = (z: Complex): Complex => of(Math.log(abs(z)), arg(z));

/** Smith's division, which does not overflow where the quotient is representable. */
export function div(a: Complex, b: Complex): Complex {
  if (b.im === 0) return of(a.re / b.re, a.im === 0 ? 0 : a.im / b.re);
  if (Math.abs(b.re) < Math.abs(b.im)) return div(of(a.im, -a.re), of(b.im, -b.re));
  const ratio = b.im / b.re;
  const denominator = b.re + b.im * ratio;
  return of((a.re + a.im * ratio) / denominator, (a.im - a.re * ratio) / denominator);
}

/** The root with a non-negative real part. */
export function sqrt(z: Complex): Complex {
  if (z.re === 0 && z.im === 0) return ZERO;
  const larger = Math.sqrt(abs(z) / 2 + Math.abs(z.re) / 2);
  const smaller = z.im / (2 * larger);
  return z.re >= 0 ? of(larger, smaller) : of(Math.abs(smaller), z.im < 0 ? -larger : larger);
}
