import { commonType } from "../core/dtype.js";
import type { ArrayInput, Optional, Promote } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped } from "../core/read-arrays.js";
import { readOptions } from "../core/read-scalars.js";
import {
  filterBlock,
  type LinearFilter,
  readSections,
  readTransferFunction,
} from "../signal/filtering/linear-filter.js";
import { runFilterWithState } from "../signal/filtering/run-filter.js";
import { type Block, readChannels, type StreamOptions } from "./blocks.js";
import { type Processor, type SignalProcessor, signalProcessor } from "./processor.js";

function filterProcessor(name: string, given: LinearFilter, rest: readonly unknown[]): Processor<Block> {
  const [channels, si] = readChannels(rest);
  // Filtering no samples checks the state and gives a copy of it.
  const initial = isSkipped(si) ? undefined : runFilterWithState(given, allocate([0, channels], "float64"), si, 1)[1];
  const filter = { ...given, dtype: commonType(given, initial ?? given) };
  return signalProcessor(name, channels, () => {
    let state = initial && inDouble(initial);
    return {
      process(block) {
        const [y, next] = filterBlock(filter, block, 0, state);
        state = next;
        return y;
      },
    };
  });
}

/**
 * `filter(b, a, x, si)` block by block. Each block gives as many samples as it holds.
 *
 * @param si The initial state, a column for each channel. By default zero.
 * @example
 * const smoother = createFilter([1], [1, -0.5]);
 * smoother.process([1, 0]); // 1 0.5
 * smoother.process([0, 0]); // 0.25 0.125
 */
export function createFilter<B extends ArrayInput, A extends ArrayInput, S extends ArrayInput = number>(
  b: B,
  a: A,
  si?: Optional<S>,
  options?: StreamOptions,
): SignalProcessor<Promote<B, A, S>>;
export function createFilter<B extends ArrayInput, A extends ArrayInput>(
  b: B,
  a: A,
  options: StreamOptions,
): SignalProcessor<Promote<B, A>>;
export function createFilter(b: unknown, a: unknown, ...rest: unknown[]): Processor<Block> {
  return filterProcessor("filter", readTransferFunction(b, a), rest);
}

/**
 * `sosfilt(sos, x, si)` block by block. Each block gives as many samples as it holds.
 *
 * @param si The initial state, a column for each channel. By default zero.
 * @example
 * const lowpass = createSosFilter(butter.sos(8, 0.1), { channels: 2 });
 * lowpass.process(randn(512, 2));
 */
export function createSosFilter<F extends ArrayInput, S extends ArrayInput = number>(
  sos: F,
  si?: Optional<S>,
  options?: StreamOptions,
): SignalProcessor<Promote<F, S>>;
export function createSosFilter<F extends ArrayInput>(sos: F, options: StreamOptions): SignalProcessor<Promote<F>>;
export function createSosFilter(sos: unknown, ...rest: unknown[]): Processor<Block> {
  return filterProcessor("sosFilter", readSections("sos", sos), rest);
}

/**
 * `fftfilt(b, x)` block by block, by overlap-add. Each block gives as many samples as it holds, so there is no latency;
 * blocks several times as long as `b` are fastest.
 *
 * @example
 * const lowpass = createFftFilter(fir1(500, 0.1));
 * lowpass.process(randn(4096, 1));
 */
export function createFftFilter<B extends ArrayInput>(b: B, options?: StreamOptions): SignalProcessor<Promote<B>>;
export function createFftFilter(b: unknown, options?: unknown): Processor<Block> {
  return filterProcessor("fftFilter", readTransferFunction(b, 1), [
    undefined,
    readOptions("options", options, ["channels"]),
  ]);
}
