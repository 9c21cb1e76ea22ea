// JavaScript drops a surplus argument in silence, which would hide a wrong result.

import { describeValue } from "./describe.js";
import { running } from "./errors.js";
import { warn } from "./warnings.js";

/** The functions that have warned on this thread. */
const warned = new WeakSet<object>();
const warnedByName = new Set<string>();
let isSilent = false;

/** The index that `Array.from(list, f)` would pass next. */
let nextIndex = 0;

const isNothing = (arg: unknown) =>
  arg == null || (Array.isArray(arg) && arg.length === 0) || String((arg as { shape?: unknown }).shape) === "0,0";

/** `map`, `reduce` and their kin end a callback's arguments with an element, its index and the list. */
function isFromArrayMethod(args: readonly unknown[]): boolean {
  const [element, index, list] = args.slice(-3);
  const isList = Array.isArray(list) || ArrayBuffer.isView(list);
  return isList && typeof index === "number" && Object.is(Reflect.get(list, index), element);
}

function isFromArrayFrom(args: readonly unknown[]): boolean {
  if (args.length !== 2 || (args[1] !== 0 && args[1] !== nextIndex)) return false;
  nextIndex = args[1] + 1;
  return true;
}

/** Warns, once for each function, if it was given more than the `most` arguments that it takes. */
export function warnOfSurplus(owner: object, most: number, args: readonly unknown[]): void {
  if (isSilent || warned.has(owner) || isFromArrayMethod(args) || isFromArrayFrom(args)) return;
  const place = args.findIndex((arg, k) => k >= most && !isNothing(arg));
  if (place < 0) return;
  warned.add(owner);
  warnedByName.add(running.name);
  const count = most === 0 ? "no arguments" : `at most ${most} ${most === 1 ? "argument" : "arguments"}`;
  warn("ARGUMENT", `takes ${count}, and ignored argument ${place + 1}, ${describeValue(args[place])}`);
}

/** Warns, once for each function, of arguments that no count shows to be surplus, but that this call has no use for. */
export function warnOfIgnored(ignored: readonly unknown[]): void {
  const first = ignored.find((arg) => !isNothing(arg));
  if (first === undefined || warnedByName.has(running.name)) return;
  warnedByName.add(running.name);
  warn("ARGUMENT", `ignored a surplus argument, ${describeValue(first)}`);
}

/** For a pool's thread, whose calls the caller has looked at. */
export function silenceSurplusWarnings(): void {
  isSilent = true;
}
