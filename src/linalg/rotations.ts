// Plane rotations and reflections.
import * as cx from "../core/complex.js";
import { asType, complexAt, fromComplexList } from "../core/convert.js";
import { type FloatDType, joinTypes } from "../core/dtype.js";
import type { Element } from "../core/elements.js";
import type { ArrayInput, FloatResult, Optional, Promote } from "../core/inputs.js";
import { copyOf, type NDArray, viewAs } from "../core/ndarray.js";
import { readVector, requireNonEmpty } from "../core/read-arrays.js";
import { readPlace, readTolerance, readVectorOf } from "./arguments.js";
import { divideBy, type Matrix, roundedTo, scalarOf, setElement } from "./dense/matrix.js";
import { vectorNorm } from "./dense/measures.js";

/** [c s; -s' c] * [x; y] = [r; 0], with c >= 0. */
interface Rotation {
  readonly c: number;
  readonly s: cx.Complex;
  readonly r: cx.Complex;
  readonly dtype: FloatDType;
}

/** z / abs(z), or 1 for zero. */
function phaseOf(z: cx.Complex): cx.Complex {
  return cx.abs(z) === 0 ? cx.ONE : cx.div(z, cx.of(cx.abs(z)));
}

function rotationOf(x: cx.Complex, y: cx.Complex, dtype: FloatDType): Rotation {
  if (cx.abs(y) === 0) return { c: 1, s: cx.ZERO, r: x, dtype };
  const size = Math.max(...[x.re, x.im, y.re, y.im].map(Math.abs));
  const first = cx.div(x, cx.of(size));
  const second = cx.div(y, cx.of(size));
  const length = Math.hypot(cx.abs(first), cx.abs(second));
  const s = cx.div(cx.mul(phaseOf(x), cx.conj(second)), cx.of(length));
  return { c: cx.abs(first) / length, s, r: cx.scale(phaseOf(x), length * size), dtype };
}

function readRotation(first: unknown, second: unknown): Rotation {
  const x = readVectorOf("x", first, 1);
  const y = readVectorOf("y", second, 1);
  return rotationOf(complexAt(x, 0), complexAt(y, 0), joinTypes(x.dtype, y.dtype));
}

function rotationMatrix({ c, s, dtype }: Rotation): Matrix {
  return asType(fromComplexList([cx.of(c), cx.of(0 - s.re, s.im), s, cx.of(c)], [2, 2]), dtype);
}

/**
 * The rotation G = [c s; -s' c] for which G * [x; y] has a zero second element.
 *
 * @returns A unitary 2x2 matrix.
 * @see {@link planerot}, {@link housh}
 * @example
 * givens(3, 4); // => [[0.6, 0.8], [-0.8, 0.6]]
 */
export function givens<X extends ArrayInput, Y extends ArrayInput>(x: X, y: Y): FloatResult<X, Y>;
export function givens(x: unknown, y: unknown): NDArray {
  return rotationMatrix(readRotation(x, y));
}

export namespace givens {
  /** The cosine and the sine in place of the matrix. */
  export function all<X extends ArrayInput, Y extends ArrayInput>(x: X, y: Y): [c: number, s: Element<Promote<X, Y>>];
  export function all(x: unknown, y: unknown): [number, number | cx.Complex | boolean] {
    const { c, s, dtype } = readRotation(x, y);
    return [roundedTo(dtype, c), scalarOf(dtype, s)];
  }
}

/**
 * The rotation G that zeroes the second of the two elements of `x`, and the column y = G * x.
 *
 * @see {@link givens}, {@link housh}
 * @example
 * const [G, y] = planerot([3, 4]); // => [[[0.6, 0.8], [-0.8, 0.6]], [5, 0]]
 */
export function planerot<X extends ArrayInput>(x: X): [G: FloatResult<X>, y: FloatResult<X>];
export function planerot(x: unknown): NDArray[] {
  const pair = readVectorOf("x", x, 2);
  const rotation = rotationOf(complexAt(pair, 0), complexAt(pair, 1), pair.dtype);
  return [rotationMatrix(rotation), asType(fromComplexList([rotation.r, cx.ZERO], [2, 1]), pair.dtype)];
}

/** `housh` with a place that counts from 0. The result takes the place of the vector. */
export function reflectionOf(v: Matrix, place: number, threshold = 0): [housv: Matrix, beta: number] {
  divideBy(v, vectorNorm(v, Infinity) || 1);
  const length = vectorNorm(v);
  if (length <= threshold) return [v, 0];
  const pivot = complexAt(v, place);
  setElement(viewAs(v, [v.size, 1]), place, 0, cx.add(pivot, cx.scale(phaseOf(pivot), length)));
  return [v, 1 / (length * (length + cx.abs(pivot)))];
}

/**
 * The Householder reflection I - beta * housv * housv' that takes `x` to a multiple of column `j` of the identity,
 * with the sign opposite to that of x(j).
 *
 * @param z If norm(x) / max(abs(x)) is at most this, 0 by default, there is no reflection: beta is 0 and zer true.
 * @returns The vector and the factor of the reflection, and whether `x` counted as zero.
 * @see {@link givens}, {@link qr}
 * @example
 * const [housv, beta, zer] = housh([1, 2, 2], 1, 0); // => [[2, 1, 1], 0.3333, false]
 */
export function housh<X extends ArrayInput>(
  x: X,
  j: number,
  z?: Optional<number>,
): [housv: FloatResult<X>, beta: number, zer: boolean];
export function housh(x: unknown, j: unknown, z?: unknown): [NDArray, number, boolean] {
  const v = copyOf(requireNonEmpty("x", readVector("x", x)));
  const place = readPlace("j", j, v.size) - 1;
  const threshold = readTolerance("z", z) ?? 0;
  const [housv, beta] = reflectionOf(v, place, threshold);
  return [housv, roundedTo(v.dtype, beta), beta === 0];
}
