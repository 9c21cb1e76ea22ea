import { concatenate } from "../array/concatenate.js";
import { sliceAlong } from "../array/strided.js";
import { rowOf } from "../core/convert.js";
import type { FloatDType } from "../core/dtype.js";
import type { ArrayInput, Optional, Promote } from "../core/inputs.js";
import { allocate, copyOf, type NDArray } from "../core/ndarray.js";
import { isSkipped, readVector, requireNonEmpty } from "../core/read-arrays.js";
import {
  alignedFilter,
  inLowestTerms,
  polyphaseAlong,
  type Ratio,
  readFactor,
  resamplingFilter,
} from "../signal/resampling/polyphase.js";
import { type Block, readChannels, type StreamOptions } from "./blocks.js";
import { type Processor, type Run, type SignalProcessor, signalProcessor } from "./processor.js";

function startResampling(h: NDArray, ratio: Ratio, channels: number, dtype: FloatDType): Run<Block> {
  const { up, down } = ratio;
  const [taps, delay] = alignedFilter(h, ratio);
  /** The samples that later outputs need. */
  let recent: NDArray = allocate([0, channels], dtype);
  /** The time of the next output at the upsampled rate, from the first of those samples. */
  let next = delay;
  const outputsBefore = (x: NDArray, end: number) =>
    polyphaseAlong(x, taps, 0, ratio, [next, Math.max(0, Math.ceil((end - next) / down))]);
  return {
    process(block) {
      const x = recent.size === 0 ? block : concatenate(0, [recent, block]);
      const [samples] = x.shape;
      const y = outputsBefore(x, samples * up);
      next += y.shape[0] * down;
      const spent = Math.max(0, Math.min(samples, Math.floor((next - taps.size) / up)));
      recent = sliceAlong(x, 0, spent, samples - spent);
      next -= spent * up;
      return y;
    },
    finish: () => outputsBefore(recent, recent.shape[0] * up + delay),
  };
}

/**
 * Applies `resample(x, p, q, h)` block by block. The output lags by half the filter's length, and `flush` gives that
 * last part.
 *
 * @param p The new rate, a positive integer.
 * @param q The old rate, a positive integer.
 * @param h The low-pass filter. By default, that of `resample`.
 * @param options `channels` is the number of signals, each a column of every block. By default it is 1, and then a
 *   block may be any vector.
 * @returns A processor. Its `process` takes the next block, `flush` ends the signal, `reset` forgets it, and `toStream`
 *   makes a Node.js stream.
 * @see {@link resample}
 * @example
 * const resampler = createResampler(48000, 44100);
 * vertcat(resampler.process(ones(441, 1)), resampler.flush()).shape; // => [480, 1]
 */
export function createResampler<H extends ArrayInput = number>(
  p: number,
  q: number,
  h?: Optional<H>,
  options?: StreamOptions,
): SignalProcessor<Promote<H>>;
export function createResampler(p: number, q: number, options: StreamOptions): SignalProcessor<"float64">;
export function createResampler(p: unknown, q: unknown, ...rest: unknown[]): Processor<Block> {
  const ratio = inLowestTerms({ up: readFactor("p", p), down: readFactor("q", q) });
  const [channels, h] = readChannels(rest);
  const usual = () => (ratio.up === ratio.down ? rowOf([1]) : resamplingFilter(ratio));
  const taps = isSkipped(h) ? usual() : copyOf(requireNonEmpty("h", readVector("h", h)));
  return signalProcessor("resampler", channels, (dtype) => startResampling(taps, ratio, channels, dtype));
}
