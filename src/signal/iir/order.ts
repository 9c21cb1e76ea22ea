// The least order of each family that meets a specification.

import { asType, rowOf } from "../../core/convert.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { readOption } from "../../core/read-scalars.js";
import type { Plane } from "../conversion/zero-pole-gain.js";
import { precisionOf } from "../precision.js";
import { shapedLike } from "../read-frequencies.js";
import { isInnerEdge, readAnalogEdges } from "./design.js";
import { modulusOf, periodRatio } from "./elliptic-functions.js";
import { readRipples } from "./prototypes.js";
import { unwarp } from "./substitution.js";

/** A number for one edge, and a row for two. */
export type BandEdges<W> = W extends number ? number : RealResult<W>;

/** A specification as that of an analog low-pass whose pass band ends at 1. */
interface LowPass<W> {
  readonly stopEdge: number;
  readonly passRipple: number;
  readonly stopRipple: number;
  /** The caller's edges that correspond to a frequency of the low-pass. */
  edgesAt(frequency: number): BandEdges<W>;
}

/** The width between two edges once one is pulled in, so that their product is `product`. */
function symmetricWidth([low, high]: readonly number[], product: number): number {
  return Math.min(product / low - low, high - product / high);
}

function readLowPass<W>(wp: W, ws: unknown, rp: unknown, rs: unknown, option: unknown): LowPass<W> {
  const plane = readOption("the plane", option, ["s", "z"], "z");
  const pass = readAnalogEdges("wp", wp, plane);
  const stop = readAnalogEdges("ws", ws, plane);
  if (stop.length !== pass.length) throw badShape("ws", "as many edges as wp has", ws);
  const [passRipple, stopRipple] = readRipples(rp, rs);
  const isBand = pass.length === 2;
  const inverted = isBand ? pass[0] < stop[0] : pass[0] > stop[0];
  const [inner, outer] = inverted ? [stop, pass] : [pass, stop];
  const product = inner[0] * inner[1];
  const [innerWidth, outerWidth] = isBand
    ? [inner[1] - inner[0], symmetricWidth(outer, product)]
    : [inner[0], outer[0]];
  const stopEdge = outerWidth / innerWidth;
  if (!inner.every(isInnerEdge) || !isInnerEdge(stopEdge)) {
    throw failure("ARGUMENT", `expected edges above 0${plane === "z" ? " and below 1" : ""} for wp and ws`);
  }
  if (!(stopEdge > 1) || outer[0] === inner[0] || outer[1] <= inner[1]) {
    throw badArgument("ws", isBand ? "edges both inside wp or both outside it" : "an edge other than wp", ws);
  }
  const edgesAt = (frequency: number): BandEdges<W> => {
    const width = inverted ? outerWidth / frequency : innerWidth * frequency;
    const high = width / 2 + Math.hypot(width / 2, Math.sqrt(product));
    const edges = (isBand ? [product / high, high] : [width]).map(plane === "z" ? unwarp : Number);
    return (typeof wp === "number" ? edges[0] : asType(rowOf(edges), precisionOf(wp))) as BandEdges<W>;
  };
  return { stopEdge, passRipple, stopRipple, edgesAt };
}

/** A specification that an order meets exactly must not cost one more through rounding. */
const wholeOrder = (order: number): number => Math.max(1, Math.ceil(order * (1 - 1e-13)));

/** The order of either Chebyshev type, and the ratio of stop edge to pass edge that it achieves. */
function chebyshevOrder({ stopEdge, passRipple, stopRipple }: LowPass<unknown>): [n: number, ratio: number] {
  const growth = Math.acosh(stopRipple / passRipple);
  const n = wholeOrder(growth / Math.acosh(stopEdge));
  return [n, Math.cosh(growth / n)];
}

/**
 * The least order of a Butterworth filter that meets a specification.
 *
 * @param wp The edges of the pass band, where 1 is the Nyquist frequency.
 * @param ws The edges of the stop band: above `wp` for a low-pass, below for a high-pass, a pair around it for a
 *   band-pass, and a pair inside it for a band-stop.
 * @param rp The most loss in the pass band, in decibels.
 * @param rs The least loss in the stop band, in decibels.
 * @param plane "z", the default, or "s" for an analog filter, with edges in radians a second.
 * @returns The order, the edges that meet the pass band's limit exactly, and those that meet the stop band's. Either
 *   will do for the design.
 * @see {@link butter}, {@link cheb1ord}, {@link ellipord}
 * @example
 * const [n, w] = buttord(0.2, 0.3, 1, 60); // => [17, 0.2076, 0.2083]
 * const sections = butter.sos(n, w);
 */
export function buttord<W extends RealInput>(
  wp: W,
  ws: RealInput,
  rp: number,
  rs: number,
  plane?: Optional<Plane>,
): [n: number, wcPass: BandEdges<W>, wcStop: BandEdges<W>] {
  const { stopEdge, passRipple, stopRipple, edgesAt } = readLowPass(wp, ws, rp, rs, plane);
  const n = wholeOrder(Math.log(stopRipple / passRipple) / Math.log(stopEdge));
  return [n, edgesAt(passRipple ** (-1 / n)), edgesAt(stopEdge * stopRipple ** (-1 / n))];
}

/**
 * The least order of a Chebyshev filter of type I that meets a specification.
 *
 * @param wp The edges of the pass band, where 1 is the Nyquist frequency.
 * @param ws The edges of the stop band: above `wp` for a low-pass, below for a high-pass, a pair around it for a
 *   band-pass, and a pair inside it for a band-stop.
 * @param rp The most loss in the pass band, in decibels.
 * @param rs The least loss in the stop band, in decibels.
 * @param plane "z", the default, or "s" for an analog filter, with edges in radians a second.
 * @returns The order, the edges that meet the pass band's limit exactly, and those that meet the stop band's. Either
 *   will do for the design.
 * @see {@link cheby1}, {@link buttord}
 * @example
 * const [n, w] = cheb1ord(0.2, 0.3, 1, 60); // => [9, 0.2, 0.2146]
 * const sections = cheby1.sos(n, 1, w);
 */
export function cheb1ord<W extends RealInput>(
  wp: W,
  ws: RealInput,
  rp: number,
  rs: number,
  plane?: Optional<Plane>,
): [n: number, wcPass: BandEdges<W>, wcStop: BandEdges<W>] {
  const lowPass = readLowPass(wp, ws, rp, rs, plane);
  const [n, ratio] = chebyshevOrder(lowPass);
  return [n, lowPass.edgesAt(1), lowPass.edgesAt(lowPass.stopEdge / ratio)];
}

/**
 * The least order of a Chebyshev filter of type II that meets a specification.
 *
 * @param wp The edges of the pass band, where 1 is the Nyquist frequency.
 * @param ws The edges of the stop band: above `wp` for a low-pass, below for a high-pass, a pair around it for a
 *   band-pass, and a pair inside it for a band-stop.
 * @param rp The most loss in the pass band, in decibels.
 * @param rs The least loss in the stop band, in decibels.
 * @param plane "z", the default, or "s" for an analog filter, with edges in radians a second.
 * @returns The order, the edges that meet the stop band's limit exactly, and those that meet the pass band's. Either
 *   will do for the design.
 * @see {@link cheby2}, {@link buttord}
 * @example
 * const [n, w] = cheb2ord(0.4, 0.3, 1, 50); // => [8, 0.3, 0.3004]
 * const sections = cheby2.sos(n, 50, w, "high");
 */
export function cheb2ord<W extends RealInput>(
  wp: W,
  ws: RealInput,
  rp: number,
  rs: number,
  plane?: Optional<Plane>,
): [n: number, wcStop: BandEdges<W>, wcPass: BandEdges<W>] {
  const lowPass = readLowPass(wp, ws, rp, rs, plane);
  const [n, ratio] = chebyshevOrder(lowPass);
  return [n, lowPass.edgesAt(lowPass.stopEdge), lowPass.edgesAt(ratio)];
}

/**
 * The least order of an elliptic filter that meets a specification.
 *
 * @param wp The edges of the pass band, where 1 is the Nyquist frequency.
 * @param ws The edges of the stop band: above `wp` for a low-pass, below for a high-pass, a pair around it for a
 *   band-pass, and a pair inside it for a band-stop.
 * @param rp The most loss in the pass band, in decibels.
 * @param rs The least loss in the stop band, in decibels.
 * @param plane "z", the default, or "s" for an analog filter, with edges in radians a second.
 * @returns The order, and the edges for `ellip`.
 * @see {@link ellip}, {@link buttord}
 * @example
 * const [n, w] = ellipord(0.2, 0.3, 1, 60); // => [6, 0.2]
 * const sections = ellip.sos(n, 1, 60, w);
 */
export function ellipord<W extends RealInput>(
  wp: W,
  ws: RealInput,
  rp: number,
  rs: number,
  plane?: Optional<Plane>,
): [n: number, wc: BandEdges<W>] {
  const { stopEdge, passRipple, stopRipple, edgesAt } = readLowPass(wp, ws, rp, rs, plane);
  const n = wholeOrder(periodRatio(modulusOf(passRipple / stopRipple)) / periodRatio(modulusOf(1 / stopEdge)));
  const edges = edgesAt(1);
  return [n, typeof edges === "number" ? edges : (shapedLike(wp, [...edges.data]) as BandEdges<W>)];
}
