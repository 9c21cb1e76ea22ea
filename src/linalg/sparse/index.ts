export { full, issparse, nnz, sparse, speye } from "../../array/sparse/construct.js";
export { spdiags } from "../../array/sparse/spdiags.js";
export type { CscArrays } from "../../core/sparse-matrix.js";
export { condest, type MatrixFunction, sprank } from "./condest.js";
export { type EigsOptions, type EigsTarget, eigs } from "./eigs.js";
export { svds } from "./svds.js";
