// Piecewise polynomials as the library holds them, and as users see them.

import { transpose } from "../array/index.js";
import { resize } from "../array/strided.js";
import * as cx from "../core/complex.js";
import { asType, copyAs, fromNumbers, rowOf } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import { NDArray, viewAs } from "../core/ndarray.js";
import { doubleTypeOf } from "../core/precision.js";
import { elementCount, isVectorShape, type Shape } from "../core/shape.js";
import { allocateData } from "../core/storage.js";
import { piecewise } from "../native/polynomials.js";
import { byPoint, curveCount, type Samples, type ValueType } from "./samples.js";
import { taylorCoefficients } from "./taylor.js";

/** A piecewise polynomial, as `spline`, `pchip` and `interp1` give it and `ppval` takes it. */
export interface PiecewisePolynomial<D extends FloatDType = FloatDType> {
  readonly form: "pp";
  /** The ends of the pieces, increasing or decreasing. A break belongs to the piece that starts at it. */
  readonly breaks: NDArray<"float64">;
  /** For each piece, a row for each element of the value: descending powers of x less the piece's first break. */
  readonly coefs: NDArray<D>;
  readonly pieces: number;
  /** The degree plus 1. */
  readonly order: number;
  /** The shape of the value at one point. */
  readonly dim: number | NDArray<"float64">;
  /** Set by `interp1`: the points run along the first dimensions of a result, not the last. */
  readonly orient?: "first";
}

/** Held in double precision, whatever `dtype` its values have. */
export interface Pieces extends ValueType {
  readonly breaks: Float64Array;
  readonly coefs: Float64Array;
  readonly order: number;
  readonly pointsFirst?: boolean;
}

/** The parts of the value to give at points that are not within [low, high]. */
export type Outside = readonly [fill: Float64Array | null, low: number, high: number];

const EXTRAPOLATE: Outside = [null, 0, 0];

/**
 * A last piece that starts in a gap cannot reach the last sample. One more piece, of no width, then holds that sample
 * and continues the curves that have no gap.
 */
function reachingLastSample(pieces: Pieces, { y }: Samples): Pieces {
  const { breaks, coefs, order } = pieces;
  const curves = curveCount(pieces);
  const rows = coefs.length / order;
  const lastPiece = (curve: number): number[] =>
    Array.from({ length: order }, (_, k) => coefs[(k + 1) * rows - curves + curve]);
  const ends = y.subarray(-curves);
  // Whatever is not finite in a piece shows in its first or its last coefficient.
  const isCutOff = (end: number, curve: number): boolean =>
    !Number.isNaN(end) && !Number.isFinite(coefs[rows - curves + curve] + coefs[coefs.length - curves + curve]);
  if (!ends.some(isCutOff)) return pieces;

  const last = breaks.length - 1;
  const longer = resize(fromNumbers(coefs, [rows, order]), 0, rows + curves).data;
  ends.forEach((end, curve) => {
    const c = lastPiece(curve);
    const taylor = taylorCoefficients(c.map(cx.from), cx.of(breaks[last] - breaks[last - 1]));
    for (let k = order - 1; k >= 0; k--) {
      const derivative = taylor.next().value.re;
      longer[k * (rows + curves) + rows + curve] = k === order - 1 ? end : c.every(Number.isFinite) ? derivative : NaN;
    }
  });
  const closed = resize(rowOf(breaks), 1, last + 2).data.fill(breaks[last], last);
  return { ...pieces, breaks: closed, coefs: longer };
}

/** Straight lines between sorted samples, with a jump at each repeated point. */
export function linearPieces(samples: Samples): Pieces {
  const { x, dim, dtype } = samples;
  const breaks = allocateData("float64", x.length - piecewise.countSteps(x).ties);
  const coefs = allocateData("float64", 2 * (breaks.length - 1) * curveCount(samples));
  piecewise.linearPieces(x, ...byPoint(samples), breaks, coefs);
  return reachingLastSample({ breaks, coefs, order: 2, dim, dtype }, samples);
}

/** Cubics with the given slope at each sample. */
export function hermitePieces(samples: Samples, slopes: Float64Array): Pieces {
  const { x, dim, dtype } = samples;
  const coefs = allocateData("float64", 4 * (x.length - 1) * curveCount(samples));
  piecewise.hermitePieces(x, ...byPoint(samples), ...byPoint(samples, slopes), coefs);
  return reachingLastSample({ breaks: x, coefs, order: 4, dim, dtype }, samples);
}

function resultShape({ dim, pointsFirst }: Pieces, points: Shape): Shape {
  if (elementCount(dim) === 1) return points;
  const along = isVectorShape(points) ? [elementCount(points)] : points;
  return pointsFirst ? [...along, ...dim] : [...dim, ...along];
}

export function evaluatePieces(pieces: Pieces, points: NDArray<FloatDType>, outside = EXTRAPOLATE): NDArray {
  const { breaks, coefs, order, dim } = pieces;
  const curves = curveCount(pieces);
  const parts = allocateData("float64", curves * points.size);
  const x = asType(points, "float64").data;
  piecewise.evaluatePieces(breaks, coefs, coefs.length / order, order, x, ...outside, parts, curves, x.length);
  const values = new NDArray(parts, [elementCount(dim), x.length], doubleTypeOf(pieces));
  const arranged = pieces.pointsFirst && values.shape[0] > 1 ? transpose(values) : values;
  return viewAs(asType(arranged, commonType(pieces, points)), resultShape(pieces, points.shape));
}

export function toPiecewisePolynomial({ breaks, coefs, order, dim, dtype, pointsFirst }: Pieces): PiecewisePolynomial {
  const pieces = breaks.length - 1;
  return {
    form: "pp",
    breaks: copyAs(rowOf(breaks), "float64"),
    coefs: copyAs(new NDArray(coefs, [pieces * elementCount(dim), order], doubleTypeOf({ dtype })), dtype),
    pieces,
    order,
    dim: dim.length === 1 ? dim[0] : rowOf(dim),
    ...(pointsFirst && { orient: "first" }),
  };
}
