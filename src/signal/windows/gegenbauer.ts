// The Gegenbauer (ultraspherical) polynomials, up to a factor that keeps them from vanishing at mu = 0 and mu = -1.
import { allocateData } from "../../core/storage.js";

const MOST_NEWTON_STEPS = 1000;

/** `gegenbauer` and its derivative by t = 2x, whose recurrences run side by side in the time of one. */
function withSlope(n: number, mu: number, t: number): [value: number, slope: number] {
  if (n < 3) return [[1, t, t * t - 2 / (mu + 1)][n], [0, 1, 2 * t][n]];
  let previous = t * (t * t - 6 / (mu + 2));
  let previousSlope = 3 * t * t - 6 / (mu + 2);
  if (n === 3) return [previous, previousSlope];
  let value = t ** 4 - (12 * (t * t - 1 / (mu + 2))) / (mu + 3);
  let slope = 4 * t * (t * t - 6 / (mu + 3));
  for (let k = 4; k < n; k++) {
    const weight = (k * (k + 2 * mu - 1)) / ((k + mu) * (k + mu - 1));
    const next = t * value - weight * previous;
    const nextSlope = t * slope + (value - weight * previousSlope);
    previous = value;
    previousSlope = slope;
    value = next;
    slope = nextSlope;
  }
  return [value, slope];
}

/** The polynomial of degree `n` whose leading coefficient is 2^n. */
export function gegenbauer(n: number, mu: number, x: number): number {
  return withSlope(n, mu, 2 * x)[0];
}

/** The zero that Newton's method reaches from `x`. */
export function zeroFrom(n: number, mu: number, x: number): number {
  for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
    const [value, slope] = withSlope(n, mu, 2 * x);
    const step = value / (2 * slope);
    x -= step;
    if (!(Math.abs(step) > 1e-15)) break;
  }
  return x;
}

/** Newton's method falls steadily to it from above. It exceeds 1, slightly, only if mu < -1/2. */
export function largestZero(n: number, mu: number): number {
  return zeroFrom(n, mu, mu < -0.5 ? 1 + 4 / n ** 2 : 1);
}

/**
 * The Fourier coefficients of gegenbauer(n, mu, x0 cos t), for the frequencies n, n - 2, ... down to 1 or 0, in any
 * scale. `excess` is 1 - 1 / x0^2. The differential equation gives each from the coefficients of the first and second
 * derivatives above it. For the usual windows every term is positive, so even the smallest come out to full accuracy.
 */
export function fourierCoefficients(n: number, mu: number, excess: number): Float64Array {
  const coefficients = allocateData("float64", Math.floor(n / 2) + 1);
  const shrinks: number[] = [];
  const SHRINK = 2 ** -500;
  let value = 1;
  let slope = 0;
  let curvature = 0;
  coefficients[0] = value;
  for (let j = 1, k = n - 2; k >= 0; j++, k -= 2) {
    slope += 2 * (k + 2) * value;
    curvature += 2 * (k + 1) * slope;
    value = (2 * mu * slope + excess * curvature) / ((n - k) * (n + k + 2 * mu));
    if (Math.abs(value) > 1 / SHRINK && Number.isFinite(value)) {
      [value, slope, curvature] = [value * SHRINK, slope * SHRINK, curvature * SHRINK];
      shrinks.push(j);
      // Those before the last few shrinkings are zero already.
      for (let i = shrinks.at(-5) ?? 0; i < j; i++) coefficients[i] *= SHRINK;
    }
    coefficients[j] = value;
  }
  return coefficients;
}
