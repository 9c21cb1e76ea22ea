export { expwin, gaussian, gausswin, kaiser, poisswin, taylorwin, tukeywin } from "./adjustable.js";
export { blackmanharris, blackmannuttall, flattopwin, hann, nuttallwin } from "./cosine-sums.js";
export { barthannwin, bohmanwin, boxcar, parzenwin, rectwin, triang, welchwin } from "./fixed.js";
export { chebwin, type UltrasphericalParameter, ultrwin } from "./ultraspherical.js";
export { type WindowInput, type WindowName, window } from "./window.js";
