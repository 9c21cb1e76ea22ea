// Welch's estimate of one signal or a pair in one pass, even where the mean of all samples is to be removed first.

import { abs, conj, minus, plus, times } from "../array/index.js";
import { copyFrames, resize } from "../array/strided.js";
import { sumAlong } from "../array/sums.js";
import * as cx from "../core/complex.js";
import { asFloat, complexAt } from "../core/convert.js";
import { allocate, allocateZeros, type NDArray } from "../core/ndarray.js";
import { spectrumAlong } from "../fft/transform.js";
import type { WelchRequest } from "../signal/spectra/read-welch.js";
import { Segmenter, segmentCount } from "../signal/spectra/segments.js";
import { BLOCK_SAMPLES, WelchAccumulator } from "../signal/spectra/welch.js";
import type { Block } from "./blocks.js";

/** The transforms of a move of the centre, and of the sum of the segments before it, each under the window. */
interface Move {
  readonly shift: NDArray;
  readonly sum: NDArray;
}

/** Cuts a signal into segments, less a provisional mean. */
class CentredSignal {
  readonly #request: WelchRequest;
  readonly #isComplex: boolean;
  readonly #segmenter: Segmenter;
  #centre = cx.ZERO;
  /** The sum of the samples, and of the segments, each less the centre. */
  #excess = cx.ZERO;
  #segmentSum: NDArray;

  constructor(request: WelchRequest, isComplex: boolean) {
    this.#request = request;
    this.#isComplex = isComplex;
    this.#segmenter = new Segmenter(request);
    this.#segmentSum = allocateZeros(request.window.shape, "float64");
  }

  addToMean(x: Block): void {
    const sum = complexAt(sumAlong(x, 0), 0);
    this.#excess = cx.add(this.#excess, cx.sub(sum, cx.mul(this.#centre, cx.of(x.size))));
  }

  /** The signal from the start of the first unfinished segment to the end of `x`. */
  next(x: Block): Block {
    const samples = this.#segmenter.next(x);
    if (!this.#request.removesMean) return samples;
    const centred = asFloat(minus(samples, this.#scalar(this.#centre)));
    this.#addToSegmentSum(centred);
    return centred;
  }

  /** Moves the centre to the mean, after so many samples and segments. */
  recentre(samples: number, segments: number): Move {
    const { window, nfft } = this.#request;
    const mean = cx.add(this.#centre, cx.div(this.#excess, cx.of(samples)));
    const step = cx.sub(mean, this.#centre);
    const spectrumOf = (x: NDArray | cx.Complex) => spectrumAlong(resize(asFloat(times(window, x)), 0, nfft), 0);
    const move = { shift: spectrumOf(step), sum: spectrumOf(this.#segmentSum) };
    this.#segmentSum = minus(this.#segmentSum, this.#scalar(cx.mul(step, cx.of(segments))));
    this.#centre = mean;
    this.#excess = cx.sub(this.#excess, cx.mul(step, cx.of(samples)));
    return move;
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
}

/** What two moves add to the sum of conj(X) Y over `count` segments. */
function changeOfProducts(x: Move, y: Move, count: number): NDArray {
  return minus(times(conj(x.shift), minus(times(y.shift, count), y.sum)), times(conj(x.sum), y.shift));
}

/**
 * Segments are transformed less a provisional mean, and the sums are corrected when that moves. It is moved to the mean
 * so far whenever the signal has doubled in length, which keeps the terms of the correction from cancelling.
 */
export class RunningDensity {
  readonly #request: WelchRequest;
  readonly #kind: { readonly isComplex: boolean; readonly isPair: boolean };
  readonly #signals: readonly CentredSignal[];
  readonly #sums: WelchAccumulator;
  #samples = 0;
  #samplesAtLastMove = 0;

  constructor(request: WelchRequest, isComplex: boolean, isPair: boolean) {
    this.#request = request;
    this.#kind = { isComplex, isPair };
    this.#signals = Array.from({ length: isPair ? 2 : 1 }, () => new CentredSignal(request, isComplex));
    this.#sums = new WelchAccumulator(request, this.#kind);
  }

  get samples(): number {
    return this.#samples;
  }

  /** Takes a column in double precision for each signal. */
  push(blocks: readonly Block[]): void {
    this.#samples += blocks[0].size;
    if (this.#request.removesMean) {
      for (const [k, signal] of this.#signals.entries()) signal.addToMean(blocks[k]);
      if (this.#samples > 2 * this.#samplesAtLastMove) this.#recentre();
    }
    const [x, y] = this.#signals.map((signal, k) => signal.next(blocks[k]));
    this.#sums.addSegments(x, y);
  }

  /** A column in double precision for each result so far. A signal shorter than the window is padded with zeros. */
  results(): NDArray[] {
    if (this.#request.removesMean) this.#recentre();
    const sums = this.#sums.count > 0 ? this.#sums : this.#padded();
    // Rounding can take a density of zero below it.
    return this.#request.results.map((kind) =>
      kind === "cross" || kind === "trans" ? sums.result(kind) : abs(sums.result(kind)),
    );
  }

  frequencies(): NDArray<"float64"> {
    return this.#sums.frequencies();
  }

  #padded(): WelchAccumulator {
    const nothing = allocate([0, 1], "float64");
    const [x, y] = this.#signals.map((signal) => resize(signal.next(nothing), 0, this.#request.window.size));
    const sums = new WelchAccumulator(this.#request, this.#kind);
    sums.addSegments(x, y);
    return sums;
  }

  #recentre(): void {
    const { count } = this.#sums;
    const [x, y] = this.#signals.map((signal) => signal.recentre(this.#samples, count));
    this.#samplesAtLastMove = this.#samples;
    if (count === 0) return;
    this.#sums.correct("power", changeOfProducts(x, x, count));
    if (!y) return;
    this.#sums.correct("ypower", changeOfProducts(y, y, count));
    this.#sums.correct("cross", changeOfProducts(x, y, count));
  }
}
