// The operations that names and operators stand for.
import { type AnyFunction, catalogue, type Entry, nameOf } from "../../core/catalogue.js";
import { isScalar } from "../../core/elements.js";
import { badArgument } from "../../core/errors.js";
import type { Operation } from "./node.js";

const BINARY: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  ".*": "times",
  "./": "rdivide",
  ".\\": "ldivide",
  ".^": "power",
  ".**": "power",
  "*": "mtimes",
  "/": "mrdivide",
  "\\": "mldivide",
  "^": "mpower",
  "**": "mpower",
  "<": "lt",
  "<=": "le",
  "==": "eq",
  "!=": "ne",
  "~=": "ne",
  ">=": "ge",
  ">": "gt",
  "&": "and",
  "|": "or",
  ":": "colon",
  "'": "ctranspose",
  ".'": "transpose",
};

/** A function of the library as users call it. */
export const library = (path: string): AnyFunction => (catalogue().get(path) as Entry).call;

/** Between scalars a matrix operator is its element-wise kin, whose result is a scalar too. */
const ON_SCALARS: Readonly<Record<string, string>> = {
  mrdivide: "rdivide",
  mldivide: "ldivide",
  mpower: "power",
  ctranspose: "conj",
};

function operatorOf(name: string, symbol: string): Operation {
  const call = library(name);
  const onScalars = library(ON_SCALARS[name] ?? name);
  return { name, symbol, compute: (args) => (args.every(isScalar) ? onScalars : call)(...args) };
}

export const infixOperator = (symbol: string): Operation => operatorOf(BINARY[symbol], symbol);

export const prefixOperator = (symbol: string): Operation => operatorOf(symbol === "-" ? "uminus" : "not", symbol);

/** Whether a formula may call it: it must not reach a setting, or change an argument. */
export function isCallable(path: string): boolean {
  const traits = catalogue().get(path)?.traits;
  return traits !== undefined && !traits.includes("programsOnly") && !traits.includes("changesArgument");
}

/** The form that Octave means by asking `path` for `count` outputs: `[V, D] = eig(A)` is `eig.all`. */
export function formFor(path: string, count: number): string | undefined {
  const forms = [...catalogue()].filter(([each]) => each === path || (nameOf(each) === path && isCallable(each)));
  if (count === 1) return forms.find(([, { traits }]) => traits.includes("oneOutput"))?.[0] ?? path;
  const enough = forms.filter(([each, { mostOutputs }]) => mostOutputs >= count && !each.includes(".sos", path.length));
  return enough.sort(([, a], [, b]) => Math.min(a.mostOutputs, 99) - Math.min(b.mostOutputs, 99))[0]?.[0];
}

/** Some functions take as arguments what Octave infers from the number of outputs. */
function argumentsFor(path: string, args: unknown[], count: number): unknown[] {
  if (path === "size.all" && args.length === 1) return [args[0], Math.max(count, 2)];
  if (path === "ind2sub" && args.length === 2) return [...args, count];
  const repeatsVector = (path === "meshgrid" || path === "ndgrid") && args.length === 1;
  return repeatsVector ? Array.from({ length: count }, () => args[0]) : args;
}

/** A call that gives its first output, or a list of `count` outputs. */
export function callOf(path: string, count: number): Operation {
  const { call, traits, mostOutputs } = catalogue().get(path) as Entry;
  const isRandom = traits.includes("random");
  if (count === 1 && mostOutputs === 0) return { name: path, isRandom, compute: (args) => call(...args) };
  const compute = (args: unknown[]) => {
    const result = call(...argumentsFor(path, args, count));
    const outputs = Array.isArray(result) ? result : [result];
    if (outputs.length < count) throw badArgument("the number of outputs", `at most ${outputs.length}`, count);
    return count === 1 ? outputs[0] : outputs;
  };
  return { name: `${path} ${count}`, isRandom, compute };
}
