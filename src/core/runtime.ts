import { backendInUse } from "../native/addon.js";
import { runtime } from "../native/runtime.js";
import { readInteger, readOptions } from "./read-scalars.js";
import { maxArrayBytes } from "./storage.js";

export const MOST_THREADS = 256;

export interface Limits {
  /** The size of the largest array that any function may allocate, result or workspace. 8 GiB by default. */
  maxArrayBytes: number;
}

/**
 * Changes this thread's limits and returns the previous ones. A request past a limit gets `ERR_OCTAVO_LIMIT` at once.
 *
 * @param limits `maxArrayBytes` is the size of the largest array that may be made. A limit that is left out stays as it
 *   is.
 * @see {@link setThreads}
 * @onCaller @programsOnly
 * @example
 * const previous = setLimits({ maxArrayBytes: 1000 });
 * try {
 *   zeros(100);
 * } catch (error) {
 *   error.code; // => "ERR_OCTAVO_LIMIT"
 * }
 * setLimits(previous);
 */
export function setLimits(limits: Partial<Limits>): Limits {
  const previous = { maxArrayBytes: maxArrayBytes.value };
  const given = readOptions("limits", limits, ["maxArrayBytes"]);
  const bytes = readInteger("maxArrayBytes", given.maxArrayBytes, {
    min: 1,
    infinite: true,
    fallback: previous.maxArrayBytes,
  });
  maxArrayBytes.set(Math.min(bytes, Number.MAX_SAFE_INTEGER));
  return previous;
}

/**
 * Sets how many threads OpenBLAS, FFTW and Octavo's own loops use, for the whole process, and returns the previous
 * number. The default is the number of cores, lowered to the container's CPU quota, and to
 * `OPENBLAS_NUM_THREADS` or else `OMP_NUM_THREADS`.
 *
 * @param count At least 1.
 * @see {@link info}, {@link setLimits}
 * @onCaller @programsOnly
 * @example
 * const previous = setThreads(1);
 * setThreads(previous); // => 1
 */
export function setThreads(count: number): number {
  const previous = runtime.wantedThreads();
  runtime.setWantedThreads(readInteger("count", count, { min: 1, max: MOST_THREADS }));
  return previous;
}

export interface Info {
  /** Whether the native addon runs the computations, or its WebAssembly build. */
  backend: "native" | "wasm";
  /** The version of each native library. */
  libraries: Record<string, string>;
  /** The processor family whose kernels OpenBLAS chose. */
  blasKernel: string;
  /** The vector instructions that Octavo's own loops use. */
  vectorTarget: string;
  threads: number;
  limits: Limits;
}

/**
 * Reports what Octavo runs on: the backend, the versions of its libraries and the kernels that were chosen for this
 * processor.
 *
 * @see {@link setThreads}
 * @onCaller @programsOnly
 * @example
 * typeof info().blasKernel; // => "string"
 */
export function info(): Info {
  const { blasKernel, vectorTarget, ...builds } = { ...runtime.describe(), ...runtime.sparseLibraries() };
  const present = Object.entries(builds).filter(([, text]) => text !== "");
  const versions = present.map(([name, text]) => [name, /\d+(\.\d+)+/.exec(text)?.[0] ?? text]);
  return {
    backend: backendInUse(),
    libraries: Object.fromEntries(versions),
    blasKernel,
    vectorTarget,
    threads: runtime.wantedThreads(),
    limits: { maxArrayBytes: maxArrayBytes.value },
  };
}
