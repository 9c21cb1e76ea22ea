import { type Mapped, type MappedReal, mapInto } from "../array/unary.js";
import type { MatrixInput } from "../core/inputs.js";
import { type ErrorFunction, special } from "../native/special.js";
import { deliver, keepingSparse, type RealMatrixInput, readOperand, readRealOperand } from "./operands.js";

function entire(kernel: ErrorFunction, argument: unknown): unknown {
  return keepingSparse(argument, (dense) => {
    const z = readOperand("z", dense);
    const { dtype } = z.values;
    return deliver(mapInto(dtype, special[kernel][dtype], z.values), z);
  });
}

function inverse(kernel: "erfinv" | "erfcinv", argument: unknown): unknown {
  return keepingSparse(argument, (dense) => {
    const x = readRealOperand("x", dense);
    return deliver(mapInto("float64", special[kernel], x.values), x);
  });
}

/**
 * The error function: 2 / sqrt(pi) times the integral of exp(-t^2) from 0 to `z`, which may be complex.
 *
 * @see {@link erfc}, {@link erfinv}, {@link normcdf}
 * @example
 * erf(1); // => 0.8427
 * erf({ re: 1, im: 1 }); // => { re: 1.3162, im: 0.1905 }
 */
export function erf<Z extends MatrixInput>(z: Z): Mapped<Z>;
export function erf(z: unknown): unknown {
  return entire("erf", z);
}

/**
 * The complementary error function 1 - erf(z), accurate where that is tiny.
 *
 * @see {@link erf}, {@link erfcx}, {@link erfcinv}
 * @example
 * erfc(10); // => 2.0885e-45
 */
export function erfc<Z extends MatrixInput>(z: Z): Mapped<Z>;
export function erfc(z: unknown): unknown {
  return entire("erfc", z);
}

/**
 * The scaled complementary error function exp(z^2) erfc(z), which does not underflow for large `z`.
 *
 * @see {@link erfc}
 * @example
 * erfcx(1000); // => 5.64e-4
 */
export function erfcx<Z extends MatrixInput>(z: Z): Mapped<Z>;
export function erfcx(z: unknown): unknown {
  return entire("erfcx", z);
}

/**
 * The imaginary error function -i erf(i z).
 *
 * @see {@link erf}, {@link dawson}
 * @example
 * erfi(1); // => 1.6504
 */
export function erfi<Z extends MatrixInput>(z: Z): Mapped<Z>;
export function erfi(z: unknown): unknown {
  return entire("erfi", z);
}

/**
 * Dawson's integral, sqrt(pi) / 2 exp(-z^2) erfi(z).
 *
 * @see {@link erfi}
 * @example
 * dawson(1); // => 0.5381
 */
export function dawson<Z extends MatrixInput>(z: Z): Mapped<Z>;
export function dawson(z: unknown): unknown {
  return entire("dawson", z);
}

/**
 * The real y for which erf(y) = x. It is NaN for `x` outside [-1, 1].
 *
 * @see {@link erf}, {@link erfcinv}, {@link norminv}
 * @example
 * // This many standard deviations hold 95% of a normal distribution.
 * Math.SQRT2 * erfinv(0.95); // => 1.9600
 */
export function erfinv<X extends RealMatrixInput>(x: X): MappedReal<X>;
export function erfinv(x: unknown): unknown {
  return inverse("erfinv", x);
}

/**
 * The real y for which erfc(y) = x. It is NaN for `x` outside [0, 2].
 *
 * @see {@link erfc}, {@link erfinv}
 * @example
 * erfcinv(1e-100); // => 15.0656
 */
export function erfcinv<X extends RealMatrixInput>(x: X): MappedReal<X>;
export function erfcinv(x: unknown): unknown {
  return inverse("erfcinv", x);
}
