import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { complexAt } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { isScalar, loadElement, type Scalar, storeElement } from "../../core/elements.js";
import type { ArrayInput, ElementwiseResult, Promote } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";

/** Up to this degree the recurrence is quicker than the closed form, and exact on small integers. */
const MOST_BY_RECURRENCE = 32;

function realChebyshev(n: number, x: number): number {
  if (n === 0) return Number.isNaN(x) ? x : 1;
  if (n <= MOST_BY_RECURRENCE && Math.abs(x) < 1e6) {
    let previous = 1;
    let value = x;
    for (let k = 1; k < n; k++) {
      const next = 2 * x * value - previous;
      previous = value;
      value = next;
    }
    return value;
  }
  const size = Math.abs(x);
  const value = size <= 1 ? Math.cos(n * Math.acos(size)) : Math.cosh(n * Math.acosh(size));
  return x < 0 && n % 2 ? -value : value;
}

function complexChebyshev(n: number, z: Complex): Complex {
  const root = cx.mul(cx.sqrt(cx.add(z, cx.ONE)), cx.sqrt(cx.sub(z, cx.ONE)));
  const { re, im } = cx.scale(cx.log(cx.add(z, root)), n);
  return cx.of(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
}

/**
 * The Chebyshev polynomial of the first kind, cos(n acos x), at each element of `x`.
 *
 * @see {@link cheby1}, {@link legendre}
 * @example
 * cheb(3, [-1, 0, 0.5, 2]); // => [-1, 0, -1, 26]
 */
export function cheb<X extends ArrayInput>(n: number, x: X): ElementwiseResult<Promote<X>, X>;
export function cheb(n: unknown, x: unknown): NDArray | Scalar {
  const degree = readInteger("n", n, { min: 0 });
  const points = readFloat("x", x);
  const values = allocate(points.shape, points.dtype);
  const { data, dtype, size } = values;
  if (isComplexType(dtype)) {
    for (let k = 0; k < size; k++) storeElement(data, dtype, k, complexChebyshev(degree, complexAt(points, k)));
  } else for (let k = 0; k < size; k++) data[k] = realChebyshev(degree, points.data[k]);
  return isScalar(x) ? loadElement(data, dtype, 0) : values;
}
