// Least squares with unknowns that may not be negative.
import { minus } from "../array/index.js";
import { denseIfSparse } from "../array/sparse/csc.js";
import { asType, columnOf } from "../core/convert.js";
import { epsilonOf, joinTypes, type RealDType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { Optional, RealInput, RealResult } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { isSkipped, readColumns, readMatrix, readNumbers, readReal, requireFinite } from "../core/read-arrays.js";
import { readInteger, readOptions } from "../core/read-scalars.js";
import type { SparseMatrix } from "../core/sparse-matrix.js";
import { warn } from "../core/warnings.js";
import { readTolerance } from "./arguments.js";
import { Qr } from "./dense/factors/qr.js";
import { Triangular } from "./dense/factors/triangular.js";
import { adjointTimes, block, identity, type Matrix, product, roundedTo, scaled } from "./dense/matrix.js";
import { columnNorms, moderatingScale, vectorNorm } from "./dense/measures.js";
import { qrdelete, qrinsert } from "./updates/qr.js";

export interface LsqnonnegOptions {
  /** The most least-squares problems to solve. 100,000 by default. */
  readonly MaxIter?: number;
  /** An unknown stays at zero unless its multiplier is above this. By default, the multiplier's own rounding error. */
  readonly TolX?: number;
  /** Accepted and ignored: nothing is printed. */
  readonly Display?: string;
}

export interface LsqnonnegOutput {
  algorithm: "nnls";
  iterations: number;
}

type RealMatrixInput = RealInput | SparseMatrix;
type Choices = [x0?: Optional<RealInput>, options?: Optional<LsqnonnegOptions>] | [options: LsqnonnegOptions];

const DEFAULT_ITERATIONS = 100_000;

/** The unknowns that are free to be positive, with the QR factors of their columns. */
class FreeSet {
  readonly members: number[] = [];
  private Q: Matrix;
  private R: Matrix;

  constructor(
    private readonly C: Matrix,
    private readonly d: Matrix,
  ) {
    this.Q = identity(C.shape[0], C.shape[0], C.dtype);
    this.R = allocate([C.shape[0], 0], C.dtype);
  }

  /** Declines an unknown whose column depends on the others. */
  add(unknown: number): boolean {
    const [rows, count] = this.R.shape;
    if (count === rows) return false;
    const column = block(this.C, 0, unknown, rows, 1);
    const [Q, R] = qrinsert(this.Q, this.R, count + 1, column);
    if (!(Math.abs(R.data[count * (rows + 1)]) > 16 * Math.sqrt(rows) * Number.EPSILON * vectorNorm(column)))
      return false;
    this.Q = Q;
    this.R = R;
    this.members.push(unknown);
    return true;
  }

  remove(place: number): void {
    [this.Q, this.R] = qrdelete(this.Q, this.R, place + 1);
    this.members.splice(place, 1);
  }

  /** The least-squares values of the members. */
  solve(): ArrayLike<number> {
    const count = this.members.length;
    return new Triangular(block(this.R, 0, 0, count, count)).solve(block(adjointTimes(this.Q, this.d), 0, 0, count, 1))
      .data;
  }
}

/** Moves x towards `goal` as far as it stays feasible, and binds what reaches zero. Returns whether it arrived. */
function advance(x: Float64Array, free: FreeSet, goal: ArrayLike<number>): boolean {
  const reaches = free.members.map((j, k) => (goal[k] > 0 ? Infinity : x[j] / (x[j] - goal[k]) || 0));
  const step = reaches.reduce((least, reach) => Math.min(least, reach), Infinity);
  for (let k = reaches.length - 1; k >= 0; k--) {
    const j = free.members[k];
    x[j] = step === Infinity ? goal[k] : reaches[k] === step ? 0 : Math.max(0, x[j] + step * (goal[k] - x[j]));
    if (x[j] === 0) free.remove(k);
  }
  return step === Infinity;
}

/** Frees the bound unknown that most wants to grow and can, and gives the new goal. Undefined at the optimum. */
function release(
  free: FreeSet,
  multipliers: ArrayLike<number>,
  tolerances: Float64Array,
): ArrayLike<number> | undefined {
  const members = new Set(free.members);
  const candidates = [...tolerances.keys()].filter((j) => multipliers[j] > tolerances[j] && !members.has(j));
  for (const j of candidates.sort((p, q) => multipliers[q] - multipliers[p])) {
    if (!free.add(j)) continue;
    const goal = free.solve();
    if (goal[goal.length - 1] > 0) return goal;
    free.remove(goal.length - 1);
  }
  return undefined;
}

/** Improves x in place. */
function minimize(
  C: Matrix,
  d: Matrix,
  x: Float64Array,
  tolerances: Float64Array,
  most: number,
): [iterations: number, converged: boolean] {
  if (C.shape[0] > C.shape[1]) {
    const qr = Qr.of(C);
    return minimize(qr.r(true), block(qr.apply(d, true), 0, 0, x.length, 1), x, tolerances, most);
  }
  const free = new FreeSet(C, d);
  for (const j of x.keys()) if (x[j] > 0 && !free.add(j)) x[j] = 0;
  let hasArrived = free.members.length === 0;
  for (let iterations = 0; ; iterations++) {
    const goal = hasArrived
      ? release(free, adjointTimes(C, minus(d, product(C, columnOf(x)))).data, tolerances)
      : free.solve();
    if (!goal || iterations >= most) return [iterations, !goal];
    hasArrived = advance(x, free, goal) || free.members.length === 0;
  }
}

function readStart(x0: unknown, n: number): Float64Array {
  if (isSkipped(x0)) return new Float64Array(n);
  const x = readNumbers("x0", x0).slice();
  if (x.length !== n) throw badShape("x0", `${n} elements`, x0);
  if (!x.every(Number.isFinite)) throw badArgument("x0", "finite values", x0);
  return x.map((value) => Math.max(value, 0));
}

type Outputs<X> = [x: X, resnorm: number, residual: X, exitflag: 0 | 1, output: LsqnonnegOutput, lambda: X];

function solve(matrix: unknown, right: unknown, choices: unknown[]): Outputs<NDArray> {
  const [x0, opts] = isPlainObject(choices[0]) ? [undefined, choices[0]] : choices;
  const given = readMatrix("C", requireFinite("C", readReal("C", denseIfSparse(matrix))));
  const side = readReal("d", requireFinite("d", readColumns("d", denseIfSparse(right), given.shape[0])));
  if (side.shape[1] !== 1) throw badShape("d", "one column", right);
  const options = readOptions("options", opts, ["MaxIter", "TolX", "Display"]);
  const most = readInteger("options.MaxIter", options.MaxIter, { min: 0, fallback: DEFAULT_ITERATIONS });
  const tolerance = readTolerance("options.TolX", options.TolX);
  const dtype = joinTypes(given.dtype, side.dtype) as RealDType;
  const C = asType(given, "float64");
  const d = asType(side, "float64");

  // The multipliers are products of C and d, which must stay in range.
  const scaleOfC = moderatingScale(C);
  const scaleOfD = moderatingScale(d);
  const moderateC = scaleOfC === 1 ? C : scaled(scaleOfC, C);
  const moderateD = scaled(scaleOfD, d);
  const noise = 8 * epsilonOf("float64") * vectorNorm(moderateD);
  const tolerances = columnNorms(moderateC, 2).data.map((size) =>
    tolerance === undefined ? noise * size : tolerance * scaleOfC * scaleOfD,
  );
  const unknowns = readStart(x0, C.shape[1]).map((value) => (value * scaleOfD) / scaleOfC);
  const [iterations, converged] = C.size > 0 ? minimize(moderateC, moderateD, unknowns, tolerances, most) : [0, true];

  const x = columnOf(unknowns.map((value) => (value * scaleOfC) / scaleOfD));
  const residual = minus(d, product(C, x));
  const lambda = adjointTimes(C, residual);
  for (const j of x.data.keys()) if (converged && x.data[j] > 0) lambda.data[j] = 0;
  const resnorm = roundedTo(dtype, vectorNorm(residual) ** 2);
  return [
    asType(x, dtype),
    resnorm,
    asType(residual, dtype),
    converged ? 1 : 0,
    { algorithm: "nnls", iterations },
    asType(lambda, dtype),
  ];
}

/**
 * Nonnegative least squares: the x that minimizes norm(C * x - d) subject to x >= 0. It uses the active-set method of
 * Lawson and Hanson, "Solving Least Squares Problems" (1974), on updated QR factors. It warns if it runs out of
 * iterations.
 *
 * @param C A real m-by-n matrix.
 * @param d The m real observations.
 * @param choices `x0`, a first guess whose positive elements start free, zero by default; and then the options.
 * @returns An n-by-1 column. The unknowns that press against their bound are exactly zero.
 * @see {@link lscov}, {@link mldivide}
 * @example
 * lsqnonneg([[1, 0], [0, 1], [1, 1]], [2, -1, 1]); // => [[1.5], [0]]
 */
export function lsqnonneg<C extends RealMatrixInput, D extends RealMatrixInput>(
  C: C,
  d: D,
  ...choices: Choices
): RealResult<C, D>;
export function lsqnonneg(C: unknown, d: unknown, ...choices: unknown[]): NDArray {
  const [x, , , exitflag, { iterations }] = solve(C, d, choices);
  if (exitflag === 0) warn("CONVERGENCE", `stopped after ${iterations} iterations; raise options.MaxIter`);
  return x;
}

export namespace lsqnonneg {
  /**
   * Adds the squared norm of the residual, the residual d - C * x, a flag that is 0 in place of the warning, the count
   * of iterations, and the multipliers C' * residual, which are zero where x is positive and not positive elsewhere.
   */
  export function all<C extends RealMatrixInput, D extends RealMatrixInput>(
    C: C,
    d: D,
    ...choices: Choices
  ): Outputs<RealResult<C, D>>;
  export function all(C: unknown, d: unknown, ...choices: unknown[]): Outputs<NDArray> {
    return solve(C, d, choices);
  }
}
