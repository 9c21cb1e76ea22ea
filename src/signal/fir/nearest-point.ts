import { nearestPoint } from "../../native/nearest-point.js";

/** The point nearest to a given one, within half-spaces that arrive one at a time. */
export class NearestPoint {
  readonly point: Float64Array;
  /** A count of the arithmetic so far. */
  operations = 0;
  /** The half-spaces that the point rests on. */
  private count = 0;
  private readonly factors: [basis: Float64Array, triangle: Float64Array, multipliers: Float64Array];

  constructor(start: Float64Array) {
    const n = start.length;
    this.point = start.slice();
    this.factors = [new Float64Array(n * n), new Float64Array(n * n), new Float64Array(n)];
  }

  /** Moves the point until normal . point <= limit. False if no point meets that and the earlier conditions. */
  confine(normal: Float64Array, limit: number): boolean {
    const before = this.count;
    this.count = nearestPoint.confine(this.point, normal, limit, before, ...this.factors);
    const passes = before + 2 - this.count;
    this.operations += 8 * normal.length * (before + 1) * passes;
    return this.count >= 0;
  }
}
