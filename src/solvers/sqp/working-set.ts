// The factors of a set of active constraints, updated by plane rotations as constraints come and go.
import { addScaled, dot } from "../vectors.js";

/** Replaces x and y by c x + s y and c y - s x. */
function rotate(x: Float64Array, y: Float64Array, c: number, s: number): void {
  for (let k = 0; k < x.length; k++) {
    const first = x[k];
    x[k] = c * first + s * y[k];
    y[k] = c * y[k] - s * first;
  }
}

/** For a Hessian H and active normals N, it keeps J with J' H J = I and J' N = [T; 0], where T is upper triangular. */
export class WorkingFactors {
  /** The columns of T. */
  private readonly triangle: Float64Array[] = [];

  /** Takes over the columns of the first J. */
  constructor(private readonly basis: Float64Array[]) {}

  /** J' a, for a normal that is a row or the number of a variable. */
  coordinates(normal: Float64Array | number, sign = 1): Float64Array {
    const { basis } = this;
    const d = new Float64Array(basis.length);
    for (let k = 0; k < d.length; k++)
      d[k] = sign * (typeof normal === "number" ? basis[k][normal] : dot(basis[k], normal));
    return d;
  }

  /** x += factor * J d, over the columns from `first` on. */
  move(x: Float64Array, factor: number, d: Float64Array, first = 0): void {
    for (let k = first; k < d.length; k++) if (d[k] !== 0) addScaled(x, factor * d[k], this.basis[k]);
  }

  /** How much of each active normal is in the one with coordinates d: the solution of T r = d. */
  shares(d: Float64Array): Float64Array {
    const r = d.slice(0, this.triangle.length);
    for (let k = r.length - 1; k >= 0; k--) {
      const column = this.triangle[k];
      r[k] /= column[k];
      for (let i = 0; i < k; i++) r[i] -= r[k] * column[i];
    }
    return r;
  }

  /** Makes the least change to x, in the norm of H, that raises each active constraint by its element of `rises`. */
  raise(x: Float64Array, rises: Float64Array): void {
    this.triangle.forEach((column, k) => {
      rises[k] = (rises[k] - dot(column.subarray(0, k), rises)) / column[k];
    });
    this.move(x, 1, rises);
  }

  /** Zeroes d[k + 1] against d[k], and returns the rotation. */
  private eliminate(d: Float64Array, k: number): [c: number, s: number] {
    if (d[k + 1] === 0) return [1, 0];
    const length = Math.hypot(d[k], d[k + 1]);
    const c = d[k] / length;
    const s = d[k + 1] / length;
    rotate(this.basis[k], this.basis[k + 1], c, s);
    [d[k], d[k + 1]] = [length, 0];
    return [c, s];
  }

  /** Appends the normal with coordinates d, which it takes over. */
  add(d: Float64Array): void {
    for (let k = d.length - 2; k >= this.triangle.length; k--) this.eliminate(d, k);
    this.triangle.push(d);
  }

  drop(position: number): void {
    const { triangle } = this;
    triangle.splice(position, 1);
    for (let k = position; k < triangle.length; k++) {
      const [c, s] = this.eliminate(triangle[k], k);
      for (const column of triangle.slice(k + 1)) {
        [column[k], column[k + 1]] = [c * column[k] + s * column[k + 1], c * column[k + 1] - s * column[k]];
      }
    }
  }
}
