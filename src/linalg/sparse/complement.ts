// The part of a space that is orthogonal to the eigenvectors found so far, and a test of what eigenvalues it holds.
import { minus, plus, rdivide, times } from "../../array/arithmetic.js";
import { concatenate } from "../../array/concatenate.js";
import type { Complex } from "../../core/complex.js";
import { inDouble } from "../../core/precision.js";
import { addTo, adjointTimes, block, product, scaled } from "../dense/matrix.js";
import type { ColumnFunction } from "./callbacks.js";
import type { DoubleArray } from "./steps.js";

/** A random vector has less than this part of its due share of an eigenvector about once in 10,000 times. */
const LEAST_SHARE = 1e-8;

export function byColumns(f: ColumnFunction, X: DoubleArray): DoubleArray {
  const [n, count] = X.shape;
  const images = Array.from({ length: count }, (_, j) => f(inDouble(block(X, 0, j, n, 1))));
  return inDouble(concatenate(1, images));
}

/** Columns that are orthonormal in the inner product x' * B * y, where B is the identity unless given. */
export class LockedBasis {
  private readonly weighted: DoubleArray;

  constructor(
    readonly vectors: DoubleArray,
    private readonly B: ColumnFunction | undefined,
  ) {
    this.weighted = B && vectors.size > 0 ? byColumns(B, vectors) : vectors;
  }

  /** The real part of the inner product. */
  dot(x: DoubleArray, y: DoubleArray): number {
    return adjointTimes(x, this.B ? this.B(y) : y).data[0];
  }

  length(x: DoubleArray): number {
    return Math.sqrt(Math.max(0, this.dot(x, x)));
  }

  coordinates(X: DoubleArray): DoubleArray {
    return inDouble(adjointTimes(this.weighted, X));
  }

  /** The part of x that is orthogonal to the basis. */
  outside(x: DoubleArray): DoubleArray {
    return inDouble(minus(x, product(this.vectors, this.coordinates(x))));
  }

  /** With the new directions among the columns of X, up to `most` columns in all. */
  extended(X: DoubleArray, most = Infinity): LockedBasis {
    const [n, count] = X.shape;
    let basis: LockedBasis = this;
    for (let j = 0; j < count && basis.vectors.shape[1] < most; j++) {
      const x = inDouble(block(X, 0, j, n, 1));
      const rest = basis.outside(basis.outside(x));
      const length = this.length(rest);
      if (!(length > 1e-6 * this.length(x))) continue;
      basis = new LockedBasis(inDouble(concatenate(1, [basis.vectors, rdivide(rest, length)])), this.B);
    }
    return basis;
  }

  /** The operator with the eigenvalues of this invariant subspace moved to `value`, and its others unchanged. */
  deflated(op: ColumnFunction, value: Complex): ColumnFunction {
    return (x) => {
      const rest = this.outside(x);
      const inside =
        value.re === 0 && value.im === 0 ? undefined : times(minus(x, rest), value.im === 0 ? value.re : value);
      const image = this.outside(op(rest));
      return inside ? inDouble(plus(image, inside)) : image;
    };
  }

  /**
   * Whether a self-adjoint operator has no eigenvalue outside (low, high) on the complement; undefined if `mostSteps`
   * do not tell. Lanczos's recurrence gives the polynomials that are orthonormal for the spectrum as `start` weighs it.
   * At an end they change sign if a Ritz value has passed it, and otherwise the weight beyond that end is at most
   * 1 over the sum of their squares there (the inequality of Chebyshev, Markov and Stieltjes).
   */
  confines(
    op: ColumnFunction,
    start: DoubleArray,
    [low, high]: readonly number[],
    mostSteps: number,
  ): boolean | undefined {
    let ends = [low, high]
      .map((point, k) => ({ point, side: k === 0 ? -1 : 1, previous: 0, value: 1, squares: 1 }))
      .filter(({ point }) => Number.isFinite(point));
    let vector = inDouble(rdivide(start, this.length(start)));
    let previous = vector;
    let beta = 0;
    for (let step = 0; step < mostSteps; step++) {
      const image = addTo(scaled(1, op(vector)), [-beta, previous]);
      const alpha = this.dot(vector, inDouble(image));
      const rest = this.outside(inDouble(addTo(image, [-alpha, vector])));
      const nextBeta = this.length(rest);
      if (!Number.isFinite(alpha + nextBeta)) return undefined;
      for (const end of ends) {
        const next = end.side * (end.point - alpha) * end.value - beta * end.previous;
        if (!(next > 0)) return false;
        end.previous = end.value;
        end.value = next / nextBeta;
        end.squares += end.value ** 2;
      }
      ends = ends.filter(({ squares }) => squares * LEAST_SHARE < start.size);
      if (ends.length === 0) return true;
      previous = vector;
      vector = inDouble(scaled(1 / nextBeta, rest, rest));
      beta = nextBeta;
    }
    return undefined;
  }
}
