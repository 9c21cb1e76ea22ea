export { filternorm } from "./filternorm.js";
export { freqs, freqs_plot } from "./freqs.js";
export { fwhm } from "./fwhm.js";
export { grpdelay } from "./grpdelay.js";
export { impz } from "./impz.js";
export { phasez } from "./phasez.js";
export { filtord, isallpass, ismaxphase, isminphase, isstable } from "./predicates.js";
export { zplane } from "./zplane.js";
