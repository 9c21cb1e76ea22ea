// Lets a bounded number of calls run and a bounded number wait.

import { failure } from "../core/errors.js";
import { onAbort } from "./aborting.js";

export class Admission {
  #running = 0;
  readonly #waiting = new Set<() => void>();
  #whenIdle: (() => void)[] = [];

  constructor(
    private readonly size: number,
    private readonly maxQueue: number,
  ) {}

  /** Refuses a call that could neither run nor wait. */
  requireRoom(): void {
    if (this.#running < this.size || this.#waiting.size < this.maxQueue) return;
    throw failure("LIMIT", `the pool is full, with ${this.#running} calls running and ${this.#waiting.size} waiting`, {
      retryable: true,
    });
  }

  /** Runs `work` in its turn. An abort rejects at once, but work that has started keeps its place until it settles. */
  run<T>(work: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
    return new Promise((resolve, reject) => {
      const abort = () => {
        stopListening();
        this.#waiting.delete(start);
        reject(signal?.reason);
      };
      const start = () => {
        this.#running++;
        const finish =
          <V>(settle: (value: V) => void) =>
          (value: V) => {
            stopListening();
            this.#release();
            settle(value);
          };
        work().then(finish(resolve), finish(reject));
      };
      const stopListening = onAbort(signal, abort);
      if (this.#running < this.size) start();
      else this.#waiting.add(start);
    });
  }

  #release(): void {
    this.#running--;
    const [next] = this.#waiting;
    if (this.#waiting.delete(next)) next();
    if (this.#running === 0) for (const notify of this.#whenIdle.splice(0)) notify();
  }

  /** Resolves when no call runs or waits. */
  async idle(): Promise<void> {
    if (this.#running > 0) await new Promise<void>((resolve) => this.#whenIdle.push(resolve));
  }
}
