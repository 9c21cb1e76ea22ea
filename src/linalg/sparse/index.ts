export { full, issparse, nnz, sparse, speye } from "../../array/sparse/construct.js";
export { spdiags } from "../../array/sparse/spdiags.js";
export type { CscArrays } from "../../core/sparse-matrix.js";
