export { cconv, convmtx, wconv } from "./convolutions.js";
export { corrmtx } from "./corrmtx.js";
export { type CorrelationScale, xcorr, xcov } from "./xcorr.js";
export { xcorr2 } from "./xcorr2.js";
