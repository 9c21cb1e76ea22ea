// Windows chosen by the caller.

import { copyAs } from "../../core/convert.js";
import type { RealInput } from "../../core/inputs.js";
import { readReal } from "../../core/read-arrays.js";
import { readFunction, readOption } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { expwin, gaussian, gausswin, kaiser, poisswin, taylorwin, tukeywin } from "./adjustable.js";
import {
  blackman,
  blackmanharris,
  blackmannuttall,
  flattopwin,
  hamming,
  hann,
  hanning,
  nuttallwin,
} from "./cosine-sums.js";
import { barthannwin, bartlett, bohmanwin, boxcar, parzenwin, rectwin, triang, welchwin } from "./fixed.js";
import { readLength, type WindowColumn } from "./symmetric.js";
import { chebwin, ultrwin } from "./ultraspherical.js";

const WINDOWS = {
  barthannwin,
  bartlett,
  blackman,
  blackmanharris,
  blackmannuttall,
  bohmanwin,
  boxcar,
  chebwin,
  expwin,
  flattopwin,
  gaussian,
  gausswin,
  hamming,
  hann,
  hanning,
  kaiser,
  nuttallwin,
  parzenwin,
  poisswin,
  rectwin,
  taylorwin,
  triang,
  tukeywin,
  ultrwin,
  welchwin,
};

export type WindowName = keyof typeof WINDOWS;

/** The weights of a window, or a function of the length that makes them, or the name of one. */
export type WindowInput = RealInput | ((length: number) => RealInput) | WindowName;

export const WINDOW_NAMES = Object.keys(WINDOWS) as readonly WindowName[];

export const isWindowName = (name: string): name is WindowName => Object.hasOwn(WINDOWS, name.toLowerCase());

/** A function that makes windows, or the name of one. */
export function readWindowFunction(name: string, value: unknown): (...args: unknown[]) => unknown {
  return readFunction(name, typeof value === "string" ? WINDOWS[readOption(name, value, WINDOW_NAMES)] : value);
}

/**
 * The window `f(m, ...options)`.
 *
 * @param f A window function, or its name.
 * @param m The number of points.
 * @param options The further arguments of `f`.
 * @see {@link hann}, {@link kaiser}, {@link wvtool}
 * @example
 * window(kaiser, 5, 8); // => [0.0023, 0.3690, 1, 0.3690, 0.0023]
 * window("hann", 4, "periodic"); // => [0, 0.5, 1, 0.5]
 */
export function window<Options extends unknown[]>(
  f: (m: number, ...options: Options) => RealInput,
  m: number,
  ...options: Options
): WindowColumn;
export function window(f: WindowName, m: number, ...options: (number | string)[]): WindowColumn;
export function window(f: unknown, m: unknown, ...options: unknown[]): WindowColumn {
  const weights = readWindowFunction("f", f);
  if (typeof f === "string") warnOfIgnored(options.slice(weights.length - 1));
  return copyAs(readReal("the result of f", weights(readLength(m), ...options)), "float64");
}
