export { label, matrix, scalar, vector } from "./classes.js";
