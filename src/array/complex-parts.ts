import { asFloat, asType, copyAs } from "../core/convert.js";
import { type ComplexOf, complexTypeOf, floatTypeOf, isComplexType, joinTypes, realTypeOf } from "../core/dtype.js";
import type { MatrixInput, Promote } from "../core/inputs.js";
import { readReal } from "../core/read-arrays.js";
import { maps, operators, type RealValued } from "../native/elementwise.js";
import type { Elementwise } from "./binary.js";
import { applyBinary, type BinaryOperator } from "./binary.js";
import { broadcast } from "./broadcast.js";
import { applyUnary, type Mapped, type MappedReal, mapInto, type UnaryOperator } from "./unary.js";

function realValued(kernel: RealValued, onNumber: (x: number) => number): UnaryOperator {
  return {
    onNumber,
    onArray: (x) => mapInto(realTypeOf(x.dtype), maps[kernel][floatTypeOf(x.dtype)], asFloat(x)),
  };
}

const ABS = realValued("abs", Math.abs);
const ANGLE = realValued("angle", (x) => Math.atan2(0, x));
const IMAG = realValued("imag", () => 0);
const REAL: UnaryOperator = { onNumber: (x) => x, onArray: (x) => copyAs(x, realTypeOf(x.dtype)) };

const CONJ: UnaryOperator = {
  onNumber: (x) => x,
  onArray: (x) => (isComplexType(x.dtype) ? mapInto(x.dtype, maps.conj[x.dtype], x) : REAL.onArray(x)),
};

const WIDEN: UnaryOperator = { onNumber: (re) => ({ re, im: 0 }), onArray: (x) => copyAs(x, complexTypeOf(x.dtype)) };

const PAIR: BinaryOperator = {
  name: "complex",
  onNumbers: (re, im) => ({ re, im }),
  onArrays(a, b) {
    const dtype = realTypeOf(joinTypes(a.dtype, b.dtype));
    const re = asType(readReal("re", a), dtype);
    const im = asType(readReal("im", b), dtype);
    return broadcast(operators.complex[dtype], re, im, complexTypeOf(dtype));
  },
};

/**
 * The magnitude of each element. For a complex number that is sqrt(re^2 + im^2).
 *
 * @see {@link angle}, {@link sign}, {@link hypot}
 * @example
 * abs([-2, { re: 3, im: 4 }]); // => [2, 5]
 */
export function abs<X extends MatrixInput>(x: X): MappedReal<X>;
export function abs(x: unknown): unknown {
  return applyUnary(ABS, x);
}

/**
 * The phase of each element, in radians from -pi to pi.
 *
 * @see {@link abs}, {@link atan2}, {@link unwrap}
 * @example
 * angle([1, { re: 0, im: 1 }, -1]); // => [0, 1.5708, 3.1416]
 */
export function angle<X extends MatrixInput>(x: X): MappedReal<X>;
export function angle(x: unknown): unknown {
  return applyUnary(ANGLE, x);
}

/**
 * The real part of each element.
 *
 * @see {@link imag}, {@link conj}, {@link complex}
 * @example
 * real({ re: 3, im: 4 }); // => 3
 */
export function real<X extends MatrixInput>(x: X): MappedReal<X>;
export function real(x: unknown): unknown {
  return applyUnary(REAL, x);
}

/**
 * The imaginary part of each element.
 *
 * @see {@link real}, {@link conj}, {@link complex}
 * @example
 * imag({ re: 3, im: 4 }); // => 4
 */
export function imag<X extends MatrixInput>(x: X): MappedReal<X>;
export function imag(x: unknown): unknown {
  return applyUnary(IMAG, x);
}

/**
 * The complex conjugate of each element.
 *
 * @see {@link real}, {@link imag}, {@link complex}
 * @example
 * conj({ re: 3, im: 4 }); // => { re: 3, im: -4 }
 */
export function conj<X extends MatrixInput>(x: X): Mapped<X>;
export function conj(x: unknown): unknown {
  return applyUnary(CONJ, x);
}

/**
 * Complex numbers from their real and imaginary parts, which broadcast. With one argument, that array made complex.
 *
 * @param re The real parts.
 * @param im The imaginary parts. By default 0.
 * @returns A complex array of the shape to which `re` and `im` broadcast, or `{ re, im }` for scalars.
 * @see {@link real}, {@link imag}, {@link conj}
 * @example
 * complex([1, 2], [3, 4]); // => [{ re: 1, im: 3 }, { re: 2, im: 4 }]
 */
export function complex<A extends MatrixInput, B extends MatrixInput = number>(
  re: A,
  im?: B,
): Elementwise<ComplexOf<Promote<A, B>>, A, B>;
export function complex(re: unknown, im?: unknown): unknown {
  return im == null ? applyUnary(WIDEN, re) : applyBinary(PAIR, re, im);
}
