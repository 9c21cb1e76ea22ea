export { decimate } from "./decimate.js";
export { fracshift } from "./fracshift.js";
export { interp } from "./interp.js";
export { resample, upfirdn } from "./resample.js";
export { downsample, upsample, upsamplefill } from "./stride.js";
