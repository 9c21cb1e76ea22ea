// Welch's method as running sums, whose size does not depend on the length of the signal.

import { concatenate } from "../../array/concatenate.js";
import { abs, complex, imag, max, minus, plus, rdivide, real, sqrt, sumsq, times } from "../../array/index.js";
import { addSlices } from "../../array/overlap-add.js";
import { sliceAlong } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { asFloat, asType, fromComplexList } from "../../core/convert.js";
import type { FloatDType } from "../../core/dtype.js";
import { allocateZeros, type NDArray, sliceOf } from "../../core/ndarray.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { halfLength } from "../../fft/transform.js";
import { segments } from "../../native/signals.js";
import { erfinv } from "../../special/index.js";
import { type Framing, framingArguments, Segmenter, segmentCount } from "./segments.js";
import { frequenciesOf, overSides, type Sides } from "./sides.js";

/** The density of x, conj(X) Y, the transfer function, the coherence, and the density of y. */
export type WelchResult = "power" | "cross" | "trans" | "coher" | "ypower";

export interface WelchSettings extends Framing {
  readonly Fs: number;
  readonly sides: Sides;
}

export interface WelchChannels {
  readonly isComplex?: boolean;
  /** Whether there is a y beside x. */
  readonly isPair?: boolean;
  /** Constants to subtract from x and y, such as their means. */
  readonly offsets?: readonly cx.Complex[];
}

/** Other dtypes are converted to double precision this many samples at a time. */
export const BLOCK_SAMPLES = 2 ** 18;

/** The columns of the native sums. */
const POWER = 0;
const SQUARED_POWER = 1;
const OTHER_POWER = 2;
const CROSS_REAL = 3;
const CROSS_IMAGINARY = 4;

type Spectrum = NDArray<FloatDType>;

export class WelchAccumulator {
  readonly #settings: WelchSettings;
  readonly #dtype: DoubleDType;
  readonly #offsets: Float64Array;
  readonly #sums: NDArray<"float64">;
  readonly #segmenters: readonly [Segmenter, Segmenter];
  #count = 0;

  constructor(settings: WelchSettings, { isComplex, isPair, offsets = [] }: WelchChannels = {}) {
    const { nfft } = settings;
    this.#settings = settings;
    this.#dtype = isComplex ? "complex128" : "float64";
    this.#offsets = asType(fromComplexList([offsets[0] ?? cx.ZERO, offsets[1] ?? cx.ZERO], [2, 1]), this.#dtype).data;
    this.#sums = allocateZeros([isComplex ? nfft : halfLength(nfft), isPair ? 5 : 2], "float64");
    this.#segmenters = [new Segmenter(settings), new Segmenter(settings)];
  }

  /** The number of segments so far. Until there is one, every result is NaN. */
  get count(): number {
    return this.#count;
  }

  /** Takes the next block of the signal, or equally long ones of both. */
  push(x: NDArray, y?: NDArray): void {
    const next = (block: NDArray, channel: number) => this.#segmenters[channel].next(asType(block, this.#dtype));
    this.addSegments(next(x, 0), y && next(y, 1));
  }

  /** Takes the whole segments of a vector that stands by itself. */
  addSegments(x: NDArray, y?: NDArray): void {
    const { window, step } = this.#settings;
    const dtype = this.#dtype;
    const total = segmentCount(this.#settings, x.size);
    const batch = x.dtype === dtype && (y ?? x).dtype === dtype ? total : Math.ceil(BLOCK_SAMPLES / step);
    const framing = framingArguments(this.#settings, dtype);
    const { data, shape } = this.#sums;
    for (let first = 0; first < total; first += batch) {
      const end = (Math.min(first + batch, total) - 1) * step + window.size;
      const part = (signal: NDArray) => asType(sliceOf(signal, first * step, end), dtype).data;
      segments.accumulate[dtype](part(x), y ? part(y) : null, this.#offsets, ...framing, data, shape[0], shape[1]);
    }
    this.#count += total;
  }

  /** Adds to the sums of a result. `change` has a row for every bin of the transform. */
  correct(kind: "power" | "ypower" | "cross", change: NDArray): void {
    const bins = sliceAlong(change, 0, 0, this.#sums.shape[0]);
    addSlices(this.#sums, { power: POWER, ypower: OTHER_POWER, cross: CROSS_REAL }[kind], real(bins), 1);
    if (kind === "cross") addSlices(this.#sums, CROSS_IMAGINARY, imag(bins), 1);
  }

  frequencies(): NDArray<"float64"> {
    const { sides, nfft, Fs } = this.#settings;
    return frequenciesOf(sides, sides === "half" ? halfLength(nfft) : nfft, nfft, Fs);
  }

  /** A new column, in double precision. All but "power" need a pair of signals. */
  result(kind: WelchResult): Spectrum {
    switch (kind) {
      case "power":
        return this.#density(this.#column(POWER));
      case "ypower":
        return this.#density(this.#column(OTHER_POWER));
      case "cross":
        return this.#density(complex(this.#column(CROSS_REAL), this.#column(CROSS_IMAGINARY)));
      case "trans":
        return rdivide(this.result("cross"), this.result("power"));
      case "coher": {
        const magnitude = abs(this.result("cross"));
        return times(rdivide(magnitude, this.result("power")), rdivide(magnitude, this.result("ypower")));
      }
    }
  }

  /** The lower and upper bounds of the density of x, taking the periodograms as normal and independent. */
  interval(confidence: number): Spectrum {
    const n = this.#count;
    const sums = this.#column(POWER);
    const scatter = max(minus(this.#column(SQUARED_POWER), rdivide(times(sums, sums), n)), 0);
    const error = sqrt(times(scatter, n > 1 ? n / (n - 1) : 0));
    const margin = times(this.#density(error), Math.SQRT2 * erfinv(confidence));
    const power = this.result("power");
    return asFloat(concatenate(1, [minus(power, margin), plus(power, margin)]));
  }

  #column(index: number): NDArray<"float64"> {
    return sliceAlong(this.#sums, 1, index, 1);
  }

  #density(sums: Spectrum): Spectrum {
    const { window, nfft, sides, Fs } = this.#settings;
    return rdivide(overSides(sums, nfft, sides), this.#count * Fs * sumsq(window, 1).data[0]);
  }
}
