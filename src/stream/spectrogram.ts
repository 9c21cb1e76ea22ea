import { concatenate } from "../array/concatenate.js";
import { rdivide } from "../array/index.js";
import { progression } from "../array/ranges.js";
import { asType } from "../core/convert.js";
import { type ComplexDType, complexTypeOf } from "../core/dtype.js";
import type { ArrayInput, ComplexResult, Optional, RealInput } from "../core/inputs.js";
import { copyOf, type NDArray, viewAs } from "../core/ndarray.js";
import { binFrequencies } from "../signal/analysis/frequency-grid.js";
import { Segmenter, segmentSpectra } from "../signal/spectra/segments.js";
import { readSpectrogram, type SpectrogramSettings } from "../signal/spectra/specgram.js";
import { channelOf, readChannels, type ThenOptions } from "./blocks.js";
import { BlockProcessor, type Processor, type Run } from "./processor.js";

type Segments<S = NDArray<ComplexDType>> = [S: S, f: NDArray<"float64">, t: NDArray<"float64">];

export interface Spectrogram extends Processor<Segments> {
  process<X extends ArrayInput>(block: X): Segments<ComplexResult<X>>;
}

function startSpectrogram(settings: SpectrogramSettings, channels: number): Run<Segments> {
  const { bins, nfft, step, Fs } = settings;
  const segmenters = Array.from({ length: channels }, () => new Segmenter(settings));
  let finished = 0;
  return {
    process(block) {
      const pages = segmenters.map((cutter, k) => segmentSpectra(cutter.next(channelOf(block, k)), settings, bins));
      const S = channels === 1 ? pages[0] : asType(concatenate(2, pages), complexTypeOf(block.dtype));
      const t = rdivide(progression(1 + finished * step, step, S.shape[1]), Fs);
      finished += t.size;
      return [S, viewAs(binFrequencies(bins, nfft, Fs), [1, bins]), t];
    },
  };
}

/**
 * `specgram(x, n, Fs, window, overlap)` block by block. Each block gives `[S, f, t]` for the segments that it finishes,
 * which may be none. `S` has a page for each channel, and `t` counts from the start of the signal.
 *
 * @usage createSpectrogram([n], [Fs], [window], [overlap], [options])
 * @param n The length of the transform, 256 by default. It and the next three arguments are those of `specgram`.
 * @param options `channels` is the number of signals, each a column of every block. By default it is 1.
 * @returns A processor. Its `process` takes the next block, `flush` ends the signal, `reset` forgets it, and `toStream`
 *   makes a Node.js stream.
 * @see {@link specgram}, {@link createWelch}
 * @example
 * const spectrogram = createSpectrogram(128, 8000);
 * const [S, f, t] = spectrogram.process(randn(1000, 1));
 * S.shape; // => [64, 14]
 */
export function createSpectrogram(
  ...args: ThenOptions<
    [n?: Optional<number>, Fs?: Optional<number>, window?: Optional<RealInput>, overlap?: Optional<number>]
  >
): Spectrogram;
export function createSpectrogram(...args: unknown[]): Processor<Segments> {
  const [channels, ...rest] = readChannels(args);
  const given = readSpectrogram(rest);
  const settings = { ...given, window: copyOf(given.window) };
  return new BlockProcessor<Segments>({
    name: "spectrogram",
    channels,
    start: () => startSpectrogram(settings, channels),
    isEmpty: ([S]) => S.size === 0,
  });
}
