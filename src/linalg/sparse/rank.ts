// A sparse QR factorization that reveals the rank. SPQR judges each column by its pivot alone, which a dependent column
// can pass; so the triangle is checked too, as in Foster and Davis, "Algorithm 933" (2013).
import { rdivide } from "../../array/arithmetic.js";
import { sparseProduct } from "../../array/sparse/arithmetic.js";
import { sparseConcatenate } from "../../array/sparse/concatenate.js";
import { type DoubleSparse, sparseAs } from "../../array/sparse/csc.js";
import { sparseTranspose, submatrix } from "../../array/sparse/structure.js";
import { columnOf } from "../../core/convert.js";
import { consecutive, maxAbs } from "../../core/numbers.js";
import { warn } from "../../core/warnings.js";
import { vectorNorm } from "../dense/measures.js";
import { type QrFactors, type QrOptions, qrFactor } from "./factors.js";
import { balancingFactor, columnMaxima, magnitudesOf, oneNorm } from "./magnitudes.js";
import { fixedRandom } from "./one-norm.js";
import { applySteps, applyStepsToSparse, type DoubleArray, type Steps, scaling } from "./steps.js";

type Request = Pick<QrOptions, "keepQ" | "B">;

/** Each dependent column that SPQR misses costs another factorization. */
const MOST_MISSED_COLUMNS = 32;
/** Rounding errors do not keep growing with the size of a sparse matrix, as they do with that of a dense one. */
const MOST_NOISE = 128;
/** Columns whose sizes are within this ratio are alike. */
const LIKE_SIZES = 2 ** 10;

/** The leading square of the triangular factor, which is not singular. */
export function leadingTriangle({ upper, rank }: QrFactors): DoubleSparse {
  return submatrix(upper, null, consecutive(rank));
}

const timesDiagonal = (A: DoubleSparse, factors: Float64Array): DoubleSparse =>
  sparseProduct(A, scaling(columnOf(factors)).matrix);

/** A column of the leading triangle that depends on the others to within rounding, whatever their scales. */
function dependentColumn(qr: QrFactors, [m, n]: readonly number[]): number | undefined {
  if (qr.rank < 2) return undefined;
  const triangle = leadingTriangle(qr);
  const matrix = timesDiagonal(triangle, columnMaxima(triangle).map(balancingFactor));
  const inverseGram: Steps = [
    { kind: "upperAdjoint", matrix },
    { kind: "upper", matrix },
  ];
  let x: DoubleArray = fixedRandom(qr.rank, 1);
  for (let round = 0; round < 2; round++) x = applySteps(inverseGram, rdivide(x, vectorNorm(x)));
  const leastSingularValue = 1 / Math.sqrt(vectorNorm(x));
  const noise = Number.EPSILON * Math.min(MOST_NOISE, 2 * (m + n));
  if (leastSingularValue > noise * Math.sqrt(oneNorm(matrix) * oneNorm(sparseTranspose(matrix)))) return undefined;
  const sizes = magnitudesOf(x).data.map((size) => (Number.isNaN(size) ? Infinity : size));
  return qr.columnOrder[sizes.indexOf(maxAbs(sizes))];
}

/** The factors of `A` with the given columns last, and outside the rank. */
function factorWithout(A: DoubleSparse, dependent: Int32Array, { B }: Request): QrFactors {
  const kept = consecutive(A.shape[1]).filter((j) => !dependent.includes(j));
  const qr = qrFactor(submatrix(A, null, kept), { keepQ: true, B });
  const rest = submatrix(applyStepsToSparse(qr.adjointQ, submatrix(A, null, dependent)), consecutive(qr.rank), null);
  return {
    ...qr,
    upper: sparseAs(sparseConcatenate(1, [qr.upper, rest]), qr.upper.dtype),
    columnOrder: Int32Array.from([...qr.columnOrder.map((k) => kept[k]), ...dependent]),
  };
}

/** The factors of a matrix that has full rank once its columns are scaled to one size. */
function factorIfOnlyUnlike(A: DoubleSparse, request: Request): QrFactors | undefined {
  const sizes = columnMaxima(A);
  const largest = maxAbs(sizes);
  if (sizes.includes(0) || sizes.every((size) => size * LIKE_SIZES > largest)) return undefined;
  const factors = sizes.map(balancingFactor);
  const qr = qrFactor(timesDiagonal(A, factors), request);
  if (qr.rank < A.shape[1] || dependentColumn(qr, A.shape) !== undefined) return undefined;
  return {
    ...qr,
    upper: timesDiagonal(
      qr.upper,
      Float64Array.from(qr.columnOrder, (j) => 1 / factors[j]),
    ),
  };
}

/** For a finite matrix that is not empty. */
export function rankRevealingQr(A: DoubleSparse, request: Request = {}): QrFactors {
  let qr = qrFactor(A, request);
  const unlike = qr.rank < A.shape[1] && factorIfOnlyUnlike(A, request);
  if (unlike) return unlike;
  const dependent: number[] = [];
  for (let column = dependentColumn(qr, A.shape); column !== undefined; column = dependentColumn(qr, A.shape)) {
    if (dependent.push(column) > MOST_MISSED_COLUMNS) {
      warn("ACCURACY", "the rank of the matrix is unclear, so the result may be inaccurate");
      break;
    }
    qr = factorWithout(A, Int32Array.from(dependent), request);
  }
  return qr;
}
