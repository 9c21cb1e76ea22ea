// The backend of worker threads in this process.
import type { Piscina } from "piscina";
import { runtime } from "../native/runtime.js";
import type { Backend, Call, Reply } from "./messages.js";

/** OpenBLAS's threaded drivers need several megabytes. */
const STACK_MEGABYTES = 16;

/** A thread with nothing to do for this long ends, and frees its memory. */
const IDLE_MILLISECONDS = 60_000;

async function startPiscina(size: number): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const piscina = new Piscina({
    filename: new URL("./pool-thread.cjs", import.meta.url).href,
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

export class ThreadBackend implements Backend {
  #piscina: Promise<Piscina> | undefined;

  constructor(private readonly size: number) {}

  async run(call: Call, moved: ArrayBuffer[], signal: AbortSignal | undefined): Promise<Reply> {
    this.#piscina ??= startPiscina(this.size);
    const piscina = await this.#piscina;
    signal?.throwIfAborted();

    // An abort terminates the thread, but a thread in native code ends only when that returns. Waiting for it
    // keeps a run of timeouts from piling up threads that still compute.
    const stop = signal && new AbortController();
    let exits: Promise<unknown>[] = [];
    const abort = () => {
      const before = piscina.threads;
      stop?.abort();
      const terminated = before.filter((thread) => !piscina.threads.includes(thread));
      exits = terminated.map((thread) => thread.terminate());
    };
    runtime.addBusyWorkers(1);
    signal?.addEventListener("abort", abort);
    try {
      return await piscina.run(call, { transferList: moved, signal: stop?.signal });
    } finally {
      signal?.removeEventListener("abort", abort);
      await Promise.all(exits);
      runtime.addBusyWorkers(-1);
    }
  }

  async close(): Promise<void> {
    await (await this.#piscina)?.destroy();
  }
}
