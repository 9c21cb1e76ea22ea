// The short-time Fourier transform and its inverse.
import { filled } from "../array/constant.js";
import { abs, rdivide, real } from "../array/index.js";
import { sliceAlong } from "../array/strided.js";
import { rowOf } from "../core/convert.js";
import type { ArrayInput, ComplexResult, Optional, RealInput, RealResult } from "../core/inputs.js";
import { asColumn, type NDArray } from "../core/ndarray.js";
import { readMatrix, readVector } from "../core/read-arrays.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { warn } from "../core/warnings.js";
import { signalAlong } from "../fft/transform.js";
import { readValues } from "../signal/read-frequencies.js";
import { type Framing, segmentSpectra } from "../signal/spectra/segments.js";
import { hamming, hanning } from "../signal/windows/cosine-sums.js";

const WINDOW_NAMES = ["hanning", "hamming", "rectangle"] as const;

export type StftWindow = (typeof WINDOW_NAMES)[number] | 1 | 2 | 3;

type Options = [
  win_size?: Optional<number>,
  inc?: Optional<number>,
  num_coef?: Optional<number>,
  win_type?: Optional<StftWindow>,
];

function readWindowType(value: unknown): number {
  if (typeof value === "string") return WINDOW_NAMES.indexOf(readOption("win_type", value, WINDOW_NAMES)) + 1;
  return readInteger("win_type", value, { min: 1, max: WINDOW_NAMES.length, fallback: 1 });
}

function windowOf(type: number, length: number): NDArray<"float64"> {
  return type === 3 ? filled([length, 1], "float64", 1) : (type === 1 ? hanning : hamming)(length);
}

function readFraming([size, inc, coefficients, windowType]: readonly unknown[]): Framing & { type: number } {
  const length = readInteger("win_size", size, { min: 1, fallback: 80 });
  const step = readInteger("inc", inc, { min: 1, max: Number.MAX_SAFE_INTEGER, fallback: 24 });
  const nfft = 2 * readInteger("num_coef", coefficients, { min: 1, fallback: 64 });
  const type = readWindowType(windowType);
  if (length > nfft) warn("ARGUMENT", `win_size is cut to ${nfft}, twice num_coef`);
  return { window: windowOf(type, Math.min(length, nfft)), step, nfft, trend: "none", type };
}

/**
 * The magnitudes of the short-time Fourier transform of a vector: a column for each window, a row for each of the
 * first `num_coef` frequencies of a transform twice that long.
 *
 * @param x The signal.
 * @param win_size The length of the window. By default 80.
 * @param inc The step between windows. By default 24.
 * @param num_coef The number of frequencies. By default 64.
 * @param win_type "hanning" or 1 (the default), "hamming" or 2, or "rectangle" or 3.
 * @see {@link synthesis}, {@link specgram}
 * @example
 * // A tone of 8 cycles in 64 samples peaks in row 9.
 * const y = stft(sinewave(256, 8), 64, 16, 32);
 * y.shape; // => [32, 13]
 * max.all(index(y, ":", 1))[1]; // => 9
 */
export function stft<X extends ArrayInput>(x: X, ...options: Options): RealResult<X>;
export function stft(x: unknown, ...options: unknown[]): NDArray {
  const framing = readFraming(options);
  return abs(segmentSpectra(readVector("x", x), framing, framing.nfft / 2));
}

export namespace stft {
  /** The whole complex transform, and the window's length, step and type, which `synthesis` takes. */
  export function all<X extends ArrayInput>(x: X, ...options: Options): [y: ComplexResult<X>, c: NDArray<"float64">];
  export function all(x: unknown, ...options: unknown[]): NDArray[] {
    const framing = readFraming(options);
    const { window, step, nfft, type } = framing;
    return [segmentSpectra(readVector("x", x), framing, nfft), rowOf([window.size, step, type])];
  }
}

/**
 * A real signal from the outputs of `stft.all`: the middle `inc` samples of each window, joined in a column. It lacks
 * the first floor((win_size - inc) / 2) samples of the original.
 *
 * @see {@link stft}
 * @example
 * const [y, c] = stft.all(colon(1, 20), 8, 4, 4, "hamming");
 * synthesis(y, c); // => [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18]
 */
export function synthesis<Y extends ArrayInput>(y: Y, c: RealInput): RealResult<Y>;
export function synthesis(y: unknown, c: unknown): NDArray {
  const spectra = readMatrix("y", y);
  const [size, inc, type] = readValues("c", c, 3);
  const length = readInteger("the window's length in c", size, { min: 1, max: spectra.shape[0] });
  const step = readInteger("the step in c", inc, { min: 1, max: length });
  const middle = (columns: NDArray) => sliceAlong(columns, 0, Math.floor((length - step) / 2), step);
  const window = windowOf(readWindowType(type), length);
  return asColumn(rdivide(real(middle(signalAlong(spectra, 0))), middle(window)));
}
