import { badArgument } from "../core/errors.js";
import { NDArray } from "../core/ndarray.js";
import { readNumbers } from "../core/read-arrays.js";
import { readInteger, readNumber, readOption, readOptions } from "../core/read-scalars.js";
import { warnOfIgnored } from "../core/surplus.js";
import { type Dimensions, type DTypeNamed, readDimensionsAndClass } from "./dimensions.js";
import { type Distribution, type RandomState, RandomStream, seededState } from "./random-stream.js";

type Precision = "double" | "single" | "float64" | "float32";
type Seed = number | "default" | "shuffle" | RandomState;

let stream: RandomStream | undefined;

/** The generator behind `rand` and `randn`. Each JavaScript thread has its own. */
export function currentStream(): RandomStream {
  stream ??= new RandomStream();
  return stream;
}

function readState(value: unknown): RandomState {
  const state = readOptions("state", value, ["key", "uniform", "normal"]);
  const key = readNumbers("state.key", state.key);
  if (key.length !== 2) throw badArgument("state.key", "two integers", state.key);
  const word = (k: number): number => readInteger("state.key", key[k], { min: 0, max: 2 ** 32 - 1 });
  const drawn = (name: Distribution): number => readInteger(`state.${name}`, state[name], { min: 0, max: 2 ** 52 });
  return { key: [word(0), word(1)], uniform: drawn("uniform"), normal: drawn("normal") };
}

function streamFor(seed: unknown): RandomStream {
  if (typeof seed === "string") {
    return new RandomStream(
      readOption("seed", seed, ["default", "shuffle"]) === "default" ? seededState(0) : undefined,
    );
  }
  const isState =
    typeof seed === "object" && !(seed instanceof NDArray || Array.isArray(seed) || ArrayBuffer.isView(seed));
  return new RandomStream(isState ? readState(seed) : seededState(readNumber("seed", seed)));
}

/**
 * Seeds `rand` and `randn` on this thread, and returns the state that they had. Without a seed it only returns it.
 * Until it is called, every thread and process has an unpredictable stream of its own.
 *
 * @param seed A number; "default", which is 0; "shuffle" for an unpredictable start; or a state returned earlier.
 * @returns The previous state, which can be passed back as `seed`.
 * @see {@link rand}, {@link randn}, {@link randi}
 * @onCaller @programsOnly
 * @example
 * rng(42);
 * const saved = rng();
 * const first = rand(1, 3);
 * rng(saved);
 * isequal(rand(1, 3), first); // => true
 */
export function rng(seed?: Seed): RandomState {
  const { state } = currentStream();
  if (seed != null) stream = streamFor(seed);
  return state;
}

function reseed([what, seed, ...surplus]: readonly unknown[]): RandomState {
  readOption("what", what, ["state", "seed"]);
  warnOfIgnored(surplus);
  const word = typeof seed === "string" ? readOption("seed", seed, ["default", "shuffle", "reset"]) : undefined;
  return rng(word === "reset" ? "shuffle" : (seed as Seed));
}

function draw(distribution: Distribution, args: readonly unknown[]): unknown {
  if (args.length === 0) return currentStream().next(distribution);
  if (typeof args[0] === "string" && /^s[te]/i.test(args[0])) return reseed(args);
  const [shape, dtype] = readDimensionsAndClass(args);
  if (dtype !== "float64" && dtype !== "float32") throw badArgument("class", '"double" or "single"', args.at(-1));
  return currentStream().draw(distribution, shape, dtype);
}

/**
 * Random numbers spread evenly over the open interval (0, 1).
 *
 * The generator is Philox4x32-10 (Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3", 2011).
 * It is not for cryptography. `rand("state", seed)` and `rand("seed", seed)` are `rng(seed)`.
 *
 * @param size The lengths, as for `zeros`: `n` alone gives an n-by-n matrix.
 * @param type "double", the default, or "single".
 * @returns An array of that size, or one number if no size is given.
 * @see {@link randn}, {@link randi}, {@link rng}
 * @random
 * @example
 * rng(1);
 * const x = rand(10000, 1);
 * mean(x); // => 0.5
 * all(and(gt(x, 0), lt(x, 1)), "all"); // => true
 */
export function rand(): number;
export function rand(...size: Dimensions): NDArray<"float64">;
export function rand<C extends Precision>(...args: [...size: Dimensions, type: C]): NDArray<DTypeNamed<C>>;
export function rand(what: "state" | "seed", seed?: Seed | "reset"): RandomState;
export function rand(...args: unknown[]): unknown {
  return draw("uniform", args);
}

/**
 * Normally distributed random numbers of mean 0 and variance 1. `rng` seeds them.
 *
 * @param size The lengths, as for `zeros`: `n` alone gives an n-by-n matrix.
 * @param type "double", the default, or "single".
 * @returns An array of that size, or one number if no size is given.
 * @see {@link rand}, {@link randi}, {@link rng}
 * @random
 * @example
 * rng(1);
 * // Mean 10 and standard deviation 2.
 * const x = plus(10, times(2, randn(100000, 1)));
 * [mean(x), std(x)]; // => [10.0, 2.0]
 */
export function randn(): number;
export function randn(...size: Dimensions): NDArray<"float64">;
export function randn<C extends Precision>(...args: [...size: Dimensions, type: C]): NDArray<DTypeNamed<C>>;
export function randn(what: "state" | "seed", seed?: Seed | "reset"): RandomState;
export function randn(...args: unknown[]): unknown {
  return draw("normal", args);
}
