export { arburg, type OrderCriterion } from "./arburg.js";
export { invfreq, invfreqs, invfreqz } from "./invfreq.js";
export { aryule, levinson, lpc } from "./levinson.js";
export type { AutoregressiveModel } from "./model.js";
