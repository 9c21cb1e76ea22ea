export { clustersegment, schtrig, zerocrossing } from "./crossings.js";
export { data2fun, type Interpolant } from "./data2fun.js";
export { wkeep, wrev } from "./keep.js";
export { primitive } from "./primitive.js";
export { sampled2continuous } from "./reconstruct.js";
