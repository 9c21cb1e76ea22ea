import { transpose } from "../../array/index.js";
import { columnOf } from "../../core/convert.js";
import { type NDArray, requireListable } from "../../core/ndarray.js";
import { allocateData } from "../../core/storage.js";
import type { RealArray, Unknowns } from "../unknowns.js";

/** States with their times, in memory that doubles as it fills. */
export class Trajectory {
  private readonly times: number[] = [];
  private states: Float64Array;

  constructor(
    private readonly unknowns: Unknowns,
    expected: number,
  ) {
    this.states = allocateData("float64", expected * unknowns.start.length);
  }

  add(t: number, y: Float64Array): void {
    const used = this.times.length * y.length;
    if (used === this.states.length) {
      requireListable(2 * this.times.length);
      const larger = allocateData("float64", 2 * used + y.length);
      larger.set(this.states);
      this.states = larger;
    }
    this.states.set(y, used);
    this.times.push(t);
  }

  get latestTime(): number {
    return this.times[this.times.length - 1];
  }

  /** A column of times, and a row of the state for each. */
  result(): [t: RealArray, y: NDArray] {
    const { unknowns, times } = this;
    const columns = this.states.subarray(0, times.length * unknowns.start.length);
    return [columnOf(times), transpose(unknowns.result(columns, [unknowns.shape[0], times.length]))];
  }
}
