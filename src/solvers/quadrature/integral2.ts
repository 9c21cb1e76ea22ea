import { filled } from "../../array/constant.js";
import * as cx from "../../core/complex.js";
import type { ArrayInput, RealInput } from "../../core/inputs.js";
import { NDArray } from "../../core/ndarray.js";
import { readNumber, readOption } from "../../core/read-scalars.js";
import { type Callback, readCallback, readScalar, undefinedResult } from "../callbacks.js";
import { readSwitch } from "../options.js";
import type { RealArray } from "../unknowns.js";
import { type Goal, type Integrand, integrate } from "./adaptive.js";
import type { Area } from "./integral.js";
import { ROUNDING } from "./kronrod.js";
import { readSettings, readTolerances, type Settings, type Tolerances, warnOfError } from "./options.js";
import { Sampler } from "./sampler.js";

export interface Integral2Options extends Tolerances {
  /** Has no effect: the integral is always an iterated one. */
  readonly Method?: "auto" | "tiled" | "iterated";
}

interface PointwiseOptions extends Integral2Options {
  /** Calls `f` with two numbers at a time. */
  readonly Vectorized: false | "off";
}

type Edge = number | Callback<[x: number], RealInput>;
type Region = [xa: number, xb: number, ya: Edge, yb: Edge];
type OfArrays<R> = Callback<[x: RealArray, y: RealArray], R>;
type OfNumbers<R> = Callback<[x: number, y: number], R>;
type Outputs<Q> = [q: Q, err: number];

const MOST_INTERVALS = 650;
/** After this many points, no inner integral is refined, and so the whole ends soon. */
const MOST_POINTS = 2e7;

function readEdge(name: string, value: unknown): (x: number) => cx.Complex {
  if (typeof value !== "function" && typeof value !== "string") {
    const level = cx.of(readNumber(name, value, { infinite: true }));
    return () => level;
  }
  const f = readCallback(name, value, ["x"]);
  return (x) => {
    const y = readScalar(name, f(x), { x });
    if (Number.isNaN(y)) throw undefinedResult(name, { x });
    return cx.of(y);
  };
}

function solve(fun: unknown, [xa, xb, ya, yb, ...settings]: readonly unknown[]): Outputs<number | cx.Complex> {
  const f = readCallback("f", fun, ["x", "y"]);
  const ends = [readNumber("xa", xa, { infinite: true }), readNumber("xb", xb, { infinite: true })].map((x) =>
    cx.of(x),
  );
  const edges = [readEdge("ya", ya), readEdge("yb", yb)];
  const options = readSettings(settings, ["AbsTol", "Method", "RelTol", "Vectorized"]);
  readOption("Method", options.Method, ["auto", "tiled", "iterated"], "auto");
  const { absolute, relative } = readTolerances(options);
  const sampler = new Sampler(readSwitch("Vectorized", options.Vectorized, true), false);
  const width = Math.abs(ends[1].re - ends[0].re);
  let used = 0;

  const innerAt = (x: number, isTentative: boolean, strictness: number) => {
    const along = (y: unknown) => f(y instanceof NDArray ? filled(y.shape, "float64", x) : x, y);
    const sample: Integrand = (points, isFirst) => {
      used += points.length / 2;
      return sampler.sample(along, points, isTentative || isFirst, (y) => ({ x, y }));
    };
    const goal: Goal = {
      absolute: (strictness * absolute) / (width < Infinity ? width : 4 * (1 + x * x)),
      relative: strictness * relative,
      mostIntervals: used < MOST_POINTS ? MOST_INTERVALS : 1,
    };
    return integrate(
      sample,
      edges.map((edge) => edge(x)),
      goal,
    );
  };
  // The error of each inner integral is integrated beside its value.
  const outer = (strictness: number): [q: cx.Complex, error: number, hasConverged: boolean] => {
    const sample: Integrand = (points, isTentative) => {
      const samples = new Float64Array(2 * points.length);
      for (let k = 0; k < points.length; k += 2) {
        const inner = innerAt(points[k], isTentative, strictness);
        if (inner) samples.set([...inner.values, inner.errors[0]], 2 * k);
      }
      return samples;
    };
    const found = integrate(sample, ends, {
      absolute: absolute / 2,
      relative: relative / 2,
      mostIntervals: MOST_INTERVALS,
      judged: 1,
    });
    if (!found) return [cx.ZERO, 0, true];
    const q = cx.of(found.values[0], found.values[1]);
    const error = found.errors[0] + Math.abs(found.values[2]);
    return [
      q,
      error,
      error <= Math.max(absolute, relative * cx.abs(q), 10 * ROUNDING * found.sizes[0]) && error < Infinity,
    ];
  };
  const first = outer(0.25);
  // Inner integrals that cancel need more accuracy than their own sizes ask for.
  const [q, error, hasConverged] = first[2] || used > MOST_POINTS / 10 ? first : outer(1e-6);
  if (!hasConverged) warnOfError(error);
  return [sampler.isComplex ? q : q.re, error];
}

/**
 * The integral of `f(x, y)` over `xa <= x <= xb` and `ya(x) <= y <= yb(x)`, as an integral over `x` of integrals over
 * `y`, each by the method of `integral`. Singularities may lie on the boundary.
 *
 * @param f Takes two rows `x` and `y` of one length, and returns a value for each point. With `Vectorized` false, it
 *   takes two numbers.
 * @param region The ends `xa` and `xb`; the edges `ya` and `yb`, each a number or a function of the number `x`; and the
 *   options, of which `AbsTol` is 1e-10 and `RelTol` 1e-6 by default. Any limit may be infinite.
 * @returns A number, real or complex. It warns if the tolerance is not met.
 * @see {@link integral}
 * @example
 * integral2((x, y) => times(x, y), 0, 1, 0, (x) => 1 - x); // => 0.04166667
 */
export function integral2<R extends ArrayInput>(
  f: OfNumbers<R>,
  ...region: [...Region, options: PointwiseOptions]
): Area<R>;
export function integral2<R extends ArrayInput>(
  f: OfArrays<R>,
  ...region: [...Region, ...Settings<Integral2Options>]
): Area<R>;
export function integral2(f: unknown, ...region: unknown[]): unknown {
  return solve(f, region)[0];
}

export namespace integral2 {
  /** Adds an estimate of the absolute error. */
  export function all<R extends ArrayInput>(
    f: OfNumbers<R>,
    ...region: [...Region, options: PointwiseOptions]
  ): Outputs<Area<R>>;
  export function all<R extends ArrayInput>(
    f: OfArrays<R>,
    ...region: [...Region, ...Settings<Integral2Options>]
  ): Outputs<Area<R>>;
  export function all(f: unknown, ...region: unknown[]): Outputs<unknown> {
    return solve(f, region);
  }
}
