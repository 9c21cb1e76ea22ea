import { real } from "../../array/index.js";
import * as cx from "../../core/complex.js";
import { toComplexList } from "../../core/convert.js";
import type { ComplexDType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, DTypeOf, Optional } from "../../core/inputs.js";
import { NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { isSkipped, readVector, requireFinite } from "../../core/read-arrays.js";
import { readComplex, readInteger } from "../../core/read-scalars.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { type Callback, readCallback } from "../callbacks.js";
import { readSwitch } from "../options.js";
import type { RealArray } from "../unknowns.js";
import { integrate } from "./adaptive.js";
import { readSettings, readTolerances, type Settings, type Tolerances, warnOfError } from "./options.js";
import { Sampler } from "./sampler.js";

export interface IntegralOptions<W = ArrayInput> extends Tolerances {
  /** Real points at which `f` is singular or not smooth, or the corners of a path in the complex plane, in order. */
  readonly Waypoints?: W;
  /** The most subintervals. By default 650 for `quadgk`, and 10,000 for `integral`. */
  readonly MaxIntervalCount?: number;
  /** Has no effect, since the library prints nothing. */
  readonly Trace?: boolean;
}

interface ArrayOptions extends IntegralOptions {
  /** Calls `f` with one number at a time, and integrates each element of the array that it returns. */
  readonly ArrayValued: true | "on";
}

type End = number | cx.Complex;

/** The integral of real points, for an integrand that returns `R`. */
export type Area<R> = ArrayInput extends R
  ? number
  : DTypeOf<R> extends ComplexDType
    ? cx.Complex
    : ComplexDType & DTypeOf<R> extends never
      ? number
      : number | cx.Complex;

type RealSettings = Settings<IntegralOptions<readonly number[] | Float64Array | RealArray | number>>;
type OfReals<R> = Callback<[x: RealArray], R>;
type OfComplex = Callback<[x: NDArray<"complex128">], ArrayInput>;
type OfOne = Callback<[x: number], ArrayInput>;
type Outputs<Q> = [q: Q, err: number];

const NAMES = ["AbsTol", "ArrayValued", "MaxIntervalCount", "RelTol", "Trace", "Waypoints"] as const;

function readCorners(a: unknown, b: unknown, waypoints: unknown): cx.Complex[] {
  const from = readComplex("a", a);
  const to = readComplex("b", b);
  const between = isSkipped(waypoints)
    ? []
    : toComplexList(requireFinite("Waypoints", readVector("Waypoints", waypoints)));
  const isReal = [from, to, ...between].every(({ im }) => im === 0);
  for (const [name, end] of Object.entries({ a: from, b: to })) {
    if (isReal ? Number.isNaN(end.re) : !Number.isFinite(cx.abs(end)))
      throw badArgument(
        name,
        isReal ? "a number" : "a finite number, as the path is complex,",
        end.im === 0 ? end.re : end,
      );
  }
  if (!isReal) return [from, ...between, to];
  const inside = between.filter(({ re }) => re > Math.min(from.re, to.re) && re < Math.max(from.re, to.re));
  return [from, ...inside.sort((p, q) => (from.re < to.re ? p.re - q.re : q.re - p.re)), to];
}

function solve(
  fun: unknown,
  a: unknown,
  b: unknown,
  settings: readonly unknown[],
  usualIntervals: number,
): Outputs<End | NDArray> {
  const f = readCallback("f", fun, ["x"]);
  const options = readSettings(settings, NAMES);
  const corners = readCorners(a, b, options.Waypoints);
  const isArrayValued = readSwitch("ArrayValued", options.ArrayValued);
  const mostIntervals = readInteger("MaxIntervalCount", options.MaxIntervalCount, {
    min: 1,
    max: 1e6,
    fallback: usualIntervals,
  });
  const sampler = new Sampler(
    !isArrayValued,
    isArrayValued,
    corners.some(({ im }) => im !== 0),
  );
  const sample = (points: Float64Array, isTentative: boolean) => sampler.sample(f, points, isTentative, (x) => ({ x }));
  const found = integrate(sample, corners, { ...readTolerances(options), mostIntervals });
  const values =
    found?.values ??
    (isArrayValued ? sample(Float64Array.of(corners[0].re, corners[0].im), true).fill(0) : new Float64Array(2));
  const error = found ? maxAbs(found.errors) : 0;
  if (found && !found.hasConverged) warnOfError(error);
  if (!isArrayValued) return [sampler.isComplex ? cx.of(values[0], values[1]) : values[0], error];
  const whole = new NDArray(values, sampler.shape ?? [1, 1], "complex128");
  return [sampler.isComplex ? whole : real(whole), error];
}

const MANY_INTERVALS = 10_000;

/**
 * The integral of `f` from `a` to `b`, by adaptive Gauss-Kronrod quadrature. A change of variable handles infinite
 * ranges and weakens singularities at the ends and waypoints, and extrapolation finishes the strong ones.
 *
 * @param f Takes a row `x` of points, and returns a value for each, real or complex. With `ArrayValued` it takes one
 *   number, and returns a number or an array.
 * @param a The start, which may be infinite or complex.
 * @param b The end. With a complex end or waypoint, the path is straight from each to the next.
 * @param settings The options, as an object or as names and values in turn. The error is to be below `AbsTol` (1e-10)
 *   or `RelTol` (1e-6) times the result.
 * @returns A number, real or complex, or with `ArrayValued` an array. It warns if the tolerance is not met.
 * @see {@link quadgk}, {@link integral2}, {@link trapz}
 * @example
 * integral((x) => exp(times(-1, x, x)), -Infinity, Infinity); // => 1.772454
 * integral(log, 0, 1); // => -1.000000
 * integral((x) => [1, x, x * x], 0, 3, { ArrayValued: true }); // => [3.000000, 4.500000, 9.000000]
 */
export function integral(f: OfOne, a: End, b: End, options: ArrayOptions): NDArray<DoubleDType>;
export function integral<R extends ArrayInput>(f: OfReals<R>, a: number, b: number, ...settings: RealSettings): Area<R>;
export function integral(f: OfComplex, a: End, b: End, ...settings: Settings<IntegralOptions>): cx.Complex;
export function integral(f: unknown, a: unknown, b: unknown, ...settings: unknown[]): unknown {
  return solve(f, a, b, settings, MANY_INTERVALS)[0];
}

export namespace integral {
  /** Adds an estimate of the absolute error, which for an array is the largest. */
  export function all(f: OfOne, a: End, b: End, options: ArrayOptions): Outputs<NDArray<DoubleDType>>;
  export function all<R extends ArrayInput>(
    f: OfReals<R>,
    a: number,
    b: number,
    ...settings: RealSettings
  ): Outputs<Area<R>>;
  export function all(f: OfComplex, a: End, b: End, ...settings: Settings<IntegralOptions>): Outputs<cx.Complex>;
  export function all(f: unknown, a: unknown, b: unknown, ...settings: unknown[]): Outputs<unknown> {
    return solve(f, a, b, settings, MANY_INTERVALS);
  }
}

type Positional = [abstol: Optional<number>, trace?: Optional<boolean>];

function solveQuadgk(f: unknown, a: unknown, b: unknown, settings: readonly unknown[]): Outputs<unknown> {
  const [first, , ...surplus] = settings;
  const isPositional = typeof first === "number" || first instanceof NDArray || isSkipped(first);
  return solve(f, a, b, isPositional ? [{ AbsTol: first }, ...surplus] : settings, 650);
}

/**
 * The integral of `f` from `a` to `b`. It is `integral`, with fewer subintervals by default.
 *
 * @param f Takes a row `x` of points, and returns a value for each.
 * @param a The start, which may be infinite or complex.
 * @param b The end.
 * @param settings The options of `integral`, or the absolute tolerance alone.
 * @returns A number, real or complex, or with `ArrayValued` an array.
 * @see {@link integral}
 * @example
 * quadgk((x) => rdivide(1, times(sqrt(x), plus(x, 1))), 0, Infinity); // => 3.141593
 * quadgk(abs, -1, 2, { Waypoints: [0] }); // => 2.500000
 */
export function quadgk(f: OfOne, a: End, b: End, options: ArrayOptions): NDArray<DoubleDType>;
export function quadgk<R extends ArrayInput>(
  f: OfReals<R>,
  a: number,
  b: number,
  ...settings: RealSettings | Positional
): Area<R>;
export function quadgk(f: OfComplex, a: End, b: End, ...settings: Settings<IntegralOptions> | Positional): cx.Complex;
export function quadgk(f: unknown, a: unknown, b: unknown, ...settings: unknown[]): unknown {
  return solveQuadgk(f, a, b, settings)[0];
}

export namespace quadgk {
  /** Adds an estimate of the absolute error. */
  export function all(f: OfOne, a: End, b: End, options: ArrayOptions): Outputs<NDArray<DoubleDType>>;
  export function all<R extends ArrayInput>(
    f: OfReals<R>,
    a: number,
    b: number,
    ...settings: RealSettings | Positional
  ): Outputs<Area<R>>;
  export function all(
    f: OfComplex,
    a: End,
    b: End,
    ...settings: Settings<IntegralOptions> | Positional
  ): Outputs<cx.Complex>;
  export function all(f: unknown, a: unknown, b: unknown, ...settings: unknown[]): Outputs<unknown> {
    return solveQuadgk(f, a, b, settings);
  }
}
