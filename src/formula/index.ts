export { calc, type FormulaSource } from "./calc.js";
export type { FormulaJson } from "./call.js";
export type { Formula, FormulaResult, FormulaValue, FormulaValues } from "./formula.js";
