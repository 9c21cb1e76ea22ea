// The point nearest to a given one within half-spaces that arrive one at a time, by the dual method of Goldfarb and
// Idnani, "A numerically stable dual method for solving strictly convex quadratic programs", 1983.

/** A normal with less than this part of its square outside the span of others depends on them. */
const DEPENDENT = 1e-24;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Subtracts `factor` times the first `count` elements of `x` from those of `from`. */
function subtract(from: Float64Array, factor: number, x: Float64Array, count = x.length): void {
  for (let k = 0; k < count; k++) from[k] -= factor * x[k];
}

export class NearestPoint {
  readonly point: Float64Array;
  /** A count of the arithmetic so far. */
  operations = 0;
  // The normals of the half-spaces that the point rests on are `basis` times `triangle`, both held by columns.
  private readonly basis: Float64Array[] = [];
  private readonly triangle: Float64Array[] = [];
  private readonly multipliers: number[] = [];

  constructor(start: Float64Array) {
    this.point = start.slice();
  }

  /**
   * Moves the point until normal . point <= limit, and forgets the half-spaces that it leaves the edge of.
   * False if they and this one have no point in common.
   */
  confine(normal: Float64Array, limit: number): boolean {
    const { point, multipliers } = this;
    let excess = dot(normal, point) - limit;
    for (let multiplier = 0; excess > 0; ) {
      const [inside, outside] = this.split(normal);
      const shares = this.solve(inside);
      const square = dot(outside, outside);
      let step = square > DEPENDENT * dot(normal, normal) ? excess / square : Infinity;
      let released = -1;
      shares.forEach((share, k) => {
        if (share > 0 && multipliers[k] / share < step) [step, released] = [multipliers[k] / share, k];
      });
      if (step === Infinity) return false;
      subtract(point, step, outside);
      shares.forEach((share, k) => {
        multipliers[k] = Math.max(0, multipliers[k] - step * share);
      });
      multiplier += step;
      if (released < 0) {
        const length = Math.sqrt(square);
        inside[multipliers.length] = length;
        this.basis.push(outside.map((x) => x / length));
        this.triangle.push(inside);
        multipliers.push(multiplier);
        break;
      }
      excess = Math.max(excess - step * square, Number.MIN_VALUE);
      this.release(released);
    }
    return true;
  }

  /** The coordinates of `normal` in the basis, and the rest of it. A second pass removes the first one's rounding. */
  private split(normal: Float64Array): [inside: Float64Array, outside: Float64Array] {
    const [inside, outside] = [new Float64Array(this.basis.length + 1), normal.slice()];
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((direction, k) => {
        const overlap = dot(direction, outside);
        inside[k] += overlap;
        subtract(outside, overlap, direction);
      });
    }
    this.operations += 8 * normal.length * inside.length;
    return [inside, outside];
  }

  /** The combination of the present normals that has these coordinates. */
  private solve(coordinates: Float64Array): Float64Array {
    const shares = coordinates.slice(0, this.triangle.length);
    for (let k = shares.length - 1; k >= 0; k--) {
      shares[k] /= this.triangle[k][k];
      subtract(shares, shares[k], this.triangle[k], k);
    }
    return shares;
  }

  /** Drops one normal, and restores the triangle by plane rotations. */
  private release(index: number): void {
    const { basis, triangle } = this;
    triangle.splice(index, 1);
    this.multipliers.splice(index, 1);
    for (let k = index; k < triangle.length; k++) {
      const length = Math.hypot(triangle[k][k], triangle[k][k + 1]);
      const [cos, sin] = [triangle[k][k] / length, triangle[k][k + 1] / length];
      const rotate = (first: Float64Array, i: number, second: Float64Array, j: number): void => {
        const x = first[i];
        first[i] = cos * x + sin * second[j];
        second[j] = cos * second[j] - sin * x;
      };
      for (let j = k; j < triangle.length; j++) rotate(triangle[j], k, triangle[j], k + 1);
      const [direction, next] = [basis[k], basis[k + 1]];
      for (let i = 0; i < direction.length; i++) rotate(direction, i, next, i);
    }
    basis.pop();
  }
}
