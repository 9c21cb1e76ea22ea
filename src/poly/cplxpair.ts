import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { asType, fromComplexList, toComplexList } from "../core/convert.js";
import { type DType, epsilonOf, type FloatDType } from "../core/dtype.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readFloat } from "../core/read-arrays.js";
import { readAxis, readNumber } from "../core/read-scalars.js";
import { lanesAlong, lengthAlong, type Shape, withLength } from "../core/shape.js";
import { type Conjugates, requireConjugates } from "./conjugates.js";

/** The pairs and reals of each lane of `z` along `axis`. */
export function conjugatesAlong(z: NDArray<FloatDType>, tol: unknown, axis: number): Conjugates[] {
  const tolerance = readNumber("tol", tol, { fallback: 100 * epsilonOf(z.dtype), min: 0, below: 1 });
  const [stride, length] = lanesAlong(z.shape, axis);
  const values = toComplexList(z);
  return Array.from({ length: z.size && z.size / length }, (_, lane) => {
    const first = (lane % stride) + Math.floor(lane / stride) * stride * length;
    const members = Array.from({ length }, (_, k) => values[first + k * stride]);
    return requireConjugates("z", members, tolerance);
  });
}

/** An array whose lanes along `axis` are the given lists, which have one length. */
export function fromLanes(lanes: readonly Complex[][], shape: Shape, axis: number, dtype: DType): NDArray {
  const length = lanes[0]?.length ?? lengthAlong(shape, axis);
  const [stride] = lanesAlong(shape, axis);
  const values = Array.from({ length: lanes.length * length }, (_, k) => {
    const lane = (k % stride) + Math.floor(k / (stride * length)) * stride;
    return lanes[lane][Math.floor(k / stride) % length];
  });
  return asType(fromComplexList(values, withLength(shape, axis, length)), dtype);
}

/**
 * Sorts numbers into conjugate pairs, by increasing real part and with the negative imaginary part first in each,
 * followed by the real numbers in increasing order. A complex number without a partner is refused.
 *
 * @param tol The mismatch allowed, as a fraction of each magnitude. By default, 100 eps.
 * @param dim The dimension to sort along. By default, the first whose length is not 1.
 * @returns An array of the shape of `z`.
 * @see {@link cplxreal}, {@link sort}
 * @example
 * cplxpair([3, { re: 1, im: 2 }, { re: 1, im: -2 }]); // => [{ re: 1, im: -2 }, { re: 1, im: 2 }, 3]
 */
export function cplxpair<Z extends ArrayInput>(z: Z, tol?: Optional<number>, dim?: Optional<number>): FloatResult<Z>;
export function cplxpair(z: unknown, tol?: unknown, dim?: unknown): NDArray {
  const values = readFloat("z", z);
  const axis = readAxis("dim", dim, values.shape);
  const lanes = conjugatesAlong(values, tol, axis).map(({ pairs, reals }) =>
    pairs.flat().concat(reals.map((x) => cx.of(x))),
  );
  return fromLanes(lanes, values.shape, axis, values.dtype);
}
