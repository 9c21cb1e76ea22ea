// The entry point `octavo/async`.
export { NDArray, OctavoError, SparseMatrix } from "../core/index.js";
export { Figure } from "../plot/figure.js";
export type { PromisingFormula } from "./formulas.js";
export * from "./functions.js";
export { type CallOptions, createPool, type Pool, type PoolOptions } from "./pool.js";
export { transfer } from "./values.js";
