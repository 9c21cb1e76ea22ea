import { concatenate } from "../array/concatenate.js";
import { type FloatDType, isComplexType, type RealDType } from "../core/dtype.js";
import { badArgument, badShape, failure } from "../core/errors.js";
import type { ArrayInput, RealInput } from "../core/inputs.js";
import { asColumn, copyOf, type NDArray } from "../core/ndarray.js";
import { inDouble, inPrecisionOf } from "../core/precision.js";
import { runAs } from "../core/publish.js";
import { isSkipped, readVector } from "../core/read-arrays.js";
import { requireWithinLimit } from "../core/storage.js";
import { warn } from "../core/warnings.js";
import type { WelchArgument } from "../signal/spectra/pwelch.js";
import { needsPair, readWelchRequest, type WelchRequest } from "../signal/spectra/read-welch.js";
import type { WelchResult } from "../signal/spectra/welch.js";
import { channelOf, readChannels, type ThenOptions } from "./blocks.js";
import { BlockProcessor, type Processor, type Run } from "./processor.js";
import { RunningDensity } from "./running-density.js";

type Estimate<D extends FloatDType = FloatDType> = [Pxx: NDArray<D>, f: NDArray<"float64">];

/** `process` gives nothing, and `flush` gives the estimate, with a column for each channel. */
export interface Welch<D extends FloatDType = RealDType> extends Processor<void, Estimate<D>> {
  /** The estimate for the signal so far, which may then go on. */
  estimate(): Estimate<D>;
}

/** An estimate that relates two signals, which come as the columns of a block or as two vectors. */
export interface CrossWelch<D extends FloatDType = FloatDType> extends Welch<D> {
  process(block: ArrayInput, y?: ArrayInput): void;
}

/** About what the sums of one channel take for each point of the transform. */
const BYTES_PER_BIN = 48;

function startWelch(request: WelchRequest, channels: number, dtype: FloatDType): Required<Run<void, Estimate>> {
  const isPair = request.results.some((result) => result !== "power");
  const groups = Array.from({ length: isPair ? channels - 1 : channels }, (_, k) => (isPair ? [0, k + 1] : [k]));
  const densities = groups.map(() => new RunningDensity(request, isComplexType(dtype), isPair));
  return {
    process(block) {
      for (const [k, density] of densities.entries())
        density.push(groups[k].map((channel) => inDouble(channelOf(block, channel))));
    },
    finish() {
      const { samples } = densities[0];
      const { size } = request.window;
      if (samples === 0) throw failure("SHAPE", "expected at least one sample, got none");
      if (samples < size)
        warn("ARGUMENT", `the window has ${size} samples and the signal only ${samples}, so it is padded with zeros`);
      const columns = densities.flatMap((density) => density.results());
      return [inPrecisionOf(dtype, concatenate(1, columns)), densities[0].frequencies()];
    },
  };
}

class WelchProcessor
  extends BlockProcessor<void, Estimate, ReturnType<typeof startWelch>>
  implements Welch<FloatDType>
{
  estimate(): Estimate {
    return this.inspect("estimate", (state) => state.finish());
  }

  override flush(): Estimate {
    return super.flush() as Estimate;
  }
}

function sideBySide(x: unknown, y: unknown): NDArray {
  const first = asColumn(readVector("x", x));
  const second = asColumn(readVector("y", y));
  if (second.size !== first.size) throw badShape("y", `${first.size} samples, as x has`, y);
  return concatenate(1, [first, second]);
}

class CrossWelchProcessor extends WelchProcessor {
  override process(block: unknown, y?: unknown): void {
    // A callback of `forEach` also gets an index.
    const isAlone = y == null || (typeof y === "number" && typeof block !== "number");
    super.process(isAlone ? block : runAs("welch.process", () => sideBySide(block, y)));
  }
}

/**
 * `pwelch(x, window, overlap, nfft, Fs, ...)` block by block, in memory that does not grow with the signal. Every kind
 * of detrending takes one pass, even the default, which removes the mean of all samples.
 *
 * With any of the words "cross", "trans", "coher" and "ypower", it relates two signals, as `cpsd`, `tfestimate` and
 * `mscohere` do. A block then has a column for x and one for y, or comes as `process(x, y)`, and the estimate has a
 * column for each word. With more `channels`, it has those columns for each later channel against the first.
 *
 * @usage createWelch(window, [overlap], [nfft], [Fs], words..., [options])
 * @param window The weights of a segment, or the length of a Hamming window. It has no default, since the signal's
 *   length is unknown.
 * @param overlap The fraction of a segment that it shares with the next. By default 0.5.
 * @param nfft The length of the transform. By default that of the window.
 * @param Fs The sampling rate. By default 1.
 * @param words As for `pwelch`.
 * @param options `channels` is the number of signals, each a column of every block. By default it is 1, or 2 where two
 *   signals are related.
 * @returns A processor. Its `process` takes the next block and gives nothing, `estimate` gives `[Pxx, f]` for the
 *   signal so far, and `flush` gives that and starts afresh.
 * @see {@link pwelch}, {@link createSpectrogram}
 * @example
 * // A tone of 125 Hz, sampled at 1000 Hz, in ten blocks.
 * const welch = createWelch(256, 0.5, [], 1000);
 * for (let k = 0; k < 10; k++) welch.process(sinewave(1000, 8));
 * const [density, f] = welch.flush();
 * index(f, max.all(density)[1]); // => 125
 */
export function createWelch(window: RealInput, ...args: ThenOptions<WelchArgument[]>): Welch;
export function createWelch(
  window: RealInput,
  ...args: ThenOptions<(WelchArgument | "power" | "coher" | "ypower")[]>
): CrossWelch<RealDType>;
export function createWelch(window: RealInput, ...args: ThenOptions<(WelchArgument | WelchResult)[]>): CrossWelch;
export function createWelch(window: unknown, ...args: unknown[]): Welch<FloatDType> {
  if (isSkipped(window) || typeof window === "string") throw badArgument("window", "a length or weights", window);
  const isPair = needsPair(args);
  const [channels, ...rest] = readChannels(args, isPair ? 2 : 1);
  if (isPair && channels < 2)
    throw badArgument("channels", "at least 2, since the estimate relates two signals,", channels);
  const [forReal, forComplex] = [false, true].map((isComplex) => {
    const request = readWelchRequest([window, ...rest], "default", Infinity, isComplex);
    return { ...request, window: copyOf(request.window) };
  });
  requireWithinLimit(BYTES_PER_BIN * forReal.nfft * channels * (isPair ? 2 : 1));
  return new (isPair ? CrossWelchProcessor : WelchProcessor)({
    name: "welch",
    channels,
    start: (dtype) => startWelch(isComplexType(dtype) ? forComplex : forReal, channels, dtype),
    isEmpty: (output) => output === undefined,
  });
}
