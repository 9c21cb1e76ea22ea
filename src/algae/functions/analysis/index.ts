export { brent } from "./brent.js";
export { monte, trapz } from "./integrals.js";
export { ode4 } from "./ode4.js";
export { roots } from "./roots.js";
export { type Spline, spline } from "./spline.js";
