// Permutations as orders: the places, counted from 1, that the rows or columns came from.

import { asType } from "../../core/convert.js";
import { allocate, allocateZeros, NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import type { Shape } from "../../core/shape.js";
import { blocks } from "../../native/lapack.js";
import { type Matrix, view } from "./matrix.js";

export function naturalOrder(length: number): Int32Array {
  return consecutive(length, 1);
}

/** Whether `places` holds each of 1 to its length once. */
export function isPermutation(places: Float64Array | Int32Array): boolean {
  return places.toSorted().every((place, k) => place === k + 1);
}

export function orderVector(order: Int32Array, shape: Shape): NDArray<"float64"> {
  return asType(new NDArray(order, shape, "int32"), "float64");
}

/** The P for which P * A is A(order, :), or for which A * P is A(:, order). */
export function permutationMatrix(order: Int32Array, of: "rows" | "columns"): NDArray<"float64"> {
  const n = order.length;
  const P = allocateZeros([n, n], "float64");
  order.forEach((place, k) => {
    P.data[of === "rows" ? k + (place - 1) * n : place - 1 + k * n] = 1;
  });
  return P;
}

/** The B for which B(order, :) is A. */
export function restoreRows(A: Matrix, order: Int32Array): Matrix {
  const result = allocate(A.shape, A.dtype);
  blocks.scatterRows[A.dtype](...view(A), order, result.data);
  return result;
}
