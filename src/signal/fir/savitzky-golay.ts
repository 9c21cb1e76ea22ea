import { mtimes, transpose } from "../../array/index.js";
import { badArgument } from "../../core/errors.js";
import type { Optional } from "../../core/inputs.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { requireWithinLimit } from "../../core/storage.js";

const MOST_DEGREE = 255;

/** x q(k - 1) = link(k) q(k) + link(k - 1) q(k - 2), for the polynomials q that are orthonormal on `n` unit steps. */
const link = (k: number, n: number): number => (k / 2) * Math.sqrt((n * n - k * k) / (4 * k * k - 1));

/** Removes from column `k` what rounding has left of the earlier columns, which the recurrence would magnify. */
function reorthogonalize({ data, shape: [n] }: NDArray<"float64">, k: number): void {
  for (let earlier = k % 2; earlier < k; earlier += 2) {
    let overlap = 0;
    for (let i = 0; i < n; i++) overlap += data[i + earlier * n] * data[i + k * n];
    for (let i = 0; i < n; i++) data[i + k * n] -= overlap * data[i + earlier * n];
  }
}

/**
 * The orthonormal polynomials up to `degree` at `n` points, one in each column. Given the same for the derivative of
 * order m - 1 as `lower`, and m over the time between points as `rate`, it gives the derivative of order m.
 */
function gramPolynomials(degree: number, n: number, rate = 0, lower?: NDArray<"float64">): NDArray<"float64"> {
  const values = allocateZeros([n, degree + 1], "float64");
  const { data } = values;
  if (!lower) data.fill(1 / Math.sqrt(n), 0, n);
  for (let k = 1; k <= degree; k++) {
    const forward = link(k, n);
    const back = k > 1 ? link(k - 1, n) : 0;
    for (let i = 0, at = (k - 1) * n; i < n; i++, at++) {
      const fromProduct = (i - (n - 1) / 2) * data[at] + (lower ? rate * lower.data[at] : 0);
      data[at + n] = (fromProduct - (k > 1 ? back * data[at - n] : 0)) / forward;
    }
    if (!lower) reorthogonalize(values, k);
  }
  return values;
}

/**
 * The Savitzky-Golay filters of length `n`. Row i times `n` samples is the value, at sample i, of the polynomial of
 * degree `p` that fits them best. The middle row is the usual smoothing filter.
 *
 * @param p The degree of the polynomial.
 * @param n Odd, and more than `p`.
 * @param m The order of the derivative to take of the polynomial, 0 by default.
 * @param ts The time between samples, 1 by default.
 * @returns An n-by-n matrix, which `sgolayfilt` takes in place of `p`.
 * @see {@link sgolayfilt}
 * @example
 * times(index(sgolay(2, 5), 3, ":"), 35); // => [-3, 12, 17, 12, -3]
 */
export function sgolay(p: number, n: number, m?: Optional<number>, ts?: Optional<number>): NDArray<"float64"> {
  const degree = readInteger("p", p, { min: 0, max: MOST_DEGREE });
  const length = readInteger("n", n, { above: degree });
  if (length % 2 === 0) throw badArgument("n", "an odd length", n);
  const order = readInteger("m", m, { fallback: 0, min: 0 });
  const step = readNumber("ts", ts, { fallback: 1 });
  if (step === 0) throw badArgument("ts", "a time other than 0", ts);
  requireWithinLimit(8 * length * length);
  if (order > degree) return allocateZeros([length, length], "float64");
  const basis = gramPolynomials(degree, length);
  let derivative = basis;
  for (let k = 1; k <= order; k++) derivative = gramPolynomials(degree, length, k / step, derivative);
  return mtimes(derivative, transpose(basis));
}
