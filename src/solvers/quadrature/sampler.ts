// Calls a user's integrand, and remembers what kind of values it gave.
import * as cx from "../../core/complex.js";
import { asType, fromNumbers } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { NDArray } from "../../core/ndarray.js";
import { elementCount, type Shape } from "../../core/shape.js";
import { allocateData } from "../../core/storage.js";
import { badResult, type Place, readResult, undefinedResult } from "../callbacks.js";

export class Sampler {
  isComplex: boolean;
  /** That of the value at one point. */
  shape: Shape | undefined;

  /** Without `isVectorized`, a function gets one point at a time. */
  constructor(
    private readonly isVectorized: boolean,
    private readonly isArrayValued: boolean,
    private readonly hasComplexPoints = false,
  ) {
    this.isComplex = hasComplexPoints;
    this.shape = isArrayValued ? undefined : [1, 1];
  }

  private pointAt(points: Float64Array, k: number): number | cx.Complex {
    return this.hasComplexPoints ? cx.of(points[2 * k], points[2 * k + 1]) : points[2 * k];
  }

  private parts(result: NDArray): Float64Array {
    this.isComplex ||= isComplexType(result.dtype);
    return asType(result, "complex128").data;
  }

  private together(f: (x: unknown) => unknown, points: Float64Array, place: Place): Float64Array {
    const count = points.length / 2;
    const x = this.hasComplexPoints
      ? new NDArray(points.slice(), [1, count], "complex128")
      : fromNumbers(
          new Float64Array(count).map((_, k) => points[2 * k]),
          [1, count],
        );
    const value = f(x);
    const result = readResult("f", value, place);
    if (result.size !== count) throw badResult("f", `${count} values, one for each point of a vector,`, value, place);
    return this.parts(result).slice();
  }

  private inTurn(f: (x: unknown) => unknown, points: Float64Array, placeOf: (x: unknown) => Place): Float64Array {
    let samples: Float64Array = new Float64Array(0);
    for (let k = 0; k < points.length / 2; k++) {
      const x = this.pointAt(points, k);
      const value = f(x);
      const isPlain = typeof value === "number" && !this.isArrayValued;
      const result = isPlain ? undefined : readResult("f", value, placeOf(x));
      this.shape ??= result?.shape ?? [1, 1];
      const count = elementCount(this.shape);
      if (result && result.size !== count)
        throw badResult("f", count === 1 ? "one value" : `${count} values`, value, placeOf(x));
      if (k === 0) samples = allocateData("float64", count * points.length);
      samples.set(result ? this.parts(result) : [value as number, 0], 2 * count * k);
    }
    return samples;
  }

  /** As an `Integrand`. `placeOf` names a point for messages. */
  sample(
    f: (x: unknown) => unknown,
    points: Float64Array,
    isTentative: boolean,
    placeOf: (x: unknown) => Place,
  ): Float64Array {
    const samples = this.isVectorized
      ? this.together(f, points, placeOf(this.pointAt(points, 0)))
      : this.inTurn(f, points, placeOf);
    const gap = isTentative ? -1 : samples.findIndex(Number.isNaN);
    if (gap < 0) return samples;
    throw undefinedResult(
      "f",
      placeOf(this.pointAt(points, Math.floor(gap / (samples.length / points.length) / 2))),
      "NaN",
    );
  }
}
