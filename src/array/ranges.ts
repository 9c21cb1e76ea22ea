// Evenly spaced numbers.
import { besideIntegers } from "../core/beside-integers.js";
import { asType, complexAt } from "../core/convert.js";
import { commonType, epsilonOf, partsOf, type RealDType, realTypeOf } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealInput, RealResult } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readReal, readVector } from "../core/read-arrays.js";
import { readNumber } from "../core/read-scalars.js";
import { arranging } from "../native/arranging.js";
import { power } from "./arithmetic.js";
import { filled } from "./constant.js";
import { copyView } from "./strided.js";

/** The row `start, start + step, ...` of `count` numbers. */
export function progression(start: number, step: number, count: number): NDArray<"float64">;
export function progression<D extends RealDType>(start: number, step: number, count: number, dtype: D): NDArray<D>;
export function progression(start: number, step: number, count: number, dtype: RealDType = "float64"): NDArray {
  const row = allocate([1, count], dtype);
  arranging.progression[dtype](start, step, row.data);
  return row;
}

function spaced(start: NDArray, end: NDArray, n: unknown, fallback: number): NDArray {
  const count = Math.max(0, Math.floor(readNumber("n", n, { fallback })));
  const rows = start.size === 1 ? end.size : start.size;
  if (end.size !== 1 && end.size !== rows) throw badShape("end", `1 or ${rows} elements`, end);
  const dtype = commonType(start, end);
  const [starts, ends] = [start, end].map((x) =>
    x.size === rows ? asType(x, dtype) : copyView(asType(x, dtype), 0, [[rows, 0]], [rows, 1]),
  );
  const result = allocate([rows, count], dtype);
  arranging.evenlySpaced[realTypeOf(dtype)](starts.data, ends.data, result.data, rows * partsOf(dtype), count);
  return result;
}

/**
 * Evenly spaced numbers from `start` to `end`, both included. The step is (end - start) / (n - 1).
 *
 * @param start The first value, or a vector of them.
 * @param end The last value, or a vector of them.
 * @param n The number of values, 100 by default. If it is 1, the result is `end`.
 * @returns A row of `n` values, or one row for each pair of limits.
 * @see {@link colon}, {@link logspace}
 * @example
 * linspace(0, 1, 5); // => [0, 0.25, 0.5, 0.75, 1]
 */
export function linspace<A extends ArrayInput, B extends ArrayInput>(
  start: A,
  end: B,
  n?: Optional<number>,
): FloatResult<A, B>;
export function linspace(start: unknown, end: unknown, n?: unknown): NDArray {
  const [first, last] = besideIntegers([start, end]);
  return spaced(readVector("start", first), readVector("end", last), n, 100);
}

/**
 * A row of `n` numbers from `10^a` to `10^b`, evenly spaced on a logarithmic scale. If `b` is pi, it ends at pi.
 *
 * @param n The number of values, 50 by default.
 * @see {@link linspace}
 * @example
 * logspace(0, 3, 4); // => [1, 10, 100, 1000]
 */
export function logspace<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  n?: Optional<number>,
): FloatResult<A, B>;
export function logspace(a: unknown, b: unknown, n?: unknown): NDArray {
  const [first, last] = besideIntegers([a, b]);
  const end = readVector("b", last);
  const { re, im } = complexAt(end, 0);
  const endsAtPi =
    end.size === 1 && im === 0 && (re === Math.PI || (end.dtype === "float32" && re === Math.fround(Math.PI)));
  return power(
    10,
    spaced(readVector("a", first), endsAtPi ? filled([1, 1], end.dtype, Math.log10(Math.PI)) : end, n, 50),
  );
}

/** The number of terms that do not pass `limit` by more than rounding can explain. */
function termCount(base: number, step: number, limit: number, epsilon: number): number {
  if (step === 0 || (step > 0 ? base > limit : base < limit)) return 0;
  if (base === limit || (!Number.isFinite(step) && Number.isFinite(limit - base))) return 1;
  const span = limit - base;
  const steps = Number.isFinite(span) ? span / step : limit / step - base / step;
  const slack = Math.min(0.25, (2 * epsilon * Math.max(Math.abs(base), Math.abs(limit))) / Math.abs(step));
  const exact = Number.isInteger(base) && Number.isInteger(step) && Number.isInteger(limit);
  return Math.floor(steps + (exact ? 0 : slack)) + 1;
}

/**
 * The range `base:step:limit`, which holds base, base + step, ... as far as `limit`.
 *
 * @param base The first value.
 * @param step The step, which may be negative. With only two arguments it is 1.
 * @param limit The bound, which is included if a step lands on it.
 * @returns A row, which is empty if the step leads away from the limit.
 * @see {@link linspace}
 * @example
 * colon(1, 4); // => [1, 2, 3, 4]
 * colon(1, -0.5, 0); // => [1, 0.5, 0]
 */
export function colon<A extends RealInput, B extends RealInput>(base: A, limit: B): RealResult<A, B>;
export function colon<A extends RealInput, S extends RealInput, B extends RealInput>(
  base: A,
  step: S,
  limit: B,
): RealResult<A, S, B>;
export function colon(first: unknown, second: unknown, third?: unknown): NDArray {
  const given = besideIntegers(third === undefined ? [first, 1, second] : [first, second, third]);
  const bounds = ["base", "step", "limit"].map((name, k) => readReal(name, given[k]));
  const dtype = realTypeOf(commonType(...bounds));
  if (bounds.some(({ size }) => size === 0)) return allocate([1, 0], dtype);
  const [base, step, limit] = bounds.map((x) => asType(x, dtype).data[0]);
  const count = [base, step, limit].some(Number.isNaN) ? NaN : termCount(base, step, limit, epsilonOf(dtype));
  if (Number.isNaN(count) || count === 1) return filled([1, 1], dtype, count === 1 ? base : NaN);
  const range = progression(base, step, count, dtype);
  if (count > 0) range.data[count - 1] = (step > 0 ? Math.min : Math.max)(range.data[count - 1], limit);
  return range;
}
