// Estimates of the inverse Hessian from steps and the changes of the gradient along them.
// Nocedal and Wright, "Numerical Optimization" (2006), sections 6.1 and 7.2.
import { columnOf } from "../../core/convert.js";
import { allocateZeros } from "../../core/ndarray.js";
import { invert } from "../../linalg/dense/factors/choose.js";
import { diagonalMatrix } from "../../linalg/dense/matrix.js";
import { type Dense, timesVector } from "../matrices.js";
import { addScaled, dot, scaledBy, splitInto } from "../vectors.js";

export interface Curvature {
  readonly name: string;
  /** True until the first update. */
  readonly isFresh: boolean;
  /** The step to the minimum of the model. */
  direction(gradient: Float64Array): Float64Array;
  /** The step and the change must have a positive inner product. They are kept. */
  update(step: Float64Array, change: Float64Array): void;
  /** Empty if no matrix is kept. */
  hessian(): Dense;
}

class FullBfgs implements Curvature {
  readonly name = "BFGS";
  isFresh = true;
  private readonly inverse: Dense;

  constructor(diagonal: Float64Array) {
    this.inverse = diagonalMatrix(columnOf(diagonal)) as Dense;
  }

  direction(gradient: Float64Array): Float64Array {
    return scaledBy(-1, timesVector(this.inverse, gradient));
  }

  update(step: Float64Array, change: Float64Array): void {
    const { inverse } = this;
    const curvature = dot(step, change);
    // The method is slow to mend an inverse that is too small, so such a one is first enlarged (Al-Baali, 1998).
    const fit = curvature / dot(change, timesVector(inverse, change));
    if (this.isFresh || fit > 1) inverse.data.set(scaledBy(fit, inverse.data));
    this.isFresh = false;
    const image = timesVector(inverse, change);
    const weight = (1 + dot(change, image) / curvature) / curvature;
    splitInto(step.length, inverse.data).forEach((column, k) => {
      addScaled(addScaled(column, weight * step[k] - image[k] / curvature, step), -step[k] / curvature, image);
    });
  }

  hessian(): Dense {
    return invert(this.inverse)[0] as Dense;
  }
}

const REMEMBERED_STEPS = 10;

class LimitedBfgs implements Curvature {
  readonly name = "limited-memory BFGS";
  /** The newest first. */
  private readonly pairs: { step: Float64Array; change: Float64Array; curvature: number }[] = [];

  constructor(private readonly diagonal: Float64Array) {}

  private weighted(x: Float64Array): Float64Array {
    const result = x.slice();
    for (let k = 0; k < x.length; k++) result[k] *= this.diagonal[k];
    return result;
  }

  get isFresh(): boolean {
    return this.pairs.length === 0;
  }

  direction(gradient: Float64Array): Float64Array {
    const { pairs } = this;
    const rest = scaledBy(-1, gradient);
    if (this.isFresh) return this.weighted(rest);
    const shares = pairs.map(({ step, change, curvature }) => {
      const share = dot(step, rest) / curvature;
      addScaled(rest, -share, change);
      return share;
    });
    return pairs.reduceRight(
      (sum, { step, change, curvature }, k) => addScaled(sum, shares[k] - dot(change, sum) / curvature, step),
      scaledBy(pairs[0].curvature / dot(pairs[0].change, this.weighted(pairs[0].change)), this.weighted(rest)),
    );
  }

  update(step: Float64Array, change: Float64Array): void {
    if (this.pairs.unshift({ step, change, curvature: dot(step, change) }) > REMEMBERED_STEPS) this.pairs.pop();
  }

  hessian(): Dense {
    return allocateZeros([0, 0], "float64");
  }
}

const MOST_FOR_FULL_MATRIX = 200;

/** A model that knows only the relative sizes of the unknowns. */
export function freshCurvature(sizes: Float64Array): Curvature {
  const diagonal = sizes.map((size) => size * size);
  return sizes.length <= MOST_FOR_FULL_MATRIX ? new FullBfgs(diagonal) : new LimitedBfgs(diagonal);
}
