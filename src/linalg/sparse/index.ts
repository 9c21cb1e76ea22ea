export { condest, type MatrixFunction, sprank } from "./condest.js";
export { type EigsOptions, type EigsTarget, eigs } from "./eigs.js";
export { svds } from "./svds.js";
