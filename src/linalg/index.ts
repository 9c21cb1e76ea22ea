export * from "./dense/index.js";
export * from "./iterative/index.js";
export * from "./sparse/index.js";
