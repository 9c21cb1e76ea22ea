import { asType } from "../../../core/convert.js";
import { partsOf } from "../../../core/dtype.js";
import { failure } from "../../../core/errors.js";
import { allocate, NDArray } from "../../../core/ndarray.js";
import { maxAbs } from "../../../core/numbers.js";
import { doubleTypeOf } from "../../../core/precision.js";
import type { DoubleDType } from "../../../core/sparse-matrix.js";
import { DormandPrince } from "../../../solvers/ode/dormand-prince.js";
import type { InitialValueProblem } from "../../../solvers/ode/stepper.js";
import { isFiniteVector } from "../../../solvers/vectors.js";
import {
  badValue,
  context,
  denseStore,
  finite,
  type Matrix,
  matrixFrom,
  type NumericInput,
  type NumericType,
  type RealInput,
  realVector,
  toFunction,
  toNumericVector,
  type Value,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import {
  type FloatType,
  type JoinedType,
  requireFiniteElements,
  toFiniteReal,
  toFiniteReals,
  toFiniteVector,
  toPositive,
} from "../numerical.js";
import { standard } from "../standard.js";

type Output = Vector<NumericType>;

type Ode4 = <X extends NumericInput, D extends NumericInput = X, Y extends NumericInput = X>(
  f: (t: number, x: Vector<FloatType<X>>) => D,
  t0: number,
  tf: number,
  x0: X,
  y?: ((t: number, x: Vector<FloatType<X>>) => Y) | null,
  tol?: number | null,
  h?: number | null,
  s?: RealInput | null,
) => Matrix<JoinedType<D, Y>>;

/** No step can be more accurate than its rounding. */
const LEAST_TOLERANCE = 4 * Number.EPSILON;

/** The errors of the steps add up, and the estimate flatters a long step, so each is held to a share of `tol`. */
const SHARE_OF_TOLERANCE = 1 / 50;

function errorMeasure(
  tolerance: number,
  s: Value,
  states: number,
  parts: number,
): InitialValueProblem["relativeError"] {
  if (s === null) {
    return (error, x) => maxAbs(error) / (Math.max(tolerance, LEAST_TOLERANCE) * Math.max(1, maxAbs(x)));
  }
  const scales = toFiniteReals("s", s);
  if (scales.length !== states && scales.length !== 1) throw badValue("s", `1 or ${states} elements`, s, "SHAPE");
  if (scales.includes(0)) throw badValue("each element of s", "a number that is not zero", 0);
  const allowed = (i: number) => tolerance * Math.abs(scales[Math.floor(i / parts) % scales.length]);
  return (error, x) =>
    maxAbs(
      error.map((part, i) => Math.abs(part) / Math.max(allowed(i), LEAST_TOLERANCE * Math.abs(x[i]), Number.MIN_VALUE)),
    );
}

/** Keeps a smooth solution from being given in too few points to plot. */
const FEWEST_STEPS = 16;
const MOST_STEPS = 1e7;

/** Calls `visit` at the start and after each step. */
function integrate(problem: InitialValueProblem, visit: (t: number, x: Float64Array) => void): void {
  visit(problem.from, problem.start);
  if (problem.from === problem.to) return;
  for (const stepper = new DormandPrince(problem); stepper.t !== problem.to; visit(stepper.t, stepper.y)) {
    const { t, steps } = stepper;
    if (steps === MOST_STEPS) throw failure("LIMIT", `reached only t = ${t} in ${MOST_STEPS} steps`);
    if (!stepper.advance())
      throw failure("CONVERGENCE", `the step size vanished at t = ${t}, where the solution may be singular`);
  }
}

/** The outputs so far, as the columns of a matrix that doubles in width as it fills. */
class History {
  private readonly times: number[] = [];
  private columns: NDArray<DoubleDType> = allocate([0, 0], "float64");
  private rid: Vector | null = null;

  add(t: number, output: Output): void {
    const count = this.times.length;
    if (count === 0) [this.columns, this.rid] = [allocate([output.ne, 0], "float64"), output.eid];
    const [height, width] = this.columns.shape;
    if (output.ne !== height) throw badValue("the result of y", `${height} elements each time`, output, "SHAPE");
    const dtype = doubleTypeOf(this.columns, output.store);
    if (count === width || dtype !== this.columns.dtype) {
      const wider = allocate([height, 2 * count + 1], dtype);
      wider.data.set(asType(this.filled(), dtype).data);
      this.columns = wider;
    }
    this.columns.data.set(asType(denseStore(output.store), dtype).data, count * height * partsOf(dtype));
    this.times.push(t);
  }

  private filled(): NDArray<DoubleDType> {
    const { data, shape, dtype } = this.columns;
    const count = this.times.length;
    return new NDArray(data.slice(0, shape[0] * count * partsOf(dtype)), [shape[0], count], dtype);
  }

  toMatrix(): Matrix {
    return finite(matrixFrom(this.filled(), { rid: this.rid, cid: realVector(this.times) }));
  }
}

/**
 * Solves `dx/dt = f(t, x)` from `t0` to `tf`, in either direction, by Runge-Kutta formulas of orders 4 and 5 with an
 * adaptive step (Dormand and Prince, 1980). The result has a column of outputs for each step, labelled with its `t`.
 *
 * @param f A function of the time and the state, which gives the state's rate of change.
 * @param x0 The state at `t0`. Its labels stay with the state.
 * @param y Gives the outputs. By default they are the state.
 * @param tol The accuracy to aim at, relative to the largest state if that exceeds 1. By default 0.001.
 * @param h A size for the first step.
 * @param s Makes the error allowed in each state `tol` times its element of `s`.
 * @returns A matrix with a row for each output and a column for each step.
 * @see {@link spline}
 * @example
 * // Half a period of an oscillator.
 * const x = ode4((t, [position, speed]) => [speed, -position], 0, Math.PI, [1, 0], null, 1e-8);
 * x.get(1, x.nc); // => -1.0000
 * x.cid.get(x.nc); // => 3.1416
 */
export const ode4: Ode4 = standard("ode4", 4, (f, t0, tf, x0, y, tol, h, s) => {
  const rate = toFunction("f", f);
  const observe = y === null ? null : toFunction("y", y);
  const from = toFiniteReal("t0", t0);
  const to = toFiniteReal("tf", tf);
  const { store, ne, eid } = toFiniteVector("x0", x0);
  const tolerance = toPositive("tol", tol, 1e-3);
  const firstStep = Math.abs(toFiniteReal("h", h, 0));
  const stateOf = (parts: Float64Array, type: DoubleDType) =>
    vectorFrom(new NDArray(parts.slice(), [ne, 1], type), eid);
  const rateAt = (t: number, x: Output): Output => {
    context.current.checkpoint();
    const slope = toNumericVector("the result of f", rate.call(t, x));
    if (slope.ne !== ne) throw badValue("the result of f", `${ne} elements`, slope, "SHAPE");
    return slope;
  };
  const startSlope = requireFiniteElements(
    "the result of f",
    rateAt(from, stateOf(denseStore(store).data, store.dtype)),
  );
  const dtype = doubleTypeOf(store, startSlope.store);
  const partsIn = (x: Output): Float64Array => {
    if (x.type === "complex" && dtype === "float64")
      throw badValue("the result of f", "real numbers, as at the start", x);
    return asType(denseStore(x.store), dtype).data;
  };
  const longestStep = Math.abs(to / FEWEST_STEPS - from / FEWEST_STEPS);
  const problem: InitialValueProblem = {
    rate: (t, x, into) => (isFiniteVector(x) ? into.set(partsIn(rateAt(t, stateOf(x, dtype)))) : into.fill(NaN)),
    from,
    to,
    start: asType(denseStore(store), dtype).data,
    startRate: partsIn(startSlope),
    firstStep: firstStep || longestStep / 8,
    longestStep,
    relativeError: errorMeasure(SHARE_OF_TOLERANCE * tolerance, s, ne, partsOf(dtype)),
  };
  const history = new History();
  integrate(problem, (t, x) => {
    const state = stateOf(x, dtype);
    history.add(t, observe ? toNumericVector("the result of y", observe.call(t, state)) : state);
  });
  return history.toMatrix();
});
