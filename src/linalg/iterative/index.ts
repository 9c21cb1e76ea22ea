export { bicg, bicgstab, cgs, qmr } from "./biconjugate.js";
export { gmres } from "./gmres.js";
export { type IcholOptions, type IluOptions, ichol, ilu } from "./incomplete.js";
export type { SolverFlag } from "./iterate.js";
export { pcg } from "./pcg.js";
export type { Operator, TwoWayOperator } from "./types.js";
