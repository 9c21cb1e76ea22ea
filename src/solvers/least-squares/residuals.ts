// A user's vector function, with its Jacobian from wherever that comes.
import { isComplexType } from "../../core/dtype.js";
import type { ArrayInput, MatrixInput } from "../../core/inputs.js";
import type { Shape } from "../../core/shape.js";
import {
  badResult,
  type Callback,
  readCallback,
  readInto,
  readPair,
  readResult,
  type UserFunction,
  undefinedResult,
} from "../callbacks.js";
import { differenced, type Pattern, readPattern, stepsFor } from "../jacobian.js";
import { type RealMatrix, readMatrixResult } from "../matrices.js";
import { isSwitch, readSwitch, type Switch } from "../options.js";
import {
  type DifferenceOptions,
  type Optimset,
  readTypicalSizes,
  type Search,
  type SearchOptions,
  wantsCentral,
} from "../search.js";
import type { Unknowns } from "../unknowns.js";
import { addScaled, type Bounds, hasNaN, isFiniteVector, lengthOf, scaledBy } from "../vectors.js";

export interface JacobianOptions<Args extends unknown[]> extends SearchOptions<Args[0]>, DifferenceOptions {
  /**
   * "on" says that the function returns `[values, J]`. A function gives `J` by itself. It has a row for each value and
   * a column for each unknown, and may be sparse. By default, differences give it.
   */
  readonly Jacobian?: Switch | Callback<Args, MatrixInput>;
  /** Not zero wherever the Jacobian may not be. Differences then take few calls, and give a sparse matrix. */
  readonly JacobPattern?: MatrixInput;
  /** "off" leaves the unknowns as they are. By default each is scaled by the length of its column of the Jacobian. */
  readonly AutoScaling?: Switch;
}

export type VectorResult = ArrayInput | readonly [values: ArrayInput, J: MatrixInput];

export interface Point {
  readonly x: Float64Array;
  readonly residuals: Float64Array;
  /** Their length, or Infinity where they have no value. */
  readonly norm: number;
  /** What the function gave as its second result. */
  readonly jacobian?: RealMatrix | undefined;
}

export interface Model {
  readonly f: unknown;
  /** The names of the unknowns and of any data that follow them. */
  readonly parameters: readonly string[];
  /** Makes the arguments that follow the unknowns. */
  readonly data?: () => unknown[];
  /** What the function should equal. By default, zeros. */
  readonly target?: Float64Array;
  readonly bounds?: Bounds;
}

export class Residuals {
  /** Sizes below which a change in an unknown is not measured against the unknown itself. */
  readonly leastSizes: Float64Array;
  readonly isDifferenced: boolean;
  readonly isScaled: boolean;
  /** That of the first result. */
  shape: Shape = [0, 0];
  private count: number | undefined;
  private pattern: Pattern | undefined;
  private readonly f: UserFunction;
  private readonly jacobianFunction: UserFunction | undefined;
  private readonly isPaired: boolean;
  private readonly isCentral: boolean;

  constructor(
    readonly model: Model,
    private readonly options: Optimset,
    private readonly unknowns: Unknowns,
    readonly search: Search,
  ) {
    const source = options.Jacobian;
    this.f = readCallback("f", model.f, model.parameters);
    this.jacobianFunction = isSwitch(source) ? undefined : readCallback("Jacobian", source, model.parameters);
    this.isPaired = !this.jacobianFunction && readSwitch("Jacobian", source);
    this.isDifferenced = !this.jacobianFunction && !this.isPaired;
    this.isCentral = wantsCentral(options);
    this.isScaled = readSwitch("AutoScaling", options.AutoScaling, true);
    this.leastSizes = scaledBy(options.TypicalX === undefined ? 0.01 : 1, readTypicalSizes(options, unknowns.start));
    this.count = model.target?.length;
  }

  private call(f: UserFunction, x: Float64Array): unknown {
    return f(this.unknowns.argument(x), ...(this.model.data?.() ?? []));
  }

  at(x: Float64Array): Point {
    const { search, model, unknowns } = this;
    const place = { [model.parameters[0]]: x };
    search.funcCount++;
    const result = this.call(this.f, x);
    const [values, second] = this.isPaired ? readPair("f", result, "Jacobian", place) : [result];
    if (this.count === undefined) {
      const first = readResult("f", values, place);
      if (first.size === 0) throw badResult("f", "at least one value", values, place);
      if (isComplexType(first.dtype) && !unknowns.isComplex) throw undefinedResult("f", place, "complex values");
      this.shape = first.shape;
      this.count = first.size * (unknowns.isComplex ? 2 : 1);
    }
    const residuals = readInto(new Float64Array(this.count), "f", values, place, unknowns.isComplex);
    if (hasNaN(residuals)) search.noteGap("f", x, model.parameters[0]);
    if (model.target) addScaled(residuals, -1, model.target);
    const norm = lengthOf(residuals);
    if (!(norm < Infinity)) return { x, residuals, norm: Infinity };
    const jacobian = this.isPaired
      ? readMatrixResult("f, as its Jacobian,", second, [this.count, x.length], place, unknowns.isComplex)
      : undefined;
    return { x, residuals, norm, jacobian };
  }

  jacobianAt({ x, residuals, jacobian }: Point): RealMatrix {
    if (jacobian) return jacobian;
    const { jacobianFunction, isCentral, options, model } = this;
    const place = { [model.parameters[0]]: x };
    const shape = [residuals.length, x.length] as const;
    if (jacobianFunction)
      return readMatrixResult("Jacobian", this.call(jacobianFunction, x), shape, place, this.unknowns.isComplex);
    if (options.JacobPattern !== undefined)
      this.pattern ??= readPattern("JacobPattern", options.JacobPattern, ...shape, this.unknowns.isComplex);
    const f = (near: Float64Array) => this.at(near).residuals;
    const steps = stepsFor(x, this.leastSizes, isCentral);
    const J = differenced({ f, steps, isCentral, pattern: this.pattern, bounds: model.bounds }, x, residuals);
    if (isFiniteVector(J.data)) return J;
    throw this.search.gap?.error ?? undefinedResult("f", place, "Inf");
  }
}
