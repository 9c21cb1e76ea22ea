// Windows with a parameter that trades the width of the main lobe against the height of the side lobes.

import { exp, minus, times } from "../../array/index.js";
import { columnOf } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import type { Optional } from "../../core/inputs.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readFlag, readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { allocateData } from "../../core/storage.js";
import type { Figure } from "../../plot/figure.js";
import { besseli } from "../../special/index.js";
import { windowFigure } from "./figure.js";
import { distances, readLength, symmetricWindow, type WindowColumn } from "./symmetric.js";

/**
 * The Kaiser window, I0(beta sqrt(1 - x^2)) / I0(beta) for x from -1 to 1.
 *
 * @param m The number of points.
 * @param beta The shape, 0.5 by default. A larger value gives lower side lobes and a wider main lobe. `kaiserord` finds
 *   it for a filter's specification.
 * @returns A column of `m` weights.
 * @see {@link kaiserord}, {@link fir1}, {@link chebwin}
 * @example
 * kaiser(5, 8); // => [0.0023, 0.3690, 1, 0.3690, 0.0023]
 */
export function kaiser(m: number, beta?: Optional<number>): WindowColumn {
  const length = readLength(m);
  const peak = Math.abs(readNumber("beta", beta, { fallback: 0.5 }));
  // The points of the first half, then the peak.
  const half = Math.floor(length / 2);
  const points = allocateData("float64", half + 1);
  for (let k = 0; k < half; k++) points[k] = peak * ((2 * Math.sqrt(k * (length - 1 - k))) / (length - 1));
  points[half] = peak;
  // The scaled function does not overflow.
  const scaled = besseli(0, columnOf(points), true).data;
  return symmetricWindow(length, (_, k) => (scaled[k] / scaled[half]) * Math.exp(points[k] - peak));
}

/**
 * A Gaussian window, exp(-(a x)^2 / 2) for x from -1 to 1.
 *
 * @param m The number of points.
 * @param a The narrowness, 2.5 by default. The standard deviation is (m - 1) / (2 a) samples.
 * @returns A column of `m` weights.
 * @see {@link gaussian}
 * @example
 * gausswin(5, 2); // => [0.1353, 0.6065, 1, 0.6065, 0.1353]
 */
export function gausswin(m: number, a?: Optional<number>): WindowColumn {
  const length = readLength(m);
  return bell(length, readNumber("a", a, { fallback: 2.5 }), length - 1);
}

/**
 * A Gaussian window, exp(-(a x)^2 / 2), where x counts samples from the centre.
 *
 * @param m The number of points.
 * @param a The reciprocal of the standard deviation, 1 by default.
 * @returns A column of `m` weights.
 * @see {@link gausswin}
 * @example
 * gaussian(5, 0.5); // => [0.6065, 0.8825, 1, 0.8825, 0.6065]
 */
export function gaussian(m: number, a?: Optional<number>): WindowColumn {
  return bell(readLength(m), readNumber("a", a, { fallback: 1 }), 2);
}

function bell(length: number, a: number, span: number): WindowColumn {
  const x = times.inPlace(distances(length, span), a);
  return exp(times.inPlace(times.inPlace(x, x), -0.5));
}

/**
 * The Tukey window, flat in the middle with a cosine taper at each end.
 *
 * @param m The number of points.
 * @param r The tapered fraction, 0.5 by default. 0 or less gives `rectwin`, and 1 or more `hann`.
 * @returns A column of `m` weights.
 * @see {@link hann}, {@link rectwin}
 * @example
 * tukeywin(9, 0.5); // => [0, 0.5, 1, 1, 1, 1, 1, 0.5, 0]
 */
export function tukeywin(m: number, r?: Optional<number>): WindowColumn {
  const length = readLength(m);
  const taper = Math.min(1, readNumber("r", r, { fallback: 0.5 }));
  return symmetricWindow(length, (x) => (1 - x >= taper ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * (1 - x)) / taper)));
}

/**
 * The Poisson window, exp(-alpha |x|) for x from -1 to 1, scaled so that its central points are 1.
 *
 * @param m The number of points.
 * @returns A column of `m` weights.
 * @see {@link expwin}
 * @example
 * poisswin(5, 2); // => [0.1353, 0.3679, 1, 0.3679, 0.1353]
 */
export function poisswin(m: number, alpha: number): WindowColumn {
  const length = readLength(m);
  const decay = readNumber("alpha", alpha);
  const nearest = length % 2 ? 0 : 1 / (length - 1);
  return exp(times.inPlace(minus.inPlace(distances(length, length - 1), nearest), -decay));
}

/** The alpha of `expwin` for a side-lobe level: the paper's fit, and past its range one to long windows. */
function alphaForSideLobes(level: number): number {
  if (level > -13.26) return 0;
  if (level > -50) return Math.max(0, -1.513e-3 * level ** 2 - 0.2809 * level - 3.398);
  if (level >= -120) return -1.085e-4 * level ** 2 - 0.1506 * level - 0.304;
  const belowRectangle = -13.26 - level;
  return belowRectangle * (0.12025 + 4.189 / (belowRectangle + 25.24));
}

/**
 * The exponential window, exp(alpha (sqrt(1 - x^2) - 1)), a close and cheaper relative of `kaiser`.
 * Avci and Nacaroglu, "Exponential window family", 2013.
 *
 * @param m The number of points.
 * @param alpha If negative, the level of the highest side lobe in decibels instead.
 * @param form By default x stops half a step short of -1 and 1, which makes the window periodic as well as
 * symmetric. With "canonical" it reaches them.
 * @returns A column of `m` weights.
 * @see {@link kaiser}, {@link poisswin}
 * @example
 * expwin(5, 2, "canonical"); // => [0.1353, 0.7649, 1, 0.7649, 0.1353]
 */
export function expwin(m: number, alpha: number, form?: Optional<"canonical">): WindowColumn {
  const length = readLength(m);
  const given = readNumber("alpha", alpha);
  const decay = given < 0 ? alphaForSideLobes(given) : given;
  const span = !isSkipped(form) && readOption("form", form, ["canonical"]) ? length - 1 : length;
  return symmetricWindow(length, (x) => (length < 3 ? 1 : Math.exp(decay * (Math.sqrt(1 - x * x) - 1))), span);
}

const MOST_TAYLOR_LOBES = 4096;
const MOST_TAYLOR_TERMS = 2 ** 32;

/** The coefficients of cos(pi k x), for k from 1 to `lobes - 1`, that put the zeros of the transform in place. */
function taylorSeries(lobes: number, level: number): number[] {
  const a2 = (Math.acosh(10 ** (-level / 20)) / Math.PI) ** 2;
  const stretch = lobes ** 2 / (a2 + (lobes - 0.5) ** 2);
  return Array.from({ length: lobes - 1 }, (_, index) => {
    const k = index + 1;
    let product = k % 2 ? 1 : -1;
    for (let j = 1; j < lobes; j++) {
      product *= (1 - k ** 2 / (stretch * (a2 + (j - 0.5) ** 2))) / (j === k ? 1 : 1 - (k / j) ** 2);
    }
    return product;
  });
}

/**
 * The Taylor window, whose first side lobes are nearly level. Its mean is 1.
 *
 * @param m The number of points.
 * @param nbar The number of level side lobes, 4 by default.
 * @param sll Their level in decibels, -30 by default.
 * @param plots Accepted as in Octave, but the call draws nothing: `taylorwin.plot` does.
 * @returns A column of `m` weights.
 * @see {@link chebwin}
 * @example
 * taylorwin(5, 2, -30); // => [0.5963, 1.1542, 1.4990, 1.1542, 0.5963]
 */
export function taylorwin(
  m: number,
  nbar?: Optional<number>,
  sll?: Optional<number>,
  plots?: Optional<boolean | number>,
): WindowColumn {
  const length = readLength(m);
  const lobes = readInteger("nbar", nbar, { fallback: 4, min: 1, max: MOST_TAYLOR_LOBES });
  const series = taylorSeries(lobes, readNumber("sll", sll, { fallback: -30, above: -6000, below: 0 }));
  readFlag("plots", plots, false);
  if (length * lobes > MOST_TAYLOR_TERMS) throw failure("LIMIT", `handles m * nbar up to ${MOST_TAYLOR_TERMS}`);
  const clenshawSum = (x: number): number => {
    const cosine = Math.cos(Math.PI * x);
    let near = 0;
    let far = 0;
    for (let k = series.length - 1; k >= 0; k--) {
      const next = series[k] + 2 * cosine * near - far;
      far = near;
      near = next;
    }
    return 1 + cosine * near - far;
  };
  return symmetricWindow(length, clenshawSum, length);
}

export namespace taylorwin {
  /** Draws the window and its spectrum. */
  export function plot(m: number, nbar?: Optional<number>, sll?: Optional<number>): Figure {
    return windowFigure(taylorwin(m, nbar, sll));
  }
}
