export { complement, intersection, set, union } from "./sets.js";
