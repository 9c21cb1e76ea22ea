// Halving the interval at a singular end changes the integral by ever less. Wynn's epsilon algorithm (1956) tells what
// all the changes to come add up to, which reaches singularities that floating point cannot get close to.
import type { Estimate } from "./kronrod.js";

const MOST_TERMS = 7;
const FEWEST_CHANGES = 5;

/** The sum of the terms that would follow. */
function tailOf(terms: readonly number[]): number {
  let column = [0];
  for (const term of terms.toReversed()) column.unshift(column[0] - term);
  let before = column.map(() => 0);
  let tail = 0;
  for (let order = 1; column.length > 1; order++) {
    const next = column.slice(1).map((entry, k) => before[k + 1] + 1 / (entry - column[k]));
    if (!next.every(Number.isFinite)) break;
    before = column;
    column = next;
    if (order % 2 === 0) tail = column[column.length - 1];
  }
  return tail;
}

/** The tail, and how much it has wavered. Only terms that shrink steadily have one: others may be a divergent integral's. */
function steadyTail(terms: readonly number[]): [tail: number, doubt: number] {
  const shrinks = terms.every((term, k) => k === 0 || (term / terms[k - 1] > 0 && term / terms[k - 1] < 0.999));
  if (!shrinks) return [0, terms.every((term) => term === 0) ? 0 : Infinity];
  const tail = tailOf(terms);
  const [second, last] = terms.slice(-2);
  const earlier = [tailOf(terms.slice(0, -1)) - last, tailOf(terms.slice(0, -2)) - last - second];
  return [tail, 10 * (Math.abs(tail - earlier[0]) + Math.abs(tail - earlier[1])) + 1e-12 * Math.abs(tail)];
}

/** The estimate for an end interval, improved where the `changes` of the halvings that made it allow. */
export function extrapolated(plain: Estimate, changes: readonly Float64Array[]): Estimate {
  if (changes.length < FEWEST_CHANGES) return plain;
  const recent = changes.slice(-MOST_TERMS);
  const values = plain.values.slice();
  const errors = plain.errors.map((error, k) => {
    const [re, im] = [2 * k, 2 * k + 1].map((part) => steadyTail(recent.map((change) => change[part])));
    const doubt = re[1] + im[1];
    if (!(doubt > 0 && doubt < error))
      return doubt < Infinity ? Math.max(error, Math.abs(re[0]) + Math.abs(im[0])) : error;
    values[2 * k] += re[0];
    values[2 * k + 1] += im[0];
    return doubt;
  });
  return { values, errors, sizes: plain.sizes };
}
