// Every standard function. The interpreter defines a global variable for each.
export * from "./analysis/index.js";
export * from "./arrays/index.js";
export * from "./execution/index.js";
export * from "./io/index.js";
export * from "./linalg/index.js";
export * from "./math/index.js";
export * from "./miscellany/index.js";
export * from "./optimization/index.js";
export * from "./plotting/index.js";
export * from "./sets/index.js";
export * from "./storage/index.js";
