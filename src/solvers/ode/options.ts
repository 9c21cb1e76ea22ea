// The options of odeset.
import type { ArrayInput, MatrixInput, RealInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import type { Callback } from "../callbacks.js";
import { type Given, readNamed, type Switch } from "../options.js";

export interface OdeOptions<Y = NDArray<"float64">> {
  /** The error allowed in each element in a step, relative to its size. By default 1e-3. */
  readonly RelTol?: number;
  /** The error that is always allowed: one number, or one for each element. By default 1e-6. */
  readonly AbsTol?: RealInput;
  /** Measures the error and the state by their norms, and not element by element. */
  readonly NormControl?: Switch;
  /** The size of the first step to try. */
  readonly InitialStep?: number;
  /** The longest step. By default a tenth of the span. */
  readonly MaxStep?: number;
  /** The most steps. By default a million. */
  readonly MaxSteps?: number;
  /** The points of output in each step, where `tspan` has two times. By default 4 for `ode45`, and otherwise 1. */
  readonly Refine?: number;
  /**
   * Returns `[value, isterminal, direction]`, each with an element for each event. An event is a zero of its value. It
   * counts only when rising for a direction of 1, and only when falling for -1. A terminal one ends the solution.
   */
  readonly Events?: Callback<
    [t: number, y: Y],
    readonly [value: RealInput, isterminal?: RealInput, direction?: RealInput] | NDArray
  >;
  /** The matrix of `M * y' = f(t, y)`, dense or sparse, or a function for it. Only `ode15s` takes a singular one. */
  readonly Mass?: MatrixInput | Callback<[t: number, y: Y], MatrixInput>;
  /** The derivatives of `f` by `y`, dense or sparse, or a function for them. By default, differences give them. */
  readonly Jacobian?: MatrixInput | Callback<[t: number, y: Y], MatrixInput>;
  /** Not zero wherever the Jacobian may not be. Differences then take few calls, and the factors are sparse. */
  readonly JPattern?: MatrixInput;
  /** Says that the Jacobian never changes. */
  readonly JConstant?: Switch;
  /** The highest order of `ode15s`, from 1 to 5. */
  readonly MaxOrder?: number;
  /** Makes `ode15s` use the plain backward differentiation formulas. */
  readonly BDF?: Switch;
  /** The indices of the elements that must not fall below zero. */
  readonly NonNegative?: RealInput;
  /** Called at each point of output, with "init" at the first, and at the end with "done". It stops by returning true. */
  readonly OutputFcn?: (t: number, y: Y, flag: "init" | "" | "done") => unknown;
  /** The indices of the elements that `OutputFcn` gets. By default, all. */
  readonly OutputSel?: RealInput;
  /** These are accepted and have no effect: the solvers find out what they would say, and print nothing. */
  readonly InitialSlope?: ArrayInput;
  readonly MassSingular?: "yes" | "no" | "maybe";
  readonly MStateDependence?: "none" | "weak" | "strong";
  readonly MvPattern?: MatrixInput;
  readonly Stats?: Switch;
  readonly Vectorized?: Switch;
}

export interface OdeStatistics {
  /** 1 at the final time, 2 at a terminal event, 0 at `MaxSteps`, -1 if `OutputFcn` stopped, -3 if the step vanished. */
  info: 1 | 2 | 0 | -1 | -3;
  /** The steps that were accepted. */
  nsteps: number;
  /** The steps that were rejected. */
  nfailed: number;
  /** The calls of `f`, with those for finite differences. */
  nfevals: number;
  /** The Jacobians. */
  npds: number;
  /** The factorizations. */
  ndecomps: number;
}

const NAMES = [
  "AbsTol",
  "BDF",
  "Events",
  "InitialSlope",
  "InitialStep",
  "Jacobian",
  "JConstant",
  "JPattern",
  "Mass",
  "MassSingular",
  "MaxOrder",
  "MaxStep",
  "MaxSteps",
  "MStateDependence",
  "MvPattern",
  "NonNegative",
  "NormControl",
  "OutputFcn",
  "OutputSel",
  "Refine",
  "RelTol",
  "Stats",
  "Vectorized",
] as const satisfies (keyof OdeOptions)[];

export type Odeset = Given<(typeof NAMES)[number]>;

export const readOdeset = (value: unknown): Odeset => readNamed(value, NAMES);

/** Indices that count from 1, as offsets. */
export function readElements(name: string, value: unknown, count: number): number[] {
  if (isSkipped(value)) return [];
  return Array.from(
    readNumbers(name, value),
    (index) => readInteger(`each index in ${name}`, index, { min: 1, max: count }) - 1,
  );
}
