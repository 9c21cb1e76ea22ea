import { badArgument } from "../../core/errors.js";
import { readNumber, readText } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { warn } from "../../core/warnings.js";
import { type Given, readNamed } from "../options.js";

export interface Tolerances {
  /** The error that is always allowed. By default 1e-10. */
  readonly AbsTol?: number;
  /** The error allowed relative to the result. By default 1e-6. */
  readonly RelTol?: number;
}

/** An object of options, or Octave's names and values in turn. */
export type Settings<Options> = [options?: Options | null] | [name: keyof Options, value: unknown, ...more: unknown[]];

export function readSettings<const Name extends string>(args: readonly unknown[], names: readonly Name[]): Given<Name> {
  if (typeof args[0] !== "string") {
    warnOfIgnored(args.slice(1));
    return readNamed(args[0], names);
  }
  if (args.length % 2 === 1) throw badArgument("the last option", "a value after its name", args.at(-1));
  const pairs = args.flatMap((arg, k) => (k % 2 === 0 ? [[readText("the name of an option", arg), args[k + 1]]] : []));
  return readNamed(Object.fromEntries(pairs), names);
}

export function readTolerances({ AbsTol, RelTol }: Given<keyof Tolerances>): { absolute: number; relative: number } {
  return {
    absolute: readNumber("AbsTol", AbsTol, { min: 0, fallback: 1e-10 }),
    relative: readNumber("RelTol", RelTol, { min: 0, fallback: 1e-6 }),
  };
}

export function warnOfError(error: number): void {
  warn(
    "CONVERGENCE",
    `the error may be ${error.toPrecision(2)}, above the tolerance; the integral may diverge, or need splitting where f is not smooth`,
  );
}
