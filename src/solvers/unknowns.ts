// The unknowns of a problem: a plain vector to a solver, and an array shaped like the first guess to the user.
import { asType } from "../core/convert.js";
import { type DType, isComplexType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import { NDArray } from "../core/ndarray.js";
import { inPrecisionOf } from "../core/precision.js";
import { isSkipped, readFloat, readReal, requireFinite, requireNonEmpty } from "../core/read-arrays.js";
import type { Shape } from "../core/shape.js";
import type { Bounds } from "./vectors.js";

/** What a callback gets. It is the callback's own, to keep or change. */
export type RealArray = NDArray<"float64">;

export class Unknowns {
  /** A complex unknown takes two places. */
  readonly start: Float64Array;
  readonly shape: Shape;
  private readonly givenType: DType;

  constructor(
    given: NDArray,
    readonly isComplex = isComplexType(given.dtype),
  ) {
    this.start = asType(given, isComplex ? "complex128" : "float64").data.slice();
    this.shape = given.shape;
    this.givenType = given.dtype;
  }

  argument(x: Float64Array): NDArray {
    return new NDArray(x.slice(), this.shape, this.isComplex ? "complex128" : "float64");
  }

  /** In the precision of the first guess. */
  result(x: Float64Array, shape = this.shape): NDArray {
    return inPrecisionOf(this.givenType, new NDArray(x, shape, this.isComplex ? "complex128" : "float64"));
  }
}

export function readGuess(name: string, value: unknown): NDArray {
  return requireFinite(name, requireNonEmpty(name, readFloat(name, value)));
}

export function readRealUnknowns(name: string, value: unknown): Unknowns {
  return new Unknowns(readReal(name, readGuess(name, value)));
}

/** `count` numbers, from as many or from one for all. */
export function readEach(name: string, value: unknown, count: number, fallback: number): Float64Array {
  if (isSkipped(value)) return new Float64Array(count).fill(fallback);
  const { data } = asType(readReal(name, value), "float64");
  if (data.length !== count && data.length !== 1) throw badShape(name, `one value or ${count}`, value);
  if (data.some(Number.isNaN)) throw badArgument(name, "values that are not NaN", value);
  return data.length === count ? data.slice() : new Float64Array(count).fill(data[0]);
}

export function readBounds(lb: unknown, ub: unknown, count: number): Bounds {
  return { lower: readEach("lb", lb, count, -Infinity), upper: readEach("ub", ub, count, Infinity) };
}
