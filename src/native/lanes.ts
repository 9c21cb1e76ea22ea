// Native functions that work along one dimension.
import { nativeSection } from "./addon.js";
import type { BinaryKernel } from "./elementwise.js";
import type { Data, FloatDType, RealDType, Typed } from "./types.js";

export type Along<Rest extends unknown[]> = (
  x: Data,
  stride: number,
  length: number,
  blocks: number,
  ...rest: Rest
) => void;
export type LaneKernel = Along<[result: Data]>;

interface ReductionFunctions {
  sum: Typed<FloatDType, LaneKernel>;
  sumOfSquares: Typed<FloatDType, LaneKernel>;
  squaredDeviations: Typed<FloatDType, Along<[means: Data, result: Data]>>;
  dot: Typed<FloatDType, Along<[y: Data, result: Data]>>;
  maximum: Typed<RealDType, LaneKernel>;
  minimum: Typed<RealDType, LaneKernel>;
  /** Of `float64`. */
  compensatedSum: LaneKernel;
  /** These three are of `bool`. */
  any: Typed<FloatDType | "bool", LaneKernel>;
  all: Typed<FloatDType | "bool", LaneKernel>;
  count: LaneKernel;
}

interface ScanFunctions {
  cumulativeSum: Typed<FloatDType, LaneKernel>;
  cumulativeProduct: Typed<FloatDType, LaneKernel>;
  product: Typed<FloatDType, LaneKernel>;
  extremes: Typed<FloatDType, Along<[largest: boolean, values: Data, indices: Float64Array]>>;
  differences: Typed<RealDType, LaneKernel>;
}

interface SortingFunctions {
  sortValues: Typed<RealDType, Along<[descending: boolean, sorted: Data]>>;
  sortStably: Typed<FloatDType, Along<[descending: boolean, sorted: Data, indices: Float64Array | null]>>;
  middles: Typed<FloatDType, LaneKernel>;
}

/** These leave out NaN. */
interface MissingFunctions {
  sum: Typed<FloatDType, LaneKernel>;
  count: Typed<FloatDType, LaneKernel>;
  sumOfSquares: Typed<FloatDType, Along<[centers: boolean, result: Data]>>;
  product: Typed<FloatDType, LaneKernel>;
  middles: Typed<FloatDType, LaneKernel>;
  replace: Typed<FloatDType, BinaryKernel>;
}

export const missing = nativeSection<MissingFunctions>("missing");
export const reductions = nativeSection<ReductionFunctions>("reductions");
export const scans = nativeSection<ScanFunctions>("scans");
export const sorting = nativeSection<SortingFunctions>("sorting");
