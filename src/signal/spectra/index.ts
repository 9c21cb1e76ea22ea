export { __power, ar_psd, pburg, pyulear } from "./ar-psd.js";
export { db2pow, pow2db } from "./decibels.js";
export { periodogram } from "./periodogram.js";
export { pwelch } from "./pwelch.js";
export type { WelchCompatibility, WelchDetrending } from "./read-welch.js";
export type { SpectrumPlotType, SpectrumRange } from "./sides.js";
export { specgram } from "./specgram.js";
export { cohere, cpsd, csd, mscohere, tfe, tfestimate } from "./two-channel.js";
export type { WelchResult } from "./welch.js";
