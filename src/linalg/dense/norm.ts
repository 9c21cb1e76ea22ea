// The p-norms of dense vectors and matrices.

import { filled } from "../../array/constant.js";
import * as cx from "../../core/complex.js";
import { allFinite, complexAt } from "../../core/convert.js";
import { epsilonOf } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import { allocate } from "../../core/ndarray.js";
import { isVectorShape } from "../../core/shape.js";
import { singularValues, svdOf } from "./factors/svd.js";
import type { Matrix } from "./matrix.js";
import { adjoint, adjointTimes, block, product, setElement } from "./matrix.js";
import { columnNorms, infinityNorm, moderated, moderatingScale, oneNorm, vectorNorm } from "./measures.js";

const MOST_POWER_STEPS = 500;

/** A multiple of the vector for which Hölder's inequality with x in the p-norm is an equality. */
function dualOf(x: Matrix, p: number): Matrix {
  const dual = allocate(x.shape, x.dtype);
  const largest = vectorNorm(x, Infinity);
  for (let k = 0; k < x.size; k++) {
    const z = complexAt(x, k);
    const size = cx.abs(z);
    setElement(dual, k, 0, size === 0 ? z : cx.scale(cx.div(z, cx.of(size)), (size / largest) ** (p - 1)));
  }
  return dual;
}

/** Boyd's power method, which climbs from x to a local maximum of norm(A * x, p) / norm(x, p). */
export function climb(
  times: (x: Matrix) => Matrix,
  timesAdjoint: (y: Matrix) => Matrix,
  p: number,
  start: Matrix,
): number {
  let best = 0;
  for (let step = 0, x = start; step < MOST_POWER_STEPS; step++) {
    const y = times(x);
    const ratio = vectorNorm(y, p) / vectorNorm(x, p);
    if (!(ratio > best * (1 + epsilonOf(y.dtype)))) break;
    best = ratio;
    x = dualOf(timesAdjoint(dualOf(y, p)), p / (p - 1));
  }
  return best;
}

/** Climbs from the vectors that are best for p = 1, 2 and Inf, and from the one that is sure for positive matrices. */
function inducedNorm(A: Matrix, p: number): number {
  const n = A.shape[1];
  const flipped = adjoint(A);
  const axis = filled([n, 1], A.dtype, 0);
  setElement(axis, heaviestColumn(A, p), 0, cx.ONE);
  const starts = [
    axis,
    block(svdOf(A, "economy").V, 0, 0, n, 1),
    dualOf(block(flipped, 0, heaviestColumn(flipped, p / (p - 1)), n, 1), p / (p - 1)),
    filled([n, 1], A.dtype, 1),
  ];
  return Math.max(
    ...starts.map((start) =>
      climb(
        (x) => product(A, x),
        (y) => adjointTimes(A, y),
        p,
        start,
      ),
    ),
  );
}

function heaviestColumn(A: Matrix, p: number): number {
  const sizes = columnNorms(A, p);
  return sizes.data.indexOf(vectorNorm(sizes, Infinity));
}

/** `norm` for a dense vector or matrix. */
export function normOf(A: Matrix, p: number | "fro"): number {
  if (p === "fro") return vectorNorm(A);
  if (isVectorShape(A.shape) || A.size === 0) return vectorNorm(A, p);
  if (p < 1) throw badArgument("p", "at least 1 when A is a matrix", p);
  if (p === 1) return oneNorm(A);
  if (p === Infinity) return infinityNorm(A);
  if (!allFinite(A)) return vectorNorm(A, Infinity);
  return p === 2 ? singularValues(A).data[0] : inducedNorm(moderated(A), p) / moderatingScale(A);
}
