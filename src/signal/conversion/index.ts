export { cplxreal } from "./cplxreal.js";
export { tf2sos, tf2ss, tf2zp } from "./from-ratio.js";
export { sos2ss, sos2tf, sos2zp } from "./from-sections.js";
export { ss2tf, ss2zp } from "./from-state-space.js";
export { zp2sos, zp2ss, zp2tf } from "./from-zeros.js";
export { polystab } from "./polystab.js";
export { residued, residuez } from "./residuez.js";
export type { FilterCoefficients, FilterStateSpace } from "./results.js";
export { cell2sos, eqtflength, sos2cell } from "./section-lists.js";
