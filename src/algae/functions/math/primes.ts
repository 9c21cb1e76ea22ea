import { primeFactors, primesUpTo } from "../../../array/sieve.js";
import { context, integerVector, type NumericInput, toInteger, type Vector } from "../../values/index.js";
import { standard } from "../standard.js";

/**
 * The primes that do not exceed `n`, which is rounded.
 *
 * @see {@link primef}
 * @example
 * primes(12); // => [2, 3, 5, 7, 11]
 */
export const primes: (n: NumericInput) => Vector<"integer"> = standard("primes", 1, (n) =>
  integerVector(primesUpTo(toInteger("n", n), () => context.current.checkpoint()).slice()),
);

/**
 * The prime factors of `n`, which is rounded, in increasing order and with repeats. Below 2 there are none.
 *
 * @see {@link primes}
 * @example
 * primef(360); // => [2, 2, 2, 3, 3, 5]
 */
export const primef: (n: NumericInput) => Vector<"integer"> = standard("primef", 1, (n) =>
  integerVector(primeFactors(toInteger("n", n))),
);
