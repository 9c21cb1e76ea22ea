// The functions of `octavo` by path, such as "eig" or "eig.all". The build gathers them from the doc comments.
import { createRequire } from "node:module";

/** Each is a tag in a doc comment, such as `@random`. A form also has the traits of its function. */
export type Trait =
  /** It draws random numbers, so a pool seeds its worker from the caller's stream. */
  | "random"
  /** It concerns the calling thread, or returns what cannot leave it, so no worker runs it. */
  | "onCaller"
  /** It changes its first argument, which a pool copies back. */
  | "changesArgument"
  /** Commands and formulas cannot call it. */
  | "programsOnly"
  /** It is the form that Octave gives for one output, as `qr.r` is, where the plain function gives several. */
  | "oneOutput";

export type AnyFunction = (...args: unknown[]) => unknown;

export interface Entry {
  /** The function as users call it. */
  readonly call: AnyFunction;
  readonly mostArguments: number;
  /** The length of its longest tuple of outputs, or 0 if it returns none. */
  readonly mostOutputs: number;
  readonly traits: readonly Trait[];
}

type Listing = Record<string, { mostArguments: number | null; mostOutputs: number | null; traits: Trait[] }>;

function load(): ReadonlyMap<string, Entry> {
  const require = createRequire(import.meta.url);
  const library: object = require("./index.cjs");
  const entries = Object.entries<Listing[string]>(require("./catalogue.json")).map(
    ([path, listed]): [string, Entry] => {
      const call = path.split(".").reduce((owner, key) => Reflect.get(owner, key), library) as AnyFunction;
      return [
        path,
        {
          call,
          mostArguments: listed.mostArguments ?? Infinity,
          mostOutputs: listed.mostOutputs ?? Infinity,
          traits: listed.traits,
        },
      ];
    },
  );
  return new Map(entries);
}

let loaded: ReadonlyMap<string, Entry> | undefined;

/** A function comes before its forms. */
export function catalogue(): ReadonlyMap<string, Entry> {
  loaded ??= load();
  return loaded;
}

export const nameOf = (path: string): string => path.split(".", 1)[0];

export const hasTrait = (path: string, trait: Trait): boolean => catalogue().get(path)?.traits.includes(trait) ?? false;

let paths: WeakMap<object, string> | undefined;

/** The path of each function. `octavo/async` adds its promising twins. */
export function pathsOfFunctions(): WeakMap<object, string> {
  paths ??= new WeakMap([...catalogue()].map(([path, { call }]) => [call, path]));
  return paths;
}
