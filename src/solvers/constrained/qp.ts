import { asType, columnOf } from "../../core/convert.js";
import { badShape } from "../../core/errors.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { maxAbs } from "../../core/numbers.js";
import { isPlainObject } from "../../core/plain-object.js";
import {
  isSkipped,
  readMatrix,
  readNumbers,
  readReal,
  readSquare,
  requireFinite,
  requireNonEmpty,
} from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { warn } from "../../core/warnings.js";
import { hermitianEigen } from "../../linalg/dense/factors/eigen.js";
import { adjoint, combination, diagonalEntries } from "../../linalg/dense/matrix.js";
import { ROOT_EPSILON } from "../jacobian.js";
import type { Dense } from "../matrices.js";
import { readOptimset } from "../search.js";
import { Hessian } from "../sqp/hessian.js";
import { imageOf } from "../sqp/problem.js";
import { solveQuadratic } from "../sqp/quadratic.js";
import { type RealArray, readEach } from "../unknowns.js";
import { addScaled, clamped, firstEmpty, joined, lengthOf, splitInto } from "../vectors.js";
import { descendFrom, objectiveAt, type Program, type Solution } from "./active-set.js";

export interface QpOptions {
  /** The most changes of the active set. By default 200, and 20 for each unknown and constraint. */
  readonly MaxIter?: number;
  /** The violation that a constraint may be left with, relative to the length of its row. By default 1.5e-8. */
  readonly TolX?: number;
}

type Numbers = Optional<RealInput>;
type Coefficients = Numbers | SparseMatrix;

type Linear = [q: Numbers];
type Equalities = [...Linear, A: Coefficients, b: Numbers];
type Bounded = [...Equalities, lb: Numbers, ub: Numbers];
type Inequalities = [...Bounded, A_lb: Numbers, A_in: Coefficients, A_ub: Numbers];
type Terms = [] | Linear | Equalities | Bounded | Inequalities;

type Outputs = [x: RealArray, obj: number, info: { solveiter: number; info: 0 | 1 | 2 | 3 | 6 }, lambda: RealArray];

const FAILURES = {
  unbounded: [2, "the objective has no lower bound"],
  unfinished: [3, "did not converge; raise MaxIter"],
  infeasible: [6, "no point meets the constraints"],
} as const;

const readFinite = (name: string, value: unknown): Dense =>
  requireFinite(name, asType(readReal(name, value), "float64"));

function readRows(name: string, value: unknown, n: number): Float64Array[] {
  if (isSkipped(value)) return [];
  const A = readFinite(name, readMatrix(name, value));
  if (A.shape[1] !== n) throw badShape(name, `${n} columns`, value);
  return splitInto(A.shape[0], adjoint(A).data as Float64Array);
}

function readPoint(name: string, value: unknown, n: number): Float64Array {
  if (isSkipped(value)) return new Float64Array(n);
  const point = readNumbers(name, readFinite(name, value));
  if (point.length !== n) throw badShape(name, `${n} elements`, value);
  return point.slice();
}

function readProgram(hessian: unknown, [q, A, b, lb, ub, A_lb, A_in, A_ub, ...surplus]: readonly unknown[]) {
  warnOfIgnored(surplus);
  const given = readFinite("H", requireNonEmpty("H", readSquare("H", hessian)));
  const [n] = given.shape;
  const equalities = readRows("A", A, n);
  const inequalities = readRows("A_in", A_in, n);
  if (equalities.length > 0 && isSkipped(b)) throw badShape("b", `${equalities.length} elements`, b);
  const targets = readPoint("b", b, equalities.length);
  const program: Program = {
    H: combination([0.5, given], [0.5, adjoint(given)]) as Dense,
    q: readPoint("q", q, n),
    rows: [...equalities, ...inequalities],
    lower: joined(readEach("lb", lb, n, -Infinity), targets, readEach("A_lb", A_lb, inequalities.length, -Infinity)),
    upper: joined(readEach("ub", ub, n, Infinity), targets, readEach("A_ub", A_ub, inequalities.length, Infinity)),
  };
  return { program, equalityCount: equalities.length };
}

/** The dual method's minimum of a strictly convex model around `x`. */
function dualSolution(
  program: Program,
  x: Float64Array,
  hessian: Hessian,
  gradient: Float64Array,
  tolerance: number,
  mostIterations: number,
): Solution {
  const { rows, lower, upper } = program;
  const values = imageOf(rows, x);
  const { status, step, multipliers, iterations } = solveQuadratic({
    inverseFactor: hessian.inverseFactor(),
    gradient,
    rows,
    lower: lower.map((bound, k) => bound - values[k]),
    upper: upper.map((bound, k) => bound - values[k]),
    tolerances: values.map((_, k) => tolerance * (k < x.length ? 1 : lengthOf(rows[k - x.length]))),
    expected: new Int8Array(values.length),
    mostIterations,
  });
  return { status, x: addScaled(step, 1, x), multipliers, iterations };
}

/** The dual method needs a Hessian that is clearly positive definite. */
function definiteHessian(H: Dense): Hessian | undefined {
  const hessian = Hessian.ifDefinite(H);
  const pivots = hessian ? diagonalEntries(hessian.factor).map(({ re }) => re) : [];
  return pivots.every((pivot) => pivot > 1e-4 * Math.sqrt(maxAbs(H.data))) ? hessian : undefined;
}

function minimum(
  program: Program,
  start: Float64Array,
  tolerance: number,
  mostIterations: number,
): Solution & { isConvex?: boolean } {
  const { H, q } = program;
  if (firstEmpty(program) >= 0)
    return { status: "infeasible", x: start, multipliers: program.lower.map(() => 0), iterations: 0 };
  const hessian = definiteHessian(H);
  const origin = new Float64Array(q.length);
  if (hessian) return { ...dualSolution(program, origin, hessian, q, tolerance, mostIterations), isConvex: true };
  const nearest = dualSolution(program, start, Hessian.identity(q.length), origin, tolerance, Infinity);
  if (nearest.status !== "optimal") return nearest;
  const isConvex = hermitianEigen(H, {}).values.data[0] >= -1e-11 * maxAbs(H.data);
  return { ...descendFrom(program, nearest.x, mostIterations), isConvex };
}

/** In Octave's order: the equalities, then the lower and upper side of each other constraint, where they are finite. */
function multipliersOf({ lower, upper, q }: Program, equalityCount: number, found: Float64Array): number[] {
  const all = [...found.keys()];
  const isRowOfA = (k: number) => k >= q.length && k < q.length + equalityCount;
  const equal = [...all.filter(isRowOfA), ...all.filter((k) => lower[k] === upper[k] && !isRowOfA(k))];
  const side = (bound: number, multiplier: number) => (Number.isFinite(bound) ? [Math.max(multiplier, 0)] : []);
  return [
    ...equal.map((k) => found[k]),
    ...all
      .filter((k) => lower[k] !== upper[k])
      .flatMap((k) => [...side(lower[k], found[k]), ...side(upper[k], -found[k])]),
  ];
}

function solve(x0: unknown, H: unknown, args: readonly unknown[]): Outputs {
  const hasOptions = isPlainObject(args.at(-1));
  const options = readOptimset(hasOptions ? args.at(-1) : undefined);
  const { program, equalityCount } = readProgram(H, hasOptions ? args.slice(0, -1) : args);
  const tolerance = readNumber("TolX", options.TolX, { min: 0, fallback: ROOT_EPSILON });
  const most = readInteger("MaxIter", options.MaxIter, { min: 0, fallback: 200 + 20 * program.lower.length });
  const start = readPoint("x0", x0, program.q.length);
  const { status, x, multipliers, iterations, isConvex } = minimum(program, start, tolerance, most);
  if (status !== "optimal") warn("CONVERGENCE", FAILURES[status][1]);
  const info = status === "optimal" ? (isConvex ? 0 : 1) : FAILURES[status][0];
  const point = status === "infeasible" ? start : clamped(program, x);
  const lambda = columnOf(multipliersOf(program, equalityCount, multipliers));
  return [columnOf(point), objectiveAt(program, point), { solveiter: iterations, info }, lambda];
}

/**
 * The `x` that minimizes `x'*H*x/2 + q'*x` subject to `A*x = b`, `lb <= x <= ub` and `A_lb <= A_in*x <= A_ub`. A
 * positive definite `H` is solved by the dual method of Goldfarb and Idnani (1983). Any other, zero included, is solved
 * by a primal active-set method, which finds a local minimum if `H` is indefinite. Both use dense matrices.
 *
 * @param x0 A first guess, which need not be feasible. By default zeros.
 * @param H A square matrix, of which only the symmetric part counts.
 * @param terms `q`; `A` and `b`; `lb` and `ub`; `A_lb`, `A_in` and `A_ub`. Any may be skipped, and one number may
 *   stand for all the elements of a bound. An object of options may follow.
 * @returns The minimum, as a column. A problem that has none gives a warning.
 * @see {@link sqp}, {@link lsqnonlin}
 * @example
 * qp([], eye(2), [0, 0], [1, 1], 2); // => [[1.000000], [1.000000]]
 */
export function qp(
  x0: Numbers,
  H: RealInput | SparseMatrix,
  ...terms: Terms | [...Terms, options: QpOptions]
): RealArray;
export function qp(x0: unknown, H: unknown, ...terms: unknown[]): RealArray {
  return solve(x0, H, terms)[0];
}

export namespace qp {
  /**
   * Adds the objective there, a status and the Lagrange multipliers. `info.info` is 0 for a global minimum, 1 for a
   * local one, 2 if the problem is unbounded, 3 at the limit of iterations, and 6 if it is infeasible.
   *
   * `lambda` has the equalities first, with any bounds that are equal. Then come the lower and the upper bound of each
   * unknown and of each row of `A_in`, where those are finite.
   */
  export function all(
    x0: Numbers,
    H: RealInput | SparseMatrix,
    ...terms: Terms | [...Terms, options: QpOptions]
  ): Outputs;
  export function all(x0: unknown, H: unknown, ...terms: unknown[]): Outputs {
    return solve(x0, H, terms);
  }
}
