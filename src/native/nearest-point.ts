import { nativeSection } from "./addon.js";

interface NearestPointFunctions {
  /** Returns the new `count`, or -1 if there is no such point. */
  confine(
    point: Float64Array,
    normal: Float64Array,
    limit: number,
    count: number,
    basis: Float64Array,
    triangle: Float64Array,
    multipliers: Float64Array,
  ): number;
}

export const nearestPoint = nativeSection<NearestPointFunctions>("nearestPoint");
