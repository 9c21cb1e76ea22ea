// Parses POSIX extended regular expressions. Characters are code points, and -1 stands beyond either end of the text.
import { badArgument } from "../../../core/errors.js";

export type Accepts = (character: number) => boolean;
export type Holds = (before: number, after: number) => boolean;

export type Pattern =
  | { readonly kind: "character"; readonly accepts: Accepts }
  | { readonly kind: "anchor"; readonly holds: Holds }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "repeat"; readonly part: Pattern; readonly least: number; readonly most: number };

const DEEPEST_NESTING = 200;
/** POSIX's RE_DUP_MAX, as glibc has it. */
const MOST_REPEATS = 32767;

const CLASSES: Readonly<Record<string, RegExp>> = {
  alnum: /[\p{L}0-9]/u,
  alpha: /\p{L}/u,
  blank: /[ \t]/,
  cntrl: /\p{Cc}/u,
  digit: /[0-9]/,
  graph: /[^\p{Cc}\s]/u,
  lower: /\p{Ll}/u,
  print: /\P{Cc}/u,
  punct: /[\p{P}\p{S}]/u,
  space: /\s/,
  upper: /\p{Lu}/u,
  xdigit: /[0-9A-Fa-f]/,
};

const codeOf = (character: string): number => character.codePointAt(0) ?? -1;
const inClass = (name: string, c: number): boolean => c >= 0 && CLASSES[name].test(String.fromCodePoint(c));
const isWord: Accepts = (c) => c === codeOf("_") || inClass("alnum", c);

const character = (accepts: Accepts): Pattern => ({ kind: "character", accepts });
const anchor = (holds: Holds): Pattern => ({ kind: "anchor", holds });

function literal(text: string): Pattern {
  const code = codeOf(text);
  return character((c) => c === code);
}

const ESCAPES: Readonly<Record<string, Pattern | undefined>> = {
  w: character(isWord),
  W: character((c) => !isWord(c)),
  s: character((c) => inClass("space", c)),
  S: character((c) => !inClass("space", c)),
  b: anchor((before, after) => isWord(before) !== isWord(after)),
  B: anchor((before, after) => isWord(before) === isWord(after)),
  "<": anchor((before, after) => !isWord(before) && isWord(after)),
  ">": anchor((before, after) => isWord(before) && !isWord(after)),
};

export function parsePattern(source: string): Pattern {
  let at = 0;
  const refusal = (expected: string) => badArgument("expr", `a regular expression ${expected}`, source);

  /** Consumes what a sticky expression matches here. */
  function take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = at;
    const match = expression.exec(source);
    if (match) at = expression.lastIndex;
    return match;
  }

  function bracketCharacter(): number {
    const match = take(/\[([.=])(.)\1\]|(?!\[[.=:])(.)/suy);
    if (!match) throw refusal("whose brackets are closed and well formed");
    return codeOf(match[2] ?? match[3]);
  }

  function bracketMember(): Accepts {
    const name = take(/\[:(\w*):\]/y)?.[1];
    if (name !== undefined) {
      if (!Object.hasOwn(CLASSES, name)) throw refusal(`without the unknown class [:${name}:]`);
      return (c) => inClass(name, c);
    }
    const low = bracketCharacter();
    const high = take(/-(?!\])/y) ? bracketCharacter() : low;
    if (high < low) throw refusal("whose ranges run upwards");
    return (c) => c >= low && c <= high;
  }

  function bracket(): Pattern {
    const isNegated = take(/\^/y) !== null;
    const members = [bracketMember()];
    while (!take(/\]/y)) members.push(bracketMember());
    return character((c) => members.some((accepts) => accepts(c)) !== isNegated);
  }

  function escaped(): Pattern {
    const next = take(/[^1-9]/uy)?.[0];
    if (next === undefined) throw refusal("without back-references or a final backslash");
    return ESCAPES[next] ?? literal(next);
  }

  function atom(depth: number): Pattern {
    // A repetition with nothing before it repeats the empty string.
    const next = take(/[^*+?]/uy)?.[0];
    if (next === undefined) return { kind: "sequence", parts: [] };
    if (next === "[") return bracket();
    if (next === "\\") return escaped();
    if (next === ".") return character(() => true);
    if (next === "^") return anchor((before) => before < 0);
    if (next === "$") return anchor((_, after) => after < 0);
    if (next !== "(") return literal(next);
    const group = choice(depth + 1);
    if (!take(/\)/y)) throw refusal("whose parentheses are closed");
    return group;
  }

  function bounds(): [least: number, most: number] | undefined {
    const sign = take(/[*+?]/y)?.[0];
    if (sign) return [sign === "+" ? 1 : 0, sign === "?" ? 1 : Infinity];
    const match = take(/\{(?=[\d,])(\d*)(?:,(\d*))?\}/y);
    if (!match) return undefined;
    const [, lower, upper = lower] = match;
    const least = Number(lower);
    const most = upper === "" ? Infinity : Number(upper);
    if (least > most || Math.max(least, Number(upper)) > MOST_REPEATS) {
      throw refusal(`whose counts are in order and at most ${MOST_REPEATS}`);
    }
    return [least, most];
  }

  function sequence(depth: number): Pattern {
    const parts: Pattern[] = [];
    while (at < source.length && !(depth > 0 ? "|)" : "|\n").includes(source[at])) {
      let part = atom(depth);
      for (let range = bounds(), nesting = depth; range; range = bounds()) {
        requireShallow(++nesting);
        part = { kind: "repeat", part, least: range[0], most: range[1] };
      }
      parts.push(part);
    }
    return { kind: "sequence", parts };
  }

  function requireShallow(depth: number): void {
    if (depth > DEEPEST_NESTING) throw refusal(`nested at most ${DEEPEST_NESTING} deep`);
  }

  function choice(depth: number): Pattern {
    requireShallow(depth);
    const parts = [sequence(depth)];
    while (take(/[|\n]/y)) parts.push(sequence(depth));
    return { kind: "choice", parts };
  }

  return choice(0);
}
