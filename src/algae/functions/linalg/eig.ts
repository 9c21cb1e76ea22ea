import { asType } from "../../../core/convert.js";
import { allocate } from "../../../core/ndarray.js";
import { doubleTypeOf } from "../../../core/precision.js";
import {
  definiteEigen,
  type Eigen,
  generalEigen,
  generalPencilEigen,
  hermitianEigen,
  type Wanted,
} from "../../../linalg/dense/factors/eigen.js";
import {
  badValue,
  type DenseStore,
  denseStore,
  finite,
  type Matrix,
  matrixFrom,
  type NumericInput,
  type NumericType,
  Table,
  toOptions,
  type Value,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import { isFlaggedHermitian, requireFiniteElements, toSquare } from "../numerical.js";
import { standard } from "../standard.js";
import { notDefinite } from "./factor.js";

export interface EigOptions {
  /** Leaves out the right eigenvectors. */
  readonly no_right?: boolean;
  /** Adds the left eigenvectors, unless the problem is symmetric or hermitian. */
  readonly left?: boolean;
}

/** Eigenvalues as quotients, which may overflow or be infinite or undefined. */
export type EigenvalueFractions = {
  num: Vector<"complex">;
  /** Real for a real problem. */
  denom: Vector<"real" | "complex">;
};

/** What `eig` gives. `Vectors` is undefined with `no_right`. */
export type EigResult<Values = Vector<"real" | "complex">, Vectors = Matrix<"real" | "complex">> = {
  /** Real and ascending for a symmetric or hermitian problem, and otherwise complex. */
  values: Values;
  /** A column for each eigenvalue, which is its label unless the eigenvalues are fractions. */
  vectors: Vectors;
  /** With `left`: W, for which `W'*A` is `diag(values)*W'*B`. */
  left_vectors?: Matrix<"complex">;
};

type RightVectors<O> = O extends { no_right: true }
  ? undefined
  :
      | Matrix<"real" | "complex">
      | (O extends { no_right: false } ? never : "no_right" extends keyof O ? undefined : never);

interface Eig {
  <const O extends EigOptions | null = null>(
    a: NumericInput,
    opts?: O,
  ): EigResult<Vector<"real" | "complex">, RightVectors<O>>;
  <const O extends EigOptions | null = null>(
    a: NumericInput,
    b: null | undefined,
    opts: O,
  ): EigResult<Vector<"real" | "complex">, RightVectors<O>>;
  <const O extends EigOptions | null = null>(
    a: NumericInput,
    b: NumericInput,
    opts?: O,
  ): EigResult<Vector<"real"> | EigenvalueFractions, RightVectors<O>>;
}

function hermitianPairs(A: DenseStore, B: DenseStore | null, wanted: Wanted): Eigen {
  const found = B ? definiteEigen(A, B, wanted) : hermitianEigen(A, wanted);
  if (!found) throw notDefinite("b");
  return found;
}

function generalPairs(A: DenseStore, B: DenseStore | null, wanted: Wanted): Eigen & { denominators?: DenseStore } {
  const denominators = allocate([A.shape[0], 1], doubleTypeOf(A, B ?? A));
  const found = B ? generalPencilEigen(A, B, wanted, denominators.data) : generalEigen(A, wanted);
  const [values, V, W] = [found.values, found.V, found.W].map((part) => asType(part, "complex128"));
  return B ? { values, V, W, denominators } : { values, V, W };
}

function eigenTable(a: Matrix<NumericType>, b: Matrix<NumericType> | null, options: Table): Table {
  const isHermitian = isFlaggedHermitian(a) && (!b || isFlaggedHermitian(b));
  const wanted = { right: !options.flag("no_right"), left: options.flag("left") && !isHermitian };
  const pairs: typeof generalPairs = isHermitian ? hermitianPairs : generalPairs;
  const { values, V, W, denominators } = pairs(denseStore(a.store), b && denseStore(b.store), wanted);
  const spectrum = vectorFrom(values);
  const labels = { rid: a.rid, cid: denominators ? null : spectrum };
  return Table.of({
    values: denominators ? Table.of({ num: spectrum, denom: vectorFrom(denominators) }) : spectrum,
    vectors: wanted.right ? matrixFrom(V, labels) : undefined,
    left_vectors: wanted.left ? matrixFrom(W, labels) : undefined,
  });
}

const toCoefficients = (name: string, value: Value) => requireFiniteElements(name, toSquare(name, value));

/**
 * The eigenvalues and eigenvectors of `A*x = lambda*x`, or of `A*x = lambda*B*x`. The method goes by the symmetry flags:
 *
 * - Real symmetric or hermitian: the values are real and ascending, and the vectors orthonormal, with respect to `b`
 *   if there is one. `b` must be positive definite.
 * - Otherwise the results are complex, and of a conjugate pair the one above the real axis comes first. Without `b`,
 *   each vector has length 1 and its largest element is real. With `b`, the values are fractions `{ num, denom }`, and
 *   the largest element of each vector has `abs(re) + abs(im)` equal to 1.
 *
 * @param a A square matrix.
 * @param b A second matrix of the same size.
 * @param opts `no_right` leaves out the right eigenvectors. `left` adds the left ones, unless the problem is symmetric
 *   or hermitian.
 * @returns A table with the members `values` and `vectors`, which has a column for each value, and on request
 *   `left_vectors`.
 * @see {@link iram}, {@link ssi}, {@link svd}, {@link symmetric}
 * @example
 * eig(symmetric([[2, 1], [1, 2]])).values; // => [1, 3]
 * eig([[0, -2], [2, 0]], { no_right: true }).values; // => [{ re: 0, im: 2 }, { re: 0, im: -2 }]
 * // A singular b makes an eigenvalue infinite.
 * const { num, denom } = eig([[1, 2], [3, 4]], [[1, 0], [0, 0]]).values;
 * min(abs(denom)); // => 0
 */
export const eig: Eig = standard("eig", 1, (a, b, opts) => {
  const isSecond = b instanceof Table && opts === null;
  const options = toOptions("opts", isSecond ? b : opts, ["no_right", "left"]);
  const A = toCoefficients("a", a);
  const B = isSecond || b === null ? null : toCoefficients("b", b);
  if (B && B.nr !== A.nr) throw badValue("b", `a ${A.nr}x${A.nr} matrix`, B, "SHAPE");
  return finite(eigenTable(A, B, options));
});
