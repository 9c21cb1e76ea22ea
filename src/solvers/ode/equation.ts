// A user's equation M y' = f(t, y), as the integrators need it.
import { isComplexType } from "../../core/dtype.js";
import { badArgument, failure, type OctavoError } from "../../core/errors.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { readNumber } from "../../core/read-scalars.js";
import { readCallback, readInto, readResult, type UserFunction, undefinedResult } from "../callbacks.js";
import { differenced, type Pattern, ROOT_EPSILON, readPattern } from "../jacobian.js";
import {
  factored,
  isSingular,
  type RealMatrix,
  readMatrixResult,
  readRealMatrix,
  type Solve,
  shifted,
  timesVector,
} from "../matrices.js";
import { readSwitch } from "../options.js";
import { Unknowns } from "../unknowns.js";
import { hasNaN, isFiniteVector } from "../vectors.js";
import { type Odeset, readElements } from "./options.js";
import type { InitialValueProblem } from "./stepper.js";
import { Tolerance } from "./tolerance.js";

type MatrixAt = (t: number, y: Float64Array) => RealMatrix;

/** "explicit" divides the rate by the mass matrix, "implicit" does not, and "linear" does if the matrix varies. */
export type Form = "explicit" | "linear" | "implicit";

/** A step that meets NaN is shortened, but not for ever. */
const MOST_GAPS = 500;

const isCallback = (value: unknown): boolean => typeof value === "function" || typeof value === "string";

export class Equation implements InitialValueProblem {
  readonly unknowns: Unknowns;
  readonly start: Float64Array;
  readonly startRate: Float64Array;
  readonly firstStep: number;
  readonly longestStep: number;
  /** A relative error that is no more than rounding. */
  readonly roundingLevel: number;
  readonly isAlgebraic: boolean;
  readonly isJacobianConstant: boolean;
  readonly nonNegative: readonly number[];
  readonly counts = { nfevals: 1, npds: 0, ndecomps: 0 };
  /** The error for the latest NaN from `f`. */
  gap: OctavoError | undefined;
  private gaps = 0;
  private readonly f: UserFunction;
  private readonly tolerance: Tolerance;
  private readonly massAt: MatrixAt | undefined;
  private readonly dividesByMass: boolean;
  private readonly givenJacobian: MatrixAt | undefined;
  private readonly pattern: Pattern | undefined;
  private latestMass: { readonly M: RealMatrix; readonly solve: Solve | undefined } | undefined;
  private latestJacobian: RealMatrix | undefined;

  constructor(
    f: unknown,
    readonly from: number,
    readonly to: number,
    y0: NDArray,
    options: Odeset,
    form: Form,
  ) {
    this.f = readCallback("f", f, ["t", "y"]);
    const given = new Unknowns(asColumn(y0));
    const place = { t: from, y: given.start };
    const first = readResult("f", this.f(from, given.argument(given.start)), place);
    this.unknowns = new Unknowns(asColumn(y0), given.isComplex || isComplexType(first.dtype));
    const { start, isComplex } = this.unknowns;
    const n = start.length;
    this.start = start;
    this.startRate = readInto(new Float64Array(n), "f", first, place, isComplex);
    if (!isFiniteVector(this.startRate)) throw undefinedResult("f", place, "NaN or Inf");
    this.tolerance = new Tolerance(options, this.unknowns);
    this.roundingLevel = (10 * Number.EPSILON) / this.tolerance.relative;
    this.firstStep = Math.abs(readNumber("InitialStep", options.InitialStep, { fallback: 0 }));
    this.longestStep = readNumber("MaxStep", options.MaxStep, {
      above: 0,
      infinite: true,
      fallback: Math.abs(to / 10 - from / 10),
    });
    this.nonNegative = readElements("NonNegative", options.NonNegative, isComplex ? 0 : n);
    if (this.nonNegative.some((k) => start[k] < 0))
      throw badArgument("y0", "no negative element among those of NonNegative", y0);
    this.massAt = this.readMatrixOption("Mass", options.Mass);
    this.isAlgebraic = this.massAt !== undefined && isSingular(this.massAt(from, start));
    if (this.isAlgebraic && form !== "implicit")
      throw failure("SINGULAR", "expected a regular matrix for Mass; ode15s takes a singular one");
    this.dividesByMass =
      this.massAt !== undefined && (form === "explicit" || (form === "linear" && isCallback(options.Mass)));
    const usesJacobian = form !== "explicit" && !this.dividesByMass;
    this.givenJacobian = usesJacobian ? this.readMatrixOption("Jacobian", options.Jacobian) : undefined;
    this.isJacobianConstant =
      usesJacobian &&
      (readSwitch("JConstant", options.JConstant) ||
        (this.givenJacobian !== undefined && !isCallback(options.Jacobian)));
    this.pattern =
      usesJacobian && options.JPattern !== undefined
        ? readPattern("JPattern", options.JPattern, n, n, isComplex)
        : undefined;
    this.constrain(from, start, this.startRate);
  }

  private readMatrixOption(name: string, value: unknown): MatrixAt | undefined {
    if (value === undefined) return undefined;
    const { start, isComplex } = this.unknowns;
    const n = start.length;
    if (isCallback(value)) {
      const f = readCallback(name, value, ["t", "y"]);
      return (t, y) => readMatrixResult(name, f(t, this.unknowns.argument(y)), [n, n], { t, y }, isComplex);
    }
    const A = readRealMatrix(name, value, n, n, isComplex);
    if (!isFiniteVector(A.data)) throw badArgument(name, "finite values", value);
    return () => A;
  }

  private overMass(t: number, y: Float64Array, rate: Float64Array): Float64Array {
    const M = this.massAt?.(t, y);
    if (!M) return rate;
    if (this.latestMass?.M !== M) this.latestMass = { M, solve: factored(M) };
    return this.latestMass.solve?.(rate) ?? rate.map(() => Infinity);
  }

  private constrain(t: number, y: Float64Array, rate: Float64Array): void {
    if (this.dividesByMass) rate.set(this.overMass(t, y, rate));
    for (const k of this.nonNegative) if (y[k] <= 0) rate[k] = Math.max(rate[k], 0);
  }

  rate(t: number, y: Float64Array, into: Float64Array): void {
    if (!isFiniteVector(y)) {
      into.fill(NaN);
      return;
    }
    const state = this.unknowns.argument(y);
    for (const k of this.nonNegative) state.data[k] = Math.max(y[k], 0);
    this.counts.nfevals++;
    readInto(into, "f", this.f(t, state), { t, y }, this.unknowns.isComplex);
    if (!hasNaN(into)) this.constrain(t, y, into);
    else if (maxAbs(y) < 1e100) {
      this.gap = undefinedResult("f", { t, y });
      if (++this.gaps > MOST_GAPS) throw this.gap;
    }
  }

  rateAt(t: number, y: Float64Array): Float64Array {
    const rate = new Float64Array(y.length);
    this.rate(t, y, rate);
    return rate;
  }

  relativeError(error: Float64Array, after: Float64Array, before: Float64Array): number {
    let ratio = this.tolerance.ratio(error, after, before);
    for (const k of this.nonNegative)
      ratio = Math.max(ratio, (Math.min(before[k], 0) - after[k]) / this.tolerance.absolute[k]);
    return ratio;
  }

  /** y' for a result of `rate`. */
  slopeFor(t: number, y: Float64Array, rate: Float64Array): Float64Array {
    return this.dividesByMass ? rate : this.overMass(t, y, rate);
  }

  /** It may be `v` itself. */
  massTimes(t: number, y: Float64Array, v: Float64Array): Float64Array {
    return this.massAt && !this.dividesByMass ? timesVector(this.massAt(t, y), v) : v;
  }

  /** Steps for differences: large enough that rounding in the rate does not swamp them over a step of the solution. */
  private differenceSteps(y: Float64Array, step: number, rate: Float64Array): Float64Array {
    const { tolerance } = this;
    const share = Math.min(
      Math.max(1e3 * Number.EPSILON * Math.abs(step) * tolerance.ratio(rate, y, y), ROOT_EPSILON),
      1,
    );
    const forSums = this.isAlgebraic ? 1e4 * Number.EPSILON * maxAbs(y) : 0;
    return y.map((element, k) =>
      Math.max(ROOT_EPSILON * Math.abs(element), share * tolerance.allowedAt(k, y), forSums),
    );
  }

  /** The derivatives of `rate` by the state. */
  jacobian(t: number, y: Float64Array, step: number, known?: Float64Array): RealMatrix {
    if (this.latestJacobian && this.isJacobianConstant) return this.latestJacobian;
    this.counts.npds++;
    if (this.givenJacobian) this.latestJacobian = this.givenJacobian(t, y);
    else {
      const rate = known ?? this.rateAt(t, y);
      const f = (near: Float64Array) => this.rateAt(t, near);
      this.latestJacobian = differenced(
        { f, steps: this.differenceSteps(y, step, rate), pattern: this.pattern },
        y,
        rate,
      );
    }
    return this.latestJacobian;
  }

  /** Factors M - weight * J. */
  iterationSolver(t: number, y: Float64Array, weight: number, J: RealMatrix): Solve | undefined {
    this.counts.ndecomps++;
    return factored(shifted(this.dividesByMass ? undefined : this.massAt?.(t, y), -weight, J));
  }
}
