// The entry point `octavo`. The build wraps each function with `publish`, which loads its area and names its errors.

export * from "./array/index.js";
export * from "./core/index.js";
export * from "./fft/index.js";
export * from "./formula/index.js";
export * from "./linalg/index.js";
export { Figure } from "./plot/figure.js";
export * from "./poly/index.js";
export * from "./signal/index.js";
export * from "./solvers/index.js";
export * from "./special/index.js";
export * from "./statistics/index.js";
export * from "./timeseries/index.js";
