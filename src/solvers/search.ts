// What the searches for roots and minima share: the options of optimset, counting, and how a search ends.
import type { OctavoError } from "../core/errors.js";
import type { RealInput } from "../core/inputs.js";
import { readInteger, readNumber, readOption } from "../core/read-scalars.js";
import { warn } from "../core/warnings.js";
import { readCallback, type UserFunction, undefinedResult } from "./callbacks.js";
import { type Given, readNamed, readSwitch, type Switch } from "./options.js";
import { type RealArray, readEach } from "./unknowns.js";

export interface SearchOptions<X = RealArray> {
  /** The accuracy wanted in `x`. */
  readonly TolX?: number;
  /** The accuracy wanted in the function. */
  readonly TolFun?: number;
  /** The most iterations. */
  readonly MaxIter?: number;
  /** No iteration starts after this many calls of the function. */
  readonly MaxFunEvals?: number;
  /** Makes any NaN an error at once. By default a search steps back from one, and fails only if it finds no way round. */
  readonly FunValCheck?: Switch;
  /** Called before each iteration, and at the end. It stops the search by returning true. */
  readonly OutputFcn?: (
    x: X,
    progress: { iteration: number; funccount: number; fval: number },
    state: "init" | "iter" | "done",
  ) => unknown;
  /** Has no effect, since the library prints nothing. Use `OutputFcn`. */
  readonly Display?: "off" | "none" | "iter" | "final" | "notify";
}

export interface DifferenceOptions {
  /** The kind of finite differences. By default "forward". */
  readonly FinDiffType?: "forward" | "central";
  /** The usual size of each unknown, below which the step of a difference stops shrinking. By default that in `x0`, up to 1. */
  readonly TypicalX?: RealInput;
}

export interface SearchOutput {
  iterations: number;
  /** The calls of the function, with those for finite differences. */
  funcCount: number;
  algorithm: string;
  /** The exit flag in words. */
  message: string;
}

const NAMES = [
  "Algorithm",
  "AutoScaling",
  "ComplexEqn",
  "Display",
  "FinDiffType",
  "FunValCheck",
  "GradObj",
  "Jacobian",
  "JacobPattern",
  "MaxFunEvals",
  "MaxIter",
  "OutputFcn",
  "TolFun",
  "TolX",
  "TypicalX",
  "Updating",
] as const;

/** The names that MATLAB's `optimoptions` has for the same options. */
const NEWER_NAMES = {
  FiniteDifferenceType: "FinDiffType",
  FunctionTolerance: "TolFun",
  MaxFunctionEvaluations: "MaxFunEvals",
  MaxIterations: "MaxIter",
  SpecifyObjectiveGradient: "Jacobian",
  StepTolerance: "TolX",
} as const;

export type Optimset = Given<(typeof NAMES)[number]>;

export function readOptimset(value: unknown): Optimset {
  const newer = Object.keys(NEWER_NAMES) as (keyof typeof NEWER_NAMES)[];
  const given = readNamed(value, [...NAMES, ...newer]);
  for (const name of newer) given[NEWER_NAMES[name]] ??= given[name];
  return given;
}

export function readTypicalSizes(options: Optimset, start: Float64Array): Float64Array {
  if (options.TypicalX === undefined) return start.map((x) => Math.min(Math.abs(x), 1) || 1);
  return readEach("TypicalX", options.TypicalX, start.length, 1).map((x) => (Number.isFinite(x) && Math.abs(x)) || 1);
}

export function wantsCentral(options: Optimset): boolean {
  return readOption("FinDiffType", options.FinDiffType, ["forward", "central"], "forward") === "central";
}

/** How a search ended. A flag above 0 is success, and -1 the user's wish. Any other comes with a warning. */
export interface Exit<Flag extends number = number> {
  readonly flag: Flag;
  readonly message: string;
}

const STOPPED: Exit<-1> = { flag: -1, message: "OutputFcn stopped the search" };

export interface Defaults {
  readonly TolX: number;
  readonly TolFun?: number;
  readonly MaxIter: number;
  readonly MaxFunEvals?: number;
}

/** The bookkeeping of one search over points of type `X`. */
export class Search<X = Float64Array> {
  iterations = 0;
  funcCount = 0;
  readonly tolX: number;
  readonly tolFun: number;
  /** The latest point at which a callback had no value. */
  gap: { readonly x: X; readonly error: OctavoError } | undefined;
  private readonly mostIterations: number;
  private readonly mostCalls: number;
  private readonly isStrict: boolean;
  private readonly observer: UserFunction | undefined;

  /** `shown` turns a point into what the user sees. */
  constructor(
    options: Optimset,
    defaults: Defaults,
    private readonly shown: (x: X) => unknown,
  ) {
    const limit = (name: "MaxIter" | "MaxFunEvals") =>
      readInteger(name, options[name], { min: 0, infinite: true, fallback: defaults[name] ?? Infinity });
    this.tolX = readNumber("TolX", options.TolX, { min: 0, fallback: defaults.TolX });
    this.tolFun = readNumber("TolFun", options.TolFun, { min: 0, fallback: defaults.TolFun ?? 0 });
    this.mostIterations = limit("MaxIter");
    this.mostCalls = limit("MaxFunEvals");
    this.isStrict = readSwitch("FunValCheck", options.FunValCheck);
    this.observer = options.OutputFcn === undefined ? undefined : readCallback("OutputFcn", options.OutputFcn, ["x"]);
  }

  /** Records a NaN. At the first point there is nowhere to step back to. */
  noteGap(name: string, x: X, parameter = "x"): void {
    this.gap = { x, error: undefinedResult(name, { [parameter]: x }) };
    if (this.isStrict || this.funcCount <= 1) throw this.gap.error;
  }

  private observe(x: X, fval: number, state: string): boolean {
    const progress = { iteration: this.iterations, funccount: this.funcCount, fval };
    const answer = this.observer?.(this.shown(x), progress, state);
    return answer === true || answer === 1;
  }

  /** Begins an iteration from `x`, unless the search must end. */
  interruption(x: X, fval: number): Exit<0 | -1> | undefined {
    if (this.observer && this.observe(x, fval, this.iterations === 0 ? "init" : "iter")) return STOPPED;
    if (this.iterations >= this.mostIterations)
      return { flag: 0, message: `did not converge in ${this.iterations} iterations; raise MaxIter` };
    if (this.funcCount >= this.mostCalls)
      return { flag: 0, message: `did not converge in ${this.funcCount} evaluations; raise MaxFunEvals` };
    this.iterations++;
    return undefined;
  }

  /** Throws the error of the latest NaN if that lies beside `x`: then it is what ended the search. */
  requireClearOfGap(this: Search, x: Float64Array, distance = 1e-6): void {
    const isBeside = this.gap?.x.every((element, k) => Math.abs(element - x[k]) <= distance * (1 + Math.abs(x[k])));
    if (isBeside) throw this.gap?.error;
  }

  finish({ flag, message }: Exit, x: X, fval: number, algorithm: string): SearchOutput {
    if (this.observer) this.observe(x, fval, "done");
    if (flag <= 0 && flag !== STOPPED.flag) warn("CONVERGENCE", message);
    return { iterations: this.iterations, funcCount: this.funcCount, algorithm, message };
  }
}
