import { nativeSection } from "./addon.js";
import type { Typed } from "./types.js";

/** What the scanner made of a cell. In `12.345` and `12,345` the separator might also group thousands. */
export const CellKind = { empty: 0, plain: 1, point: 2, comma: 3, pointOrGroup: 4, commaOrGroup: 5, other: 6 } as const;

/** The most bytes that `formatRows` writes for one real number. */
export const BYTES_PER_NUMBER = 27;

type Matrix = [data: Float64Array, rows: number, columns: number];

interface FileFunctions {
  scanDelimited(
    bytes: Uint8Array,
    delimiter: string,
    isLastChunk: boolean,
    values: Float64Array,
    kinds: Uint8Array,
    ranges: Int32Array,
    records: Int32Array,
  ): { records: number; bytes: number; lines: number; full: number };
  formatRows: Typed<
    "float64" | "complex128",
    (...args: [...Matrix, first: number, count: number, delimiter: string, bytes: Uint8Array]) => number
  >;
  decodeFrames(
    bytes: Uint8Array,
    coding: number,
    width: number,
    bigEndian: boolean,
    ...to: [...Matrix, firstRow: number]
  ): void;
  encodeFrames(...args: [...Matrix, firstRow: number, coding: number, width: number, bytes: Uint8Array]): void;
  fitsExactly(samples: Float64Array, coding: number, width: number): boolean;
  countClipped(samples: Float64Array): number;
}

export const files = nativeSection<FileFunctions>("files");
