import * as cx from "../../core/complex.js";
import { realTypeOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readAxis } from "../../core/read-scalars.js";
import { conjugatesAlong, fromLanes } from "../../poly/cplxpair.js";

/**
 * Splits numbers into the upper one of each conjugate pair, by increasing real part, and the real ones in increasing
 * order. A complex number without a partner is refused. Every column of a matrix must hold as many pairs.
 *
 * @param tol The mismatch allowed, as a fraction of each magnitude. By default, 100 eps.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns The complex numbers `zc` and the real numbers `zr`.
 * @see {@link cplxpair}
 * @example
 * const [zc, zr] = cplxreal([3, { re: 1, im: -2 }, { re: 1, im: 2 }]); // => [{ re: 1, im: 2 }, 3]
 */
export function cplxreal<Z extends ArrayInput>(
  z: Z,
  tol?: Optional<number>,
  dim?: Optional<number>,
): [zc: FloatResult<Z>, zr: RealResult<Z>];
export function cplxreal(z: unknown, tol?: unknown, dim?: unknown): [NDArray, NDArray] {
  const values = readFloat("z", z);
  const axis = readAxis("dim", dim, values.shape);
  const lanes = conjugatesAlong(values, tol, axis);
  if (lanes.some(({ pairs }) => pairs.length !== lanes[0].pairs.length)) {
    throw badShape("z", `as many conjugate pairs in every vector along dimension ${axis + 1}`, values);
  }
  const uppers = lanes.map(({ pairs }) => pairs.map(([, upper]) => upper));
  const reals = lanes.map((lane) => lane.reals.map((x) => cx.of(x)));
  return [
    fromLanes(uppers, values.shape, axis, values.dtype),
    fromLanes(reals, values.shape, axis, realTypeOf(values.dtype)),
  ];
}
