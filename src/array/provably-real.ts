// What the type of an argument proves about its values, and so about whether a result is real.
import type { ComplexOf, FloatDType } from "../core/dtype.js";
import type { DTypeOf } from "../core/inputs.js";

/** How a literal number is written. Any other type gives `string`, which matches no pattern. */
type Digits<X> = X extends number ? (number extends X ? string : `${X}`) : string;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

export type IsNotNegative<X> = [DTypeOf<X>] extends ["bool" | `uint${string}`]
  ? true
  : [Digits<X>] extends [`${Digit}${string}`]
    ? true
    : false;

export type IsWhole<X> = [DTypeOf<X>] extends ["bool" | `${"u" | ""}int${string}`]
  ? true
  : [Digits<X>] extends [`${bigint}`]
    ? true
    : false;

export type IsWithinOne<X> = [Digits<X>] extends [`${"-" | ""}${0 | 1 | `0.${string}`}`] ? true : false;

/** `D` if any member of `Proofs` is true, and otherwise `D` or its complex form. */
export type ComplexUnless<Proofs, D extends FloatDType> = D | (true extends Proofs ? never : ComplexOf<D>);
