// Worker threads that run one of the package's own programs.
import type { Piscina } from "piscina";

/** OpenBLAS's threaded drivers need several megabytes. */
const STACK_MEGABYTES = 16;

/** A thread with nothing to do for this long ends, and frees its memory. */
const IDLE_MILLISECONDS = 60_000;

export async function startThreads(program: "pool-thread" | "drawing-thread", size: number): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const piscina = new Piscina({
    filename: new URL(`./${program}.cjs`, import.meta.url).href,
    minThreads: 0,
    maxThreads: size,
    idleTimeout: IDLE_MILLISECONDS,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    recordTiming: false,
    // The program's own flags, such as --input-type or --import, are not meant for these threads.
    execArgv: [],
  });
  // A thread that fails during a call rejects that call; one that fails while idle is just replaced.
  return piscina.on("error", () => {});
}
