import { badArgument } from "../core/errors.js";
import type { ArrayInput, FloatResult, Promote, RealInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { allocateData } from "../core/storage.js";
import { piecewise } from "../native/polynomials.js";
import { hermitePieces, type Pieces, type PiecewisePolynomial } from "./pieces.js";
import { valuesOrPolynomial } from "./ppval.js";
import { byPoint, readSamples, reverseSamples, type Samples } from "./samples.js";

/** The shape-preserving cubics through samples whose x increases strictly. */
export function pchipPieces(samples: Samples): Pieces {
  const slopes = allocateData("float64", samples.y.length);
  piecewise.monotoneSlopes(samples.x, ...byPoint(samples), ...byPoint(samples, slopes));
  return hermitePieces(samples, slopes);
}

/**
 * The piecewise cubic Hermite interpolant of (x, y) at the points `xi`, or without `xi` as a polynomial for `ppval`.
 * Its slope is continuous, and it is monotonic between neighbouring samples, so it never overshoots.
 * See Fritsch and Butland, "A method for constructing local monotone piecewise cubic interpolants" (1984).
 *
 * @param x Strictly increasing or strictly decreasing.
 * @param y A vector, or an array whose last dimension runs along `x`. A NaN is a gap: the curve is NaN between
 *   its neighbours, and each of those is treated as an end.
 * @param xi The points at which to evaluate. Beyond the ends, the end pieces continue.
 * @returns The values, in the shape of `xi` if `y` is a vector; or without `xi`, a piecewise polynomial.
 * @see {@link spline}, {@link interp1}, {@link ppval}
 * @example
 * pchip([0, 1, 2, 3], [0, 0, 1, 1], [0.5, 1.5, 2.5]); // => [0, 0.5, 1]
 */
export function pchip<X extends RealInput, Y extends ArrayInput>(x: X, y: Y): PiecewisePolynomial<Promote<X, Y>>;
export function pchip<X extends RealInput, Y extends ArrayInput, Q extends RealInput>(
  x: X,
  y: Y,
  xi: Q,
): FloatResult<X, Y, Q>;
export function pchip(x: unknown, y: unknown, xi?: unknown): NDArray | PiecewisePolynomial {
  const samples = readSamples(x, y);
  const { rises, falls } = piecewise.countSteps(samples.x);
  if (Math.max(rises, falls) < samples.x.length - 1) throw badArgument("x", "strictly monotonic points", x);
  return valuesOrPolynomial(pchipPieces(falls > 0 ? reverseSamples(samples) : samples), xi);
}
