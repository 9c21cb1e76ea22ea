// Derivatives and integrals of polynomials, plain and piecewise.
import { cumsum, diff, horzcat, minus, plus, rdivide, times } from "../array/index.js";
import { progression } from "../array/ranges.js";
import { resize, sliceAlong } from "../array/strided.js";
import { asType, rowOf } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import type { Scalar } from "../core/elements.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, Promote } from "../core/inputs.js";
import { allocateZeros, asColumn, asRow, NDArray, sliceOf, viewAs } from "../core/ndarray.js";
import { doubleTypeOf, inDouble } from "../core/precision.js";
import { isSkipped, readFloat, readVector } from "../core/read-arrays.js";
import { readInteger } from "../core/read-scalars.js";
import { elementCount } from "../core/shape.js";
import { conv } from "../fft/index.js";
import { type Coefficients, readDenominator, withoutLeadingZeros } from "./coefficients.js";
import { type Pieces, type PiecewisePolynomial, toPiecewisePolynomial } from "./pieces.js";
import { type PiecewiseInput, readPieces } from "./ppval.js";

/** Of the polynomial in each row. That of a constant is 0. */
function derivative(c: Coefficients): Coefficients {
  const degree = c.shape[1] - 1;
  if (degree < 1) return allocateZeros([c.shape[0], 1], c.dtype);
  return times(sliceAlong(c, 1, 0, degree), progression(degree, -1, degree));
}

/** Of the polynomial in each row, without the constant. */
function integralTerms(c: Coefficients): Coefficients {
  return rdivide(c, progression(c.shape[1], -1, c.shape[1]));
}

const readPolynomial = (name: string, value: unknown): Coefficients => asRow(readVector(name, value));
const product = (a: Coefficients, b: Coefficients): Coefficients => asRow(conv(a, b));

function readConstant(name: string, value: unknown, count: number): Coefficients {
  const constant = readFloat(name, isSkipped(value) ? 0 : value);
  if (constant.size === 1 || constant.size === count) return asColumn(constant);
  throw badShape(name, count === 1 ? "one number" : `one number, or ${count}`, constant);
}

/**
 * The derivative of a polynomial, or of the product of two.
 *
 * @param p The coefficients, highest power first.
 * @param factor A polynomial to multiply `p` by first. By default there is none.
 * @returns A row of coefficients, one fewer than before. The derivative of a constant is 0.
 * @see {@link polyint}, {@link polyval}, {@link ppder}
 * @example
 * polyder([1, 2, 3]); // => [2, 2]
 * polyder([1, 1], [1, -1]); // => [2, 0]
 */
export function polyder<P extends ArrayInput, F extends ArrayInput = number>(
  p: P,
  factor?: Optional<F>,
): FloatResult<P, F>;
export function polyder(p: unknown, factor?: unknown): NDArray {
  const c = readPolynomial("p", p);
  return derivative(isSkipped(factor) ? c : product(c, readPolynomial("factor", factor)));
}

export namespace polyder {
  /**
   * The derivative of b / a, as q / d = (b' a - b a') / a^2, scaled so that `d` starts with 1. Common factors stay.
   *
   * @example
   * const [q, d] = polyder.quotient([1], [1, 2]);
   * d; // => [1, 4, 4]
   */
  export function quotient<B extends ArrayInput, A extends ArrayInput>(
    b: B,
    a: A,
  ): [q: FloatResult<B, A>, d: FloatResult<B, A>];
  export function quotient(b: unknown, a: unknown): NDArray[] {
    const numerator = readPolynomial("b", b);
    const denominator = asRow(readDenominator("a", a));
    const lead = inDouble(sliceOf(denominator, 0, 1));
    const top = rdivide(inDouble(numerator), lead);
    const bottom = rdivide(inDouble(denominator), lead);
    const length = top.size + bottom.size;
    const aligned = (c: Coefficients): Coefficients => resize(c, 1, length, length - c.size);
    const q = withoutLeadingZeros(
      minus(aligned(product(derivative(top), bottom)), aligned(product(top, derivative(bottom)))),
    );
    const dtype = commonType(numerator, denominator);
    return [asType(resize(asRow(q), 1, Math.max(q.size, 1)), dtype), asType(product(bottom, bottom), dtype)];
  }
}

/**
 * The integral of a polynomial.
 *
 * @param p The coefficients, highest power first.
 * @param k The value of the integral at 0. By default 0.
 * @returns A row of coefficients, one more than before.
 * @see {@link polyder}, {@link ppint}
 * @example
 * polyint([3, 2, 1], 5); // => [1, 1, 1, 5]
 */
export function polyint<P extends ArrayInput, K extends Scalar | NDArray = number>(
  p: P,
  k?: Optional<K>,
): FloatResult<P, K>;
export function polyint(p: unknown, k?: unknown): NDArray {
  return horzcat(integralTerms(readPolynomial("p", p)), readConstant("k", k, 1));
}

function coefficientsOf(pieces: Pieces): Coefficients {
  const rows = (pieces.breaks.length - 1) * elementCount(pieces.dim);
  return new NDArray(pieces.coefs, [rows, pieces.order], doubleTypeOf(pieces));
}

function withCoefficients(pieces: Pieces, c: Coefficients, dtype: FloatDType): PiecewisePolynomial {
  return toPiecewisePolynomial({ ...pieces, coefs: inDouble(c).data, order: c.shape[1], dtype });
}

/**
 * A derivative of a piecewise polynomial.
 *
 * @param pp From `mkpp`, `spline`, `pchip` or `interp1`.
 * @param m How many times to differentiate. By default 1.
 * @returns A piecewise polynomial with the same breaks, whose order is lower by `m` but at least 1.
 * @see {@link ppint}, {@link ppval}, {@link polyder}
 * @example
 * ppval(ppder(spline([0, 1, 2, 3], [0, 1, 8, 27])), [1, 2]); // => [3, 12]
 */
export function ppder<C extends ArrayInput>(
  pp: PiecewiseInput<C>,
  m?: Optional<number>,
): PiecewisePolynomial<Promote<C>>;
export function ppder(pp: unknown, m?: unknown): PiecewisePolynomial {
  const pieces = readPieces(pp);
  const count = Math.min(readInteger("m", m, { min: 0, fallback: 1 }), pieces.order);
  let c = coefficientsOf(pieces);
  for (let k = 0; k < count; k++) c = derivative(c);
  return withCoefficients(pieces, c, pieces.dtype);
}

/**
 * The integral of a piecewise polynomial from its first break, which is continuous across the others.
 *
 * @param pp From `mkpp`, `spline`, `pchip` or `interp1`.
 * @param c The value at the first break: one number, or one for each element of the value. By default 0.
 * @returns A piecewise polynomial with the same breaks, whose order is higher by 1.
 * @see {@link ppder}, {@link ppval}, {@link polyint}
 * @example
 * ppval(ppint(spline([0, 1, 2, 3], [0, 1, 8, 27])), 2); // => 4
 */
export function ppint<C extends ArrayInput, K extends ArrayInput = number>(
  pp: PiecewiseInput<C>,
  c?: Optional<K>,
): PiecewisePolynomial<Promote<C, K>>;
export function ppint(pp: unknown, c?: unknown): PiecewisePolynomial {
  const pieces = readPieces(pp);
  const shape = [elementCount(pieces.dim), pieces.breaks.length - 1];
  const start = readConstant("c", c, shape[0]);
  const terms = integralTerms(coefficientsOf(pieces));
  const widths = diff(rowOf(pieces.breaks));
  let areas: Coefficients = allocateZeros(shape, "float64");
  for (let k = 0; k < pieces.order; k++) areas = times(plus(areas, viewAs(sliceAlong(terms, 1, k, 1), shape)), widths);
  const constants = plus(resize(cumsum(areas, 2), 1, shape[1], 1), inDouble(start));
  return withCoefficients(pieces, horzcat(terms, asColumn(constants)), commonType(pieces, start));
}
