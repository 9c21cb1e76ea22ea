import { concatenate } from "../array/concatenate.js";
import { asType } from "../core/convert.js";
import { type FloatDType, isComplexType, type RealDType, realTypeOf } from "../core/dtype.js";
import { badArgument, failure } from "../core/errors.js";
import type { RealInput } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped } from "../core/read-arrays.js";
import { requireWithinLimit } from "../core/storage.js";
import { warn } from "../core/warnings.js";
import type { WelchArgument } from "../signal/spectra/pwelch.js";
import { readWelchRequest, type WelchRequest } from "../signal/spectra/read-welch.js";
import { channelOf, readChannels, type ThenOptions } from "./blocks.js";
import { BlockProcessor, type Processor, type Run } from "./processor.js";
import { RunningDensity } from "./running-density.js";

type Estimate = [Pxx: NDArray<RealDType>, f: NDArray<"float64">];

/** `process` gives nothing, and `flush` gives the estimate, with a column for each channel. */
export interface Welch extends Processor<void, Estimate> {
  /** The estimate for the signal so far, which may then go on. */
  estimate(): Estimate;
}

/** About what the sums of one channel take for each point of the transform. */
const BYTES_PER_BIN = 48;

function startWelch(request: WelchRequest, channels: number, dtype: FloatDType): Required<Run<void, Estimate>> {
  const densities = Array.from({ length: channels }, () => new RunningDensity(request, isComplexType(dtype)));
  return {
    process(block) {
      for (const [k, density] of densities.entries()) density.push(inDouble(channelOf(block, k)));
    },
    finish() {
      const { samples } = densities[0];
      const { size } = request.window;
      if (samples === 0) throw failure("SHAPE", "expected at least one sample, got none");
      if (samples < size)
        warn("ARGUMENT", `the window has ${size} samples and the signal only ${samples}, so it is padded with zeros`);
      const columns = densities.map((channel) => channel.density());
      return [asType(concatenate(1, columns), realTypeOf(dtype)), densities[0].frequencies()];
    },
  };
}

class WelchProcessor extends BlockProcessor<void, Estimate, ReturnType<typeof startWelch>> implements Welch {
  estimate(): Estimate {
    return this.inspect("estimate", (state) => state.finish());
  }

  override flush(): Estimate {
    return super.flush() as Estimate;
  }
}

/**
 * `pwelch(x, window, overlap, nfft, Fs, ...)` block by block, in memory that does not grow with the signal. Every kind
 * of detrending takes one pass, even the default, which removes the mean of all samples.
 *
 * @param window Weights, or the length of a Hamming window. It has no default, since the signal's length is unknown.
 * @param args The arguments of `pwelch` after `window`, and then the options.
 * @example
 * const welch = createWelch(256, 0.5, [], 1000);
 * for (let k = 0; k < 10; k++) welch.process(randn(1000, 1));
 * const [density, f] = welch.flush();
 */
export function createWelch(window: RealInput, ...args: ThenOptions<WelchArgument[]>): Welch;
export function createWelch(window: unknown, ...args: unknown[]): Welch {
  if (isSkipped(window) || typeof window === "string") throw badArgument("window", "a length or weights", window);
  const [channels, ...rest] = readChannels(args);
  const [forReal, forComplex] = [false, true].map((isComplex) => {
    const request = readWelchRequest([window, ...rest], "default", Infinity, isComplex);
    return { ...request, window: copyOf(request.window) };
  });
  const paired = forReal.results.find((result) => result !== "power");
  if (paired) throw badArgument("an option", "one that needs no second signal", paired);
  requireWithinLimit(BYTES_PER_BIN * forReal.nfft * channels);
  return new WelchProcessor({
    name: "welch",
    channels,
    start: (dtype) => startWelch(isComplexType(dtype) ? forComplex : forReal, channels, dtype),
    isEmpty: (output) => output === undefined,
  });
}
