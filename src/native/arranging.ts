import { nativeSection } from "./addon.js";
import type { Data, DType, RealDType, Typed } from "./types.js";

interface ArrangingFunctions {
  /** `axes` holds `rank` triples: a length, the stride in `from` and the stride in `to`. */
  copyStrided: Typed<
    DType,
    (from: Data, read: number, to: Data, write: number, axes: Float64Array, rank: number) => void
  >;
  copyBand: Typed<
    DType,
    (x: Data, rows: number, columns: number, lowest: number, highest: number, packed: boolean, result: Data) => void
  >;
  progression: Typed<RealDType, (start: number, step: number, result: Data) => void>;
  evenlySpaced: Typed<RealDType, (starts: Data, ends: Data, result: Data, rows: number, columns: number) => void>;
}

/** Element (i, j) of the selection is at `rows[i] - 1 + columnOffsets[j]`. */
type Transfer = (x: Data, rows: Float64Array, columnOffsets: Float64Array, selection: Data) => void;

interface IndexingFunctions {
  /** The position of the first that is not an integer from 1 to `length`, or -1. */
  firstInvalid(indices: Float64Array, length: number): number;
  countTrue(mask: Uint8Array): number;
  findTrue(mask: Uint8Array, fromEnd: boolean, indices: Float64Array): void;
  gather: Typed<DType, Transfer>;
  scatter: Typed<DType, Transfer>;
}

export const arranging = nativeSection<ArrangingFunctions>("arranging");
export const indexing = nativeSection<IndexingFunctions>("indexing");
