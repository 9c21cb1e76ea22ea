export { expwin, gaussian, gausswin, kaiser, poisswin, taylorwin, tukeywin } from "./adjustable.js";
export {
  blackman,
  blackmanharris,
  blackmannuttall,
  flattopwin,
  hamming,
  hann,
  hanning,
  nuttallwin,
  type WindowSymmetry,
} from "./cosine-sums.js";
export { dpss } from "./dpss.js";
export { barthannwin, bartlett, bohmanwin, boxcar, parzenwin, rectwin, triang, welchwin } from "./fixed.js";
export { enbw, wvtool } from "./properties.js";
export { chebwin, type UltrasphericalParameter, ultrwin } from "./ultraspherical.js";
export { type WindowInput, type WindowName, window } from "./window.js";
