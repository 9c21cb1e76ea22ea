import type { Problem } from "../../../solvers/sqp/problem.js";
import { minimize, type Outcome, type Verdict } from "../../../solvers/sqp/solve.js";
import { firstEmpty } from "../../../solvers/vectors.js";
import { Integer, type RealInput, Table, type Vector } from "../../values/index.js";
import { pointVector } from "../numerical.js";
import { standard } from "../standard.js";
import { toNpsolOptions } from "./npsol-names.js";
import { type ResolvedOptions, resolveOptions, settingsOf } from "./npsol-options.js";
import { derivativeLevelOf, readProblem, underOptions } from "./npsol-problem.js";
import { constraintName, observerFor, printOptions, printSolution } from "./npsol-report.js";
import { readState, stateTable, statusesOf } from "./npsol-state.js";
import type { NpsolConstraints, NpsolObjective, NpsolOptions, NpsolResult, NpsolState } from "./npsol-types.js";
import { readStart } from "./start.js";

type Exit = readonly [inform: number, message: string];

const EXITS: Readonly<Record<Verdict, Exit>> = {
  optimal: [0, "Optimal solution found."],
  stalled: [1, "The point is optimal to first order, but the iterates had not converged."],
  "linear infeasible": [2, "The bounds and linear constraints have no feasible point."],
  "nonlinear infeasible": [3, "No feasible point was found for the nonlinear constraints."],
  limit: [4, "The iteration limit was reached."],
  stuck: [6, "The point is not optimal, but could not be improved."],
  unbounded: [6, "The objective is unbounded below."],
  "wrong derivative": [7, "A derivative appears to be wrong"],
};

const INVALID_INPUT = 9;

function exitOf({ verdict, wrong }: Outcome): Exit {
  const [inform, message] = EXITS[verdict];
  if (!wrong) return [inform, message];
  const element = wrong.ofObjective
    ? `objgrd[${wrong.variable + 1}]`
    : `congrd[${wrong.row + 1};${wrong.variable + 1}]`;
  return [
    inform,
    `${message}: ${element} is ${wrong.given.toPrecision(6)}, but differences give ${wrong.estimated.toPrecision(6)}.`,
  ];
}

/** What makes the problem or its options invalid, if anything does. */
function findFault(problem: Problem, x: Float64Array, options: ResolvedOptions, hasState: boolean): string | undefined {
  const k = firstEmpty(problem);
  if (k >= 0) return `The bounds of ${constraintName(problem, x, k)} leave it no value.`;
  const missing = options.derivative_level & ~derivativeLevelOf(problem);
  if (missing) return `derivative_level ${options.derivative_level} needs ${missing & 1 ? "objgrd" : "congrd"}.`;
  return options.warm_start && !hasState ? "A warm start needs the state of a problem of the same size." : undefined;
}

/**
 * Minimizes a smooth function subject to bounds and to linear and nonlinear constraints, by sequential quadratic
 * programming. The minimum is a local one. Test `inform`: a run that fails is not an error.
 *
 * Each iteration solves a quadratic model with a BFGS Hessian by the dual method of Goldfarb and Idnani (1983), and
 * searches along its step on an exact penalty function (Powell, 1978). Every iterate meets the linear constraints. A
 * step to where a function gives NaN or `Infinity` is shortened.
 *
 * @param objective A function of a vector, or a table with that function as `objf`, its gradient as `objgrd`, and
 *   `params` for both.
 * @param start The starting point.
 * @param constraints A table of `side_constraints` on the variables, `linear_constraints` with `coefficients` and
 *   `bounds`, and `nonlinear_constraints` with `values` and `bounds`. Each matrix of bounds has a row of the lower and
 *   the upper one for each variable or constraint. By default there are none.
 * @param options The tolerances and limits that `NpsolOptions` describes.
 * @param state With `warm_start`, the `state` of an earlier result.
 * @returns A table whose `solution` is the last point, and whose `inform` is 0 if that is a minimum.
 * @see {@link umin}
 * @example
 * // The point of the unit disc, with x at most 0.5, that is nearest to (2, 1).
 * const { solution, inform } = npsol(([x, y]) => (x - 2) ** 2 + (y - 1) ** 2, [0, 0], {
 *   side_constraints: [[-Infinity, 0.5], [-Infinity, Infinity]],
 *   nonlinear_constraints: { values: ([x, y]) => x * x + y * y, bounds: [[-Infinity, 1]] },
 * });
 * solution; // => [0.5, 0.8660]
 * inform; // => 0
 */
export const npsol: <P = undefined, Q = undefined>(
  objective: ((x: Vector<"real">) => RealInput) | NpsolObjective<P>,
  start: RealInput,
  constraints?: NpsolConstraints<Q> | null,
  options?: NpsolOptions | null,
  state?: Readonly<Record<keyof NpsolState, RealInput>> | null,
) => NpsolResult = standard(
  "npsol",
  2,
  (objective, start, constraints, opts, state) => {
    const { x, eid } = readStart(start);
    const given = toNpsolOptions(opts);
    const stated = readProblem(objective, x, eid, constraints);
    const size = stated.lower.length;
    const options = resolveOptions(given, size, derivativeLevelOf(stated));
    const problem = underOptions(stated, options);
    const settings = settingsOf(options, given);
    const known = options.warm_start ? readState(state, x.length, size) : undefined;
    if (given.flag("list") && !given.flag("nolist")) printOptions(options);

    const result = (outcome: Omit<Outcome, "verdict">, statuses: Float64Array, [inform, msg]: Exit): Table => {
      printSolution(options.print_level, problem, outcome, statuses, msg);
      return Table.of({
        objective: Number.isFinite(outcome.at.objective) ? outcome.at.objective : 0,
        solution: pointVector(outcome.at.x, eid),
        inform: new Integer(inform),
        msg,
        iter: new Integer(outcome.iterations),
        state: stateTable(statuses, x.length, outcome.knowledge),
      });
    };
    const fault = findFault(problem, x, options, known !== undefined);
    if (fault) {
      const zeros = new Float64Array(size);
      return result({ at: { x, objective: 0, values: zeros }, iterations: 0 }, zeros, [INVALID_INPUT, fault]);
    }
    const outcome = minimize(problem, x, settings, observerFor(problem, options), known);
    return result(outcome, statusesOf(problem, settings, outcome), exitOf(outcome));
  },
  { verbatimMembers: ["params"] },
);
