export { filter } from "./filter.js";
export { filtfilt, sosfiltfilt } from "./filtfilt.js";
export { filtic } from "./filtic.js";
export { medfilt1 } from "./medfilt1.js";
export { movingrms } from "./movingrms.js";
export { sgolayfilt } from "./sgolayfilt.js";
export { sosfilt } from "./sosfilt.js";
