export { decimate, interp } from "./decimate.js";
export { fracshift } from "./fracshift.js";
export { resample, upfirdn } from "./resample.js";
export { downsample, upsample, upsamplefill } from "./stride.js";
