import { readInteger, readOption } from "../../../core/read-scalars.js";
import type { Check, Settings } from "../../../solvers/sqp/problem.js";
import { type Table, toInteger, toReal, toText } from "../../values/index.js";
import type { NpsolOptions } from "./npsol-types.js";

type Name = keyof NpsolOptions;

/** The bound that stands for none, unless `infinite_bound_size` is greater. */
export const USUAL_INFINITY = 1e10;

/** Every option's value, given or not, for a problem with `size` variables and constraints. 0 is an automatic interval. */
export function resolveOptions(options: Table, size: number, givenDerivatives: number) {
  const ranged = (name: Name, fallback: number, isInRange = (x: number) => x > 0): number => {
    const x = toReal(name, options.get(name), fallback);
    return isInRange(x) ? x : fallback;
  };
  const fraction = (name: Name, fallback: number, least = Number.EPSILON) =>
    ranged(name, fallback, (x) => x >= least && x < 1);
  const count = (name: Name, fallback: number, least = 0) =>
    Math.round(ranged(name, fallback, (x) => x >= least && x < Infinity));
  const level = (name: Name, fallback: number, min: number) =>
    readInteger(name, toInteger(name, options.get(name), fallback), { min, max: 3 });
  const precision = fraction("function_precision", Number.EPSILON ** 0.9);
  const feasibility = ranged("feasibility_tolerance", Math.sqrt(Number.EPSILON));
  const infinity = ranged("infinite_bound_size", USUAL_INFINITY);
  return {
    central_difference_interval: fraction("central_difference_interval", 0),
    crash_tolerance: ranged("crash_tolerance", 0.01, (x) => x >= 0 && x <= 1),
    derivative_level: level("derivative_level", givenDerivatives, 0),
    difference_interval: fraction("difference_interval", 0),
    function_precision: precision,
    hessian: readOption("hessian", toText("hessian", options.get("hessian"), "no"), ["yes", "no"]),
    infinite_bound_size: infinity,
    infinite_step_size: ranged("infinite_step_size", Math.max(infinity, USUAL_INFINITY)),
    iteration_limit: count("iteration_limit", Math.max(300, 10 * size)),
    linear_feasibility_tolerance: ranged("linear_feasibility_tolerance", feasibility),
    linesearch_tolerance: fraction("linesearch_tolerance", 0.9, 0),
    minor_iteration_limit: count("minor_iteration_limit", Math.max(50, 3 * size), 1),
    minor_print_level: count("minor_print_level", 0),
    nonlinear_feasibility_tolerance: ranged("nonlinear_feasibility_tolerance", feasibility),
    optimality_tolerance: fraction("optimality_tolerance", precision ** 0.8),
    print_level: count("print_level", 0),
    verify_level: level("verify_level", 0, -1),
    warm_start: options.flag("warm_start") && !options.flag("cold_start"),
  } satisfies Partial<Record<Name, unknown>>;
}

export type ResolvedOptions = ReturnType<typeof resolveOptions>;

export function settingsOf(options: ResolvedOptions, given: Table): Settings {
  const stepLimit = toReal("step_limit", given.get("step_limit"), 0);
  const checked = (what: "objective" | "constraint") => ({
    first: toInteger("the first variable to check", given.get(`start_${what}_check_at_variable`), 1) - 1,
    last: toInteger("the last variable to check", given.get(`stop_${what}_check_at_variable`), Infinity) - 1,
  });
  const depth = (bit: number): Check["depth"] =>
    options.verify_level < 0 ? "none" : options.verify_level & bit ? "full" : "cheap";
  return {
    majorIterations: options.iteration_limit,
    minorIterations: options.minor_iteration_limit,
    functionPrecision: options.function_precision,
    optimalityTolerance: options.optimality_tolerance,
    linearTolerance: options.linear_feasibility_tolerance,
    nonlinearTolerance: options.nonlinear_feasibility_tolerance,
    lineSearchTolerance: options.linesearch_tolerance,
    crashTolerance: options.crash_tolerance,
    stepLimit: stepLimit > 0 ? stepLimit : 2,
    infiniteStep: options.infinite_step_size,
    forwardInterval: options.difference_interval,
    centralInterval: options.central_difference_interval,
    verification: {
      objective: { depth: depth(1), ...checked("objective") },
      nonlinear: { depth: depth(2), ...checked("constraint") },
    },
  };
}
