// Objects of options with Octave's names, which it reads in any letter case.
import { badArgument } from "../core/errors.js";
import { isPlainObject } from "../core/plain-object.js";
import { isSkipped } from "../core/read-arrays.js";
import { readFlag, readOption } from "../core/read-scalars.js";

export type Switch = boolean | "on" | "off";

export type Given<Name extends string> = Partial<Record<Name, unknown>>;

/** The options under their proper names, less those that are skipped. */
export function readNamed<const Name extends string>(value: unknown, names: readonly Name[]): Given<Name> {
  if (isSkipped(value)) return {};
  if (!isPlainObject(value)) throw badArgument("options", "an object", value);
  const given: Given<Name> = {};
  for (const [key, option] of Object.entries(value)) {
    const name = readOption("each key of options", key, names);
    if (!isSkipped(option)) given[name] = option;
  }
  return given;
}

export function readSwitch(name: string, value: unknown, fallback = false): boolean {
  return typeof value === "string" ? readOption(name, value, ["on", "off"]) === "on" : readFlag(name, value, fallback);
}

/** Whether an option that takes a switch or a callback was given a switch. */
export function isSwitch(value: unknown): boolean {
  return typeof value === "string" ? /^o(n|ff)$/i.test(value) : typeof value !== "function";
}
