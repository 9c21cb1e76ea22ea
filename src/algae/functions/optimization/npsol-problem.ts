// Reads npsol's tables as a problem for the solver.
import { zeroedData } from "../../../core/storage.js";
import { type Functions, NO_FUNCTIONS, type Problem } from "../../../solvers/sqp/problem.js";
import { clamped, splitInto } from "../../../solvers/vectors.js";
import {
  badValue,
  denseStore,
  Table,
  toFunction,
  toNumericMatrix,
  toOptions,
  toReals,
  transposeStore,
  type Value,
  type Vector,
  withType,
} from "../../values/index.js";
import { pointVector, toFiniteMatrix, withParams } from "../numerical.js";
import { type ResolvedOptions, USUAL_INFINITY } from "./npsol-options.js";

/** Copies of the rows of a matrix. Where there is one row or one column, a vector will do. */
function toRows(name: string, value: Value, count: number | undefined, width: number): Float64Array[] {
  const { store, nr, nc } = withType(toNumericMatrix(name, value), "real");
  const height = count ?? (nc === 0 ? 0 : nr);
  const fits = (nr === height && nc === width) || (nr === width && nc === height && Math.min(nr, nc) === 1);
  if (!fits && (height > 0 || nr * nc > 0)) throw badValue(name, `a ${height}x${width} matrix`, value, "SHAPE");
  return splitInto(height, denseStore(transposeStore(store)).data.slice());
}

function toBounds(name: string, value: Value, count: number): Float64Array[] {
  if (value !== null) return toRows(name, value, count, 2);
  return Array.from({ length: count }, () => Float64Array.of(-USUAL_INFINITY, USUAL_INFINITY));
}

interface Callbacks {
  readonly names: readonly [values: string, gradients: string];
  readonly values: (x: Float64Array) => Value;
  readonly gradients: ((x: Float64Array) => Value) | undefined;
}

/** A function, or a table of one with its gradients and `params`. */
function toCallbacks(name: string, value: Value, names: Callbacks["names"], eid: Vector | null): Callbacks {
  const table =
    value instanceof Table
      ? toOptions(name, value, [...names, "params"])
      : Table.of({ [names[0]]: toFunction(name, value) });
  const callback = (member: string) => {
    const f = withParams(toFunction(member, table.get(member)), table.get("params"));
    return (x: Float64Array) => f(pointVector(x, eid));
  };
  return {
    names,
    values: callback(names[0]),
    gradients: table.get(names[1]) === null ? undefined : callback(names[1]),
  };
}

function functionsOf({ names, values, gradients }: Callbacks, count: number): Functions {
  const [valuesName, gradientsName] = names.map((name) => `the result of ${name}`);
  return {
    values: (x) => {
      const result = values(x);
      const numbers = typeof result === "number" ? Float64Array.of(result) : toReals(valuesName, result).slice();
      if (numbers.length !== count)
        throw badValue(valuesName, `${count} number${count === 1 ? "" : "s"}`, result, "SHAPE");
      return numbers;
    },
    gradients: gradients && ((x) => toRows(gradientsName, gradients(x), count, x.length)),
  };
}

function boundsOf(pairs: readonly Float64Array[]) {
  const [lower, upper] = [0, 1].map((side) => zeroedData("float64", pairs.length).map((_, k) => pairs[k][side]));
  return { lower, upper };
}

/** The problem as it is stated: with every gradient that was given, and bounds that are still literal. */
export function readProblem(objective: Value, start: Float64Array, eid: Vector | null, constraints: Value): Problem {
  const parts = toOptions("constraints", constraints, [
    "side_constraints",
    "linear_constraints",
    "nonlinear_constraints",
  ]);
  const linearPart = toOptions("linear_constraints", parts.get("linear_constraints"), ["coefficients", "bounds"]);
  const nonlinearPart = toOptions("nonlinear_constraints", parts.get("nonlinear_constraints"), ["values", "bounds"]);
  const coefficients = linearPart.get("coefficients");
  const values = nonlinearPart.get("values");
  const limits = nonlinearPart.get("bounds");

  const goal = toCallbacks("objective", objective, ["objf", "objgrd"], eid);
  const sides = toBounds("side_constraints", parts.get("side_constraints"), start.length);
  const linear =
    coefficients === null
      ? []
      : toRows("coefficients", toFiniteMatrix("coefficients", coefficients), undefined, start.length);
  const linearBounds = toBounds("linear_constraints.bounds", linearPart.get("bounds"), linear.length);
  const callbacks = values === null ? undefined : toCallbacks("values", values, ["conf", "congrd"], eid);
  const countOf = (f: Callbacks): number =>
    limits === null
      ? toReals("the result of conf", f.values(clamped(boundsOf(sides), start))).length
      : toRows("nonlinear_constraints.bounds", limits, undefined, 2).length;
  const count = callbacks ? countOf(callbacks) : 0;
  return {
    objective: functionsOf(goal, 1),
    linear,
    nonlinear: callbacks && count > 0 ? functionsOf(callbacks, count) : NO_FUNCTIONS,
    ...boundsOf([...sides, ...linearBounds, ...toBounds("nonlinear_constraints.bounds", limits, count)]),
  };
}

/** The `derivative_level` that uses every gradient that the problem has. */
export function derivativeLevelOf({ objective, nonlinear }: Problem): number {
  return (objective.gradients ? 1 : 0) + (nonlinear.gradients ? 2 : 0);
}

/** The problem with infinite bounds in the place of large ones, and only the gradients that are to be used. */
export function underOptions(problem: Problem, options: ResolvedOptions): Problem {
  const kept = (f: Functions, bit: number) =>
    options.derivative_level & bit || f === NO_FUNCTIONS ? f : { values: f.values };
  const widened = (bound: number) => (Math.abs(bound) >= options.infinite_bound_size ? bound * Infinity : bound);
  return {
    objective: kept(problem.objective, 1),
    linear: problem.linear,
    nonlinear: kept(problem.nonlinear, 2),
    lower: problem.lower.map(widened),
    upper: problem.upper.map(widened),
  };
}
