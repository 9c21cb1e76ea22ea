// A compiled formula.
import type { Target } from "../array/binary.js";
import type { DType } from "../core/dtype.js";
import type { ArrayInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import type { SparseMatrix } from "../core/sparse-matrix.js";
import { type Call, COMPILED, type FormulaJson } from "./call.js";
import { AS_CALLBACK } from "./recognize.js";

/** What a formula can be given: an array, or an option word, an object of options or a formula to pass to a function. */
export type FormulaValue = ArrayInput | SparseMatrix | string | object;

export type FormulaValues = Readonly<Record<string, FormulaValue | undefined>>;

/** A formula's text is not known to the types, so `D` is the caller's claim. The result may be sparse if a value is. */
export type FormulaResult<D extends DType, Value> = [Extract<Value, SparseMatrix>] extends [never]
  ? NDArray<D>
  : NDArray<D> | SparseMatrix;

/** A formula from `calc.compile`. It is also data: it travels to a pool, and can be a solver's callback. */
export interface Formula {
  /** The value of the last statement. */
  <D extends DType = DType, V extends FormulaValues = Record<string, ArrayInput>>(
    values?: V,
  ): FormulaResult<D, V[keyof V]>;
  /** Every variable that the formula assigns. */
  all<D extends DType = DType, V extends FormulaValues = Record<string, ArrayInput>>(
    values?: V,
  ): Record<string, FormulaResult<D, V[keyof V]>>;
  /** The value of the last statement, which must be one real number. */
  number(values?: FormulaValues): number;
  /** Writes the last value into an array, or variables into an object of arrays. A target may also be a value. */
  into<T extends Target | Readonly<Record<string, Target>>>(target: T, values?: FormulaValues): T;
  /** The same formula, holding some of its values. */
  with(values: FormulaValues): Formula;
  /** Its text. An interpolated value shows as its number, such as `${1}`. */
  readonly source: string;
  /** What `calc.compile` turns back into an equal formula. */
  toJSON(): FormulaJson;
}

export function formulaOf(call: Call): Formula {
  const formula = Object.assign((values?: unknown) => runAs("calc", () => call.with(values).value()), {
    all: (values?: unknown) => runAs("calc", () => call.with(values).variables()),
    number: (values?: unknown) => runAs("calc", () => call.with(values).number()),
    into(target: unknown, values?: unknown) {
      runAs("calc", () => call.with(values).into(target));
      return target;
    },
    with: (values: unknown) => runAs("calc", () => formulaOf(call.with(values))),
    source: call.program.syntax.source.text,
    toJSON: () => call.toJSON(),
    [AS_CALLBACK]: (parameters: readonly string[]) => call.asCallback(parameters),
  });
  COMPILED.set(formula, call);
  return formula as Formula;
}
