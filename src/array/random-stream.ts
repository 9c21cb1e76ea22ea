import type { RealDType } from "../core/dtype.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import type { Shape } from "../core/shape.js";
import { random } from "../native/random.js";

export type Distribution = "uniform" | "normal";

/** All that a generator's future depends on: its key, and how many numbers of each kind it has given. */
export interface RandomState {
  readonly key: readonly [low: number, high: number];
  readonly uniform: number;
  readonly normal: number;
}

const WORD = 2 ** 32;

/** A seed that is a whole number is its own key. Any other is told apart by its bits. */
export function seededState(seed: number): RandomState {
  const isWhole = Number.isSafeInteger(seed) && seed >= 0;
  const [low, high] = isWhole ? [seed % WORD, Math.floor(seed / WORD)] : new Uint32Array(Float64Array.of(seed).buffer);
  return { key: [low, high], uniform: 0, normal: 0 };
}

function unpredictableState(): RandomState {
  const [low, high] = crypto.getRandomValues(new Uint32Array(2));
  return { key: [low, high], uniform: 0, normal: 0 };
}

/** A Philox generator. Its numbers depend neither on the thread count nor on how they are split among calls. */
export class RandomStream {
  readonly #key: Uint32Array;
  readonly #drawn: Record<Distribution, number>;
  readonly #one = new Float64Array(1);

  constructor({ key, uniform, normal }: RandomState = unpredictableState()) {
    this.#key = Uint32Array.from(key);
    this.#drawn = { uniform, normal };
  }

  get state(): RandomState {
    return { key: [this.#key[0], this.#key[1]], ...this.#drawn };
  }

  /** Uniform numbers lie strictly between 0 and 1. Normal ones have mean 0 and variance 1. */
  draw<D extends RealDType>(distribution: Distribution, shape: Shape, dtype: D): NDArray<D> {
    const result = allocate(shape, dtype);
    random.draw[dtype](this.#key, distribution === "normal", this.#drawn[distribution], result.data);
    this.#drawn[distribution] += result.size;
    return result;
  }

  next(distribution: Distribution): number {
    random.draw.float64(this.#key, distribution === "normal", this.#drawn[distribution]++, this.#one);
    return this.#one[0];
  }
}
