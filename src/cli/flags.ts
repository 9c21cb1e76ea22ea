// Splits a command line into flags and arguments. Node's parseArgs would take -1 and -:column for flags.

import { suggestion } from "../core/suggest.js";
import { quoted, UsageError } from "./messages.js";

export type FlagKinds = Readonly<Record<string, "switch" | "text" | "number" | "count" | "rate">>;

export type Flags<K extends FlagKinds> = {
  [Name in keyof K]?: K[Name] extends "switch" ? true : K[Name] extends "text" ? string : number;
};

const NUMBERS = {
  number: { expected: "a number", allows: Number.isFinite },
  count: { expected: "a positive whole number", allows: (x: number) => Number.isInteger(x) && x > 0 },
  rate: { expected: "a positive number", allows: (x: number) => x > 0 && x < Infinity },
};

/** Neither -pi nor a formula such as -x*exp(-x) is one. */
const isFlag = (arg: string) => /^--[a-z]|^-(?!pi\b|inf\b|nan\b|eps\b|[^=]*[*^(+])[a-z]/i.test(arg);

function readValue(flag: string, kind: Exclude<FlagKinds[string], "switch">, text: string | undefined) {
  if (!text || (text.startsWith("--") && isFlag(text))) throw new UsageError(`${flag} needs a value`);
  if (kind === "text") return text;
  if (NUMBERS[kind].allows(Number(text))) return Number(text);
  throw new UsageError(`expected ${NUMBERS[kind].expected} for ${flag}, got ${quoted(text)}`);
}

export function parseFlags<K extends FlagKinds>(args: readonly string[], kinds: K): [flags: Flags<K>, rest: string[]] {
  const flags: Record<string, string | number | true> = {};
  const rest: string[] = [];
  for (let k = 0; k < args.length; k++) {
    if (args[k] === "--") return [flags as Flags<K>, [...rest, ...args.slice(k + 1)]];
    if (!isFlag(args[k])) {
      rest.push(args[k]);
      continue;
    }
    const [flag, attached] = args[k].split(/=(.*)/s);
    const name = flag === "-o" ? "output" : flag.replace(/^--/, "");
    if (!Object.hasOwn(kinds, name)) {
      const known = Object.keys(kinds).map((each) => `--${each}`);
      throw new UsageError(`unknown option ${flag}${suggestion(flag, known)}`);
    }
    const kind = kinds[name];
    if (Object.hasOwn(flags, name)) throw new UsageError(`${flag} is given twice`);
    if (kind === "switch" && attached !== undefined) throw new UsageError(`${flag} takes no value`);
    flags[name] = kind === "switch" || readValue(flag, kind, attached ?? args[++k]);
  }
  return [flags as Flags<K>, rest];
}
