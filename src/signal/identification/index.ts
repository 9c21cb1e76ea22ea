export { arburg, type OrderCriterion } from "./arburg.js";
export { invfreq, invfreqs, invfreqz } from "./invfreq.js";
export { ac2poly, ac2rc, aryule, levinson, lpc } from "./levinson.js";
export type { AutoregressiveModel } from "./model.js";
export { is2rc, lar2rc, rc2is, rc2lar } from "./reflection.js";
