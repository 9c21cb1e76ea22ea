import { besideIntegers } from "./beside-integers.js";
import { badArgument, failure, NO_FUNCTION, OctavoError, running } from "./errors.js";
import { isPlainArray } from "./plain-object.js";
import { warnOfSurplus } from "./surplus.js";

/** Runs `body` as the public function `name`: for methods, and for work that resumes after an `await`. */
export function runAs<T>(name: string, body: () => T): T {
  const outer = running.name;
  running.name = name;
  try {
    return body();
  } finally {
    running.name = outer;
  }
}

/** Names an error that was made after an `await`, when no function counted as running. */
export function attributed<T>(error: T, name: string): T {
  if (error instanceof OctavoError && error.message.startsWith(`${NO_FUNCTION}: `)) {
    const message = name + error.message.slice(NO_FUNCTION.length);
    error.stack = error.stack?.replace(error.message, () => message);
    error.message = message;
  }
  return error;
}

type Callable = (...args: unknown[]) => unknown;

const memberAt = (owner: object, path: readonly string[]): Callable =>
  path.reduce((found, key) => Reflect.get(found, key), owner) as Callable;

function loadArea(load: () => object): object {
  try {
    return load();
  } catch (cause) {
    const reason = String(cause instanceof Error ? cause.message : cause).split("\n", 1)[0];
    throw failure("IO", `cannot load its code from the package (${reason})`, { cause });
  }
}

type Reviver = (args: unknown[], f: Callable) => unknown[];

let loadReviver: () => object;

/** Says where `reviveArguments` is. It needs the classes, which need this module, and few programs need it. */
export function findReviverWith(load: () => object): void {
  loadReviver = load;
}

/** Such a list costs its maker nothing, and would take minutes to walk. */
const isVastAndHollow = (arg: unknown): boolean =>
  Array.isArray(arg) &&
  arg.length > 2 ** 24 &&
  [0, 0.38, 0.77].some((share) => !(Math.floor(share * arg.length) in arg));

/** Gives clones and JSON of arrays their classes back, so that no function need look out for them. */
function withClasses(args: unknown[], f: Callable): unknown[] {
  for (let k = 0; k < args.length; k++) {
    if (isVastAndHollow(args[k])) throw badArgument(`argument ${k + 1}`, "a list without holes", args[k]);
    if (isPlainArray(args[k])) return (Reflect.get(loadArea(loadReviver), "reviveArguments") as Reviver)(args, f);
  }
  return args;
}

function wrap(name: string, path: string, area: () => object, mostArguments: number, widens: boolean): Callable {
  let plain: Callable | undefined;
  // A computed key names the function, for less than defineProperty costs.
  const published = {
    [name](...args: unknown[]): unknown {
      const outer = running.name;
      running.name = name;
      try {
        plain ??= memberAt(loadArea(area), path.split("."));
        if (args.length > mostArguments) warnOfSurplus(published, mostArguments, args);
        const given = withClasses(args, plain);
        const result = plain(...(widens && args.length > 1 ? besideIntegers(given, plain) : given));
        return result instanceof Promise ? result.catch((error) => Promise.reject(attributed(error, name))) : result;
      } finally {
        running.name = outer;
      }
    },
  }[name];
  return published;
}

/**
 * Gives `entry` the functions of an area, which is loaded at the first call. Their errors and warnings carry their
 * names, however deep they arise. The build makes each entry point this way.
 *
 * @param counts The most arguments for each path, such as "eig", and after it "eig.all".
 * @param widens Whether single arrays are made double when an integer array is passed beside them.
 */
export function publish(
  entry: object,
  area: () => object,
  counts: Readonly<Record<string, number>>,
  widens: boolean,
): void {
  for (const path in counts) {
    const keys = path.split(".");
    const published = wrap(keys[0], path, area, counts[path], widens);
    Reflect.set(memberAt(entry, keys.slice(0, -1)), keys[keys.length - 1], published);
  }
}
