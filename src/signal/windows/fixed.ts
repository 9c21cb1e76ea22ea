// Windows of a fixed shape.
import { minus } from "../../array/index.js";
import type { Optional } from "../../core/inputs.js";
import { allocate } from "../../core/ndarray.js";
import { readOption } from "../../core/read-scalars.js";
import type { WindowSymmetry } from "./cosine-sums.js";
import { distances, readLength, symmetricWindow, type WindowColumn } from "./symmetric.js";

/**
 * The rectangular window: a column of `m` ones.
 *
 * @see {@link boxcar}, {@link tukeywin}
 * @example
 * rectwin(4); // => [1, 1, 1, 1]
 */
export function rectwin(m: number): WindowColumn {
  const window = allocate([readLength(m), 1], "float64");
  window.data.fill(1);
  return window;
}

/**
 * The same as `rectwin`.
 *
 * @see {@link rectwin}, {@link tukeywin}
 * @example
 * boxcar(4); // => [1, 1, 1, 1]
 */
export function boxcar(m: number): WindowColumn {
  return rectwin(m);
}

/**
 * The triangular window of `m` points that is zero at both ends, as a column.
 *
 * @param m The number of points.
 * @returns A column of `m` weights.
 * @see {@link triang}, {@link barthannwin}
 * @example
 * bartlett(5); // => [0, 0.5, 1, 0.5, 0]
 */
export function bartlett(m: number): WindowColumn {
  const length = readLength(m);
  return symmetricWindow(length, (_, k) => (length === 1 ? 1 : (2 * k) / (length - 1)));
}

/**
 * A triangular window that, unlike `bartlett`, stops short of zero at its ends.
 *
 * @param m The number of points.
 * @returns A column of `m` weights.
 * @see {@link bartlett}, {@link barthannwin}
 * @example
 * triang(3); // => [0.5, 1, 0.5]
 */
export function triang(m: number): WindowColumn {
  const length = readLength(m);
  return minus(1, distances(length, length + (length % 2)));
}

/**
 * The modified Bartlett-Hann window, 0.62 - 0.24 |x| + 0.38 cos(pi x) for x from -1 to 1.
 *
 * @param m The number of points.
 * @returns A column of `m` weights.
 * @see {@link bartlett}, {@link triang}
 * @example
 * barthannwin(5); // => [0, 0.5, 1, 0.5, 0]
 */
export function barthannwin(m: number): WindowColumn {
  return symmetricWindow(readLength(m), (x) => 0.62 - 0.24 * x + 0.38 * Math.cos(Math.PI * x));
}

/**
 * The Bohman window, (1 - |x|) cos(pi |x|) + sin(pi |x|) / pi for x from -1 to 1. It is the convolution of two half
 * cycles of a cosine.
 *
 * @param m The number of points.
 * @returns A column of `m` weights.
 * @see {@link parzenwin}
 * @example
 * bohmanwin(5); // => [0, 0.3183, 1, 0.3183, 0]
 */
export function bohmanwin(m: number): WindowColumn {
  return symmetricWindow(readLength(m), (x) => {
    const angle = Math.PI * (1 - x);
    return (Math.sin(angle) - angle * Math.cos(angle)) / Math.PI;
  });
}

/**
 * The Parzen window, a cubic B-spline: 1 - 6 x^2 (1 - |x|) up to |x| = 1/2, and 2 (1 - |x|)^3 beyond. Here x stops half
 * a step short of -1 and 1.
 *
 * @param m The number of points.
 * @returns A column of `m` weights.
 * @see {@link bohmanwin}
 * @example
 * parzenwin(5); // => [0.016, 0.424, 1, 0.424, 0.016]
 */
export function parzenwin(m: number): WindowColumn {
  const length = readLength(m);
  return symmetricWindow(length, (x) => (x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * (1 - x) * (1 - x) * (1 - x)), length);
}

/**
 * The Welch window, a parabola that is zero at the ends.
 *
 * @param m At least 3, or 2 if periodic.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link hann}
 * @example
 * welchwin(5); // => [0, 0.75, 1, 0.75, 0]
 */
export function welchwin(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  const extra = readOption("symmetry", symmetry, ["symmetric", "periodic"], "symmetric") === "periodic" ? 1 : 0;
  const window = allocate([readLength(m, 3 - extra), 1], "float64");
  const { data } = window;
  const span = data.length + extra - 1;
  for (let k = 0; k < data.length; k++) data[k] = (4 * k * (span - k)) / (span * span);
  return window;
}
