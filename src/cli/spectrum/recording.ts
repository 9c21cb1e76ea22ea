import type { NDArray } from "../../core/ndarray.js";

/** Evenly spaced samples, which come in blocks with a column for each channel. */
export interface Recording {
  /** Which part of the file it is. Empty for all of it. */
  readonly part: string;
  readonly length: number;
  readonly channels: number;
  readonly fs: number;
  /** What `fs` counts samples per: "s" for a rate in hertz. */
  readonly unit: string;
  /** Samples and their times, in place of the blocks. `fs` is then their usual rate. */
  readonly uneven?: { readonly x: Float64Array; readonly t: Float64Array };
  blocks(): AsyncIterable<NDArray<"float64">> | Iterable<NDArray<"float64">>;
}
