// Windows whose transform is a Chebyshev or Gegenbauer polynomial.
import { allFinite } from "../../core/convert.js";
import { badArgument, failure } from "../../core/errors.js";
import type { Optional } from "../../core/inputs.js";
import { readNumber, readOption } from "../../core/read-scalars.js";
import { bisect } from "../bisect.js";
import { fourierCoefficients, gegenbauer, largestZero, zeroFrom } from "./gegenbauer.js";
import { readLength, symmetricWindow, type WindowColumn } from "./symmetric.js";

/** Keeps the ratio of amplitudes within the range of doubles. */
const MOST_DECIBELS = 6000;

const readRatio = (name: string, decibels: unknown, fallback?: number): number =>
  10 ** (readNumber(name, decibels, { fallback, above: 0, below: MOST_DECIBELS }) / 20);

/**
 * The Dolph-Chebyshev window, whose side lobes are all level and whose main lobe is then the narrowest possible.
 * Its largest point is 1.
 *
 * @param m The number of points.
 * @param at How far the side lobes lie below the main lobe, in decibels; 100 by default.
 * @returns A column of `m` weights.
 * @see {@link ultrwin}, {@link taylorwin}, {@link kaiser}
 * @example
 * chebwin(5, 40); // => [0.2411, 0.7264, 1, 0.7264, 0.2411]
 */
export function chebwin(m: number, at?: Optional<number>): WindowColumn {
  const length = readLength(m);
  const excess = Math.tanh(Math.acosh(readRatio("at", at, 100)) / (length - 1)) ** 2;
  const half = fourierCoefficients(length - 1, 0, excess);
  const peak = half.reduce((most, x) => Math.max(most, x));
  return symmetricWindow(length, (_, k) => half[k] / peak);
}

/** What the third argument of `ultrwin` is. */
export type UltrasphericalParameter = "beta" | "att" | "latt" | "xmu";

/** Where the polynomial has its side lobe nearest to the main lobe ("att") or farthest from it ("latt"). */
function sideLobe(n: number, mu: number, which: "att" | "latt"): number {
  if (which === "att") return largestZero(n - 1, mu + 1);
  return n % 2 ? zeroFrom(n - 1, mu + 1, Math.sin(Math.PI / 2 / Math.sqrt((n - 1) * (n + 2 * mu + 1) + mu + 2))) : 0;
}

/** The point of the polynomial that the window's transform has at frequency 0. */
function findXmu(length: number, mu: number, value: unknown, kind: UltrasphericalParameter): number {
  const n = length - 1;
  if (kind === "xmu") return readNumber("xmu", value, { above: 0 });
  if (kind === "beta") {
    const width = readNumber("beta", value, { above: 0, below: length < 3 ? undefined : length / 2 });
    return length < 3 ? 1 : largestZero(n, mu) / Math.cos((Math.PI * width) / length);
  }
  const ratio = readRatio(kind, value);
  if (length < 3) return 1;
  const target = ratio * Math.abs(gegenbauer(n, mu, sideLobe(n, mu, kind)));
  if (!(target > 0 && target < Infinity)) return NaN;
  const reaches = (x: number): boolean => !(gegenbauer(n, mu, x) < target);
  const zero = largestZero(n, mu);
  let distance = 1 / n ** 2;
  while (!reaches(zero + distance)) distance *= 4;
  return bisect(zero, zero + distance, reaches);
}

/**
 * The ultraspherical window, whose transform is the Gegenbauer polynomial C(m - 1, mu) of xmu cos(w / 2). Its central
 * points are 1. Bergen and Antoniou, "Design of ultraspherical window functions with prescribed spectral
 * characteristics", 2004.
 *
 * @param m The number of points.
 * @param mu Positive for side lobes that fall away, 0 for level ones as in `chebwin`, and negative for rising ones.
 * @param kind What `value` is: "beta" (the default), the width of the main lobe over that of `rectwin`; "att" or
 * "latt", the attenuation in decibels of the first or last side lobe; or "xmu".
 * @returns A column of `m` weights.
 * @see {@link chebwin}
 * @example
 * ultrwin(5, 1, 1.5); // => [0.3214, 0.7766, 1, 0.7766, 0.3214]
 */
export function ultrwin(m: number, mu: number, value: number, kind?: Optional<UltrasphericalParameter>): WindowColumn {
  return ultrwin.all(m, mu, value, kind)[0];
}

export namespace ultrwin {
  /** Also the parameter xmu of the window's transform, which was found from `value`. */
  export function all(
    m: number,
    mu: number,
    value: number,
    kind?: Optional<UltrasphericalParameter>,
  ): [w: WindowColumn, xmu: number] {
    const length = readLength(m);
    const slope = readNumber("mu", mu);
    const parameter = readOption("kind", kind, ["beta", "att", "latt", "xmu"], "beta");
    if (parameter !== "xmu" && slope < -1.5) throw badArgument("mu", 'at least -1.5, unless "xmu" is given,', mu);
    const xmu = findXmu(length, slope, value, parameter);
    const half = fourierCoefficients(length - 1, slope, ((xmu - 1) / xmu) * ((xmu + 1) / xmu));
    const window = symmetricWindow(length, (_, k) => half[k] / half[half.length - 1]);
    if (!allFinite(window)) throw failure("ARGUMENT", `found no window of length ${length} with these parameters`);
    return [window, xmu];
  }
}
