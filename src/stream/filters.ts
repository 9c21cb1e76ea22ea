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
 * Applies `filter(b, a, x, si)` block by block, keeping the state between blocks. Each block gives as many samples as
 * it holds.
 *
 * @param b The numerator's coefficients, in powers of 1/z.
 * @param a The denominator's coefficients.
 * @param si The initial state, a column for each channel. By default zero.
 * @param options `channels` is the number of signals, each a column of every block. By default it is 1, and then a
 *   block may be any vector.
 * @returns A processor. Its `process` takes the next block, `flush` ends the signal, `reset` forgets it, and `toStream`
 *   makes a Node.js stream.
 * @see {@link filter}, {@link createSosFilter}, {@link createFftFilter}
 * @example
 * const smoother = createFilter([1], [1, -0.5]);
 * smoother.process([1, 0]); // => [1, 0.5]
 * smoother.process([0, 0]); // => [0.25, 0.125]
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
 * Applies `sosfilt(sos, x, si)` block by block, keeping the state between blocks. Each block gives as many samples as
 * it holds.
 *
 * @param sos A row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @param si The initial state, a column for each channel. By default zero.
 * @param options `channels` is the number of signals, each a column of every block. By default it is 1, and then a
 *   block may be any vector.
 * @returns A processor. Its `process` takes the next block, `flush` ends the signal, `reset` forgets it, and `toStream`
 *   makes a Node.js stream.
 * @see {@link sosfilt}, {@link createFilter}
 * @example
 * const stereo = createSosFilter([[1, 0, 0, 1, -0.5, 0]], { channels: 2 });
 * stereo.process([[1, 8], [0, 0]]); // => [[1, 8], [0.5, 4]]
 * stereo.process([[0, 0], [0, 0]]); // => [[0.25, 2], [0.125, 1]]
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
 * Applies `fftfilt(b, x)` block by block, by overlap-add. Each block gives as many samples as it holds, so there is no
 * latency. Blocks several times as long as `b` are fastest.
 *
 * @param b The taps of an FIR filter.
 * @param options `channels` is the number of signals, each a column of every block. By default it is 1, and then a
 *   block may be any vector.
 * @returns A processor. Its `process` takes the next block, `flush` ends the signal, `reset` forgets it, and `toStream`
 *   makes a Node.js stream.
 * @see {@link fftfilt}, {@link createFilter}
 * @example
 * const sumOfThree = createFftFilter([1, 1, 1]);
 * sumOfThree.process([1, 2, 3]); // => [1, 3, 6]
 * sumOfThree.process([4, 5]); // => [9, 12]
 */
export function createFftFilter<B extends ArrayInput>(b: B, options?: StreamOptions): SignalProcessor<Promote<B>>;
export function createFftFilter(b: unknown, options?: unknown): Processor<Block> {
  return filterProcessor("fftFilter", readTransferFunction(b, 1), [
    undefined,
    readOptions("options", options, ["channels"]),
  ]);
}
