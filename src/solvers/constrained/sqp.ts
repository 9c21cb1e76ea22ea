import { columnOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, MatrixInput, Optional, RealInput } from "../../core/inputs.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { adjoint } from "../../linalg/dense/matrix.js";
import { type Callback, readCallback, readInto, readResult, type UserFunction } from "../callbacks.js";
import { ROOT_EPSILON } from "../jacobian.js";
import { denseOf, readMatrixResult } from "../matrices.js";
import { Search } from "../search.js";
import { Hessian } from "../sqp/hessian.js";
import { type Functions, NO_FUNCTIONS, type Problem, type Settings } from "../sqp/problem.js";
import { minimize, type Outcome, type Verdict } from "../sqp/solve.js";
import { type RealArray, readBounds, readRealUnknowns } from "../unknowns.js";
import { clamped, firstEmpty, hasNaN, joined, splitInto } from "../vectors.js";

type Of<Result> = Callback<[x: RealArray], Result>;
type Objective = Of<ArrayInput> | readonly [phi: Of<ArrayInput>, gradient?: Of<ArrayInput>, hessian?: Of<MatrixInput>];
type Constraints = Optional<Of<ArrayInput> | readonly [values: Of<ArrayInput>, jacobian?: Of<MatrixInput>]>;

type Rest = [
  g?: Constraints,
  h?: Constraints,
  lb?: Optional<RealInput>,
  ub?: Optional<RealInput>,
  maxiter?: Optional<number>,
  tolerance?: Optional<number>,
];

type Flag = 101 | 102 | 103 | 104;

type Outputs = [x: RealArray, obj: number, info: Flag, iter: number, nf: number, lambda: RealArray];

const EXITS: Readonly<Record<Verdict, readonly [Flag, string]>> = {
  optimal: [101, "converged"],
  stalled: [101, "converged"],
  limit: [103, "did not converge; raise maxiter"],
  stuck: [104, "the step became too small before the point was optimal"],
  unbounded: [102, "the objective seems to have no lower bound"],
  "linear infeasible": [102, "no point meets the bounds"],
  "nonlinear infeasible": [102, "found no point that meets the constraints"],
  "wrong derivative": [102, "a derivative is wrong"],
};

function readCallbacks(name: string, value: unknown, most: number): (UserFunction | undefined)[] {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.length === 0 || list.length > most) throw badArgument(name, `a function, or a list of up to ${most}`, value);
  return list.map((f, k) => (k > 0 && isSkipped(f) ? undefined : readCallback(name, f, ["x"])));
}

/** The functions, and how many they are. Their values at `start`, which tell that, are kept for the first iteration. */
function functionsOf(
  name: string,
  [f, derivative]: (UserFunction | undefined)[],
  start: Float64Array,
  search: Search,
  known?: number,
): Functions & { count: number } {
  if (!f) return { ...NO_FUNCTIONS, count: 0 };
  const call = (x: Float64Array) => {
    if (name === "phi") search.funcCount++;
    return f(columnOf(x.slice()));
  };
  const first = call(start);
  const count = known ?? readResult(name, first, { x: start }).size;
  const read = (result: unknown, x: Float64Array) => {
    const values = readInto(new Float64Array(count), name, result, { x });
    if (hasNaN(values)) search.noteGap(name, x);
    return values;
  };
  const atStart = read(first, start);
  const gradients =
    derivative &&
    ((x: Float64Array) => {
      const J = readMatrixResult(`the derivative of ${name}`, derivative(columnOf(x.slice())), [count, x.length], {
        x,
      });
      return splitInto(count, adjoint(denseOf(J)).data as Float64Array);
    });
  const values = (x: Float64Array) =>
    x.every((element, k) => element === start[k]) ? atStart.slice() : read(call(x), x);
  return { count, values, gradients: count === 0 ? NO_FUNCTIONS.gradients : gradients };
}

function together(first: Functions, second: Functions): Functions {
  const { gradients: a } = first;
  const { gradients: b } = second;
  return { values: (x) => joined(first.values(x), second.values(x)), gradients: a && b && ((x) => [...a(x), ...b(x)]) };
}

function settingsFor(majorIterations: number, tolerance: number, size: number): Settings {
  const unchecked = { depth: "none", first: 0, last: 0 } as const;
  return {
    majorIterations,
    minorIterations: Math.max(50, 3 * size),
    functionPrecision: Number.EPSILON ** 0.9,
    optimalityTolerance: Math.max(tolerance ** 1.5, 1e-14),
    linearTolerance: Math.min(tolerance, ROOT_EPSILON),
    nonlinearTolerance: tolerance,
    lineSearchTolerance: 0.9,
    crashTolerance: 0.01,
    stepLimit: 2,
    infiniteStep: 1e20,
    forwardInterval: ROOT_EPSILON,
    centralInterval: 0,
    verification: { objective: unchecked, nonlinear: unchecked },
  };
}

/** In Octave's order: g, h, the lower bounds, the upper bounds. It leaves out a bound that is given as infinite. */
function multipliersOf({ knowledge, at }: Outcome, { lower, upper }: Problem, lb: unknown, ub: unknown): number[] {
  const found = Array.from(knowledge?.multipliers ?? new Float64Array(lower.length));
  const n = at.x.length;
  const side = (given: unknown, bounds: Float64Array, sign: number) =>
    found
      .slice(0, n)
      .flatMap((multiplier, k) =>
        isSkipped(given) || Number.isFinite(bounds[k]) ? [Math.max(sign * multiplier, 0)] : [],
      );
  return isSkipped(lb) && isSkipped(ub)
    ? found.slice(n)
    : [...found.slice(n), ...side(lb, lower, 1), ...side(ub, upper, -1)];
}

function solve(x0: unknown, phi: unknown, [g, h, lb, ub, maxiter, tolerance]: readonly unknown[]): Outputs {
  const guess = readRealUnknowns("x0", x0).start;
  const n = guess.length;
  const bounds = readBounds(lb, ub, n);
  if (firstEmpty(bounds) >= 0) throw badArgument("ub", "bounds that are no less than lb", ub);
  const most = readInteger("maxiter", maxiter, { min: 0, fallback: Math.max(300, 10 * n) });
  const accuracy = readNumber("tolerance", tolerance, { above: 0, below: 1, fallback: ROOT_EPSILON });
  const ofPhi = readCallbacks("phi", phi, 3);
  const ofG = isSkipped(g) ? [] : readCallbacks("g", g, 2);
  const ofH = isSkipped(h) ? [] : readCallbacks("h", h, 2);
  const start = clamped(bounds, guess);
  const search = new Search<Float64Array>({}, { TolX: accuracy, MaxIter: most }, columnOf);
  const objective = functionsOf("phi", ofPhi, start, search, 1);
  const equalities = functionsOf("g", ofG, start, search);
  const inequalities = functionsOf("h", ofH, start, search);
  const zeros = new Float64Array(equalities.count);
  const problem: Problem = {
    objective,
    linear: [],
    nonlinear: together(equalities, inequalities),
    lower: joined(bounds.lower, zeros, new Float64Array(inequalities.count)),
    upper: joined(bounds.upper, zeros, new Float64Array(inequalities.count).fill(Infinity)),
  };
  const size = problem.lower.length;
  const curvature =
    ofPhi[2] && readMatrixResult("the Hessian of phi", ofPhi[2](columnOf(start.slice())), [n, n], { x: start });
  const hessian = curvature && Hessian.ifDefinite(denseOf(curvature));
  const known = hessian && { hessian, sides: new Int8Array(size), multipliers: new Float64Array(size) };
  const outcome = minimize(problem, start, settingsFor(most, accuracy, size), {}, known);
  const { x, objective: value } = outcome.at;
  const [info, message] = EXITS[outcome.verdict];
  if (info !== 101) search.requireClearOfGap(x, 1e-4);
  search.finish({ flag: Number(info === 101), message }, x, value, "sqp");
  return [
    columnOf(x),
    value,
    info,
    outcome.iterations,
    search.funcCount,
    columnOf(multipliersOf(outcome, problem, lb, ub)),
  ];
}

/**
 * A local minimum of a smooth function `phi` subject to `g(x) = 0`, `h(x) >= 0` and `lb <= x <= ub`, by sequential
 * quadratic programming with a BFGS Hessian and an exact penalty function (Powell, 1978). No function is called outside
 * the bounds.
 *
 * @param x0 The first guess, which need not be feasible.
 * @param phi Takes a column `x` and returns a number. A list adds its gradient, and then its Hessian, which starts the
 *   estimate of the curvature. Differences replace a derivative that is not given.
 * @param rest The equalities `g` and the inequalities `h`, each a function or a list of it and its Jacobian, which has
 *   a row for each constraint. Then `lb` and `ub`; `maxiter`, by default 10 for each unknown and at least 300; and the
 *   `tolerance` of the constraints and the optimality, by default 1.5e-8.
 * @returns The minimum, as a column.
 * @see {@link qp}, {@link fminunc}
 * @example
 * // The point of the unit circle that is nearest to (3, 4).
 * sqp([1, 0], ([x, y]) => (x - 3) ** 2 + (y - 4) ** 2, ([x, y]) => x * x + y * y - 1); // => [[0.60000], [0.80000]]
 */
export function sqp(x0: RealInput, phi: Objective, ...rest: Rest): RealArray;
export function sqp(x0: unknown, phi: unknown, ...rest: unknown[]): RealArray {
  return solve(x0, phi, rest)[0];
}

export namespace sqp {
  /**
   * Adds the objective there, a status, the iterations, the calls of `phi`, and the Lagrange multipliers of `g`, `h`,
   * the finite lower bounds and the finite upper bounds. `info` is 101 for a minimum, 102 for a problem that seems
   * infeasible or unbounded, 103 at the limit of iterations, and 104 if the steps became too small.
   */
  export function all(x0: RealInput, phi: Objective, ...rest: Rest): Outputs;
  export function all(x0: unknown, phi: unknown, ...rest: unknown[]): Outputs {
    return solve(x0, phi, rest);
  }
}
