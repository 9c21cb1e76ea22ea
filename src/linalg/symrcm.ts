import { filled } from "../array/constant.js";
import { sparseSum } from "../array/sparse/arithmetic.js";
import { dropZeros, readSquareSparse, withValues } from "../array/sparse/csc.js";
import { sparseTranspose } from "../array/sparse/structure.js";
import { rowOf } from "../core/convert.js";
import type { MatrixInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { graphOfUpperTriangle } from "./ordering/graph.js";
import { reverseCuthillMcKee } from "./ordering/reorder.js";

/**
 * The reverse Cuthill-McKee ordering: a permutation p for which S(p, p) tends to have its nonzeros near the diagonal.
 * Each connected part is numbered breadth first from one end of a pseudo-diameter, neighbours of low degree first, and
 * the whole order is then reversed. See George and Liu, "Computer Solution of Large Sparse Positive Definite Systems"
 * (1981).
 *
 * @param S A square matrix, sparse or not. Only its pattern counts, together with that of its transpose.
 * @returns A row that holds each of 1 to n once.
 * @see {@link bandwidth}, {@link chol}
 * @example
 * const S = sparse([[1, 0, 1], [0, 1, 1], [1, 1, 1]]);
 * const p = symrcm(S); // => [2, 3, 1]
 * bandwidth(index(S, p, p), "lower"); // => 1
 */
export function symrcm(S: MatrixInput): NDArray<"float64"> {
  const matrix = dropZeros(readSquareSparse("S", S));
  const pattern = withValues(matrix, filled([matrix.rowIndices.length, 1], "float64", 1));
  const order = reverseCuthillMcKee(graphOfUpperTriangle(sparseSum(pattern, sparseTranspose(pattern))));
  return rowOf(Float64Array.from(order, (node) => node + 1));
}
