// Factorials, divisors and primes.
import { plus, rdivide, times } from "../array/arithmetic.js";
import { broadcast, broadcastShape, layoutOf } from "../array/broadcast.js";
import { abs } from "../array/complex-parts.js";
import { filled } from "../array/constant.js";
import { max } from "../array/extremes.js";
import { primesUpTo } from "../array/sieve.js";
import { restoreType } from "../array/storing.js";
import { type MappedReal, mapInto } from "../array/unary.js";
import { allFinite, asType, rowOf } from "../core/convert.js";
import { isComplexType, isFloatType } from "../core/dtype.js";
import { badArgument, failure } from "../core/errors.js";
import type { ArrayInput, DTypeOf, ElementwiseResult, RealInput } from "../core/inputs.js";
import { allocate, copyOf, type NDArray } from "../core/ndarray.js";
import { doubleTypeOf } from "../core/precision.js";
import { readArray } from "../core/read-arrays.js";
import { readNumber } from "../core/read-scalars.js";
import { warn } from "../core/warnings.js";
import { maps } from "../native/elementwise.js";
import { integers } from "../native/everyday.js";
import {
  deliver,
  isSingle,
  keepingSparse,
  NOT_NEGATIVE,
  type Operand,
  type RealMatrixInput,
  readOperand,
  readRealOperand,
  type SpecialResult,
  unwrapped,
} from "./operands.js";

/** The result for any number of arguments. */
type OfAll<A, B, More extends readonly unknown[]> = More extends readonly []
  ? SpecialResult<A, B>
  : SpecialResult<A, B, More[number]>;

/** Gaussian integers with parts up to this have exact products, and norms of 64 bits. */
const LARGEST_GAUSSIAN = { gcd: 2 ** 50, isprime: 2 ** 31 - 1 };

const exceeds = ({ data }: NDArray, limit: number): boolean => maps.anyOutside.float64(data, -limit, limit);

function readIntegers(name: string, given: unknown): Operand {
  const operand = readOperand(name, given);
  if (!allFinite(operand.values) || maps.anyFraction.float64(operand.values.data))
    throw badArgument(name, "integers", given);
  return operand;
}

function readEach(args: readonly unknown[]): Operand[] {
  return Array.from({ length: Math.max(args.length, 2) }, (_, k) => readIntegers(`argument ${k + 1}`, args[k]));
}

/**
 * The factorial n! = 1 * 2 * ... * n, correctly rounded. It is exact up to 22!, and Inf past 170!.
 *
 * @param n Integers of at least 0.
 * @returns An array of the shape of `n`, sparse if it is, or a number for a number.
 * @see {@link gamma}, {@link gammaln}, {@link nchoosek}
 * @example
 * factorial([0, 5, 10]); // => [1, 120, 3628800]
 */
export function factorial<N extends RealMatrixInput>(n: N): MappedReal<N>;
export function factorial(n: unknown): unknown {
  return keepingSparse(n, (dense) => {
    const counts = readRealOperand("n", dense, NOT_NEGATIVE);
    const { data } = counts.values;
    if (maps.anyFraction.float64(data) || maps.anyNan.float64(data)) throw badArgument("n", "integers", dense);
    return deliver(mapInto("float64", integers.factorials, counts.values), counts);
  });
}

/** g, u and v, with g = u a + v b. */
function bezout(first: NDArray, second: NDArray): NDArray[] {
  const dtype = doubleTypeOf(first, second);
  const limit = isComplexType(dtype) ? LARGEST_GAUSSIAN.gcd : 2 ** 53;
  if (exceeds(first, limit) || exceeds(second, limit))
    throw failure("LIMIT", `cannot work exactly with integers beyond ${limit}`);
  const [g, u, v] = [0, 1, 2].map(() => allocate(broadcastShape(first, second), dtype));
  integers.bezout[dtype](
    layoutOf(g, first, second),
    asType(first, dtype).data,
    asType(second, dtype).data,
    g.data,
    u.data,
    v.data,
  );
  return [g, u, v];
}

function divisorOf(a: NDArray, b: NDArray): NDArray {
  return doubleTypeOf(a, b) === "float64" ? broadcast(integers.gcd, a, b, "float64") : bezout(a, b)[0];
}

/**
 * The greatest common divisor of corresponding elements. That of ordinary integers is never negative. That of Gaussian
 * (complex) integers is one of four that differ by a factor of i.
 *
 * @param a Integers.
 * @param b Integers, which broadcast against `a`.
 * @param more Any further arrays of integers.
 * @returns A dense array of the shape of the arguments, or a scalar for scalars.
 * @see {@link lcm}, {@link isprime}
 * @example
 * gcd([15, 9], [20, 18]); // => [5, 9]
 */
export function gcd<A extends ArrayInput, B extends ArrayInput, More extends ArrayInput[]>(
  a: A,
  b: B,
  ...more: More
): OfAll<A, B, More>;
export function gcd(...args: unknown[]): unknown {
  const operands = readEach(args);
  return deliver(operands.map(({ values }): NDArray => values).reduce(divisorOf), ...operands);
}

export namespace gcd {
  /**
   * The divisor g, and then one array of integers for each argument, such that g = u a + v b + ...
   *
   * @example
   * gcd.all(12, 20); // => [4, 2, -1]
   */
  export function all<A extends ArrayInput, B extends ArrayInput, More extends ArrayInput[]>(
    a: A,
    b: B,
    ...more: More
  ): [g: OfAll<A, B, More>, ...factors: OfAll<A, B, More>[]];
  export function all(...args: unknown[]): unknown[] {
    const operands = readEach(args);
    let divisor: NDArray = operands[0].values;
    let factors: NDArray[] = [filled([1, 1], "float64", 1)];
    for (const { values } of operands.slice(1)) {
      const [g, u, v] = bezout(divisor, values);
      divisor = g;
      factors = [...factors.map((factor) => plus(times(factor, u), 0)), v];
    }
    for (const factor of factors) warnIfRounded(factor, operands);
    return [divisor, ...factors].map((result) => deliver(result, ...operands));
  }
}

function warnIfRounded(result: NDArray, operands: readonly Operand[]): void {
  const bits = isSingle(...operands) ? 24 : 53;
  if (exceeds(result, 2 ** bits)) warn("ACCURACY", `a result is beyond 2^${bits}, so it may have been rounded`);
}

/**
 * The least common multiple of corresponding elements, which is 0 where one of them is. It warns of a result too large
 * to be exact.
 *
 * @param a Real integers.
 * @param b Real integers, which broadcast against `a`.
 * @param more Any further arrays of them.
 * @returns A dense array of the shape of the arguments, or a number for numbers.
 * @see {@link gcd}
 * @example
 * lcm([4, 6], 10); // => [20, 30]
 */
export function lcm<A extends RealInput, B extends RealInput, More extends RealInput[]>(
  a: A,
  b: B,
  ...more: More
): OfAll<A, B, More>;
export function lcm(...args: unknown[]): unknown {
  const operands = readEach(args).map(({ name, given }) => readRealOperand(name, given));
  const multiple = operands
    .map(({ values }) => values)
    .reduce((a, b) => {
      if (!allFinite(a)) throw failure("LIMIT", "the multiple is beyond the largest number");
      return abs(times(rdivide(a, max(broadcast(integers.gcd, a, b, "float64"), 1)), b));
    });
  warnIfRounded(multiple, operands);
  return deliver(multiple, ...operands);
}

/**
 * The primes up to `n`, by a segmented sieve of Eratosthenes.
 *
 * @param n The limit, which is included.
 * @returns A row of the dtype of `n`, empty if `n` is below 2.
 * @see {@link isprime}
 * @example
 * primes(20); // => [2, 3, 5, 7, 11, 13, 17, 19]
 */
export function primes<N extends RealInput>(n: N): NDArray<DTypeOf<N>>;
export function primes(n: unknown): NDArray {
  const { dtype } = readArray("n", n);
  const found = rowOf(primesUpTo(Math.floor(readNumber("n", n, { max: dtype === "float32" ? 2 ** 24 : 2 ** 36 }))));
  if (dtype === "float32") return asType(found, dtype);
  return isFloatType(dtype) ? copyOf(found) : restoreType(found, dtype);
}

/**
 * Tests which integers are prime, by Miller and Rabin's test with bases that make it certain. A negative integer is
 * prime if its magnitude is. A complex array is tested among the Gaussian integers, where 5 = (2 + i)(2 - i) is not prime.
 *
 * @param x Integers. The parts of complex ones must be below 2^31 in size.
 * @returns Booleans in the shape of `x`, or one for a scalar.
 * @see {@link primes}, {@link gcd}
 * @example
 * isprime([1, 2, 91, 97]); // => [false, true, false, true]
 */
export function isprime<X extends ArrayInput>(x: X): ElementwiseResult<"bool", X>;
export function isprime(x: unknown): unknown {
  const candidates = readIntegers("x", x);
  const { values } = candidates;
  if (isComplexType(values.dtype) && exceeds(values, LARGEST_GAUSSIAN.isprime))
    throw failure("LIMIT", "cannot test a complex integer with a part of 2^31 or more");
  return unwrapped(mapInto("bool", integers.isprime[values.dtype], values), candidates);
}
