export { npsol } from "./npsol.js";
export type * from "./npsol-types.js";
export { type UminOptions, type UminResult, umin } from "./umin.js";
