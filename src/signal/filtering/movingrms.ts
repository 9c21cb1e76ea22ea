import { abs, ones, rdivide, sqrt, sumsq } from "../../array/index.js";
import { wrapped } from "../../array/overlap-add.js";
import { progression } from "../../array/ranges.js";
import { rotateAlong } from "../../array/reshape.js";
import type { ArrayInput, Optional, RealResult } from "../../core/inputs.js";
import { asColumn, type NDArray, viewAs } from "../../core/ndarray.js";
import { readMatrix, requireNonEmpty } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { convolveAlong } from "../../fft/convolve.js";
import { sigmoid_train } from "../signals/sigmoid-train.js";

/** The window and the position of its centre, from 1. Widths and rise times are in samples. */
function smoothWindow(length: number, width: number, riseTime: number): [NDArray, number] {
  if (width > length / 2) return [ones(length, 1), 0];
  const edges = [Math.round((length - width) / 2), Math.round((length + width) / 2)];
  return [sigmoid_train(asColumn(progression(1, 1, length)), edges, riseTime), Math.round((edges[0] + edges[1]) / 2)];
}

function movingRmsAndWindow(x: unknown, width: unknown, rc: unknown, Fs: unknown): [NDArray, NDArray] {
  const signal = requireNonEmpty("x", readMatrix("x", x));
  const columns = signal.shape[0] === 1 ? asColumn(signal) : signal;
  const [length] = columns.shape;
  const rate = readNumber("Fs", Fs, { above: 0, fallback: 1 });
  const [w, centre] = smoothWindow(
    length,
    rate * readNumber("width", width, { min: 0 }),
    rate * readNumber("rc", rc, { above: 0 }),
  );
  const energies = wrapped(convolveAlong(sumsq(columns, 3), sumsq(w, 3), 0, [0, 2 * length - 1]), length);
  // Rounding in a long convolution can leave an energy just below zero.
  const rms = sqrt(rdivide(abs(energies), length - 1));
  return [viewAs(rotateAlong(rms, 0, centre), signal.shape), w];
}

/**
 * The moving root mean square of a vector, or of each column, of N samples: the square root of the circular
 * convolution of abs(x)^2 with the square of a window, over N - 1. The window is a pulse with sigmoid edges.
 *
 * @param width The width of the window. One wider than half the signal covers all of it.
 * @param rc The time constant of its edges.
 * @param Fs The sampling rate, by which `width` and `rc` are multiplied. By default 1.
 * @returns The root mean square at each sample.
 * @see {@link rms}, {@link movmean}
 * @example
 * movingrms([0, 0, 0, 1, -1, 1, -1, 0, 0, 0], 4, 0.5);
 * // => [0.1714, 0.3393, 0.4674, 0.5501, 0.5501, 0.4674, 0.3393, 0.1714, 0.0406, 0.0406]
 */
export function movingrms<X extends ArrayInput>(x: X, width: number, rc: number, Fs?: Optional<number>): RealResult<X>;
export function movingrms(x: unknown, width: unknown, rc: unknown, Fs?: unknown): NDArray {
  return movingRmsAndWindow(x, width, rc, Fs)[0];
}

export namespace movingrms {
  /** Also gives the window, as a column. */
  export function all<X extends ArrayInput>(
    x: X,
    width: number,
    rc: number,
    Fs?: Optional<number>,
  ): [rms: RealResult<X>, w: NDArray<"float64">];
  export function all(x: unknown, width: unknown, rc: unknown, Fs?: unknown): [NDArray, NDArray] {
    return movingRmsAndWindow(x, width, rc, Fs);
  }
}
