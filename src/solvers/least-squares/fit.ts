import { asType, copyAs, fromNumbers } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { copyOf, type NDArray } from "../../core/ndarray.js";
import { isPlainObject } from "../../core/plain-object.js";
import { readReal } from "../../core/read-arrays.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { Figure } from "../../plot/figure.js";
import { type Callback, readCallback, readPair, readResult } from "../callbacks.js";
import { transposeTimes } from "../matrices.js";
import { isSwitch, readSwitch } from "../options.js";
import { type Exit, readOptimset, Search, type SearchOutput } from "../search.js";
import { type RealArray, readBounds, readGuess, readRealUnknowns } from "../unknowns.js";
import { clamped, firstEmpty } from "../vectors.js";
import { fitFigure, residualPanel } from "./fit-plot.js";
import { type JacobianOptions, type Model, Residuals, type VectorResult } from "./residuals.js";
import { standardErrors } from "./standard-errors.js";
import { type Halt, TrustRegion } from "./trust-region.js";

export type FitOptions<Args extends unknown[] = [x: RealArray]> = JacobianOptions<Args>;

type Flag = 1 | 2 | 3 | 0 | -1 | -3;

type Outputs<X> = [
  x: X,
  resnorm: number,
  residual: RealArray,
  exitflag: Flag,
  output: SearchOutput & { firstorderopt: number },
  lambda: { lower: RealArray; upper: RealArray },
  jacobian: RealArray | SparseMatrix<"float64">,
  standardErrors: RealArray,
];

type Limits<Args extends unknown[]> =
  | [lb?: Optional<RealInput>, ub?: Optional<RealInput>, options?: Optional<FitOptions<Args>>]
  | [options: FitOptions<Args>];

type Misfit = Callback<[x: RealArray], VectorResult>;
type CurveArguments = [p: RealArray, x: RealArray];
type Curve = Callback<CurveArguments, VectorResult>;

const EXITS: Readonly<Record<Halt, Exit<Flag>>> = {
  level: { flag: 1, message: "converged: the gradient is below TolFun" },
  close: { flag: 2, message: "converged: the step is below TolX" },
  idle: { flag: 3, message: "converged: the decrease is below TolFun" },
  stuck: {
    flag: -3,
    message: "no step lowers the sum of squares; the function may not be smooth, or its Jacobian wrong",
  },
};

function exitFor(halt: Halt, region: TrustRegion, isDifferenced: boolean): Exit<Flag> {
  const { norm } = region.at;
  if (halt === "stuck" && (region.steepness() < 1e-4 || norm < 1e-10 * Math.min(1, region.firstNorm)))
    return { flag: 2, message: "converged as far as rounding allows" };
  const isFixed = region.at.x.every((_, k) => region.isHeld(k, 1) && region.isHeld(k, -1));
  const isBlind =
    isDifferenced && !isFixed && region.successes === 0 && region.exactJacobian().data.every((slope) => slope === 0);
  return isBlind
    ? { flag: -3, message: "the function does not respond to the unknowns at the first guess" }
    : EXITS[halt];
}

function fit(model: Model, x0: unknown, limits: readonly unknown[]) {
  const [lb, ub, given] = isPlainObject(limits[0]) ? [null, null, limits[0]] : limits;
  if (isPlainObject(limits[0])) warnOfIgnored(limits.slice(1));
  const options = readOptimset(given);
  const unknowns = readRealUnknowns(`${model.parameters[0]}0`, x0);
  const bounds = readBounds(lb, ub, unknowns.start.length);
  const empty = firstEmpty(bounds);
  if (empty >= 0)
    throw failure(
      "ARGUMENT",
      `expected lb and ub to leave a value for unknown ${empty + 1}, got ${bounds.lower[empty]} and ${bounds.upper[empty]}`,
    );
  const search = new Search(options, { TolX: 1e-8, TolFun: 1e-12, MaxIter: 2000 }, (x: Float64Array) =>
    unknowns.argument(x),
  );
  const residuals = new Residuals({ ...model, bounds }, options, unknowns, search);
  const region = new TrustRegion(residuals, clamped(bounds, unknowns.start), search.tolFun);
  let exit: Exit<Flag> | undefined;
  while (!exit) {
    const { x, norm } = region.at;
    const isExact = norm <= Number.EPSILON * Math.min(1, region.firstNorm);
    exit = isExact ? { flag: 1, message: "converged: the residuals vanish" } : search.interruption(x, norm * norm);
    const halt = !exit && region.advance();
    if (halt) exit = exitFor(halt, region, residuals.isDifferenced);
  }
  const { at } = region;
  if (Math.abs(exit.flag) !== 1) search.requireClearOfGap(at.x);
  const finish = () => search.finish(exit, at.x, at.norm ** 2, "trust region");
  return { x: unknowns.result(at.x.slice()), options, unknowns, bounds, residuals, region, exit, finish };
}

type Fit = ReturnType<typeof fit>;

function finished(found: Fit): Fit {
  found.finish();
  return found;
}

function outputsOf({ x, bounds, residuals, region, exit, finish }: Fit, shape = residuals.shape): Outputs<NDArray> {
  const { at } = region;
  const J = region.exactJacobian();
  const gradient = transposeTimes(J, at.residuals);
  const shaped = (values: Float64Array) => fromNumbers(values, x.shape);
  const pressing = (side: number) =>
    gradient.map((slope, k) => (side * slope > 0 && region.isHeld(k, -slope) ? 2 * Math.abs(slope) : 0));
  const firstorderopt = gradient.reduce(
    (most, slope, k) => (region.isHeld(k, -slope) ? most : Math.max(most, Math.abs(slope))),
    0,
  );
  const free = [...at.x.keys()].filter((k) => bounds.lower[k] < bounds.upper[k]);
  return [
    x,
    at.norm ** 2,
    fromNumbers(at.residuals, shape),
    exit.flag,
    { ...finish(), firstorderopt },
    { lower: shaped(pressing(1)), upper: shaped(pressing(-1)) },
    J,
    shaped(standardErrors(J, at.norm, free, residuals.isDifferenced ? 1e-9 : 1e-14)),
  ];
}

/**
 * The `x` within bounds at which the sum of the squares of `f(x)` is locally least, by the Levenberg-Marquardt method
 * as a scaled trust region (Moré, 1978). `f` is never called outside the bounds.
 *
 * @param f Takes an array `x` of the shape of `x0`, and returns the residuals, not their squares.
 * @param x0 The first guess.
 * @param limits The lower bounds `lb` and the upper bounds `ub`, each one number or one for each unknown, and then the
 *   options, which may also stand alone. It ends when the relative step is below `TolX` (1e-8), or the relative
 *   decrease below `TolFun` (1e-12). `MaxIter` is 2000.
 * @returns The best point, in the shape of `x0`.
 * @see {@link lsqcurvefit}, {@link fsolve}, {@link mldivide}
 * @example
 * lsqnonlin(([x, y]) => [10 * (y - x * x), 1 - x], [-1.2, 1]); // => [1.000000, 1.000000]
 * lsqnonlin(([x, y]) => [10 * (y - x * x), 1 - x], [-1.2, 1], null, [0.5, 2]); // => [0.500000, 0.250000]
 */
export function lsqnonlin<X extends RealInput>(f: Misfit, x0: X, ...limits: Limits<[x: RealArray]>): RealResult<X>;
export function lsqnonlin(f: unknown, x0: unknown, ...limits: unknown[]): NDArray {
  return finished(fit({ f, parameters: ["x"] }, x0, limits)).x;
}

export namespace lsqnonlin {
  /**
   * Adds the sum of squares, the residuals, an exit flag, the counts, the multipliers of the bounds, the Jacobian and
   * the standard errors of `x`. The flag is 1 for a small gradient, 2 for a small step, 3 for a small decrease, 0 at a
   * limit, -1 if `OutputFcn` stopped the search, and -3 if no step helps.
   *
   * The standard errors are `sqrt(diag(inv(J' * J)) * resnorm / (m - n))` for m residuals and n unknowns that are not
   * fixed. One is Inf if the data do not determine its unknown. All are NaN if m is not above n, or n is above 20,000.
   */
  export function all<X extends RealInput>(f: Misfit, x0: X, ...limits: Limits<[x: RealArray]>): Outputs<RealResult<X>>;
  export function all(f: unknown, x0: unknown, ...limits: unknown[]): Outputs<NDArray> {
    return outputsOf(fit({ f, parameters: ["x"] }, x0, limits));
  }

  /** Draws the residuals at the solution. */
  export function plot(f: Misfit, x0: RealInput, ...limits: Limits<[x: RealArray]>): Figure;
  export function plot(f: unknown, x0: unknown, ...limits: unknown[]): Figure {
    return new Figure([residualPanel(finished(fit({ f, parameters: ["x"] }, x0, limits)).region.at.residuals)]);
  }
}

function fitCurve(f: unknown, p0: unknown, xdata: unknown, ydata: unknown, limits: readonly unknown[]) {
  const x = asType(readReal("xdata", xdata), "float64");
  const y = copyAs(readReal("ydata", readGuess("ydata", ydata)), "float64");
  return { x, y, found: fit({ f, parameters: ["p", "x"], data: () => [copyOf(x)], target: y.data }, p0, limits) };
}

/**
 * The parameters `p` within bounds for which `model(p, xdata)` is nearest to `ydata`, in the sense of least squares.
 * The method is that of `lsqnonlin`.
 *
 * @param model Takes an array `p` of the shape of `p0` and the array `x` of all the data, and returns a value for each
 *   element of `ydata`. It may be a compiled formula in `p` and `x`.
 * @param p0 The first guess.
 * @param xdata Whatever the model needs, in any shape.
 * @param ydata The observations. To weight them, use `lsqnonlin` on the weighted residuals.
 * @param limits The bounds `lb` and `ub` and the options, as in `lsqnonlin`.
 * @returns The parameters, in the shape of `p0`.
 * @see {@link lsqnonlin}, {@link polyfit}
 * @example
 * const decay = ([a, k], x) => times(a, exp(times(-k, x)));
 * lsqcurvefit(decay, [1, 1], [0, 1, 2, 3], [8, 4, 2, 1]); // => [8.000000, 0.693147]
 */
export function lsqcurvefit<P extends RealInput>(
  model: Curve,
  p0: P,
  xdata: RealInput,
  ydata: RealInput,
  ...limits: Limits<CurveArguments>
): RealResult<P>;
export function lsqcurvefit(
  model: unknown,
  p0: unknown,
  xdata: unknown,
  ydata: unknown,
  ...limits: unknown[]
): NDArray {
  return finished(fitCurve(model, p0, xdata, ydata, limits).found).x;
}

export namespace lsqcurvefit {
  /** The outputs of `lsqnonlin.all`, which end with the standard errors. The residuals are the model less the data. */
  export function all<P extends RealInput>(
    model: Curve,
    p0: P,
    xdata: RealInput,
    ydata: RealInput,
    ...limits: Limits<CurveArguments>
  ): Outputs<RealResult<P>>;
  export function all(
    model: unknown,
    p0: unknown,
    xdata: unknown,
    ydata: unknown,
    ...limits: unknown[]
  ): Outputs<NDArray> {
    const { y, found } = fitCurve(model, p0, xdata, ydata, limits);
    return outputsOf(found, y.shape);
  }

  /** Draws the data with the fitted curve, above the residuals. */
  export function plot(
    model: Curve,
    p0: RealInput,
    xdata: RealInput,
    ydata: RealInput,
    ...limits: Limits<CurveArguments>
  ): Figure;
  export function plot(model: unknown, p0: unknown, xdata: unknown, ydata: unknown, ...limits: unknown[]): Figure {
    const { x, y, found } = fitCurve(model, p0, xdata, ydata, limits);
    const { region, unknowns, options } = finished(found);
    const f = readCallback("f", model, ["p", "x"]);
    const isPaired = isSwitch(options.Jacobian) && readSwitch("Jacobian", options.Jacobian);
    const place = { p: region.at.x };
    return fitFigure(x, y.data, region.at.residuals, (points) => {
      const result = f(unknowns.argument(region.at.x), points);
      const values = readResult("f", isPaired ? readPair("f", result, "Jacobian", place)[0] : result, place);
      return Float64Array.from(readReal("the result of f", values).data);
    });
  }
}
