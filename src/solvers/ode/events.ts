// Finds where users' event functions cross zero within a step.
import { readNumbers } from "../../core/read-arrays.js";
import { badResult, readAt, readCallback, type UserFunction, undefinedResult } from "../callbacks.js";
import { narrowed, type Sample } from "../roots/brent.js";
import { readEach, type Unknowns } from "../unknowns.js";
import { hasNaN } from "../vectors.js";
import type { Stepper } from "./stepper.js";

export interface Event {
  readonly t: number;
  readonly y: Float64Array;
  /** Counts from 1. */
  readonly index: number;
  readonly isTerminal: boolean;
}

interface Reading {
  readonly values: Float64Array;
  readonly terminal: Float64Array;
  readonly directions: Float64Array;
}

export class EventWatch {
  private readonly f: UserFunction;
  private latest: Reading;
  private readonly count: number | undefined;

  constructor(
    f: unknown,
    private readonly unknowns: Unknowns,
    private readonly stepper: Stepper,
  ) {
    this.f = readCallback("Events", f, ["t", "y"]);
    this.latest = this.read(stepper.t, stepper.y);
    this.count = this.latest.values.length;
  }

  /** An array alone, as from a formula, is the values of events that are not terminal. */
  private read(t: number, y: Float64Array): Reading {
    const result = this.f(t, this.unknowns.argument(y));
    const place = { t, y };
    if (Array.isArray(result) && result.length > 3)
      throw badResult("Events", "[value, isterminal, direction]", result, place);
    const [value, terminal, directions]: unknown[] = Array.isArray(result) ? result : [result];
    const values = readAt(place, () => readNumbers("the value of Events", value).slice());
    if (values.length !== (this.count ?? values.length))
      throw badResult("Events", `${this.count} values`, value, place);
    if (hasNaN(values)) throw undefinedResult("Events", place);
    return readAt(place, () => ({
      values,
      terminal: readEach("isterminal", terminal, values.length, 0),
      directions: readEach("direction", directions, values.length, 0),
    }));
  }

  private stateAt(t: number): Float64Array {
    const y = this.stepper.y.slice();
    if (t !== this.stepper.t) this.stepper.interpolate(t, y);
    return y;
  }

  /** The time is at or just past the crossing, so that a solution that starts there does not meet it again. */
  private crossing(k: number, before: Sample, after: number): number {
    const { previousT, t } = this.stepper;
    const sample = (x: number) => ({ x, y: this.read(x, this.stateAt(x)).values[k] });
    const [best, far] = narrowed(sample, before, { x: t, y: after }, Number.EPSILON * Math.abs(t - previousT));
    return Math.sign(best.y) === Math.sign(before.y) ? far.x : best.x;
  }

  /** The value just after the start, which tells the side of an event that begins at zero, or within rounding of it. */
  private departure(k: number): Sample {
    const { previousT, t } = this.stepper;
    const soon = previousT + 1e-6 * (t - previousT);
    return { x: soon, y: this.read(soon, this.stateAt(soon)).values[k] };
  }

  /** The events of the latest step in order, up to the first terminal one. A zero at the very start is none. */
  inLatestStep(): Event[] {
    const { stepper } = this;
    const earlier = this.latest.values;
    this.latest = this.read(stepper.t, stepper.y);
    const { values, terminal, directions } = this.latest;
    const events: Event[] = [];
    values.forEach((after, k) => {
      const from = stepper.steps === 1 ? this.departure(k) : { x: stepper.previousT, y: earlier[k] };
      const side = Math.sign(from.y);
      if (side === 0 || side === Math.sign(after) || directions[k] * side > 0) return;
      const t = this.crossing(k, from, after);
      events.push({ t, y: this.stateAt(t), index: k + 1, isTerminal: terminal[k] !== 0 });
    });
    const delay = ({ t }: Event) => Math.abs(t - stepper.previousT);
    events.sort((a, b) => delay(a) - delay(b));
    const last = events.find(({ isTerminal }) => isTerminal);
    return last ? events.filter((event) => delay(event) <= delay(last)) : events;
  }
}
