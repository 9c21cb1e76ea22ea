export { cceps, rceps } from "./cepstrum.js";
export { dct, dct2, dctmtx, dst, idct, idct2, idst } from "./cosine.js";
export { czt } from "./czt.js";
export { bitrevorder, digitrevorder } from "./digit-reversal.js";
export { dwt } from "./dwt.js";
export { dftmtx, fht, hilbert, ifht } from "./fourier.js";
export { fwht, ifwht, type WalshOrder } from "./walsh.js";
export type { WaveletName } from "./wavelets.js";
