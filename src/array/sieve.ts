import { allocateData } from "../core/storage.js";

/** How many odd numbers are sieved at a time, so that their marks stay in the cache. */
const SEGMENT = 2 ** 16;

/** The sieve of Eratosthenes, over the odd numbers. `checkpoint` is called now and then, and may throw to stop it. */
export function primesUpTo(limit: number, checkpoint?: () => void): Float64Array {
  if (limit < 2) return new Float64Array(0);
  const sievers = primesUpTo(Math.floor(Math.sqrt(limit))).subarray(1);
  // Rosser and Schoenfeld's bound on the number of primes.
  const found = allocateData("float64", Math.ceil((1.25506 * limit) / Math.log(limit)));
  const isComposite = new Uint8Array(Math.min(SEGMENT, limit));
  let count = 0;
  found[count++] = 2;
  for (let first = 3; first <= limit; first += 2 * SEGMENT) {
    checkpoint?.();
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

/** In increasing order and with repeats, by trial division. Below 2 there are none. */
export function primeFactors(n: number): number[] {
  const factors: number[] = [];
  let rest = n;
  for (let divisor = 2; divisor * divisor <= rest; divisor += divisor === 2 ? 1 : 2) {
    for (; rest % divisor === 0; rest /= divisor) factors.push(divisor);
  }
  return rest > 1 ? [...factors, rest] : factors;
}
