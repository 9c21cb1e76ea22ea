// Where a solver takes a function, the command takes a formula: octavo fzero 'x^2 - 2' 1.
import { nameOf } from "../../core/catalogue.js";
import { isPlainObject } from "../../core/plain-object.js";
import { topicsOf } from "../../core/reference.js";
import { calc } from "../../index.js";
import { callsOf, isCallable } from "./functions.js";
import { type Expression, parseArgument } from "./parse.js";

const CALLBACK_PARAMETER = /^\[?(f|model|phi|g|h|ya|yb)\]?$/;
const CALLBACK_OPTION = /^(Events|GradObj|Jacobian|Mass)$/i;

/** A function's name after @, a list of functions, a skipped argument, or text in quotes. */
const NOT_A_FORMULA = /^\s*([@{"']|\[\s*\]\s*$)/;

const isSolver = (name: string): boolean => topicsOf("octavo").get(nameOf(name))?.area === "Solvers";

function takesCallbackAt(name: string, place: number): boolean {
  return isSolver(name) && callsOf(name).some(({ inputs }) => CALLBACK_PARAMETER.test(inputs[place] ?? ""));
}

/** An argument of the command. A formula is kept as text. */
export function parseArgumentOf(name: string, text: string, place: number): Expression {
  return takesCallbackAt(name, place) && !NOT_A_FORMULA.test(text)
    ? { kind: "constant", value: text }
    : parseArgument(text);
}

function compiled(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(compiled);
  return typeof value === "string" && !isCallable(value) && !/^o(n|ff)$/i.test(value) ? calc.compile(value) : value;
}

/** The arguments of a call, with each text that stands for a callback compiled. */
export function withCallbacks(name: string, args: readonly unknown[]): readonly unknown[] {
  if (!isSolver(name)) return args;
  const option = ([key, value]: [string, unknown]) => [key, CALLBACK_OPTION.test(key) ? compiled(value) : value];
  return args.map((arg, place) => {
    if (takesCallbackAt(name, place)) return compiled(arg);
    return isPlainObject(arg) ? Object.fromEntries(Object.entries(arg).map(option)) : arg;
  });
}
