export { type BufferStart, buffer } from "./buffer.js";
export { type ChirpShape, chirp, diric, sawtooth, square, vco } from "./oscillators.js";
export { gauspuls, gmonopuls, rectpuls, tripuls } from "./pulses.js";
export { type PulseName, pulstran } from "./pulstran.js";
export { udecode, uencode } from "./quantization.js";
export { shiftdata, unshiftdata } from "./shiftdata.js";
export { sigmoid_train } from "./sigmoid-train.js";
export { sinc } from "./sinc.js";
export { cmorwavf, mexihat, meyeraux, morlet, shanwavf } from "./wavelet-shapes.js";
