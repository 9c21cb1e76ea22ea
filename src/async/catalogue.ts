// The library's functions by path, such as "eig" or "eig.all", and how each is to be run.
import * as library from "../index.js";
import { Decomposition } from "../linalg/decomposition.js";

export type AnyFunction = (...args: unknown[]) => unknown;

/** These change or report the calling thread's own state, or return what cannot leave it. No worker runs them. */
const ON_CALLER = new Set([
  "data2fun",
  "fft.plan",
  "fftw",
  "info",
  "issparse",
  "ndarray",
  "onWarning",
  "rng",
  "setLimits",
  "setThreads",
  "svd_driver",
  "vectorize",
]);

const RANDOM = new Set(["arch_rnd", "arma_rnd", "rand", "randn"]);

const isClassName = (name: string) => /^[A-Z]/.test(name);

function* pathsUnder(owner: object, prefix: string): Generator<[string, AnyFunction]> {
  for (const [name, member] of Object.entries(owner)) {
    if (typeof member !== "function" || isClassName(name)) continue;
    yield [prefix + name, member];
    yield* pathsUnder(member, `${prefix}${name}.`);
  }
}

/** A function comes before its forms. */
export const FUNCTIONS: ReadonlyMap<string, AnyFunction> = new Map(pathsUnder(library, ""));

/** The path of each library function, and of each promising twin of one. */
export const PATHS = new WeakMap<object, string>([...FUNCTIONS].map(([path, member]) => [member, path]));

/** Classes, beyond the two of arrays, whose instances hold plain data and so can travel. */
export const CLASSES: ReadonlyMap<string, object> = new Map<string, object>([
  ["Decomposition", Decomposition.prototype],
  ["Figure", library.Figure.prototype],
]);

export const nameOf = (path: string): string => path.split(".", 1)[0];

export const runsOnCaller = (path: string): boolean => ON_CALLER.has(path) || ON_CALLER.has(nameOf(path));

export const isRandom = (path: string): boolean => RANDOM.has(nameOf(path));

export const changesFirstArgument = (path: string): boolean => path === "assign" || path.endsWith(".inPlace");
