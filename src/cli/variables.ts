// Files that hold values under names, and how an argument chooses among them.
import { array } from "../core/construct.js";
import { isScalar } from "../core/elements.js";
import { NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { revived } from "../core/revive.js";
import { listed, quoted } from "./messages.js";

export type Variables = Readonly<Record<string, unknown>>;

/** Outputs that describe one system between them. The first alone would be another system. */
const SYSTEMS = ["b a", "z p k", "z p g", "A B C D"].map((names) => names.split(" "));

/** The names in the order of a function's arguments, if they are those of a system. */
export const systemAmong = (names: readonly string[]): string[] | undefined =>
  SYSTEMS.find((system) => system.length === names.length && system.every((name) => names.includes(name)));

/** @param part A variable, and then any fields, between dots. A file with one variable needs none. */
export function variableOf(variables: unknown, part: string | undefined): unknown {
  const names = isPlainObject(variables) ? Object.keys(variables) : [];
  if (part === undefined && names.length !== 1)
    throw new Error(
      names.length > 0 ? `add a colon and one of its variables: ${listed(names)}` : "it has no variables",
    );
  return (part === undefined ? names : names.includes(part) ? [part] : part.split(".")).reduce((owner, name) => {
    const own = isPlainObject(owner) ? Object.keys(owner) : [];
    if (isPlainObject(owner) && own.includes(name)) return Reflect.get(owner, name);
    throw new Error(`there is no ${quoted(name)} in it${own.length > 0 ? `; it has ${listed(own)}` : ""}`);
  }, variables);
}

/** Sets apart a variable `fs` that is one positive number, as `--to` writes it beside a signal. */
export function withoutRate(variables: Variables): { others: Variables; fs?: number } {
  const name = Object.keys(variables).find((each) => /^fs$/i.test(each)) ?? "fs";
  const { [name]: rate, ...others } = variables;
  const fs = rate instanceof NDArray && rate.data.length === 1 ? rate.data[0] : rate;
  const isRate = typeof fs === "number" && fs > 0 && fs < Infinity && Object.keys(others).length > 0;
  return isRate ? { others, fs } : { others: variables };
}

const holdsNumbers = (value: unknown): boolean => (Array.isArray(value) ? value.every(holdsNumbers) : isScalar(value));

export const parseJson = (text: string): unknown =>
  JSON.parse(text, (_, value) =>
    typeof value === "string" && /^(NaN|-?Infinity)$/.test(value) ? Number(value) : value,
  );

/** A list of numbers is an array, and an object may stand for a dense or a sparse one. */
export const fromJson = (value: unknown): unknown =>
  Array.isArray(value) && holdsNumbers(value) ? array(value) : revived(value);
