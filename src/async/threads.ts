// The backend of worker threads in this process.

import type { Piscina } from "piscina";
import { startThreads } from "../core/threads.js";
import { runtime } from "../native/runtime.js";
import { onAbort } from "./aborting.js";
import type { Backend, Call, Reply } from "./messages.js";

export class ThreadBackend implements Backend {
  #piscina: Promise<Piscina> | undefined;

  constructor(private readonly size: number) {}

  async run(call: Call, moved: ArrayBuffer[], signal: AbortSignal | undefined): Promise<Reply> {
    this.#piscina ??= startThreads("pool-thread", this.size);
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
    const stopListening = onAbort(signal, abort);
    try {
      return await piscina.run(call, { transferList: moved, signal: stop?.signal });
    } finally {
      stopListening();
      await Promise.all(exits);
      runtime.addBusyWorkers(-1);
    }
  }

  async close(): Promise<void> {
    await (await this.#piscina)?.destroy();
  }
}
