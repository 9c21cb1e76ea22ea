// The functions that the command may call.
import { type AnyFunction, FUNCTIONS, nameOf, runsOnCaller } from "../../async/catalogue.js";
import { type Call, topicsOf, withMembers } from "../../core/reference.js";
import { callText } from "../../core/reference-text.js";
import { quoted, UsageError } from "../messages.js";
import { suggestion } from "../suggest.js";

const COMMANDS = ["spectrum", "help", "info", "algae", "worker"];

/** Those left out write code, change settings that would end with the command, or overwrite an argument. */
export const isCallable = (name: string): boolean =>
  FUNCTIONS.has(name) && (name === "issparse" || !runsOnCaller(name)) && !name.endsWith(".inPlace");

export function functionNamed(name: string): AnyFunction {
  const found = FUNCTIONS.get(name);
  if (found && isCallable(name)) return found;
  if (found) throw new UsageError(`${name} is for programs, and cannot be called from the command line`);
  const names = [...FUNCTIONS.keys()].filter(isCallable);
  const forms = names.filter((each) => nameOf(each) === nameOf(name));
  const hint = suggestion(name, [...names, ...COMMANDS]) || (forms.length > 0 ? `; there are ${forms.join(", ")}` : "");
  throw new UsageError(`unknown function ${quoted(name)}${hint || "; octavo help functions lists them"}`);
}

function callsOf(name: string): Call[] {
  const topic = topicsOf("octavo").get(nameOf(name));
  return (topic && withMembers(topic).find((each) => each.name === name)?.calls) ?? [];
}

/** JavaScript would pass over extra arguments in silence. */
export function requireArgumentCount(name: string, count: number): void {
  const calls = callsOf(name);
  const least = ({ inputs }: Call) => inputs.filter((input) => /^\w+$/.test(input)).length;
  const most = ({ inputs }: Call) => (inputs.some((input) => input.endsWith("...")) ? Infinity : inputs.length);
  const isTooFew = calls.every((call) => count < least(call));
  if (calls.length === 0 || !(isTooFew || calls.every((call) => count > most(call)))) return;
  const usages = new Set(calls.map(({ inputs }) => callText(name, { inputs, outputs: [] })));
  throw new UsageError(`too ${isTooFew ? "few" : "many"} arguments for ${[...usages].join(" or ")}: got ${count}`);
}

/** The names of a function's outputs, when it has returned `count` of them. */
export function outputNames(name: string, count: number): string[] {
  const labels = callsOf(name).find(({ outputs }) => outputs.length === count)?.outputs;
  return Array.from({ length: count }, (_, k) => labels?.[k].replace(/\W/g, "") ?? `output${k + 1}`);
}
