// `calc` on a pool. A formula is parsed on the caller's thread, and travels with its values as one call.
import type { Target } from "../array/binary.js";
import type { DType } from "../core/dtype.js";
import type { ArrayInput } from "../core/inputs.js";
import { isPlainObject } from "../core/plain-object.js";
import { runAs } from "../core/publish.js";
import type { Formula, FormulaJson, FormulaResult, FormulaValues } from "../formula/index.js";
import { AS_CALLBACK } from "../formula/recognize.js";
import { calc } from "../index.js";

/** A compiled formula that runs on a pool. Its forms are those of a `Formula`, and return promises. */
export interface PromisingFormula {
  <D extends DType = DType, V extends FormulaValues = Record<string, ArrayInput>>(
    values?: V,
  ): Promise<FormulaResult<D, V[keyof V]>>;
  all<D extends DType = DType, V extends FormulaValues = Record<string, ArrayInput>>(
    values?: V,
  ): Promise<Record<string, FormulaResult<D, V[keyof V]>>>;
  number(values?: FormulaValues): Promise<number>;
  into<T extends Target | Readonly<Record<string, Target>>>(target: T, values?: FormulaValues): Promise<T>;
  with(values: FormulaValues): PromisingFormula;
  readonly source: string;
  toJSON(): FormulaJson;
}

type Send = (path: string, args: unknown[]) => Promise<unknown>;

const compile = calc.compile as (...args: unknown[]) => Formula;

function promisingFormula(formula: Formula, send: Send): PromisingFormula {
  // Only the values that the formula names make the trip.
  const form = (path: string) => async (values?: unknown) => send(path, [compile(formula, values)]);
  const twin = Object.assign(form("calc"), {
    all: form("calc.all"),
    number: form("calc.number"),
    async into(target: unknown, values?: unknown) {
      const made = await form(isPlainObject(target) ? "calc.all" : "calc")(values);
      const { readTargets, storeResults } = await import("../formula/results.js");
      const { names, targets } = readTargets(target);
      const results = names?.map((name) => Reflect.get(made as object, name)) ?? [made];
      runAs("calc", () => storeResults(names ?? ["the result"], results, targets));
      return target;
    },
    with: (values: FormulaValues) => promisingFormula(formula.with(values), send),
    source: formula.source,
    toJSON: formula.toJSON,
    [AS_CALLBACK]: Reflect.get(formula, AS_CALLBACK),
  });
  return twin as PromisingFormula;
}

export function promisingCalc(send: Send): object {
  const form =
    (path: string) =>
    async (...args: unknown[]) =>
      send(path, [compile(...args)]);
  return Object.assign(Object.defineProperty(form("calc"), "name", { value: "calc" }), {
    all: form("calc.all"),
    number: form("calc.number"),
    compile: (...args: unknown[]) => promisingFormula(compile(...args), send),
  });
}
