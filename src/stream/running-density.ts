// Welch's estimate of one channel in one pass, even where the mean of all its samples is to be removed first.

import { abs, conj, minus, plus, rdivide, real, sumsq, times } from "../array/index.js";
import { copyFrames, resize } from "../array/strided.js";
import { sumAlong } from "../array/sums.js";
import * as cx from "../core/complex.js";
import { asFloat, complexAt } from "../core/convert.js";
import { allocate, allocateZeros, type NDArray } from "../core/ndarray.js";
import { spectrumAlong } from "../fft/transform.js";
import type { WelchRequest } from "../signal/spectra/read-welch.js";
import { Segmenter, segmentCount } from "../signal/spectra/segments.js";
import { overSides } from "../signal/spectra/sides.js";
import { BLOCK_SAMPLES, WelchAccumulator } from "../signal/spectra/welch.js";
import type { Block } from "./blocks.js";

/**
 * Segments are transformed less a provisional mean. Moving that by d changes the sum of n periodograms by
 * n |d W|^2 - 2 Re(conj(d W) S), where W is the transform of the window and S that of the sum of the segments.
 * It is moved to the mean so far whenever the signal has doubled in length, which keeps the terms from cancelling.
 */
export class RunningDensity {
  readonly #request: WelchRequest;
  readonly #isComplex: boolean;
  readonly #segmenter: Segmenter;
  readonly #sums: WelchAccumulator;
  #samples = 0;
  #samplesAtLastMove = 0;
  #centre = cx.ZERO;
  /** The sum of the samples, and of the segments, each less the centre. */
  #excess = cx.ZERO;
  #segmentSum: NDArray;
  /** What the moves of the centre have added to the sum of the periodograms. */
  #correction: NDArray;

  constructor(request: WelchRequest, isComplex: boolean) {
    this.#request = request;
    this.#isComplex = isComplex;
    this.#segmenter = new Segmenter(request);
    this.#sums = new WelchAccumulator(request, { isComplex });
    this.#segmentSum = allocateZeros(request.window.shape, "float64");
    this.#correction = allocateZeros([request.nfft, 1], "float64");
  }

  get samples(): number {
    return this.#samples;
  }

  /** Takes a column in double precision. */
  push(x: Block): void {
    this.#samples += x.size;
    if (!this.#request.removesMean) {
      this.#sums.addSegments(this.#segmenter.next(x));
      return;
    }
    const sum = complexAt(sumAlong(x, 0), 0);
    this.#excess = cx.add(this.#excess, cx.sub(sum, cx.mul(this.#centre, cx.of(x.size))));
    if (this.#samples > 2 * this.#samplesAtLastMove) this.#moveCentre();
    const centred = asFloat(minus(this.#segmenter.next(x), this.#scalar(this.#centre)));
    this.#sums.addSegments(centred);
    this.#addToSegmentSum(centred);
  }

  /** The density so far, in double precision. A signal shorter than the window is padded with zeros. */
  density(): NDArray {
    const { window, nfft, sides, Fs, removesMean } = this.#request;
    if (removesMean) this.#moveCentre();
    if (this.#sums.count === 0) {
      const pending = this.#segmenter.next(allocate([0, 1], "float64"));
      const padded = new WelchAccumulator(this.#request, { isComplex: this.#isComplex });
      padded.addSegments(resize(minus(pending, this.#scalar(this.#centre)), 0, window.size));
      return padded.result("power");
    }
    const scale = this.#sums.count * Fs * sumsq(window, 1).data[0];
    // Rounding can take a density of zero below it.
    return abs(plus(this.#sums.result("power"), rdivide(overSides(asFloat(this.#correction), nfft, sides), scale)));
  }

  frequencies(): NDArray<"float64"> {
    return this.#sums.frequencies();
  }

  #scalar(value: cx.Complex): cx.Complex | number {
    return this.#isComplex ? value : value.re;
  }

  #addToSegmentSum(x: NDArray): void {
    const { window, step } = this.#request;
    const total = segmentCount(this.#request, x.size);
    const batch = Math.ceil(BLOCK_SAMPLES / window.size);
    for (let first = 0; first < total; first += batch) {
      const count = Math.min(batch, total - first);
      const segments = copyFrames(x, first * step, window.size, count, step);
      this.#segmentSum = plus(this.#segmentSum, sumAlong(segments, 1));
    }
  }

  #moveCentre(): void {
    const { window, nfft } = this.#request;
    const { count } = this.#sums;
    const mean = cx.add(this.#centre, cx.div(this.#excess, cx.of(this.#samples)));
    const move = cx.sub(mean, this.#centre);
    if (count > 0) {
      const spectrumOf = (x: NDArray | cx.Complex) => spectrumAlong(resize(asFloat(times(window, x)), 0, nfft), 0);
      const shift = spectrumOf(move);
      const change = times(conj(shift), minus(times(shift, count), times(spectrumOf(this.#segmentSum), 2)));
      this.#correction = plus(this.#correction, real(change));
      this.#segmentSum = minus(this.#segmentSum, this.#scalar(cx.mul(move, cx.of(count))));
    }
    this.#centre = mean;
    this.#excess = cx.sub(this.#excess, cx.mul(move, cx.of(this.#samples)));
    this.#samplesAtLastMove = this.#samples;
  }
}
