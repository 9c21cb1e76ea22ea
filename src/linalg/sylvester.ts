import { filled } from "../array/constant.js";
import { allFinite, asType } from "../core/convert.js";
import { commonType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readColumns, readSquare } from "../core/read-arrays.js";
import { warn } from "../core/warnings.js";
import { isWellConditioned } from "./dense/factors/factorization.js";
import { schurOf, solveSchurSylvester } from "./dense/factors/schur.js";
import { adjointTimes, product, timesAdjoint } from "./dense/matrix.js";
import { vectorNorm } from "./dense/measures.js";

/**
 * Solves A * X + X * B = C, which has one solution unless A and -B share an eigenvalue. Also exported as `syl`.
 * The method is that of Bartels and Stewart, "Solution of the matrix equation AX + XB = C" (1972).
 *
 * @param A An m-by-m matrix.
 * @param B An n-by-n matrix.
 * @param C An m-by-n matrix.
 * @returns The m-by-n matrix X.
 * @see {@link schur}, {@link mldivide}
 * @alias syl
 * @example
 * sylvester([[1, 2], [3, 4]], [[5, 6], [7, 8]], [[9, 10], [11, 12]]); // => [[0.5, 0.6667], [0.6667, 0.5]]
 */
export function sylvester<A extends ArrayInput, B extends ArrayInput, C extends ArrayInput>(
  A: A,
  B: B,
  C: C,
): FloatResult<A, B, C>;
export function sylvester(A: unknown, B: unknown, C: unknown): NDArray {
  const left = readSquare("A", A);
  const right = readSquare("B", B);
  const sides = readColumns("C", C, left.shape[0]);
  if (sides.shape[1] !== right.shape[0]) throw badShape("C", `as many columns as B's ${right.shape[0]}`, sides);
  const dtype = commonType(left, right, sides);
  if (![left, right, sides].every(allFinite)) return filled(sides.shape, dtype, NaN);
  const first = schurOf(asType(left, dtype));
  const second = schurOf(asType(right, dtype));
  const Y = solveSchurSylvester(first.T, second.T, product(adjointTimes(first.U, sides), second.U));
  const separation = vectorNorm(sides) / vectorNorm(Y) / (vectorNorm(left) + vectorNorm(right));
  if (vectorNorm(Y) !== 0 && !isWellConditioned(separation, dtype)) {
    warn("NEARLY_SINGULAR", "A and -B share an eigenvalue to machine precision");
  }
  return timesAdjoint(product(first.U, Y), second.U);
}
