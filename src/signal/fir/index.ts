export { cl2bp } from "./constrained.js";
export {
  firpm,
  type MinimaxClass,
  type MinimaxOptions,
  type RemezType,
  type ResponseFunction,
  remez,
} from "./equiripple.js";
export { qp_kaiser } from "./filter-bank.js";
export { firls } from "./least-squares.js";
export type { MinimaxAnalysis } from "./minimax.js";
export { firpmord, kaiserord } from "./order.js";
export { gaussdesign, rcosdesign } from "./pulse-shaping.js";
export { sgolay } from "./savitzky-golay.js";
export { type FirType, fir1, fir2 } from "./windowed.js";
