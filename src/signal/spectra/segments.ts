// Cutting a signal into windowed segments, at once or block by block.
import { concatenate } from "../../array/concatenate.js";
import { asType, columnOf } from "../../core/convert.js";
import { type ComplexDType, complexTypeOf, type FloatDType, realTypeOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import { allocate, asColumn, copyOf, type NDArray, sliceOf } from "../../core/ndarray.js";
import { readNumbers } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { type FramingArguments, segments } from "../../native/signals.js";

/** The degree of the polynomial that is removed from each segment. */
const TREND_DEGREES = { none: -1, mean: 0, linear: 1 };

export interface Framing {
  readonly window: NDArray<"float64">;
  /** The samples from the start of one segment to that of the next. */
  readonly step: number;
  /** The length of the transform, at least that of the window. */
  readonly nfft: number;
  readonly trend: keyof typeof TREND_DEGREES;
}

/** The weights of a window, or its length, which `shape` turns into weights. */
export function readWindow(value: unknown, shape: (length: number) => NDArray<"float64">): NDArray<"float64"> {
  const weights = readNumbers("window", value);
  if (weights.length === 0) throw badShape("window", "a length or weights", value);
  return weights.length > 1 ? columnOf(weights) : shape(readInteger("window", value, { min: 1 }));
}

export function framingArguments({ window, step, nfft, trend }: Framing, dtype: FloatDType): FramingArguments {
  return [asType(window, realTypeOf(dtype)).data, step, nfft, TREND_DEGREES[trend]];
}

/** The number of whole segments in so many samples. */
export function segmentCount({ window, step }: Framing, samples: number): number {
  return samples < window.size ? 0 : Math.floor((samples - window.size) / step) + 1;
}

/** The first `bins` bins of each whole segment of the vector `x`, a column for each. */
export function segmentSpectra(x: NDArray<FloatDType>, framing: Framing, bins: number): NDArray<ComplexDType> {
  const count = segmentCount(framing, x.size);
  const spectra = allocate([bins, count], complexTypeOf(x.dtype));
  if (count > 0) segments.transform[x.dtype](x.data, ...framingArguments(framing, x.dtype), spectra.data, bins, count);
  return spectra;
}

/** Carries the samples of unfinished segments from one block of a signal to the next. */
export class Segmenter {
  readonly #framing: Framing;
  #pending: NDArray<FloatDType> | undefined;
  #toSkip = 0;

  constructor(framing: Framing) {
    this.#framing = framing;
  }

  /** The signal from the start of the first unfinished segment to the end of `block`, of which it may be a view. */
  next(block: NDArray<FloatDType>): NDArray<FloatDType> {
    const skipped = Math.min(this.#toSkip, block.size);
    const fresh = asColumn(sliceOf(block, skipped));
    const joined = this.#pending ? (concatenate(0, [this.#pending, fresh]) as NDArray<FloatDType>) : fresh;
    const used = segmentCount(this.#framing, joined.size) * this.#framing.step;
    this.#pending = used < joined.size ? asColumn(copyOf(sliceOf(joined, used))) : undefined;
    this.#toSkip += Math.max(used - joined.size, 0) - skipped;
    return joined;
  }
}
