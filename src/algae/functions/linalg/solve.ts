import { minus, mtimes } from "../../../array/index.js";
import { failure } from "../../../core/errors.js";
import { allocateZeros } from "../../../core/ndarray.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import { warn } from "../../../core/warnings.js";
import { factorRectangular } from "../../../linalg/dense/factors/choose.js";
import { type Matrix as FloatMatrix, identity } from "../../../linalg/dense/matrix.js";
import { columnNorms } from "../../../linalg/dense/measures.js";
import { leastSquaresSteps } from "../../../linalg/sparse/least-squares.js";
import { applySteps } from "../../../linalg/sparse/steps.js";
import {
  badValue,
  denseStore,
  finite,
  type Matrix,
  matchLabels,
  matrixFrom,
  type NumericInput,
  type NumericStore,
  type NumericType,
  type SameClass,
  Table,
  toOptions,
  toTable,
  type Value,
  Vector,
  vectorFrom,
} from "../../values/index.js";
import { type JoinedType, toFiniteMatrix, toFiniteVector, toSquare } from "../numerical.js";
import { standard } from "../standard.js";
import type { Factors } from "./factor.js";
import { type Factored, factored, readFactors } from "./factored.js";

export interface SolveOptions {
  /** Uses the Cholesky factorization. The matrix must be positive definite, and flagged symmetric or hermitian. */
  readonly pos?: boolean;
}

/** An input with the element type of the matrix that `A` is, or holds the factors of. */
type Coefficients<A> = A extends Factors<infer T> ? Matrix<T> : A;

/** A vector for a vector `B`, and otherwise a matrix. */
type Solution<A, B> =
  SameClass<B> extends Vector ? Vector<JoinedType<Coefficients<A>, B>> : Matrix<JoinedType<Coefficients<A>, B>>;

type Side = Vector<NumericType> | Matrix<NumericType>;

function toSide(b: Value): Side {
  return b instanceof Vector ? toFiniteVector("b", b) : toFiniteMatrix("b", b);
}

function solution(A: Factored, b: Side): Value {
  if (b.store.shape[0] !== A.nr)
    throw badValue("b", `${A.nr} ${b instanceof Vector ? "elements" : "rows"}`, b, "SHAPE");
  matchLabels(A.rid, b instanceof Vector ? b.eid : b.rid);
  const X = A.solve(denseStore(b.store));
  return finite(b instanceof Vector ? vectorFrom(X, A.cid) : matrixFrom(X, { rid: A.cid, cid: b.cid }));
}

function toFactored(A: Value, opts: Value): Factored {
  const isDefinite = toOptions("opts", opts).flag("pos");
  return A instanceof Table ? readFactors("A", A) : factored("A", toSquare("A", A), isDefinite);
}

/**
 * Solves `A*x = b` with the factors of A. The rows of the result take A's column labels.
 *
 * @param afac What `factor` or `chol` gave.
 * @param b The right-hand side: a vector, or a matrix with one in each column.
 * @see {@link solve}, {@link factor}, {@link leastsq}
 * @example
 * const F = factor([[2, 0], [1, 4]]);
 * backsub(F, [2, 5]); // => [1, 1]
 */
export const backsub: <A extends Factors, B extends NumericInput>(afac: A, b: B) => Solution<A, B> = standard(
  "backsub",
  2,
  (afac, b) => solution(readFactors("afac", toTable("afac", afac)), toSide(b)),
);

/**
 * Solves `A*x = b`. A singular matrix is an error, and one whose reciprocal condition number is below 1e-8 gets a
 * warning. The row labels of `b` must be those of `A`, whose column labels go to the rows of the result.
 *
 * @param A A square matrix, or what `factor` or `chol` gave.
 * @param b The right-hand side: a vector, or a matrix with one in each column.
 * @param opts `pos` uses the Cholesky factorization, for a positive definite matrix that is flagged symmetric or
 *   hermitian.
 * @see {@link backsub}, {@link factor}, {@link leastsq}
 * @example
 * solve([[4, 1], [2, 3]], [5, 5]); // => [1, 1]
 * solve(symmetric([[4, 2], [2, 5]]), [6, 7], { pos: true }); // => [1, 1]
 */
export const solve: <A extends NumericInput | Factors, B extends NumericInput>(
  A: A,
  b: B,
  opts?: SolveOptions | null,
) => Solution<A, B> = standard("solve", 2, (A, b, opts) => {
  const side = toSide(b);
  return solution(toFactored(A, opts), side);
});

/**
 * The inverse, with the row and column labels swapped. To solve equations, `solve` is quicker and more accurate.
 *
 * @param opts `pos` uses the Cholesky factorization, for a positive definite matrix that is flagged symmetric or
 *   hermitian.
 * @see {@link solve}, {@link factor}
 * @example
 * inv([[1, 2], [3, 4]]); // => [[-2, 1], [1.5, -0.5]]
 */
export const inv: <A extends NumericInput | Factors>(a: A, opts?: SolveOptions | null) => Solution<A, number> =
  standard("inv", 1, (a, opts) => {
    const A = toFactored(a, opts);
    return finite(matrixFrom(A.inverse?.() ?? A.solve(identity(A.nr, A.nr, "float64")), { rid: A.cid, cid: A.rid }));
  });

/** Without full rank there are many solutions, or none. This gives the shortest, and refuses a system that has none. */
function onlyIfConsistent(A: NumericStore, solve: Factored["solve"]): Factored["solve"] {
  return (B) => {
    const X = solve(B);
    const misses = columnNorms(minus(mtimes(A, X), B) as FloatMatrix, 2).data;
    const sizes = columnNorms(B, 2).data;
    if (misses.some((miss, k) => !(miss <= Math.sqrt(Number.EPSILON) * sizes[k])))
      throw failure("SINGULAR", "expected a matrix of full rank for A, or a consistent system, got neither");
    warn("SINGULAR", "the matrix is rank-deficient; this is the solution of least norm");
    return X;
  };
}

function leastSquaresSolver(A: NumericStore): Factored["solve"] {
  if (A.shape.includes(0))
    return (B) => allocateZeros([A.shape[1], B.shape[1]], A.dtype === "float64" ? B.dtype : A.dtype);
  if (A instanceof SparseMatrix) {
    const { steps, pivotRatio } = leastSquaresSteps(A);
    const solve: Factored["solve"] = (B) => applySteps(steps, B);
    return pivotRatio > 0 ? solve : onlyIfConsistent(A, solve);
  }
  const factors = factorRectangular(A);
  const solve: Factored["solve"] = (B) => factors.solve(B);
  return factors.method === "qr" ? solve : onlyIfConsistent(A, solve);
}

/**
 * Solves a system by QR factorization: the `x` that minimizes `norm(b - A*x)` or, if `A` has fewer rows than columns,
 * the solution of least norm. That is also the result, with a warning, for a consistent system that lacks full rank.
 *
 * @param b The right-hand side: a vector, or a matrix with one in each column.
 * @throws If `A` lacks full rank and the system has no exact solution.
 * @see {@link solve}, {@link backsub}, {@link factor}
 * @example
 * leastsq([[1, 1], [1, 2], [1, 3], [1, 4]], [2, 3, 5, 6]); // => [0.5, 1.4]
 */
export const leastsq: <A extends NumericInput, B extends NumericInput>(A: A, b: B) => Solution<A, B> = standard(
  "leastsq",
  2,
  (A, b) => {
    const { store, nr, cid } = toFiniteMatrix("A", A);
    const side = toSide(b);
    return solution({ nr, rid: null, cid, solve: leastSquaresSolver(store) }, side);
  },
);
