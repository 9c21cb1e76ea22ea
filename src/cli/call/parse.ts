// The grammar of an argument: the numbers of a formula, among words, files and options.
// Nothing here or in evaluate.ts runs a user's text as code.
import { existingFile, type FileName, fileNamed } from "../sources.js";
import { arithmetic, type Numeric } from "./arithmetic.js";
import { ArgumentScanner } from "./scanner.js";

export interface CallExpression {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
  /** The output to keep, as in `eig.all(A).V`. */
  readonly output?: string;
  /** Whether every output becomes an argument, as in `firpm ...firpmord(f, a, d)`. */
  readonly isSpread?: boolean;
}

export type Expression =
  | CallExpression
  | { readonly kind: "constant"; readonly value: Numeric | boolean | string }
  | { readonly kind: "file"; readonly file: FileName }
  | { readonly kind: "function"; readonly name: string }
  | { readonly kind: "matrix"; readonly rows: readonly (readonly Expression[])[] }
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  | { readonly kind: "record"; readonly fields: readonly (readonly [string, Expression])[] };

const CALL = /(\.\.\.)?([a-z_][\w.]*)\(/iy;
const FIELD = /\s*(?:([a-z_]\w*)|"(\w+)")\s*[:=]/iy;
const QUOTED = /"([^"]*)"|'([^']*)'/y;
const SPACE = /\s*/y;

const constant = (value: Numeric | boolean | string): Expression => ({ kind: "constant", value });

function wordOrFile(text: string): Expression {
  const file = fileNamed(text);
  return file ? { kind: "file", file } : constant(text === "true" || (text !== "false" && text));
}

/** A number or a range, if that is all that stands before the next separator. */
function numeric(scanner: ArgumentScanner, isInMatrix: boolean): Expression | undefined {
  const start = scanner.at;
  const values = arithmetic(scanner, isInMatrix);
  if (values && scanner.peek(isInMatrix ? /[\s,;\]]|$/y : /\s*([,)}]|$)/y))
    return values.length === 1 ? constant(values[0]) : { kind: "call", name: "colon", args: values.map(constant) };
  scanner.at = start;
  return undefined;
}

/** The items up to a closing bracket, between commas. */
function sequence<T>(scanner: ArgumentScanner, closer: ")" | "}", item: () => T): T[] {
  const end = closer === ")" ? /\s*\)/y : /\s*\}/y;
  const items: T[] = [];
  while (!scanner.take(end)) {
    if (items.length > 0 && !scanner.take(/\s*,/y)) throw scanner.expected(`"," or "${closer}"`);
    items.push(item());
  }
  return items;
}

function element(scanner: ArgumentScanner): Expression {
  const start = scanner.at;
  const item = expression(scanner, true);
  if (item.kind !== "constant" || typeof item.value !== "string") return item;
  scanner.at = start;
  throw scanner.expected("a number");
}

function matrix(scanner: ArgumentScanner): Expression {
  // JavaScript's [[1, 2], [3, 4]] is a list of rows, as it is in the library.
  const isListOfRows = scanner.peek(/(\s*\[[^[\];]*\]\s*,)+\s*\[[^[\];]*\]\s*\]/y);
  const rows: Expression[][] = [[]];
  while (!scanner.take(/\s*\]/y)) {
    if (scanner.peek(/\s*$/y)) throw scanner.expected('"]"');
    if (scanner.take(/[ \t]*[;\r\n]/y)) rows.push([]);
    else {
      rows[rows.length - 1].push(element(scanner));
      scanner.take(/[ \t]*,/y);
    }
  }
  const filled = rows.filter((row) => row.length > 0);
  return { kind: "matrix", rows: isListOfRows ? filled.flat().map((row) => [row]) : filled };
}

function braces(scanner: ArgumentScanner): Expression {
  if (!scanner.peek(FIELD) && !scanner.peek(/\s*\}/y))
    return { kind: "list", items: sequence(scanner, "}", () => expression(scanner)) };
  const field = () => {
    const match = scanner.take(FIELD);
    if (!match) throw scanner.expected("a name and a colon");
    return [match[1] ?? match[2], expression(scanner)] as const;
  };
  return { kind: "record", fields: sequence(scanner, "}", field) };
}

function expression(scanner: ArgumentScanner, isInMatrix = false): Expression {
  return scanner.nested(() => {
    scanner.take(SPACE);
    const number = numeric(scanner, isInMatrix);
    if (number) return number;
    if (scanner.take(/\[/y)) return matrix(scanner);
    if (scanner.take(/\{/y)) return braces(scanner);
    const [, reference] = scanner.take(/@([\w.]+)/y) ?? [];
    if (reference) return { kind: "function", name: reference };
    const [, dots, name] = scanner.take(CALL) ?? [];
    if (name) {
      const args = sequence(scanner, ")", () => expression(scanner));
      return { kind: "call", name, args, output: scanner.take(/\.([\w.]*\w)/y)?.[1], isSpread: Boolean(dots) };
    }
    const text = scanner.take(QUOTED)?.[0].slice(1, -1);
    if (text !== undefined) return fileNamed(text) ? wordOrFile(text) : constant(text);
    const word = scanner.take(isInMatrix ? /[^\s,;()[\]{}]+/y : /[^,;()[\]{}]+/y)?.[0].trim();
    if (word) return wordOrFile(word);
    throw scanner.expected("a value");
  });
}

/** A whole argument, whose spaces and commas belong to it if it is a word or a file's name. */
export function parseArgument(text: string): Expression {
  const scanner = new ArgumentScanner(text);
  const number = numeric(scanner, false);
  if (number && scanner.peek(/\s*$/y)) return number;
  scanner.at = 0;
  const isFile = existingFile(text) || /\.(csv|wav|mat|npy|mtx)$/i.test(text);
  if (isFile || !(scanner.peek(/\s*[[{@"']/y) || scanner.peek(CALL))) return wordOrFile(text);
  const parsed = expression(scanner);
  if (!scanner.peek(/\s*$/y)) throw scanner.expected("nothing more");
  return parsed;
}
