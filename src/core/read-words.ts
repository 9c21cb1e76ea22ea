// The one reader of the option words that end a call, such as sort(x, 2, "descend").
import { badArgument } from "./errors.js";
import { isSkipped } from "./read-arrays.js";
import { readOption } from "./read-scalars.js";

export interface WordRules<Name extends string> {
  /** How many arguments that are not words may stand among them. None by default. */
  readonly mostValues?: number;
  /** Words that take the next argument as their value. */
  readonly named?: readonly Name[];
}

export interface Words<Word extends string, Name extends string> {
  /** In the order given, each spelt as in `choices`. */
  readonly words: Word[];
  /** The other arguments, in order. A skipped one keeps its place. */
  readonly values: unknown[];
  readonly named: Partial<Record<Name, unknown>>;
}

/** Parts arguments that may come in any order. */
export function readWords<const Word extends string, const Name extends string = never>(
  args: readonly unknown[],
  choices: readonly Word[],
  { mostValues = 0, named = [] }: WordRules<Name> = {},
): Words<Word, Name> {
  const read: Words<Word, Name> = { words: [], values: [], named: {} };
  for (let k = 0; k < args.length; k++) {
    const arg = args[k];
    if (typeof arg !== "string" && read.values.length < mostValues) read.values.push(arg);
    else if (arg !== "" && !isSkipped(arg)) {
      const word = readOption("an option", arg, [...choices, ...named]);
      if (choices.includes(word as Word)) read.words.push(word as Word);
      else if (k + 1 < args.length) read.named[word as Name] = args[++k];
      else throw badArgument(word, "a value", undefined);
    }
  }
  return read;
}
