import { nativeSection } from "./addon.js";
import type { Layout } from "./elementwise.js";
import type { Along, LaneKernel } from "./lanes.js";
import type { DoubleDType } from "./sparse.js";
import type { Data, FloatDType, RealDType, Typed } from "./types.js";

export type Family = "normal" | "gamma" | "beta" | "fisher" | "student";

interface DistributionFunctions {
  /** `quantity` counts the density, the tail and the quantile from 0. */
  evaluate: Record<
    Family,
    (layout: Layout, x: Data, first: Data, second: Data, quantity: number, upper: boolean, result: Data) => void
  >;
}

interface DescribingFunctions {
  deviations: Typed<FloatDType, Along<[omitsNan: boolean, result: Data]>>;
  scatter: Typed<FloatDType, (x: Data, rows: number, columns: number, result: Data) => void>;
  quantiles: Typed<RealDType, Along<[isSorted: boolean, p: Data, method: number, result: Data]>>;
  runLengths: Typed<FloatDType, LaneKernel>;
  countInBins: Typed<RealDType, Along<[edges: Data, counts: Data]>>;
  binNumbers: Typed<RealDType, (x: Data, edges: Data, numbers: Data) => void>;
}

type Reach = [before: number, after: number, points: Data | null, isOpen: boolean];

interface MovingFunctions {
  /** `statistic` counts the sum, mean, sample deviation, deviation, maximum, minimum and median from 0. */
  statistics: Typed<DoubleDType, Along<[statistic: number, ...reach: Reach, omitsNan: boolean, y: Data]>>;
  /** `filling` counts previous, next, nearest and linear from 0. */
  fillGaps: Typed<DoubleDType, Along<[filling: number, points: Data, result: Data]>>;
}

export const describing = nativeSection<DescribingFunctions>("describing");
export const distributions = nativeSection<DistributionFunctions>("distributions");
export const moving = nativeSection<MovingFunctions>("moving");
