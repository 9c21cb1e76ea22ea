import { exp, sqrt, times } from "../../array/index.js";
import { reversed } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { allFinite, asType, columnOf, copyAs } from "../../core/convert.js";
import { commonType, type FloatDType, type RealOf, realTypeOf } from "../../core/dtype.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import type { ArrayInput, Optional, Promote, RealInput } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readReal } from "../../core/read-arrays.js";
import { readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { type Coefficients, readCoefficients } from "../../poly/coefficients.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import type { FilterCoefficients } from "../conversion/results.js";
import type { Plane } from "../conversion/zero-pole-gain.js";
import { type FitProblem, fitEquationError, refineFit } from "./rational-fit.js";

const MOST_ITERATIONS = 10_000;

/** The arguments that the three functions share, up to their last. */
export type FitArguments<H, F> = [
  H: H,
  F: F,
  nB: number,
  nA: number,
  W?: Optional<RealInput>,
  iter?: Optional<number>,
  tol?: Optional<number>,
];

function readColumn(name: string, value: unknown, length?: number): Coefficients {
  const vector = readCoefficients(name, value);
  if (length !== undefined && vector.size !== length) throw badShape(name, `${length} elements, as H has`, vector);
  return asColumn(vector);
}

function readWeights(W: unknown, length: number): Coefficients {
  if (isSkipped(W)) return columnOf([1]);
  const weights = asType(readReal("W", readColumn("W", W, length)), "float64");
  if (weights.data.some((w) => w < 0) || weights.data.every((w) => w === 0)) {
    throw badArgument("W", "weights that are not negative and not all zero", W);
  }
  return sqrt(weights);
}

function fitResponse([H, F, nB, nA, W, iter, tol]: readonly unknown[], plane: Plane): FilterCoefficients<FloatDType> {
  const response = readColumn("H", H);
  const frequencies = readReal("F", readColumn("F", F, response.size));
  const zeroCount = readInteger("nB", nB, { min: 0 });
  const poleCount = readInteger("nA", nA, { min: 0 });
  requireFewRoots(zeroCount + poleCount);
  const iterations = readInteger("iter", iter, { fallback: isSkipped(tol) ? 0 : 30, min: 0, max: MOST_ITERATIONS });
  const tolerance = readNumber("tol", tol, { fallback: 1e-10, min: 0 });
  const problem: FitProblem = {
    points: plane === "s" ? times(inDouble(frequencies), cx.I) : exp(times(inDouble(frequencies), cx.neg(cx.I))),
    values: inDouble(response),
    weights: readWeights(W, response.size),
    zeroCount,
    poleCount,
  };
  if (zeroCount + poleCount >= 2 * response.size)
    warn("ARGUMENT", "there are too few frequencies to fix the coefficients");
  const first = fitEquationError(problem);
  if (!allFinite(first.b)) throw failure("ARGUMENT", "the fit overflows; scale F or H, or lower the orders");
  const { b, a } = iterations > 0 ? refineFit(problem, first, iterations, tolerance) : first;
  const dtype = realTypeOf(commonType(response, frequencies));
  const arranged = (c: Coefficients): NDArray<FloatDType> => copyAs(plane === "z" ? reversed(c) : c, dtype);
  return [arranged(b), arranged(a)];
}

function fitInPlane(args: readonly unknown[], plane: Plane): FilterCoefficients<FloatDType> {
  readOption("trace", args[7], ["trace"], "trace");
  return fitResponse(args, plane);
}

/**
 * Fits a real filter b / a of orders `nB` and `nA` to the frequency response `H` at the angular frequencies `F`, by
 * minimising sum(W |b - H a|^2). That error is biased by noise. Given `iter` or `tol`, the Steiglitz-McBride iteration
 * then lowers the true error, sum(W |b / a - H|^2). Neither makes the filter stable: see `isstable` and `polystab`.
 *
 * @param H The complex response to fit.
 * @param F The angular frequency of each element of `H`.
 * @param nB The order of the numerator, as `nA` is that of the denominator.
 * @param W A weight for each frequency. By default, 1.
 * @param iter The most iterations. By default, 30 if `tol` is given.
 * @param tol Stops when the response of `a` changes by less than this fraction. By default, 1e-10.
 * @param plane "z" (the default) for a digital filter, whose `a` starts with 1, or "s" for an analog one, whose `a` ends with 1.
 * @returns The nB + 1 coefficients `b` and the nA + 1 coefficients `a`.
 * @see {@link invfreqs}, {@link invfreqz}, {@link freqz}
 * @example
 * const [H, w] = freqz([1, 0.5], [1, -0.8], 16);
 * const [b, a] = invfreq(H, w, 1, 1); // => [[1, 0.5], [1, -0.8]]
 */
export function invfreq<H extends ArrayInput, F extends RealInput>(
  ...args: [...FitArguments<H, F>, plane?: Optional<Plane>]
): FilterCoefficients<RealOf<Promote<H, F>>>;
export function invfreq(...args: unknown[]): FilterCoefficients<FloatDType> {
  return fitResponse(args, readOption("plane", args[7], ["z", "s"], "z"));
}

/**
 * `invfreq` for an analog filter: fits b(s) / a(s), highest power first, to the response `H` at s = i F.
 * The last coefficient of `a` is 1. A final "trace" is accepted, and prints nothing.
 *
 * @param H The complex response to fit.
 * @param F The angular frequency of each element of `H`.
 * @param nB The order of the numerator, as `nA` is that of the denominator.
 * @param W A weight for each frequency. By default, 1.
 * @param iter The most iterations. By default none, or 30 if `tol` is given.
 * @param tol Stops when the response of `a` changes by less than this fraction. By default, 1e-10.
 * @returns The nB + 1 coefficients `b` and the nA + 1 coefficients `a`.
 * @see {@link invfreq}, {@link invfreqz}, {@link freqz}
 * @example
 * const w = [0.5, 1, 2, 4];
 * const [b, a] = invfreqs(freqs([2], [0.5, 1], w), w, 0, 1); // => [2, [0.5, 1]]
 */
export function invfreqs<H extends ArrayInput, F extends RealInput>(
  ...args: [...FitArguments<H, F>, trace?: Optional<"trace">]
): FilterCoefficients<RealOf<Promote<H, F>>>;
export function invfreqs(...args: unknown[]): FilterCoefficients<FloatDType> {
  return fitInPlane(args, "s");
}

/**
 * `invfreq` for a digital filter: fits b / a, in powers of 1/z, to the response `H` at z = exp(i F).
 * The first coefficient of `a` is 1. A final "trace" is accepted, and prints nothing.
 *
 * @param H The complex response to fit.
 * @param F The angular frequency of each element of `H`.
 * @param nB The order of the numerator, as `nA` is that of the denominator.
 * @param W A weight for each frequency. By default, 1.
 * @param iter The most iterations. By default none, or 30 if `tol` is given.
 * @param tol Stops when the response of `a` changes by less than this fraction. By default, 1e-10.
 * @returns The nB + 1 coefficients `b` and the nA + 1 coefficients `a`.
 * @see {@link invfreq}, {@link invfreqs}, {@link freqz}
 * @example
 * const [H, w] = freqz([1, 0.5], [1, -0.8], 16);
 * const [b, a] = invfreqz(H, w, 1, 1, [], 10); // => [[1, 0.5], [1, -0.8]]
 */
export function invfreqz<H extends ArrayInput, F extends RealInput>(
  ...args: [...FitArguments<H, F>, trace?: Optional<"trace">]
): FilterCoefficients<RealOf<Promote<H, F>>>;
export function invfreqz(...args: unknown[]): FilterCoefficients<FloatDType> {
  return fitInPlane(args, "z");
}
