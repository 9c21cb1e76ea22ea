import { columnOf } from "../../core/convert.js";
import type { ArrayInput, Optional, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { type Callback, readCallback, readInto, readPair, readScalar, undefinedResult } from "../callbacks.js";
import { differenced, stepsFor } from "../jacobian.js";
import { isSwitch, readSwitch, type Switch } from "../options.js";
import {
  type DifferenceOptions,
  type Exit,
  type Optimset,
  readOptimset,
  readTypicalSizes,
  Search,
  type SearchOptions,
  type SearchOutput,
  wantsCentral,
} from "../search.js";
import { type RealArray, readRealUnknowns, type Unknowns } from "../unknowns.js";
import { difference, dot, isFiniteVector, lengthOf } from "../vectors.js";
import { type Curvature, freshCurvature } from "./curvature.js";
import { type Probe, searchLine } from "./wolfe.js";

export interface FminuncOptions extends SearchOptions, DifferenceOptions {
  /** "on" says that `f` returns `[value, gradient]`. A function gives the gradient by itself. By default, differences do. */
  readonly GradObj?: Switch | Callback<[x: RealArray], ArrayInput>;
}

type Flag = 1 | 2 | 3 | 0 | -1 | -3;

type Outputs<X> = [x: X, fval: number, info: Flag, output: SearchOutput, grad: RealArray, hess: RealArray];

type Objective = Callback<[x: RealArray], ArrayInput | readonly [value: ArrayInput, gradient: ArrayInput]>;

/** The user's function, with its gradient from wherever that comes. */
class Surface {
  readonly hasGradient: boolean;
  readonly typical: Float64Array;
  isCentral: boolean;
  private readonly f;
  private readonly gradientFunction;

  constructor(
    fun: unknown,
    options: Optimset,
    private readonly unknowns: Unknowns,
    private readonly search: Search,
  ) {
    const source = options.GradObj ?? options.Jacobian;
    this.f = readCallback("f", fun, ["x"]);
    this.gradientFunction = isSwitch(source) ? undefined : readCallback("GradObj", source, ["x"]);
    this.hasGradient = this.gradientFunction !== undefined || readSwitch("GradObj", source);
    this.typical = readTypicalSizes(options, unknowns.start);
    this.isCentral = wantsCentral(options);
  }

  private differences(x: Float64Array, value: number): Float64Array {
    const f = (near: Float64Array) => Float64Array.of(this.at(near).value);
    const { isCentral } = this;
    return differenced({ f, steps: stepsFor(x, this.typical, isCentral), isCentral }, x, Float64Array.of(value)).data;
  }

  /** The same point, with a gradient by central differences. Undefined if that would be no better. */
  sharpened({ x, value }: Probe): Probe | undefined {
    if (this.hasGradient || this.isCentral) return undefined;
    this.isCentral = true;
    return this.probe(x, value);
  }

  private probe(x: Float64Array, value: number, known?: Float64Array): Probe {
    let gradient = known;
    const given = this.gradientFunction;
    const compute = () =>
      given ? readInto(x.slice(), "GradObj", given(this.unknowns.argument(x)), { x }) : this.differences(x, value);
    return { x, value, gradient: () => (gradient ??= compute()) };
  }

  readonly at = (x: Float64Array): Probe => {
    this.search.funcCount++;
    const result = this.f(this.unknowns.argument(x));
    const isPaired = this.hasGradient && !this.gradientFunction;
    const [first, second] = isPaired ? readPair("f", result, "gradient", { x }) : [result];
    const value = readScalar("f", first, { x });
    if (Number.isNaN(value)) this.search.noteGap("f", x);
    const gradient = isPaired ? readInto(x.slice(), "f, as its gradient,", second, { x }) : undefined;
    return this.probe(x, Number.isNaN(value) ? Infinity : value, gradient);
  };
}

/** A step this small, relative to the unknowns, is near the error that forward differences cause. */
const SHARPENING_STEP = 1e-5;
/** A line search of more trials suggests that they have misled it. */
const SHARPENING_TRIALS = 10;

const ROUNDED: Exit<3> = { flag: 3, message: "converged as far as rounding allows" };
const LOST: Exit<-3> = {
  flag: -3,
  message: "found no lower point along the gradient; f may not be smooth, or its gradient wrong",
};

class Descent {
  curvature: Curvature;
  private readonly firstSlope: number;
  /** The latest step, relative to the unknowns. */
  private stride = Infinity;
  /** The value at which the model was last thrown away, and the ending that this was to test. */
  private restarted: { readonly value: number; readonly exit: Exit<Flag> } | undefined;

  constructor(
    private readonly surface: Surface,
    private readonly search: Search,
    public at: Probe,
  ) {
    this.curvature = freshCurvature(at.x.map(() => 1));
    this.firstSlope = this.steepness();
  }

  private gradient(): Float64Array {
    const gradient = this.at.gradient();
    if (isFiniteVector(gradient)) return gradient;
    throw this.search.gap?.error ?? undefinedResult("f", { x: this.at.x }, "a gradient with NaN or Inf");
  }

  /** The largest slope, by the relative change of an unknown that is above 1. */
  private steepness(): number {
    return maxAbs(this.gradient().map((slope, k) => slope * Math.max(Math.abs(this.at.x[k]), 1)));
  }

  private relative(step: Float64Array): number {
    return maxAbs(step.map((change, k) => change / Math.max(Math.abs(this.at.x[k]), this.surface.typical[k])));
  }

  private sharpen(): boolean {
    const sharper = this.surface.sharpened(this.at);
    if (sharper) [this.at, this.stride] = [sharper, Infinity];
    return sharper !== undefined;
  }

  /**
   * Steps also dwindle under a poor model, as with unknowns of unlike scale. So the search ends only when a new model,
   * scaled by the unknowns, has gained nothing.
   */
  private confirmed(exit: Exit<Flag>): Exit<Flag> | undefined {
    const { at, restarted, surface } = this;
    const sizes = at.x.map((x, k) => Math.max(Math.abs(x), surface.typical[k]));
    if (maxAbs(at.gradient().map((slope, k) => slope * sizes[k])) <= 1e-8 * Math.abs(at.value))
      return exit.flag > 0 ? exit : ROUNDED;
    const isGain = !restarted || restarted.value - at.value > 1e-10 * Math.abs(at.value);
    if (!isGain) return restarted.exit.flag > 0 ? restarted.exit : exit;
    this.restarted = { value: at.value, exit };
    this.curvature = freshCurvature(sizes);
    this.stride = Infinity;
    return undefined;
  }

  /** After a failed search: how the run ends, unless a better gradient or a new model gives it another chance. */
  private recover(direction: Float64Array): Exit<Flag> | undefined {
    if (this.sharpen()) return undefined;
    const gain = -dot(this.at.gradient(), direction);
    const isSettled = gain <= 1e3 * Number.EPSILON * Math.abs(this.at.value) || this.relative(direction) <= 1e-7;
    return this.confirmed(isSettled && (!this.curvature.isFresh || this.search.iterations <= 2) ? ROUNDED : LOST);
  }

  advance(): Exit<Flag> | undefined {
    const { at, surface, search, curvature } = this;
    if (at.value === -Infinity || maxAbs(at.x) > 1e100) return { flag: -3, message: "f seems to have no lower bound" };
    const gradient = this.gradient();
    const direction = curvature.direction(gradient);
    const reach = this.relative(direction);
    const isFlat =
      this.steepness() <= search.tolFun * Math.min(1, this.firstSlope) && (reach < 0.1 || this.stride < 0.1);
    if ((isFlat || this.stride < SHARPENING_STEP) && this.sharpen()) return undefined;
    if (isFlat) return { flag: 1, message: "converged: the gradient is below TolFun" };
    if (Math.max(this.stride, reach) <= search.tolX)
      return this.confirmed({ flag: 2, message: "converged: the step is below TolX" });
    const exit = search.interruption(at.x, at.value);
    if (exit) return exit;
    const firstLength = !curvature.isFresh
      ? 1
      : this.restarted
        ? 0.01 / reach
        : Math.max(lengthOf(surface.typical), lengthOf(at.x) / 10) / lengthOf(direction);
    let trials = 0;
    const evaluate = (x: Float64Array) => {
      trials++;
      return surface.at(x);
    };
    const next = searchLine(evaluate, at, direction, firstLength, surface.hasGradient);
    if (!next) return this.recover(direction);
    this.at = next;
    if (next.value === -Infinity) return undefined;
    const step = difference(next.x, at.x);
    const change = difference(this.gradient(), gradient);
    if (dot(step, change) > 0) curvature.update(step, change);
    this.stride = this.relative(step);
    if (trials > SHARPENING_TRIALS) this.sharpen();
    return undefined;
  }
}

function solve(f: unknown, x0: unknown, given: unknown) {
  const unknowns = readRealUnknowns("x0", x0);
  const options = readOptimset(given);
  const defaults = { TolX: 1e-10, TolFun: 1e-7, MaxIter: Math.max(1000, 20 * unknowns.start.length) };
  const search = new Search(options, defaults, (x: Float64Array) => unknowns.argument(x));
  const surface = new Surface(f, options, unknowns, search);
  const first = surface.at(unknowns.start);
  if (!Number.isFinite(first.value)) throw undefinedResult("f", { x: first.x }, "Inf");
  const descent = new Descent(surface, search, first);
  let exit = descent.advance();
  while (!exit) exit = descent.advance();
  const { at, curvature } = descent;
  if (Math.abs(exit.flag) !== 1) search.requireClearOfGap(at.x);
  const output = search.finish(exit, at.x, at.value, curvature.name);
  return { x: unknowns.result(at.x), at, info: exit.flag, output, curvature };
}

/**
 * A local minimum of a smooth function, by the quasi-Newton method BFGS with a Wolfe line search. Beyond 200 unknowns
 * it keeps only the last ten steps, so that its memory grows in proportion to their number.
 *
 * @param f Takes an array `x` of the shape of `x0`, and returns a number or, with `GradObj`, `[value, gradient]`.
 * @param x0 The first guess.
 * @param options It ends when the gradient is below `TolFun` (1e-7; relative to the first, if that is below 1), or the
 *   relative step below `TolX` (1e-10). `MaxIter` is 20 for each unknown, and at least 1000.
 * @returns The place of the minimum, in the shape of `x0`.
 * @see {@link fminsearch}, {@link sqp}, {@link lsqnonlin}
 * @example
 * fminunc(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2, [-1.2, 1]); // => [1.00000, 1.00000]
 * fminunc(([x]) => [x ** 4 - 4 * x, [4 * x ** 3 - 4]], [3], { GradObj: "on" }); // => [1.00000]
 */
export function fminunc<X extends RealInput>(f: Objective, x0: X, options?: Optional<FminuncOptions>): RealResult<X>;
export function fminunc(f: unknown, x0: unknown, options?: unknown): NDArray {
  return solve(f, x0, options).x;
}

export namespace fminunc {
  /**
   * Adds the value there, an exit flag, the counts, the gradient as a column, and the method's rough estimate of the
   * Hessian, which is empty beyond 200 unknowns. `info` is 1 for a small gradient, 2 for a small step, 3 if rounding
   * hides any further decrease, 0 at a limit, -1 if `OutputFcn` stopped the search, and -3 if it broke down.
   */
  export function all<X extends RealInput>(
    f: Objective,
    x0: X,
    options?: Optional<FminuncOptions>,
  ): Outputs<RealResult<X>>;
  export function all(f: unknown, x0: unknown, options?: unknown): Outputs<NDArray> {
    const { x, at, info, output, curvature } = solve(f, x0, options);
    return [x, at.value, info, output, columnOf(at.gradient()), curvature.hessian()];
  }
}
