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
