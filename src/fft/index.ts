export { type ConvolutionShape, conv, conv2, filter2 } from "./conv.js";
export { fft, fft2, fftn, ifft, ifft2, ifftn } from "./fft.js";
export { fftconv, fftfilt } from "./fftfilt.js";
export { fftshift, ifftshift } from "./fftshift.js";
export { fftw } from "./fftw.js";
export { irfft, rfft } from "./half-spectra.js";
export type { FftPlan, FftPlanOptions } from "./plan.js";
export type { FftPlanner } from "./planner.js";
