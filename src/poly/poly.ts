import * as cx from "../core/complex.js";
import { asType, fromComplexList, rowOf, toComplexList } from "../core/convert.js";
import { realTypeOf } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, RealResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readMatrix, requireFinite } from "../core/read-arrays.js";
import { isVectorShape } from "../core/shape.js";
import { eig } from "../linalg/index.js";
import { findConjugates } from "./conjugates.js";
import { expandRoots, requireFewRoots } from "./from-roots.js";

/**
 * The coefficients, highest power first, of the monic polynomial whose roots are the elements of a vector, or of the
 * characteristic polynomial det(x I - A) of a square matrix. They are real if the roots come in conjugate pairs.
 *
 * @returns A row with one more element than there are roots.
 * @see {@link roots}, {@link polyval}, {@link eig}
 * @example
 * poly([1, 2]); // => [1, -3, 2]
 * poly([[0, 1], [-1, 0]]); // => [1, 0, 1]
 */
export function poly<X extends ArrayInput>(x: X): FloatResult<X> | RealResult<X>;
export function poly(x: unknown): NDArray {
  const given = readMatrix("x", x);
  const isList = isVectorShape(given.shape) || given.size === 0;
  if (!isList && given.shape[0] !== given.shape[1]) throw badShape("x", "a vector or a square matrix", given);
  requireFewRoots(isList ? given.size : given.shape[0]);
  const roots = toComplexList(isList ? given : eig(inDouble(requireFinite("x", given))));
  const { re, im } = expandRoots(roots);
  if (findConjugates(roots, 4 * Number.EPSILON)) return asType(rowOf(re), realTypeOf(given.dtype));
  const coefficients = re.map((part, k) => cx.of(part, im[k]));
  return asType(fromComplexList(coefficients, [1, re.length]), given.dtype);
}
