import {
  AlgaeFunction,
  binary,
  classOfValue,
  extraMembers,
  FALSE,
  forEachNonzero,
  fromBoolean,
  getMember,
  type Input,
  isArray,
  memberNames,
  printNames,
  Table,
  type TableResult,
  textVector,
  toText,
  truthOf,
  type Value,
  type ValueClass,
  Vector,
} from "../../values/index.js";
import { currentSession, sessionFunction } from "../in-session.js";
import { standard } from "../standard.js";

/**
 * 1 if a value is true, as `if` sees it, and 0 if not. NULL, a table without members, and an array without a nonzero
 * (or non-empty) element are false.
 *
 * @see {@link all}, {@link equal}
 * @example
 * test([0, 2]); // => 1
 */
export const test: (e?: Input) => 0 | 1 = standard("test", 0, (e) => fromBoolean(truthOf(e)));

/**
 * Like `test`, but a vector or matrix is true only if it has elements and all of them are.
 *
 * @see {@link test}, {@link equal}
 * @example
 * all([0, 2]); // => 0
 */
export const all: (x?: Input) => 0 | 1 = standard("all", 0, (x) => {
  if (!isArray(x)) return fromBoolean(truthOf(x));
  let count = 0;
  forEachNonzero(x.store, () => count++);
  return fromBoolean(count > 0 && count === x.store.shape[0] * x.store.shape[1]);
});

/**
 * 1 if no element of `a != b` is true, and 0 otherwise. Arrays of different sizes are an error.
 *
 * @see {@link test}, {@link all}
 * @example
 * equal([1, 2], [1, 2]); // => 1
 */
export const equal: (a: Input, b: Input) => 0 | 1 = standard("equal", 0, (a, b) =>
  fromBoolean(!truthOf(binary("!=", a, b))),
);

/**
 * The class of a value. It is also exported as `class`.
 *
 * @alias classOf
 * @example
 * classOf([1, 2]); // => "vector"
 */
export const classOf: (x?: Input) => ValueClass = standard("class", 0, classOfValue);

/**
 * The names of a value's members, the built-in ones too, in byte order.
 *
 * @see {@link show}, {@link what}, {@link who}
 * @example
 * members({ b: 1, a: 2 }).toArray(); // => ["a", "b"]
 */
export const members: (e: Input) => Vector<"character"> = standard("members", 1, (e) => textVector(memberNames(e)), {
  keepsMembers: true,
});

/** The built-in members that `show` prints, a line for each group. */
const SHOWN: Record<ValueClass, string[][]> = {
  NULL: [],
  table: [],
  scalar: [["type"]],
  vector: [["type"], ["ne"], ["eid"], ["density"], ["nn"]],
  matrix: [["type"], ["nr", "nc"], ["rid", "cid"], ["symmetry"], ["density"], ["nn"]],
  function: [["ilk"]],
};

const summaryOf = (member: Value): string =>
  member instanceof Vector ? member.type : toText("a member", member, "NULL");

/**
 * Prints a value's class, its built-in members and the names of its others, and gives 0.
 *
 * @see {@link members}, {@link what}, {@link who}
 * @example
 * show([[1, 2], [3, 4]]); // => 0
 */
export const show: (e?: Input) => number = sessionFunction(
  "show",
  0,
  (e) => {
    const session = currentSession();
    const line = (caption: string, text: string): void => session.write(`\t${`${caption}:`.padEnd(11)}${text}\n`);
    line("class", classOfValue(e));
    for (const names of SHOWN[classOfValue(e)])
      line(names.join(", "), names.map((name) => summaryOf(getMember(e, name))).join(", "));
    if (e instanceof Table) line("size", String(e.size));
    const others = extraMembers(e)?.names() ?? [];
    if (others.length > 0) {
      session.write("\tothers:\n");
      printNames(["", ...others], session.layout().width, (bytes) => session.write(bytes));
    }
    return FALSE;
  },
  { keepsMembers: true },
);

function globalsWhere(keeps: (name: string, isFunction: boolean) => boolean): Table {
  const { entries } = currentSession().globalTable();
  return new Table([...entries].filter(([name, value]) => keeps(name, value instanceof AlgaeFunction)));
}

/**
 * The global variables that hold functions.
 *
 * @see {@link members}, {@link show}, {@link who}
 * @example
 * "sin" in what(); // => true
 */
export const what: () => TableResult = sessionFunction("what", 0, () => globalsWhere((_, isFunction) => isFunction));

/**
 * The global variables that are neither NULL nor functions. Those that start with "$" are included only if `opt` is
 * "$".
 *
 * @see {@link members}, {@link show}, {@link what}
 * @example
 * who("$").$digits; // => 4
 */
export const who: (opt?: "$" | null) => TableResult = sessionFunction("who", 0, (opt) =>
  globalsWhere((name, isFunction) => !isFunction && (opt === "$" || !name.startsWith("$"))),
);

/**
 * The seconds of processor time that the process has spent in user mode, over all its threads.
 *
 * @example
 * time() > 0; // => true
 */
export const time: () => number = standard("time", 0, () => process.cpuUsage().user / 1e6);
