// A nonlinear program. Its constraints are numbered in one run: the variables, the linear rows, the nonlinear functions.
import { type Bounds, clamped, dot } from "../vectors.js";

/** Functions of the variables, and their gradients if those are known. What they return is the solver's to keep. */
export interface Functions {
  values(x: Float64Array): Float64Array;
  gradients?: ((x: Float64Array) => Float64Array[]) | undefined;
}

export interface Problem extends Bounds {
  /** One function. */
  readonly objective: Functions;
  readonly linear: readonly Float64Array[];
  readonly nonlinear: Functions;
}

export const NO_FUNCTIONS: Functions = { values: () => new Float64Array(0), gradients: () => [] };

export interface Settings {
  readonly majorIterations: number;
  readonly minorIterations: number;
  readonly functionPrecision: number;
  readonly optimalityTolerance: number;
  readonly linearTolerance: number;
  readonly nonlinearTolerance: number;
  readonly lineSearchTolerance: number;
  readonly crashTolerance: number;
  /** A first trial is no longer than this many times 1 + |x|, which keeps it from overflowing the functions. */
  readonly stepLimit: number;
  /** A longer step shows that the problem is unbounded. */
  readonly infiniteStep: number;
  /** Relative to 1 + |x|. Zero leaves the choice to the solver. */
  readonly forwardInterval: number;
  readonly centralInterval: number;
  readonly verification: { readonly objective: Check; readonly nonlinear: Check };
}

/** How given derivatives are checked, and for which variables, counted from 0. */
export interface Check {
  readonly depth: "none" | "cheap" | "full";
  readonly first: number;
  readonly last: number;
}

/** Which bound holds a constraint: 1 the lower, -1 the upper, 0 neither. A multiplier has the same sign. */
export type Sides = Int8Array;

export interface Point {
  readonly x: Float64Array;
  readonly objective: number;
  /** The value of every constraint. */
  readonly values: Float64Array;
}

/** A point with the derivatives there. */
export interface Iterate extends Point {
  readonly gradient: Float64Array;
  readonly jacobian: readonly Float64Array[];
}

export function firstNonlinear({ linear }: Problem, x: Float64Array): number {
  return x.length + linear.length;
}

/** `x`, then its product with each row, in an array of the given length. */
export function imageOf(rows: readonly Float64Array[], x: Float64Array, length = x.length + rows.length): Float64Array {
  const image = new Float64Array(length);
  image.set(x);
  for (let k = 0; k < rows.length; k++) image[x.length + k] = dot(rows[k], x);
  return image;
}

/** Evaluates at `x`, which is first moved within its bounds: the functions may be undefined beyond them. */
export function pointAt(problem: Problem, near: Float64Array): Point {
  const x = clamped(problem, near);
  const values = imageOf(problem.linear, x, problem.lower.length);
  values.set(problem.nonlinear.values(x), firstNonlinear(problem, x));
  return { x, objective: problem.objective.values(x)[0], values };
}

/** How far each value lies above its upper bound or, as a negative number, below its lower. */
export function excesses({ lower, upper }: Bounds, values: Float64Array, first = 0): Float64Array {
  return values.map((value, k) => Math.max(value - upper[first + k], 0) + Math.min(value - lower[first + k], 0));
}

/** Those of the nonlinear constraints. */
export function violations(problem: Problem, { x, values }: Point): Float64Array {
  const first = firstNonlinear(problem, x);
  return excesses(problem, values.subarray(first), first);
}
