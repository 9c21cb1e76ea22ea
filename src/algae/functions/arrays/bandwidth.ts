import { zeroedData } from "../../../core/storage.js";
import { graphOfUpperTriangle } from "../../../linalg/ordering/graph.js";
import { reorder } from "../../../linalg/ordering/reorder.js";
import {
  type ArrayInput,
  badValue,
  context,
  forEachNonzero,
  type Input,
  type NumericInput,
  realVector,
  sparseStore,
  toMatrix,
  toNumericMatrix,
  truthOf,
  type Vector,
} from "../../values/index.js";
import { indicesOf } from "../sets/order.js";
import { standard } from "../standard.js";

/**
 * The lower bandwidth, lower profile, upper bandwidth and upper profile of a square matrix. Each row reaches from its
 * first nonzero to the diagonal; the lower bandwidth is the longest reach and the lower profile their sum. The upper
 * ones are the same for columns.
 *
 * @returns A vector of those four integers.
 * @see {@link gpskca}
 * @example
 * band([[1, 0, 2], [0, 1, 0], [0, 3, 1]]); // => [1, 1, 2, 2]
 */
export const band: (m: ArrayInput) => Vector<"real"> = standard("band", 1, (value) => {
  const m = toMatrix("m", value);
  if (m.nr !== m.nc) throw badValue("m", "a square matrix", value, "SHAPE");
  const left = zeroedData("int32", m.nr);
  const above = zeroedData("int32", m.nc);
  forEachNonzero(m.store, (row, column) => {
    left[row] = Math.max(left[row], row - column);
    above[column] = Math.max(above[column], column - row);
  });
  return realVector(
    [left, above].flatMap((reaches) => [
      reaches.reduce((a, b) => Math.max(a, b), 0),
      reaches.reduce((a, b) => a + b, 0),
    ]),
  );
});

/**
 * A permutation `v` such that `m[v; v]` has a small profile or bandwidth, and never a larger one than `m` has.
 *
 * N. E. Gibbs, W. G. Poole and P. K. Stockmeyer, "An algorithm for reducing the bandwidth and profile of a sparse
 * matrix", SIAM J. Numer. Anal. 13, 1976. N. E. Gibbs, "Algorithm 509: a hybrid profile reduction algorithm", ACM
 * Trans. Math. Software 2, 1976.
 *
 * @param m A matrix flagged symmetric or hermitian.
 * @param flag If true, Gibbs-Poole-Stockmeyer reduces the bandwidth. By default, Gibbs-King reduces the profile.
 * @see {@link band}
 * @example
 * gpskca(symmetric([[1, 0, 1], [0, 1, 1], [1, 1, 1]]), true); // => [1, 3, 2]
 */
export const gpskca: (m: NumericInput, flag?: Input) => Vector<"integer"> = standard("gpskca", 1, (value, flag) => {
  const m = toNumericMatrix("m", value);
  if (m.symmetry === "general") throw badValue("m", "a matrix flagged symmetric or hermitian", value);
  const graph = graphOfUpperTriangle(sparseStore(m.store));
  return indicesOf(reorder(graph, truthOf(flag) ? "bandwidth" : "profile", () => context.current.checkpoint()));
});
