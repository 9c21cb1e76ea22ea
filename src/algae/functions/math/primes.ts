import { allocateData } from "../../../core/storage.js";
import { context, integerVector, type NumericInput, toInteger, type Vector } from "../../values/index.js";
import { standard } from "../standard.js";

/** How many odd numbers are sieved at a time, so that their marks stay in the cache. */
const SEGMENT = 2 ** 16;

/** The sieve of Eratosthenes, over the odd numbers. */
function primesUpTo(limit: number): Float64Array {
  if (limit < 2) return new Float64Array(0);
  const sievers = primesUpTo(Math.floor(Math.sqrt(limit))).subarray(1);
  // Rosser and Schoenfeld's bound on the number of primes.
  const found = allocateData("float64", Math.ceil((1.25506 * limit) / Math.log(limit)));
  const isComposite = new Uint8Array(Math.min(SEGMENT, limit));
  let count = 0;
  found[count++] = 2;
  for (let first = 3; first <= limit; first += 2 * SEGMENT) {
    context.current.checkpoint();
    const length = Math.min(SEGMENT, Math.floor((limit - first) / 2) + 1);
    isComposite.fill(0);
    for (const prime of sievers) {
      const multiple = prime * Math.max(prime, Math.ceil(first / prime) | 1);
      for (let k = ((multiple - first) / 2) | 0, step = prime | 0; k < length; k += step) isComposite[k] = 1;
    }
    for (let k = 0; k < length; k++) if (isComposite[k] === 0) found[count++] = first + 2 * k;
  }
  return found.subarray(0, count);
}

/**
 * The primes that do not exceed `n`, which is rounded.
 *
 * @example
 * primes(12); // 2 3 5 7 11
 */
export const primes: (n: NumericInput) => Vector<"integer"> = standard("primes", 1, (n) =>
  integerVector(primesUpTo(toInteger("n", n)).slice()),
);

/**
 * The prime factors of `n`, which is rounded, in increasing order and with repeats. Below 2 there are none.
 *
 * @example
 * primef(360); // 2 2 2 3 3 5
 */
export const primef: (n: NumericInput) => Vector<"integer"> = standard("primef", 1, (n) => {
  const factors: number[] = [];
  let rest = toInteger("n", n);
  for (let divisor = 2; divisor * divisor <= rest; divisor += divisor === 2 ? 1 : 2) {
    for (; rest % divisor === 0; rest /= divisor) factors.push(divisor);
  }
  return integerVector(rest > 1 ? [...factors, rest] : factors);
});
