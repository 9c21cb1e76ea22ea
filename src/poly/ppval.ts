import { badArgument, badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, Promote, RealInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped, readFloat, readMatrix, readNumbers, readReal } from "../core/read-arrays.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { elementCount, MOST_DIMENSIONS } from "../core/shape.js";
import { piecewise } from "../native/polynomials.js";
import { evaluatePieces, type Pieces, type PiecewisePolynomial, toPiecewisePolynomial } from "./pieces.js";

/** The members of a piecewise polynomial that are read. */
export interface PiecewiseInput<C> {
  readonly breaks: RealInput;
  readonly coefs: C;
  readonly dim?: RealInput;
  readonly orient?: "first";
}

function readBreaks(name: string, value: unknown): Float64Array {
  const breaks = readNumbers(name, value);
  const { rises, falls, ties } = piecewise.countSteps(breaks);
  if (breaks.length > 1 && Math.max(rises, falls) + ties === breaks.length - 1) return breaks;
  throw badArgument(name, "two or more points in order", value);
}

function readValueShape(name: string, value: unknown): number[] {
  const lengths = readNumbers(name, isSkipped(value) ? 1 : value);
  if (lengths.length < 1 || lengths.length > MOST_DIMENSIONS / 2) throw badShape(name, "a shape", value);
  return Array.from(lengths, (length) => readInteger(`each length in ${name}`, length, { min: 1 }));
}

export function readPieces(pp: unknown): Pieces {
  if (typeof pp !== "object" || pp === null || !("breaks" in pp && "coefs" in pp)) {
    throw badArgument("pp", "a piecewise polynomial, with breaks and coefs", pp);
  }
  const members: Partial<Record<keyof PiecewisePolynomial, unknown>> = pp;
  readOption("pp.form", members.form, ["pp"], "pp");
  const breaks = readBreaks("pp.breaks", members.breaks);
  const dim = readValueShape("pp.dim", members.dim);
  const coefs = readMatrix("pp.coefs", members.coefs);
  const rows = (breaks.length - 1) * elementCount(dim);
  if (coefs.shape[0] !== rows || coefs.size === 0) throw badShape("pp.coefs", `${rows} rows of coefficients`, coefs);
  const pointsFirst = members.orient === "first";
  return { breaks, coefs: inDouble(coefs).data, order: coefs.shape[1], dim, dtype: coefs.dtype, pointsFirst };
}

/** The values at `xi`, or the piecewise polynomial itself if there is no `xi`. */
export function valuesOrPolynomial(pieces: Pieces, xi: unknown): NDArray | PiecewisePolynomial {
  return xi == null ? toPiecewisePolynomial(pieces) : evaluatePieces(pieces, readReal("xi", xi));
}

/**
 * A piecewise polynomial at the points `xi`. Beyond the ends, the end pieces continue. The result has the shape of `xi`
 * if the polynomial is scalar, and otherwise `pp.dim` followed by the length or the shape of `xi`.
 *
 * @param pp From `mkpp`, `spline`, `pchip` or `interp1`, or any object with `breaks`, `coefs` and, unless it is 1, `dim`.
 * @see {@link mkpp}, {@link spline}, {@link ppder}, {@link ppint}
 * @example
 * ppval(spline([0, 1, 2, 3], [0, 1, 8, 27]), [0.5, 1.5]); // => [0.125, 3.375]
 * ppval({ breaks: [0, 1, 2], coefs: [[1, 0], [-1, 1]] }, [0.5, 1.25]); // => [0.5, 0.75]
 */
export function ppval<C extends ArrayInput, X extends RealInput>(pp: PiecewiseInput<C>, xi: X): FloatResult<C, X>;
export function ppval(pp: unknown, xi: unknown): NDArray {
  return evaluatePieces(readPieces(pp), readReal("xi", xi));
}

/**
 * A piecewise polynomial from its breaks and coefficients.
 *
 * @param breaks The ends of the pieces, in order.
 * @param coefs A row for each piece, in descending powers of x less the piece's first break. For an array-valued
 *   polynomial, a piece has a row for each element of the value. Any array with the elements in that order will do.
 * @param d The shape of the value at one point. By default 1.
 * @returns An object that `ppval`, `ppder` and `ppint` take.
 * @see {@link ppval}, {@link spline}
 * @example
 * ppval(mkpp([0, 1, 2], [[1, 0], [-1, 1]]), [0.5, 1.25]); // => [0.5, 0.75]
 */
export function mkpp<C extends ArrayInput>(
  breaks: RealInput,
  coefs: C,
  d?: Optional<RealInput>,
): PiecewisePolynomial<Promote<C>>;
export function mkpp(breaks: unknown, coefs: unknown, d?: unknown): PiecewisePolynomial {
  const ends = readBreaks("breaks", breaks);
  const dim = readValueShape("d", d);
  const given = readFloat("coefs", coefs);
  const rows = (ends.length - 1) * elementCount(dim);
  if (given.size === 0 || given.size % rows !== 0) throw badShape("coefs", `${rows} rows of coefficients`, given);
  return toPiecewisePolynomial({
    breaks: ends,
    coefs: inDouble(given).data,
    order: given.size / rows,
    dim,
    dtype: given.dtype,
  });
}
