export { arch_fit, arch_test } from "./arch.js";
export { autoreg_matrix, durbinlevinson, yulewalker } from "./autoregression.js";
export { detrend } from "./detrend.js";
export { diffpara, fractdiff, hurst } from "./long-memory.js";
export { arch_rnd, arma_rnd } from "./simulation.js";
export { sinetone, sinewave } from "./sines.js";
export { type LagWindow, spectral_adf, spectral_xdf, spencer } from "./smoothing.js";
export { type StftWindow, stft, synthesis } from "./stft.js";
