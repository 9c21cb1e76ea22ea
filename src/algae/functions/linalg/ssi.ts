import { failure } from "../../../core/errors.js";
import { consecutive } from "../../../core/numbers.js";
import { definiteEigen } from "../../../linalg/dense/factors/eigen.js";
import { Qr } from "../../../linalg/dense/factors/qr.js";
import { adjointTimes, type Matrix as Dense, product } from "../../../linalg/dense/matrix.js";
import {
  badValue,
  context,
  denseStore,
  finite,
  type Matrix,
  matrixFrom,
  multiplyStores,
  type NumericType,
  type RealInput,
  readBlock,
  realVector,
  storeOf,
  Table,
  type Value,
  type Vector,
} from "../../values/index.js";
import { toFiniteMatrix, toPositive } from "../numerical.js";
import { standard } from "../standard.js";
import { factored } from "./factored.js";

/** What `ssi` gives. */
export type SsiResult = {
  /** One for each starting vector, in ascending order. Only the half nearest 0 has been tested for convergence. */
  values: Vector<"real">;
  /** A column for each. They are orthonormal with respect to B or, if that is not definite, to A. */
  vectors: Matrix<"real">;
};

type Coefficients = Matrix<NumericType>;

interface RitzPairs {
  readonly values: Float64Array;
  readonly vectors: Dense;
}

const MOST_ITERATIONS = 10000;

/** Changes below this are rounding, and would never settle. */
const LEAST_TOLERANCE = 1e-13;

const times = (A: Coefficients, X: Dense): Dense => denseStore(multiplyStores(A.store, storeOf(X)));

/** The best approximations in the span of X, given A*X and B*X. Undefined if neither projection is definite. */
function rayleighRitz(X: Dense, AX: Dense, BX: Dense): RitzPairs | undefined {
  const [a, b] = [AX, BX].map((image) => finite(matrixFrom(adjointTimes(X, image))).toNDArray());
  const direct = definiteEigen(a, b, { right: true });
  if (direct) return { values: Float64Array.from(direct.values.data), vectors: product(X, direct.V) };
  const inverted = definiteEigen(b, a, { right: true });
  if (!inverted) return undefined;
  const values = Float64Array.from(inverted.values.data, (value) => 1 / value);
  const order = consecutive(values.length).sort((i, j) => values[i] - values[j]);
  return { values: values.sort(), vectors: product(X, readBlock(storeOf(inverted.V), null, order) as Dense) };
}

/** The same by way of an orthonormal basis, for columns that may be dependent. */
function carefulRayleighRitz(A: Coefficients, B: Coefficients, X: Dense): RitzPairs {
  const Q = Qr.of(X).q(true);
  const pairs = rayleighRitz(Q, times(A, Q), times(B, Q));
  if (!pairs) throw failure("NOT_POSITIVE_DEFINITE", "expected A or B to be positive definite, but neither is");
  return pairs;
}

const halfNearestZero = (values: Float64Array): Float64Array =>
  values
    .map(Math.abs)
    .sort()
    .subarray(0, Math.ceil(values.length / 2));

function iterate(A: Coefficients, B: Coefficients, start: Dense, tolerance: number): RitzPairs {
  const inverse = factored("A", A);
  let pairs = carefulRayleighRitz(A, B, inverse.solve(times(B, start)));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    context.current.checkpoint();
    const before = halfNearestZero(pairs.values);
    const AX = times(B, pairs.vectors);
    const X = inverse.solve(AX);
    pairs = rayleighRitz(X, AX, times(B, X)) ?? carefulRayleighRitz(A, B, X);
    if (halfNearestZero(pairs.values).every((size, k) => Math.abs(size - before[k]) <= tolerance * size)) return pairs;
  }
  throw failure("CONVERGENCE", `the eigenvalues did not settle in ${MOST_ITERATIONS} iterations`);
}

function toRealSymmetric(name: string, value: Value): Coefficients {
  const A = toFiniteMatrix(name, value);
  if (A.type === "complex" || A.symmetry !== "symmetric") throw badValue(name, "a real matrix made symmetric", A);
  return A;
}

/**
 * The eigenvalues nearest 0 of `A*v = w*B*v`, and their vectors, by subspace iteration. It suits large sparse problems
 * for which estimates of the vectors are at hand. Give twice as many starting vectors as the pairs that you need.
 *
 * @param A Real, not singular and flagged symmetric, as `B` must be too. One of them must be positive definite.
 * @param V A starting vector in each column.
 * @param eps The relative change in the eigenvalues at which to stop. By default 1e-6.
 * @returns A table whose member `values` holds the eigenvalues, and `vectors` a column for each.
 * @see {@link iram}, {@link eig}
 * @example
 * const K = symmetric([[2, -1, 0], [-1, 2, -1], [0, -1, 2]]);
 * ssi(K, ident(3), [[1, 1], [1, 0], [1, 0]]).values.get(1); // => 0.5858
 */
export const ssi: (A: RealInput, B: RealInput, V: RealInput, eps?: number | null) => SsiResult = standard(
  "ssi",
  3,
  (a, b, v, eps) => {
    const A = toRealSymmetric("A", a);
    const B = toRealSymmetric("B", b);
    const V = toFiniteMatrix("V", v);
    if (B.nr !== A.nr) throw badValue("B", `a ${A.nr}x${A.nr} matrix`, B, "SHAPE");
    if (V.type === "complex") throw badValue("V", "a real matrix", V);
    if (V.nr !== A.nr || V.nc < 1 || V.nc > V.nr)
      throw badValue("V", `${A.nr} rows and 1 to ${A.nr} columns`, V, "SHAPE");
    const tolerance = Math.max(toPositive("eps", eps, 1e-6), LEAST_TOLERANCE);
    const { values, vectors } = iterate(A, B, denseStore(V.store), tolerance);
    return finite(Table.of({ values: realVector(values), vectors: matrixFrom(vectors, { rid: A.rid }) }));
  },
);
