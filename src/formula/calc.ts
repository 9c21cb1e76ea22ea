import type { DType } from "../core/dtype.js";
import type { ArrayInput } from "../core/inputs.js";
import { type FormulaJson, readCall } from "./call.js";
import { type Formula, type FormulaResult, type FormulaValue, type FormulaValues, formulaOf } from "./formula.js";

/** A formula that is not a template. */
export type FormulaSource = string | FormulaJson | Pick<Formula, "toJSON" | "source">;

/**
 * Evaluates a formula in Octave's notation, as a tag or from a text and an object of named values.
 *
 * The language has Octave's operators and their precedence, literals, ranges, indexing with `end` and masks,
 * assignments, comments, and calls of Octavo's functions. A name is a given value, or else a function or a constant.
 * An interpolated value is a value, never source. The result is what the plain functions would give, to rounding, but
 * element-wise operations run in one pass and a transpose before a product is not copied. No argument is changed.
 *
 * @param values The interpolated values, or one object of values by name.
 * @returns The value of the last statement: an `NDArray`, or a `SparseMatrix` where the plain functions give one.
 * The type argument, as in `calc<"float64">`, states the dtype that you expect. It is not checked.
 * @throws `ERR_OCTAVO_ARGUMENT` for a mistake in the text, `ERR_OCTAVO_LIMIT` for one of over 1 MB or nested over 200
 * deep, and the errors of the functions that it calls. The message shows the place.
 * @see {@link vectorize}, {@link mtimes}
 * @random @programsOnly
 * @example
 * const A = [[4, 1], [1, 3]];
 * const x = [0, 1, 2];
 * calc`2 * ${x}.^2 + 1`; // => [1, 3, 9]
 * calc`${A} \ [1; 2]`; // => [[0.0909], [0.6364]]
 * calc("x(end) - mean(x)", { x }); // => 1
 */
export function calc<D extends DType = DType, V extends readonly FormulaValue[] = ArrayInput[]>(
  template: TemplateStringsArray,
  ...values: V
): FormulaResult<D, V[number]>;
export function calc<D extends DType = DType, V extends FormulaValues = Record<string, ArrayInput>>(
  formula: FormulaSource,
  values?: V,
): FormulaResult<D, V[keyof V]>;
export function calc(formula: unknown, ...values: unknown[]): unknown {
  return readCall(formula, values).value();
}

export namespace calc {
  /**
   * Every variable that the formula assigns, by name.
   *
   * @example
   * const { D, t } = calc.all`[V, D] = eig([2 1; 1 2]); t = trace(D)`;
   * D; // => [[1, 0], [0, 3]]
   * t; // => 4
   */
  export function all<D extends DType = DType, V extends readonly FormulaValue[] = ArrayInput[]>(
    template: TemplateStringsArray,
    ...values: V
  ): Record<string, FormulaResult<D, V[number]>>;
  export function all<D extends DType = DType, V extends FormulaValues = Record<string, ArrayInput>>(
    formula: FormulaSource,
    values?: V,
  ): Record<string, FormulaResult<D, V[keyof V]>>;
  export function all(formula: unknown, ...values: unknown[]): unknown {
    return readCall(formula, values).variables();
  }

  /**
   * The value as a JavaScript number. It must be one real element.
   *
   * @example
   * calc.number`norm(${[3, 4]}) / 2`; // => 2.5
   */
  export function number(template: TemplateStringsArray, ...values: FormulaValue[]): number;
  export function number(formula: FormulaSource, values?: FormulaValues): number;
  export function number(formula: unknown, ...values: unknown[]): number {
    return readCall(formula, values).number();
  }

  /**
   * Parses a formula once, and returns a function of an object of named values. It holds any values given here.
   *
   * @returns A function that gives the last value. Its `.all` gives every variable, `.number` a number, `.into` writes
   * into arrays of yours, and `.with` holds further values.
   * @onCaller
   * @example
   * const norms = calc.compile("sqrt(sumsq(A))");
   * norms({ A: [[3, 5], [4, 12]] }); // => [5, 13]
   */
  export function compile(template: TemplateStringsArray, ...values: FormulaValue[]): Formula;
  export function compile(formula: FormulaSource, values?: FormulaValues): Formula;
  export function compile(formula: unknown, ...values: unknown[]): Formula {
    return formulaOf(readCall(formula, values));
  }
}
