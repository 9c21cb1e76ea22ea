import { svdOf } from "../../../linalg/dense/factors/svd.js";
import {
  denseStore,
  finite,
  type Matrix,
  matrixFrom,
  type NumericInput,
  Table,
  toOptions,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import { type FloatType, toFiniteMatrix } from "../numerical.js";
import { standard } from "../standard.js";

export interface SvdOptions {
  /** Computes only the singular values. */
  readonly novectors?: boolean;
  /** Makes `U` and `V` square. */
  readonly full?: boolean;
}

/** What `svd` gives. With `novectors` there is only `sigma`. */
export type SvdResult<T extends "real" | "complex" = "real" | "complex"> = {
  /** The singular values, in decreasing order. */
  sigma: Vector<"real">;
  /** The left singular vectors, with the row labels of A. */
  U: Matrix<T>;
  /** The right singular vectors, whose rows take the column labels of A. */
  V: Matrix<T>;
};

interface Svd {
  <A extends NumericInput>(A: A, opts?: (SvdOptions & { readonly novectors?: false }) | null): SvdResult<FloatType<A>>;
  <A extends NumericInput>(A: A, opts: SvdOptions): Pick<SvdResult, "sigma"> & Partial<SvdResult<FloatType<A>>>;
}

/**
 * The singular value decomposition, `A = U*diag(sigma)*V'`. Unless `full` is given, `U` and `V` have only as many
 * columns as there are singular values.
 *
 * @param opts `novectors` computes only `sigma`. `full` makes `U` and `V` square.
 * @returns A table with the singular values `sigma`, in decreasing order, and the vectors `U` and `V`.
 * @see {@link eig}, {@link norm}
 * @example
 * const { U, sigma, V } = svd([[1, 2], [3, 4], [5, 6]]);
 * shape(U); // => [3, 2]
 * svd([[3, 0], [0, -4]], { novectors: true }).sigma; // => [4, 3]
 */
export const svd: Svd = standard("svd", 1, (A, opts) => {
  const options = toOptions("opts", opts, ["novectors", "full"]);
  const { store, rid, cid } = toFiniteMatrix("A", A);
  const extent = options.flag("novectors") ? "none" : options.flag("full") ? "full" : "economy";
  const { U, values, V } = svdOf(denseStore(store), extent);
  const sigma = finite(vectorFrom(values));
  return Table.of(extent === "none" ? { sigma } : { sigma, U: matrixFrom(U, { rid }), V: matrixFrom(V, { rid: cid }) });
});
