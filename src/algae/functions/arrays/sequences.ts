import * as engine from "../../../array/index.js";
import { progression } from "../../../array/ranges.js";
import * as cx from "../../../core/complex.js";
import {
  badValue,
  finite,
  type NumericInput,
  type RealInput,
  storeAt,
  toComplex,
  toInteger,
  toNumeric,
  typeOf,
  type Value,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import type { AtLeastReal } from "../math/each-element.js";
import type { CommonType } from "../sets/sets.js";
import { standard } from "../standard.js";

/**
 * The integers from 1 to `n`, which is rounded. Below 1 there are none.
 *
 * @see {@link linspace}, {@link logspace}
 * @example
 * seq(4); // => [1, 2, 3, 4]
 */
export const seq: (n: NumericInput) => Vector<"integer"> = standard("seq", 1, (n) =>
  vectorFrom(progression(1, 1, Math.max(0, toInteger("n", n))), null, "integer"),
);

function readSpacing(a: Value, b: Value, n: Value): [from: cx.Complex, to: cx.Complex, count: number, isReal: boolean] {
  const count = toInteger("n", n);
  if (count < 2) throw badValue("n", "at least 2", n);
  const isReal = typeOf(toNumeric("a", a)) !== "complex" && typeOf(toNumeric("b", b)) !== "complex";
  return [finite(toComplex("a", a)), finite(toComplex("b", b)), count, isReal];
}

/**
 * `n` evenly spaced numbers, of which the first is `a` and the last `b`.
 *
 * @param n At least 2, after rounding.
 * @see {@link seq}, {@link logspace}
 * @example
 * linspace(0, 1, 5); // => [0, 0.25, 0.5, 0.75, 1]
 */
export const linspace: <A extends NumericInput, B extends NumericInput>(
  a: A,
  b: B,
  n: RealInput,
) => Vector<AtLeastReal<CommonType<A, B>>> = standard("linspace", 3, (a, b, n) => {
  const [from, to, count, isReal] = readSpacing(a, b, n);
  return finite(vectorFrom(isReal ? engine.linspace(from.re, to.re, count) : engine.linspace(from, to, count)));
});

/**
 * `n` numbers from `a` to `b` whose logarithms are evenly spaced. Real ends of opposite signs give a complex result.
 *
 * @param a The first number, not its exponent. Neither end may be zero.
 * @param n At least 2, after rounding.
 * @see {@link seq}, {@link linspace}
 * @example
 * logspace(1, 1000, 4); // => [1, 10, 100, 1000]
 */
export const logspace: <A extends NumericInput, B extends NumericInput>(
  a: A,
  b: B,
  n: RealInput,
) => Vector<AtLeastReal<CommonType<A, B>> | "complex"> = standard("logspace", 3, (a, b, n) => {
  const [from, to, count, isReal] = readSpacing(a, b, n);
  if (cx.abs(from) === 0) throw badValue("a", "a nonzero number", a);
  if (cx.abs(to) === 0) throw badValue("b", "a nonzero number", b);
  const sign = Math.sign(from.re);
  const points =
    isReal && sign === Math.sign(to.re)
      ? engine.times(
          sign,
          engine.power(10, engine.linspace(Math.log10(sign * from.re), Math.log10(sign * to.re), count)),
        )
      : engine.exp(engine.linspace(cx.log(from), cx.log(to), count));
  const result = vectorFrom(points);
  storeAt(result.store, 0, from);
  storeAt(result.store, count - 1, to);
  return finite(result);
});
