// Native functions for sets, groups, stencils, random integers and number theory. Indices count from 1.
import { nativeSection } from "./addon.js";
import type { BinaryKernel, Layout, UnaryKernel } from "./elementwise.js";
import type { DoubleDType } from "./sparse.js";
import type { Data, FloatDType, RealDType, Typed } from "./types.js";

type Matrix = [x: Float64Array, rows: number, columns: number];
type Along<Rest extends unknown[]> = (x: Data, stride: number, length: number, blocks: number, ...rest: Rest) => void;
type Running = Along<[largest: boolean, reverse: boolean, keepsNan: boolean, result: Data]>;

interface SetFunctions {
  /** A negative column descends. */
  orderRows(...args: [...Matrix, by: Float64Array, order: Float64Array]): void;
  groupRows(...args: [...Matrix, order: Float64Array, groups: Float64Array]): number;
  occurrences(groups: Float64Array, last: boolean, places: Float64Array): void;
  distinctIntegers(x: Float64Array, lowest: number, highest: number): { values: Float64Array };
  dropRepeats(sorted: Float64Array): number;
  lookup(table: Float64Array, descending: boolean, exact: boolean, y: Float64Array, indices: Float64Array): void;
  rowsAreSorted(...args: [...Matrix, descending: boolean]): boolean;
}

interface AccumulatingFunctions {
  /** `combination` counts the sum, product, maximum and minimum from 0. */
  byGroup: Typed<DoubleDType, (indices: Float64Array, values: Data, combination: number, totals: Data) => void>;
  runningExtremes: Typed<FloatDType, Running>;
  runningPlaces: Typed<FloatDType, Running>;
  choose: Typed<FloatDType, (layout: Layout, mask: Uint8Array, ifTrue: Data, ifFalse: Data, result: Data) => void>;
  repeatIndices(counts: Float64Array, indices: Float64Array): void;
}

interface StencilFunctions {
  slopes: Typed<RealDType, Along<[gaps: Float64Array, result: Data]>>;
  addCurvatures: Typed<RealDType, Along<[gaps: Float64Array, weight: number, sums: Data]>>;
  cross: Typed<FloatDType, Along<[y: Data, result: Data]>>;
  magic(...square: Matrix): void;
}

/** Each takes two uniform numbers for each integer that it gives. */
interface SamplingFunctions {
  integersBetween(uniforms: Float64Array, lowest: number, highest: number, result: Float64Array): void;
  shuffle(uniforms: Float64Array, n: number, sample: Float64Array): void;
}

interface IntegerFunctions {
  factorials: UnaryKernel;
  gcd: BinaryKernel;
  bezout: Typed<DoubleDType, (layout: Layout, a: Data, b: Data, g: Data, u: Data, v: Data) => void>;
  isprime: Typed<DoubleDType, UnaryKernel>;
}

export const sets = nativeSection<SetFunctions>("sets");
export const accumulating = nativeSection<AccumulatingFunctions>("accumulating");
export const stencils = nativeSection<StencilFunctions>("stencils");
export const sampling = nativeSection<SamplingFunctions>("sampling");
export const integers = nativeSection<IntegerFunctions>("integers");
