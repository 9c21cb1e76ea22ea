// The optimisers' short vectors, for which a call into the addon would cost more than the arithmetic.

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** y += factor * x, in place. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  for (let k = 0; k < x.length; k++) y[k] += factor * x[k];
  return y;
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return addScaled(a.slice(), -1, b);
}

export function lengthOf(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

export function sumAbs(x: Float64Array): number {
  return x.reduce((sum, element) => sum + Math.abs(element), 0);
}

/** Views of consecutive stretches of `data`. */
export function splitInto(count: number, data: Float64Array): Float64Array[] {
  const length = data.length / count;
  return Array.from({ length: count }, (_, k) => data.subarray(k * length, (k + 1) * length));
}

export function scaledBy(factor: number, x: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) result[k] = factor * x[k];
  return result;
}

export function hasNaN(x: Float64Array): boolean {
  for (let k = 0; k < x.length; k++) if (Number.isNaN(x[k])) return true;
  return false;
}

export function isFiniteVector(x: Float64Array): boolean {
  for (let k = 0; k < x.length; k++) if (!Number.isFinite(x[k])) return false;
  return true;
}

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function clamped({ lower, upper }: Bounds, x: Float64Array): Float64Array {
  return x.map((element, k) => Math.min(Math.max(element, lower[k]), upper[k]));
}

/** The first place whose bounds leave it no value, or -1. */
export function firstEmpty({ lower, upper }: Bounds): number {
  return lower.findIndex((low, k) => !(low <= upper[k] && low < Infinity && upper[k] > -Infinity));
}

export function joined(...parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
