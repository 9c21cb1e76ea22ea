// The Walsh-Hadamard transform.

import { resizedAlong } from "../../array/strided.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { powerOfTwoFrom } from "../../core/numbers.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { lengthAlong } from "../../core/shape.js";
import { realTransforms } from "../../native/signals.js";
import { readSignal, transformParts } from "./along.js";

export type WalshOrder = "sequency" | "hadamard" | "dyadic";

function walsh(x: unknown, n: unknown, order: unknown, isInverse: boolean): NDArray {
  const [signal, axis] = readSignal(x);
  const given = lengthAlong(signal.shape, axis);
  const length = readInteger("n", n, { min: 1, fallback: given && powerOfTwoFrom(given) });
  if (length > 0 && length !== powerOfTwoFrom(length)) throw badArgument("n", "a power of 2", n);
  const ordering = readOption("order", order, ["sequency", "hadamard", "dyadic"], "sequency");
  const scale = isInverse ? 1 : 1 / length;
  return transformParts(realTransforms.walsh, resizedAlong(signal, axis, length), axis, ordering, scale);
}

/**
 * The Walsh-Hadamard transform of a vector, or of each column, divided by its length.
 *
 * @param n The power of 2 to cut or pad `x` to. By default the next from its length.
 * @param order "sequency" (the default) orders the Walsh functions by their changes of sign, "hadamard" as in
 * Sylvester's matrix, and "dyadic" as Paley did.
 * @see {@link ifwht}
 * @example
 * fwht([1, 1, -1, -1]); // => [0, 1, 0, 0]
 */
export function fwht<X extends ArrayInput>(x: X, n?: Optional<number>, order?: Optional<WalshOrder>): FloatResult<X>;
export function fwht(x: unknown, n?: unknown, order?: unknown): NDArray {
  return walsh(x, n, order, false);
}

/**
 * The inverse of `fwht`, which is `fwht` times the length.
 *
 * @param n The power of 2 to cut or pad `x` to. By default the next from its length.
 * @param order "sequency", the default, "hadamard" or "dyadic", as for `fwht`.
 * @see {@link fwht}
 * @example
 * ifwht([0, 1, 0, 0]); // => [1, 1, -1, -1]
 */
export function ifwht<X extends ArrayInput>(x: X, n?: Optional<number>, order?: Optional<WalshOrder>): FloatResult<X>;
export function ifwht(x: unknown, n?: unknown, order?: unknown): NDArray {
  return walsh(x, n, order, true);
}
