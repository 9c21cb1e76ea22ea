// The one way to define a standard function, for TypeScript callers and the interpreter alike.
import { failure, running } from "../../core/errors.js";
import {
  AlgaeFunction,
  bare,
  context,
  fromJavaScript,
  type Reading,
  registerWrapper,
  share,
  toJavaScript,
  type Value,
  Verbatim,
} from "../values/index.js";

export interface Traits extends Reading {
  /** The greatest number of arguments, for a body with a rest parameter. */
  readonly most?: number;
  /** Arguments, counted from 0, that are only handed on to callbacks, and so are not converted. */
  readonly verbatimArguments?: readonly number[];
  /** Lets the body see scalars that have members. */
  readonly keepsMembers?: boolean;
  /** A shortcut for one real scalar, such as `Math.sin`. Where its result is not finite, the body runs instead. */
  readonly ofReal?: (x: number) => number;
  /** Wraps each call from JavaScript. */
  readonly around?: <T>(call: () => T) => T;
}

type Body = (...args: Value[]) => Value;

/** Every standard function that has been defined, as the interpreter calls it. */
export const standardFunctions: AlgaeFunction[] = [];

/**
 * Defines a standard function. The body takes and returns Algae's values, with null for an argument left out.
 * The result converts from and to JavaScript's, under the signature that the caller declares for it.
 *
 * @param required How many of the leading arguments may not be NULL.
 */
export function standard<Signature>(name: string, required: number, body: Body, traits: Traits = {}): Signature {
  const named = body.length;
  const { most = named, keepsMembers, ofReal } = traits;
  const run = (_self: AlgaeFunction, ...args: Value[]): Value => {
    context.current.checkpoint();
    const caller = running.name;
    running.name = name;
    try {
      for (let k = 0; k < args.length || k < named; k++) {
        const arg = share(args[k] ?? null);
        if (arg === null && k < required) throw failure("ARGUMENT", `argument ${k + 1} is missing or NULL`);
        args[k] = keepsMembers ? arg : bare(arg);
      }
      return body(...args);
    } finally {
      running.name = caller;
    }
  };
  const runQuickly = (self: AlgaeFunction, x: Value): Value => {
    const y = typeof x === "number" && ofReal ? ofReal(x) : NaN;
    return Number.isFinite(y) ? y : run(self, x);
  };
  const inner = new AlgaeFunction({ ilk: "builtin", name, required, most, run: ofReal ? runQuickly : run });
  const read = (arg: unknown, k: number): Value =>
    arg !== undefined && traits.verbatimArguments?.includes(k)
      ? new Verbatim(arg)
      : fromJavaScript(`argument ${k + 1}`, arg, traits);
  const call = (args: unknown[]) => toJavaScript(run(inner, ...args.slice(0, most).map(read)));
  const outer = (...args: unknown[]) => (traits.around ? traits.around(() => call(args)) : call(args));
  // A later definition is a form for TypeScript, such as `gcd.all`.
  if (!standardFunctions.some(({ code }) => code.name === name)) standardFunctions.push(inner);
  registerWrapper(outer, inner);
  return outer as Signature;
}
