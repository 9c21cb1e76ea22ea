// The entry point `octavo/stream`.
export type { StreamOptions } from "./blocks.js";
export { createFftFilter, createFilter, createSosFilter } from "./filters.js";
export type { Processor, SignalProcessor } from "./processor.js";
export { createResampler } from "./resampler.js";
export { createSpectrogram, type Spectrogram } from "./spectrogram.js";
export { type CrossWelch, createWelch, type Welch } from "./welch.js";
