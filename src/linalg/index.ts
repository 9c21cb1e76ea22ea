export { type BalanceOption, balance } from "./balance.js";
export { chol, chol2inv, cholinv } from "./chol.js";
export { type Decomposition, type DecompositionType, decomposition } from "./decomposition.js";
export type { SvdDriver } from "./dense/factors/svd.js";
export { type EigOption, type EigPairOption, eig } from "./eig.js";
export { det, inv, rcond } from "./inverse.js";
export * from "./iterative/index.js";
export { type LscovAlgorithm, lscov } from "./lscov.js";
export { type LsqnonnegOptions, type LsqnonnegOutput, lsqnonneg } from "./lsqnonneg.js";
export { lu, type PermutationForm } from "./lu.js";
export { expm, logm, mpower, sqrtm } from "./matrix-functions.js";
export { type MatrixType, matrix_type, type SparseMatrixType } from "./matrix-type.js";
export { cond, type NormDirection, type NormOrder, norm } from "./norm.js";
export { krylov, mgorth } from "./orthogonalize.js";
export * from "./pages/index.js";
export { blkmm, kron } from "./products.js";
export { type QrOption, qr } from "./qr.js";
export { type QzForm, type QzOrder, qz, qzhess } from "./qz.js";
export { givens, housh, planerot } from "./rotations.js";
export { rref } from "./rref.js";
export { hess, ordschur, rsf2csf, type SchurOrder, schur } from "./schur.js";
export { type LinsolveOptions, linsolve, mldivide, mrdivide } from "./solve.js";
export * from "./sparse/index.js";
export {
  bandwidth,
  isbanded,
  isdiag,
  ishermitian,
  issymmetric,
  istril,
  istriu,
  trace,
  vech,
} from "./structure.js";
export { nullspace as null, nullspace, orth, pinv, rank, svd, svd_driver } from "./svd.js";
export { sylvester, sylvester as syl } from "./sylvester.js";
export { symrcm } from "./symrcm.js";
export { choldelete, cholinsert, cholshift, cholupdate, type UpdateInfo } from "./updates/cholesky.js";
export { luupdate } from "./updates/lu.js";
export { qrdelete, qrinsert, qrshift, qrupdate } from "./updates/qr.js";
