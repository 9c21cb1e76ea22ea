export { iirlp2mb, pei_tseng_notch } from "./allpass.js";
export { besselap, buttap, cheb1ap, cheb2ap, ellipap, ncauer } from "./analog-prototypes.js";
export { cheb } from "./cheb.js";
export type { BandType } from "./design.js";
export { besself, butter, cheby1, cheby2, ellip } from "./families.js";
export type { FilterRoots } from "./forms.js";
export { impinvar, invimpinvar } from "./impulse-invariance.js";
export { buttord, cheb1ord, cheb2ord, ellipord } from "./order.js";
export { bilinear, sftrans } from "./transforms.js";
