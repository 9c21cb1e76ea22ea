// What all processors share: reading blocks, naming errors, starting again, and running in a Node stream.
import { Transform, type TransformCallback } from "node:stream";
import type { FloatDType } from "../core/dtype.js";
import type { ArrayInput, FloatResult } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import { type Block, readBlock } from "./blocks.js";

/** Takes a signal block by block, and gives what the one-shot function would give for the whole of it. */
export interface Processor<Output, Last = Output> {
  /** Takes the next block, of any length, and gives the output that it completes. The block may then be reused. */
  process(block: ArrayInput): Output;
  /** Ends the signal, gives the output that remains, and resets. */
  flush(): Last;
  /** Forgets the signal so far. */
  reset(): void;
  /** A stream in object mode that calls `process` on each block and `flush` at the end, and passes on what is not empty. */
  toStream(): Transform;
}

/** A processor whose output is a signal too, with a column for each channel. `C` is the dtype of its coefficients. */
export interface SignalProcessor<C extends FloatDType = FloatDType> extends Processor<NDArray<FloatDType>> {
  process<X extends ArrayInput>(block: X): FloatResult<NDArray<C>, X>;
}

/** The state of one signal. Its blocks have one dtype and one number of columns. */
export interface Run<Output, Last = Output> {
  process(block: Block): Output;
  /** By default, the output for an empty block. */
  finish?(): Last;
}

export interface Method<Output, Last, State> {
  /** For messages. */
  readonly name: string;
  readonly channels: number;
  start(dtype: FloatDType): State;
  isEmpty(output: Output | Last): boolean;
}

export class BlockProcessor<Output, Last = Output, State extends Run<Output, Last> = Run<Output, Last>> {
  readonly #method: Method<Output, Last, State>;
  /** Undefined until the first sample, which sets the dtype. */
  #signal: { readonly dtype: FloatDType; readonly state: State } | undefined;

  constructor(method: Method<Output, Last, State>) {
    this.#method = method;
  }

  process(block: unknown): Output {
    return runAs(`${this.#method.name}.process`, () => {
      const samples = readBlock(block, this.#method.channels, this.#signal?.dtype);
      const signal = this.#signal ?? { dtype: samples.dtype, state: this.#method.start(samples.dtype) };
      const output = signal.state.process(samples);
      if (samples.size > 0) this.#signal = signal;
      return output;
    });
  }

  flush(): Output | Last {
    const rest = this.inspect("flush", (state) =>
      state.finish ? state.finish() : state.process(allocate([0, this.#method.channels], this.#dtype)),
    );
    this.reset();
    return rest;
  }

  reset(): void {
    this.#signal = undefined;
  }

  toStream(): Transform {
    const pass = (work: () => Output | Last, done: TransformCallback) => {
      let output: Output | Last;
      try {
        output = work();
      } catch (error) {
        return done(error as Error);
      }
      done(null, this.#method.isEmpty(output) ? undefined : output);
    };
    return new Transform({
      objectMode: true,
      // Blocks can be large, and Node's default would queue 16 on each side.
      highWaterMark: 1,
      transform: (block, _, done) => pass(() => this.process(block), done),
      flush: (done) => pass(() => this.flush(), done),
    });
  }

  /** Runs `body` on the present state, as the method of that name. */
  protected inspect<T>(name: string, body: (state: State) => T): T {
    return runAs(`${this.#method.name}.${name}`, () => body(this.#signal?.state ?? this.#method.start(this.#dtype)));
  }

  get #dtype(): FloatDType {
    return this.#signal?.dtype ?? "float64";
  }
}

export function signalProcessor(name: string, channels: number, start: (dtype: FloatDType) => Run<Block>) {
  return new BlockProcessor<Block>({ name, channels, start, isEmpty: (y) => y.size === 0 });
}
