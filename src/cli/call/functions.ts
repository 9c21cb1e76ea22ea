// The functions that the command may call.
import { type AnyFunction, catalogue, hasTrait, nameOf } from "../../core/catalogue.js";
import { type Call, topicsOf, withMembers } from "../../core/reference.js";
import { callText } from "../../core/reference-text.js";
import { suggestion } from "../../core/suggest.js";
import { quoted, UsageError } from "../messages.js";

const COMMANDS = ["calc", "spectrum", "help", "info", "algae", "worker"];

/** Names that other systems have for what is a function of another name here. */
const OTHER_NAMES = new Map([["solve", "mldivide A b solves A * x = b, and fsolve solves nonlinear equations"]]);

export const pointerFor = (name: string): string | undefined =>
  catalogue().has(name) ? undefined : OTHER_NAMES.get(name);

export const isCallable = (name: string): boolean => catalogue().has(name) && !hasTrait(name, "programsOnly");

export function functionNamed(name: string): AnyFunction {
  const found = catalogue().get(name)?.call;
  if (found && isCallable(name)) return found;
  if (found) throw new UsageError(`${name} is for programs, and cannot be called from the command line`);
  if (pointerFor(name)) throw new UsageError(`unknown function ${quoted(name)}; ${pointerFor(name)}`);
  const names = [...catalogue().keys()].filter(isCallable);
  const forms = names.filter((each) => nameOf(each) === nameOf(name));
  const hint = suggestion(name, [...names, ...COMMANDS]) || (forms.length > 0 ? `; there are ${forms.join(", ")}` : "");
  throw new UsageError(`unknown function ${quoted(name)}${hint || "; octavo help functions lists them"}`);
}

export function callsOf(name: string): Call[] {
  const topic = topicsOf("octavo").get(nameOf(name));
  return (topic && withMembers(topic).find((each) => each.name === name)?.calls) ?? [];
}

/** A program gets a warning of surplus arguments, and a command an error. */
export function requireArgumentCount(name: string, count: number): void {
  const calls = callsOf(name);
  const least = ({ inputs }: Call) => inputs.filter((input) => /^\w+$/.test(input)).length;
  const isTooFew = calls.every((call) => count < least(call));
  if (calls.length === 0 || !(isTooFew || count > (catalogue().get(name)?.mostArguments ?? Infinity))) return;
  const usages = new Set(calls.map(({ inputs }) => callText(name, { inputs, outputs: [] })));
  throw new UsageError(`too ${isTooFew ? "few" : "many"} arguments for ${[...usages].join(" or ")}: got ${count}`);
}

/** The names of a function's outputs, when it has returned `count` of them. */
export function outputNames(name: string, count: number): string[] {
  const labels = callsOf(name).find(({ outputs }) => outputs.length === count)?.outputs;
  return Array.from({ length: count }, (_, k) => labels?.[k].replace(/\W/g, "") ?? `output${k + 1}`);
}
