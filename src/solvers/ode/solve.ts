// Runs an integrator over a span, and gathers its output and events.
import { index } from "../../array/index.js";
import { columnOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { NDArray } from "../../core/ndarray.js";
import { readNumbers, readVector } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { readCallback } from "../callbacks.js";
import { type RealArray, readGuess, type Unknowns } from "../unknowns.js";
import { Equation, type Form } from "./equation.js";
import { EventWatch } from "./events.js";
import { type OdeStatistics, type Odeset, readElements, readOdeset } from "./options.js";
import type { Stepper } from "./stepper.js";
import { Trajectory } from "./trajectory.js";

export interface Method {
  readonly form: Form;
  /** The default of the option `Refine`. */
  readonly refinement: number;
  stepper(equation: Equation, options: Odeset): Stepper;
}

export type Solution<Y> = [t: RealArray, y: Y, te: RealArray, ye: Y, ie: RealArray, stats: OdeStatistics];

type Observer = (t: number, y: Float64Array, flag: string) => boolean;

function readSpan(value: unknown): Float64Array {
  const times = readNumbers("tspan", value).slice();
  const direction = Math.sign(times[1] - times[0]);
  const isOrdered = times.every(
    (t, k) => Number.isFinite(t - times[0]) && (k === 0 || (t - times[k - 1]) * direction > 0),
  );
  if (times.length < 2 || !isOrdered)
    throw badArgument("tspan", "two or more finite times that only rise or only fall", value);
  return times;
}

function readObserver({ OutputFcn, OutputSel }: Odeset, unknowns: Unknowns): Observer | undefined {
  if (OutputFcn === undefined) return undefined;
  const f = readCallback("OutputFcn", OutputFcn, ["t", "y"]);
  const chosen = readElements("OutputSel", OutputSel, unknowns.shape[0]).map((k) => k + 1);
  return (t, y, flag) => {
    const state = unknowns.argument(y);
    const answer = f(t, chosen.length > 0 ? index(state, chosen) : state, flag);
    return answer === true || answer === 1;
  };
}

class Recorder {
  readonly path: Trajectory;
  private readonly state: Float64Array;
  /** The place in `times` of the next output. */
  private next = 1;

  constructor(
    private readonly equation: Equation,
    private readonly stepper: Stepper,
    private readonly times: Float64Array,
    private readonly refinement: number,
    private readonly observer: Observer | undefined,
  ) {
    this.path = new Trajectory(equation.unknowns, times.length);
    this.state = stepper.y.slice();
  }

  /** Each of these gives true if the user wants to stop. */
  record(t: number, flag = ""): boolean {
    const { stepper, state } = this;
    if (t === stepper.t) state.set(stepper.y);
    else stepper.interpolate(t, state);
    for (const k of this.equation.nonNegative) state[k] = Math.max(state[k], 0);
    this.path.add(t, state);
    return this.observer?.(t, state, flag) ?? false;
  }

  /** The output of the latest step, as far as `end`. */
  recordUpTo(end: number): boolean {
    const { times, refinement } = this;
    const { previousT } = this.stepper;
    if (times.length > 2) {
      const direction = Math.sign(times[1] - times[0]);
      while ((end - times[this.next]) * direction >= 0) if (this.record(times[this.next++])) return true;
      return false;
    }
    for (let k = 1; k <= refinement; k++) {
      const t = k === refinement ? end : previousT + (k / refinement) * (end - previousT);
      if (t !== this.path.latestTime && this.record(t)) return true;
    }
    return false;
  }

  finish(): void {
    this.observer?.(this.path.latestTime, this.state, "done");
  }
}

function warnOfEnding(info: OdeStatistics["info"], { t, steps }: Stepper, { form }: Method): void {
  const advice = form === "explicit" ? "if the problem is stiff use ode15s, or else raise MaxSteps" : "raise MaxSteps";
  if (info === 0) warn("CONVERGENCE", `reached only t = ${t} in ${steps} steps; ${advice}`);
  if (info === -3) warn("CONVERGENCE", `the step size vanished at t = ${t}, where the solution may be singular`);
}

export function solveOde(method: Method, f: unknown, tspan: unknown, y0: unknown, given: unknown): Solution<NDArray> {
  const times = readSpan(tspan);
  const options = readOdeset(given);
  const refinement = readInteger("Refine", options.Refine, { min: 1, max: 1e6, fallback: method.refinement });
  const mostSteps = readInteger("MaxSteps", options.MaxSteps, { min: 1, fallback: 1e6 });
  const start = readVector("y0", readGuess("y0", y0));
  const equation = new Equation(f, times[0], times[times.length - 1], start, options, method.form);
  const { unknowns } = equation;
  const stepper = method.stepper(equation, options);
  const watch = options.Events === undefined ? undefined : new EventWatch(options.Events, unknowns, stepper);
  const recorder = new Recorder(equation, stepper, times, refinement, readObserver(options, unknowns));
  const eventPath = new Trajectory(unknowns, 0);
  const eventIndices: number[] = [];

  const takeStep = (): OdeStatistics["info"] | undefined => {
    if (stepper.steps >= mostSteps) return 0;
    equation.gap = undefined;
    if (!stepper.advance()) return -3;
    let end: number | undefined;
    for (const event of watch?.inLatestStep() ?? []) {
      eventPath.add(event.t, event.y);
      eventIndices.push(event.index);
      if (event.isTerminal) end = event.t;
    }
    if (recorder.recordUpTo(end ?? stepper.t)) return -1;
    if (end === undefined) return stepper.t === equation.to ? 1 : undefined;
    if (recorder.path.latestTime !== end) recorder.record(end);
    return 2;
  };

  recorder.record(stepper.t, "init");
  let info = takeStep();
  while (info === undefined) info = takeStep();
  if (info === -3 && equation.gap) throw equation.gap;
  recorder.finish();
  warnOfEnding(info, stepper, method);
  const stats = { info, nsteps: stepper.steps, nfailed: stepper.failedSteps, ...equation.counts };
  return [...recorder.path.result(), ...eventPath.result(), columnOf(eventIndices), stats];
}
