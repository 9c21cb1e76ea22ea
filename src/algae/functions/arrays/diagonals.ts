// Diagonals, triangles and symmetric parts.

import * as engine from "../../../array/index.js";
import { diagonalOf, sparseBand, sparseDiagonal, sparseIdentity } from "../../../array/sparse/structure.js";
import { copyView } from "../../../array/strided.js";
import { consecutive } from "../../../core/numbers.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import {
  type ArrayInput,
  badValue,
  binary,
  compact,
  denseStore,
  like,
  Matrix,
  matchLabels,
  type NumericInput,
  type NumericStore,
  type RealInput,
  rearrange,
  type SameClass,
  selectElements,
  type TypeOf,
  toArrayValue,
  toInteger,
  toMatrix,
  toNumericMatrix,
  transposeStore,
  type Value,
  Vector,
  withSparsity,
} from "../../values/index.js";
import type { AtLeastReal } from "../math/each-element.js";
import { standard } from "../standard.js";
import { checkedSize } from "./shaped.js";

type Diagonal<X> =
  SameClass<X> extends infer Same
    ? Same extends Matrix
      ? Vector<TypeOf<X>>
      : Same extends Vector
        ? Matrix<TypeOf<X>>
        : Same
    : never;

type Triangle = <X extends ArrayInput>(a: X, k?: RealInput | null) => Matrix<TypeOf<X>>;

/** An integer matrix stays so only if it has the flag already. */
type Symmetrizing = <X extends NumericInput>(x: X) => Matrix<AtLeastReal<TypeOf<X>> | TypeOf<X>>;

/** @internal */
export function diagonalMatrix({ type, store, eid }: Vector): Matrix {
  const square = withSparsity(
    rearrange(store, (values) => sparseDiagonal(denseStore(values))),
    true,
  );
  return compact(new Matrix(type, square, { rid: eid, cid: eid, symmetry: "symmetric" }));
}

export function diagonalVector(x: Matrix): Vector {
  const length = Math.min(x.nr, x.nc);
  const diagonal = rearrange(x.store, (A) =>
    A instanceof SparseMatrix ? diagonalOf(A) : copyView(A, 0, [[length, x.nr + 1]], [length, 1]),
  );
  const labels = x.rid ?? x.cid;
  const eid = labels && selectElements(labels, consecutive(length));
  return compact(new Vector(x.type, withSparsity(diagonal, x.density !== "dense"), eid));
}

/**
 * The diagonal of a matrix, labelled as its rows or else its columns are; or the matrix that has a vector as its
 * diagonal, which is flagged symmetric and sparse unless it is tiny. A scalar is unchanged.
 *
 * @see {@link ident}, {@link bdiag}
 * @example
 * diag([[1, 2], [3, 4]]); // => [1, 4]
 * diag([1, 2]); // => [[1, 0], [0, 2]]
 */
export const diag: <X extends ArrayInput>(x: X) => Diagonal<X> = standard("diag", 1, (value) => {
  const x = toArrayValue("x", value);
  return x instanceof Matrix ? diagonalVector(x) : x instanceof Vector ? diagonalMatrix(x) : x;
});

/**
 * The real identity matrix of order `n`, flagged symmetric. From order 3 it is sparse.
 *
 * @see {@link diag}, {@link zero}
 * @example
 * ident(3).density; // => "sparse_upper"
 */
export const ident: (n: NumericInput) => Matrix<"real"> = standard("ident", 1, (order) => {
  const n = toInteger("n", order);
  if (n < 0) throw badValue("n", "at least 0", order);
  return compact(new Matrix("real", sparseIdentity(...checkedSize(n, n)), { symmetry: "symmetric" }));
});

export function triangleOf(a: Matrix, side: "lower" | "upper", k: number): Matrix {
  const cut = (A: NumericStore) => {
    if (A instanceof SparseMatrix) return side === "lower" ? sparseBand(A, -Infinity, k) : sparseBand(A, k, Infinity);
    return side === "lower" ? engine.tril(A, k) : engine.triu(A, k);
  };
  return new Matrix(a.type, rearrange(a.store, cut), { rid: a.rid, cid: a.cid });
}

/**
 * The matrix with zeros above its diagonal number `k`, which counts upwards from the main one.
 *
 * @param k By default 0.
 * @see {@link triu}, {@link diag}
 * @example
 * tril([[1, 2], [3, 4]]); // => [[1, 0], [3, 4]]
 */
export const tril: Triangle = standard("tril", 1, (a, k) =>
  triangleOf(toMatrix("a", a), "lower", toInteger("k", k, 0)),
);

/**
 * The matrix with zeros below its diagonal number `k`, which counts upwards from the main one.
 *
 * @param k By default 0.
 * @see {@link tril}, {@link diag}
 * @example
 * triu([[1, 2], [3, 4]], 1); // => [[0, 2], [0, 0]]
 */
export const triu: Triangle = standard("triu", 1, (a, k) =>
  triangleOf(toMatrix("a", a), "upper", toInteger("k", k, 0)),
);

/** `x + x'`, conjugated or not as the symmetry requires, and flagged. The labels are not compared. */
export function plusMirrorImage(x: Matrix, symmetry: "symmetric" | "hermitian"): Matrix {
  const image = like(x, x.type, transposeStore(x.store, symmetry === "hermitian"));
  return (binary("+", x, image) as Matrix).with({ symmetry, bothTriangles: false });
}

function symmetricPart(value: Value, symmetry: "symmetric" | "hermitian"): Matrix {
  const x = toNumericMatrix("x", value);
  if (x.nr !== x.nc) throw badValue("x", "a square matrix", value, "SHAPE");
  matchLabels(x.rid, x.cid);
  if (x.symmetry === (x.type === "complex" ? symmetry : "symmetric")) return x;
  // Halving first keeps the sum from overflowing.
  return plusMirrorImage(binary("*", x, 0.5) as Matrix, symmetry);
}

/**
 * The symmetric part of a square matrix, the mean of it and its plain transpose, flagged symmetric. Row and column
 * labels must match if it has both.
 *
 * @see {@link hermitian}
 * @example
 * symmetric([[1, 2], [4, 3]]); // => [[1, 3], [3, 3]]
 */
export const symmetric: Symmetrizing = standard("symmetric", 1, (x) => symmetricPart(x, "symmetric"));

/**
 * The hermitian part of a square matrix, the mean of it and its conjugate transpose, flagged hermitian, or symmetric if
 * it is not complex. Row and column labels must match if it has both.
 *
 * @see {@link symmetric}
 * @example
 * hermitian([[1, { re: 0, im: 2 }], [0, 3]]).get(2, 1); // => { re: 0, im: -1 }
 */
export const hermitian: Symmetrizing = standard("hermitian", 1, (x) => symmetricPart(x, "hermitian"));
