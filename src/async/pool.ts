import { type AnyFunction, catalogue, nameOf, pathsOfFunctions } from "../core/catalogue.js";
import { badArgument } from "../core/errors.js";
import { runAs } from "../core/publish.js";
import { readInteger, readOptions, readText } from "../core/read-scalars.js";
import { MOST_THREADS } from "../core/runtime.js";
import { usableCores } from "../native/cpu-quota.js";
import { Admission } from "./admission.js";
import { Dispatcher } from "./dispatcher.js";
import { promisingCalc } from "./formulas.js";
import type * as functions from "./functions.js";
import { QueueBackend } from "./queue/client.js";
import { readQueueName, readRedisUrl } from "./queue/redis.js";
import { ThreadBackend } from "./threads.js";

export interface PoolOptions {
  /** How many calls run at once. By default the number of cores, or 64 with `redis`. */
  size?: number;
  /** How many more may wait; a further call gets `ERR_OCTAVO_LIMIT`. Unbounded by default. */
  maxQueue?: number;
  /** A `redis://` URL. The calls go to `octavo worker` processes there, instead of to threads. */
  redis?: string;
  /** The name of the queue on that server, "octavo" by default. */
  queue?: string;
}

export interface CallOptions {
  /** Cancels calls, which then reject with its reason. `AbortSignal.timeout(ms)` makes a time limit. */
  signal?: AbortSignal;
}

/** Every function of `octavo/async`, on the pool's own workers. */
export type Pool = Omit<typeof functions, "NDArray" | "SparseMatrix" | "OctavoError" | "Figure"> & {
  /** The same pool, with options for the calls made through the result. */
  with(options: CallOptions): Pool;
  /** Refuses further calls, waits for those under way, and stops the workers. An idle pool need not be closed. */
  close(): Promise<void>;
};

const QUEUED_AT_ONCE = 64;
const NAMES = [...catalogue().keys()].filter((path) => path === nameOf(path));

function promising(path: string, call: (path: string, args: unknown[]) => Promise<unknown>): AnyFunction {
  const twin = (...args: unknown[]) => call(path, args);
  Object.defineProperty(twin, "name", { value: nameOf(path) });
  pathsOfFunctions().set(twin, path);
  for (const form of Object.keys(catalogue().get(path)?.call ?? {}))
    Reflect.set(twin, form, promising(`${path}.${form}`, call));
  return twin;
}

/** `with` makes a pool for every request, so a pool makes each of its functions only when it is asked for. */
class PoolView {
  readonly #dispatcher: Dispatcher;
  readonly #signal: AbortSignal | undefined;

  constructor(dispatcher: Dispatcher, signal?: AbortSignal) {
    this.#dispatcher = dispatcher;
    this.#signal = signal;
  }

  with(options: CallOptions): PoolView {
    return runAs("with", () => {
      const { signal } = readOptions("options", options, ["signal"]);
      if (signal !== undefined && !(signal instanceof AbortSignal))
        throw badArgument("signal", "an AbortSignal", signal);
      return new PoolView(
        this.#dispatcher,
        signal && this.#signal ? AbortSignal.any([signal, this.#signal]) : (signal ?? this.#signal),
      );
    });
  }

  close(): Promise<void> {
    return this.#dispatcher.close();
  }

  static {
    for (const name of NAMES) {
      Object.defineProperty(PoolView.prototype, name, {
        enumerable: true,
        get(this: PoolView) {
          const send = (path: string, args: unknown[]) => this.#dispatcher.call(path, args, this.#signal);
          const value = name === "calc" ? promisingCalc(send) : promising(name, send);
          Object.defineProperty(this, name, { value, enumerable: true });
          return value;
        },
      });
    }
  }
}

function dispatcherFor(options: unknown): Dispatcher {
  const given = readOptions("options", options, ["size", "maxQueue", "redis", "queue"]);
  const isRemote = given.redis !== undefined;
  const size = readInteger(
    "size",
    given.size,
    isRemote ? { min: 1, fallback: QUEUED_AT_ONCE } : { min: 1, max: MOST_THREADS, fallback: usableCores() },
  );
  const maxQueue = readInteger("maxQueue", given.maxQueue, { min: 0, infinite: true, fallback: Infinity });
  const backend = isRemote
    ? new QueueBackend(readRedisUrl(readText("redis", given.redis)), readQueueName(given.queue))
    : new ThreadBackend(size);
  return new Dispatcher(backend, new Admission(size, maxQueue));
}

/**
 * Makes a pool with workers and a queue of its own. Its threads start when it is first used.
 *
 * @param options `size` is how many calls run at once: by default the number of cores, or 64 with `redis`. `maxQueue`
 *   is how many more may wait, without bound by default. `redis` is a URL that sends the calls to `octavo worker`
 *   processes instead, on the queue named `queue`, by default "octavo".
 * @returns An object with every function of `octavo/async`. Its `with({ signal })` gives a view whose calls can be
 *   cancelled, and `close` waits for the calls under way and stops the workers.
 * @throws A call that finds the queue full rejects with ERR_OCTAVO_LIMIT.
 * @see {@link transfer}
 * @example
 * const pool = createPool({ size: 2, maxQueue: 100 });
 * await pool.with({ signal: AbortSignal.timeout(30_000) }).svd([[3, 0], [0, 4]]); // => [4, 3]
 * await pool.close();
 */
export function createPool(options?: PoolOptions): Pool;
export function createPool(options?: unknown): unknown {
  return runAs("createPool", () => new PoolView(dispatcherFor(options)));
}
