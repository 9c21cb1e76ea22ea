// C's %e, %f and %g for magnitudes. JavaScript's own methods round ties away from zero and stop at 100 digits.
import { Integer, type Scalar } from "./scalars.js";

const MOST_BUILT_IN_DIGITS = 99;

/** The digits of `x * 10^power`, rounded half to even, from exact arithmetic. */
function scaledDigits(x: number, power: number): string {
  const [bits] = new BigUint64Array(Float64Array.of(x).buffer);
  const biased = Number((bits >> 52n) & 0x7ffn);
  const mantissa = (bits & (2n ** 52n - 1n)) + (biased > 0 ? 2n ** 52n : 0n);
  const exponent = Math.max(biased, 1) - 1075;
  const numerator = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(power, 0));
  const denominator = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-power, 0));
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

/** The leading `count` digits of `x`, and the power of ten of the first. */
function significantDigits(x: number, count: number): [digits: string, exponent: number] {
  if (x === 0) return ["0".repeat(count), 0];
  const longer = x.toExponential(Math.min(count, MOST_BUILT_IN_DIGITS));
  const mayBeTie = longer.includes("5e") && Number(longer) === x;
  const isExact = mayBeTie || count > MOST_BUILT_IN_DIGITS;
  const [mantissa, power] = (isExact ? longer : x.toExponential(count - 1)).split("e");
  const exponent = Number(power);
  if (!isExact) return [mantissa.replace(".", ""), exponent];
  const digits = scaledDigits(x, count - 1 - exponent);
  return [digits.slice(0, count), exponent + digits.length - count];
}

function withPoint(whole: string, fraction: string, keepPoint: boolean): string {
  return fraction || keepPoint ? `${whole}.${fraction}` : whole;
}

const exponentText = (power: number): string => `e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;

/** `%.*f` of a finite `x` that is not negative. `alternate` is the `#` flag. */
export function fixedText(x: number, precision: number, alternate = false): string {
  if (x < 1e21 && precision < MOST_BUILT_IN_DIGITS) {
    const longer = x.toFixed(precision + 1);
    if (!longer.endsWith("5") || Number(longer) !== x)
      return x.toFixed(precision) + (alternate && !precision ? "." : "");
  }
  const digits = scaledDigits(x, precision).padStart(precision + 1, "0");
  const point = digits.length - precision;
  return withPoint(digits.slice(0, point), digits.slice(point), alternate);
}

/** The same for `%.*e`. */
export function exponentialText(x: number, precision: number, alternate = false): string {
  const [digits, exponent] = significantDigits(x, precision + 1);
  return withPoint(digits[0], digits.slice(1), alternate) + exponentText(exponent);
}

/** The same for `%.*g`. */
export function generalText(x: number, precision: number, alternate = false): string {
  const count = Math.max(precision, 1);
  const [significant, exponent] = significantDigits(x, count);
  const isFixed = exponent >= -4 && exponent < count;
  const digits = isFixed && exponent < 0 ? "0".repeat(-exponent) + significant : significant;
  const point = isFixed ? Math.max(exponent, 0) + 1 : 1;
  let end = digits.length;
  while (!alternate && end > point && digits[end - 1] === "0") end--;
  return (
    withPoint(digits.slice(0, point), digits.slice(point, end), alternate) + (isFixed ? "" : exponentText(exponent))
  );
}

export const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);

export const nonFiniteText = (x: number): string => (Number.isNaN(x) ? "nan" : "inf");

/** `%#.*g`, or `%.*g` without `alternate`, of any number. */
export function realText(x: number, digits: number, alternate = true): string {
  const magnitude = Number.isFinite(x) ? generalText(Math.abs(x), digits, alternate) : nonFiniteText(x);
  return isNegative(x) ? `-${magnitude}` : magnitude;
}

/** A scalar where a string is wanted. */
export function scalarText(x: Scalar, digits: number, alternate = true): string {
  if (typeof x === "string") return x;
  if (typeof x === "number") return realText(x, digits, alternate);
  if (x instanceof Integer) return String(x.value);
  return `${realText(x.re, digits, alternate)} + ${realText(x.im, digits, alternate)}*i`;
}

/** The digits of `%g`, by which `string` converts. */
export const G_DIGITS = 6;
