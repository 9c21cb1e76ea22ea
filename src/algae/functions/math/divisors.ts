import { zeroedData } from "../../../core/storage.js";
import {
  Integer,
  integerVector,
  type NumericInput,
  Table,
  toIntegers,
  type Value,
  type Vector,
  withMembers,
} from "../../values/index.js";
import { standard } from "../standard.js";

/** A greatest common divisor, and how to make it from the numbers. */
export interface GcdResult {
  gcd: number;
  /** Integers whose inner product with the numbers is `gcd`. */
  factors: Vector<"integer">;
}

/** Euclid's algorithm, extended: `divisor = p * a + q * b`, and it is not negative. */
function bezout(a: number, b: number): [divisor: number, p: number, q: number] {
  let older = [a, 1, 0];
  let newer = [b, 0, 1];
  while (newer[0] !== 0) {
    const quotient = Math.trunc(older[0] / newer[0]);
    [older, newer] = [newer, older.map((term, k) => term - quotient * newer[k])];
  }
  const sign = older[0] < 0 ? -1 : 1;
  return [Math.abs(older[0]), sign * older[1], sign * older[2]];
}

const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

/**
 * Factors from repeated use of Euclid's algorithm outgrow 32 bits. Each is reduced modulo the largest number, to the
 * side that keeps the running total small, and the factor of that number makes up the difference.
 */
function reducedFactors(numbers: Float64Array, terms: ReadonlyMap<number, bigint>, divisor: number): Float64Array {
  const factors = zeroedData("float64", numbers.length);
  if (divisor === 0) return factors;
  const pivot = [...terms.keys()].reduce((i, j) => (Math.abs(numbers[j]) > Math.abs(numbers[i]) ? j : i));
  const modulus = BigInt(Math.abs(numbers[pivot]));
  let total = -BigInt(divisor);
  for (const [k, factor] of terms) {
    if (k === pivot) continue;
    const number = BigInt(numbers[k]);
    const above = ((factor % modulus) + modulus) % modulus;
    const below = above - modulus;
    const chosen = magnitude(total + above * number) <= magnitude(total + below * number) ? above : below;
    factors[k] = Number(chosen);
    total += chosen * number;
  }
  factors[pivot] = Number(-total / BigInt(numbers[pivot]));
  return factors;
}

function commonDivisor(x: Value): [gcd: Integer, factors: Vector] {
  const numbers = toIntegers("x", x);
  const terms = new Map<number, bigint>();
  let divisor = 0;
  for (let k = 0; k < numbers.length && divisor !== 1; k++) {
    if (numbers[k] === 0 || numbers[k] % divisor === 0) continue;
    const [smaller, p, q] = bezout(divisor, numbers[k]);
    for (const [j, factor] of terms) terms.set(j, factor * BigInt(p));
    terms.set(k, BigInt(q));
    divisor = smaller;
  }
  return [new Integer(divisor), integerVector(reducedFactors(numbers, terms, divisor))];
}

/**
 * The greatest common divisor of a vector's elements, which are rounded. In Algae programs the result has a member
 * `factors`; from TypeScript, `gcd.all` gives it.
 *
 * @see {@link lcm}, {@link primef}
 * @example
 * gcd([12, 18, 27]); // => 3
 * gcd.all([240, 46]).factors; // => [-9, 47]
 */
export const gcd: {
  (x: NumericInput): number;
  /** Also gives integers whose inner product with `x` is the divisor. */
  all(x: NumericInput): GcdResult;
} = Object.assign(
  standard<(x: NumericInput) => number>("gcd", 1, (x) => {
    const [divisor, factors] = commonDivisor(x);
    return withMembers(divisor, Table.of({ factors }));
  }),
  {
    all: standard<(x: NumericInput) => GcdResult>("gcd", 1, (x) => {
      const [gcd, factors] = commonDivisor(x);
      return Table.of({ gcd, factors });
    }),
  },
);

/**
 * The least common multiple of a vector's elements, which are rounded. One that 32 bits cannot hold is an error.
 *
 * @see {@link gcd}, {@link primef}
 * @example
 * lcm([4, 6, 10]); // => 60
 */
export const lcm: (x: NumericInput) => number = standard("lcm", 1, (x) => {
  const numbers = toIntegers("x", x);
  let multiple = new Integer(numbers.includes(0) ? 0 : 1);
  for (const number of numbers) {
    const { value } = multiple;
    if (value !== 0 && value % number !== 0)
      multiple = new Integer((value / bezout(value, number)[0]) * Math.abs(number));
  }
  return multiple;
});
