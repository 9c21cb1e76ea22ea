// Every standard function. The interpreter defines a global variable for each that is exported here.
export * from "./analysis/index.js";
export * from "./arrays/index.js";
export * from "./linalg/index.js";
export * from "./math/index.js";
export * from "./optimization/index.js";
export * from "./sets/index.js";
