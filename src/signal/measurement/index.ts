export { findpeaks, type PeakShapes } from "./findpeaks.js";
export { peak2peak, peak2rms, rms, rssq } from "./levels.js";
export { peakprominences } from "./prominences.js";
export { strips } from "./strips.js";
