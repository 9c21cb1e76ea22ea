import type { RealDType } from "../core/dtype.js";
import { badArgument, failure } from "../core/errors.js";
import { readInteger, readOption, readText } from "../core/read-scalars.js";
import { MOST_THREADS } from "../core/runtime.js";
import { defineSetting } from "../core/settings.js";
import { fourier } from "../native/fourier.js";
import { runtime } from "../native/runtime.js";
import { type FftPlanner, PLANNERS, planner, transformThreads } from "./planner.js";

const WISDOM_HEAD = /^\s*\(fftw-[\w.-]{1,40} fftwf?_wisdom(?: #x[\da-f]{1,8}){4}\s*/;
const WISDOM_ENTRY = /\(\w{1,63} \d{1,4}(?: #x[\da-f]{1,5}){2} #x1?[\da-f]{1,2}(?: #x[\da-f]{1,8}){4}\)\s*/g;

/** FFTW ends the process on a flag that is too large for its field, so it gets only text of the form it writes. */
function isWellFormed(wisdom: string): boolean {
  const head = WISDOM_HEAD.exec(wisdom);
  return head !== null && wisdom.slice(head[0].length).replace(WISDOM_ENTRY, "").trimEnd() === ")";
}

/** Carries imported wisdom to workers in other processes. Threads share FFTW's, so they must not clear it in turn. */
function defineWisdom(name: string, dtype: RealDType) {
  return defineSetting<string>(name, "", (wisdom) => isWellFormed(wisdom) && fourier.importWisdom[dtype](wisdom));
}

const importedWisdom = { float64: defineWisdom("dwisdom", "float64"), float32: defineWisdom("swisdom", "float32") };

function exchangeWisdom(dtype: RealDType, value: unknown): string {
  const previous = fourier.exportWisdom[dtype]();
  if (value == null) return previous;
  const wisdom = readText("wisdom", value);
  if (wisdom !== "" && !isWellFormed(wisdom)) throw badArgument("wisdom", "text that fftw has exported", wisdom);
  if (!fourier.importWisdom[dtype](wisdom)) {
    throw failure("ARGUMENT", "the wisdom is for another precision or another build of FFTW");
  }
  importedWisdom[dtype].set(wisdom && fourier.exportWisdom[dtype]());
  return previous;
}

/**
 * Gives, and with a second argument changes, how transforms are planned. A change returns the previous value.
 *
 * - `"planner"`: `"estimate"`, the default, plans at once. `"measure"`, `"patient"` and `"exhaustive"` time ever more
 *   candidates for each new size, for about ten seconds at most. `"hybrid"` measures lengths up to 8192.
 * - `"dwisdom"`, `"swisdom"`: what planning has learnt in double and in single precision, as text. Passing text
 *   imports it, and `""` forgets all. The system's wisdom, in /etc/fftw, is read before the first transform.
 * - `"threads"`: the most threads that transforms use, of those that `setThreads` allows.
 *
 * @see {@link fft.plan}, {@link setThreads}
 * @onCaller @programsOnly
 * @example
 * const previous = fftw("planner", "measure");
 * fftw("planner"); // => "measure"
 * fft([1, 2, 3, 4]);
 * const wisdom = fftw("dwisdom");
 * fftw("planner", previous);
 * fftw("dwisdom", wisdom);
 */
export function fftw(what: "planner", method?: FftPlanner): FftPlanner;
export function fftw(what: "dwisdom" | "swisdom", wisdom?: string): string;
export function fftw(what: "threads", count?: number): number;
export function fftw(what: unknown, value?: unknown): string | number {
  switch (readOption("the first argument", what, ["planner", "dwisdom", "swisdom", "threads"])) {
    case "planner": {
      const previous = planner.value;
      planner.set(readOption("method", value, PLANNERS, previous));
      return previous;
    }
    case "threads": {
      const previous = transformThreads.value || runtime.wantedThreads();
      transformThreads.set(
        readInteger("count", value, { min: 1, max: MOST_THREADS, fallback: transformThreads.value }),
      );
      return previous;
    }
    case "dwisdom":
      return exchangeWisdom("float64", value);
    case "swisdom":
      return exchangeWisdom("float32", value);
  }
}
