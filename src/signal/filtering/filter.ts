import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readTransferFunction } from "./linear-filter.js";
import { runFilter, runFilterWithState } from "./run-filter.js";

/**
 * Solves a(1) y(n) + a(2) y(n - 1) + ... = b(1) x(n) + b(2) x(n - 1) + ... along a vector or each column.
 * A narrow or high-order filter loses accuracy in this form: use `sosfilt`.
 *
 * @param b The numerator's coefficients, which weigh the present and past inputs.
 * @param a The denominator's coefficients, which weigh the present and past outputs. The first must not be zero. For an
 *   FIR filter, `a` is 1.
 * @param x The signal: a vector, or an array of signals.
 * @param si The initial state of the transposed direct form II: max(numel(a), numel(b)) - 1 rows, and a column for
 * each signal. By default zero.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array of the shape of `x`. `filter.all` also gives the final state.
 * @see {@link sosfilt}, {@link filtfilt}, {@link fftfilt}, {@link filtic}, {@link createFilter}
 * @example
 * filter(1, [1, -0.5], [1, 0, 0, 0]); // => [1, 0.5, 0.25, 0.125]
 * // The mean of each sample and the one before it.
 * filter([0.5, 0.5], 1, [2, 4, 6, 8]); // => [1, 3, 5, 7]
 */
export function filter<B extends ArrayInput, A extends ArrayInput, X extends ArrayInput, S extends ArrayInput = number>(
  b: B,
  a: A,
  x: X,
  si?: Optional<S>,
  dim?: Optional<number>,
): FloatResult<B, A, X, S>;
export function filter(b: unknown, a: unknown, x: unknown, si?: unknown, dim?: unknown): NDArray {
  return runFilter(readTransferFunction(b, a), x, si, dim);
}

export namespace filter {
  /**
   * Also gives the final state, which as `si` continues the filter on the next block.
   *
   * @example
   * const [first, state] = filter.all([1, 1], 1, [1, 2, 3]);
   * filter([1, 1], 1, [4, 5], state); // => [7, 9]
   */
  export function all<B extends ArrayInput, A extends ArrayInput, X extends ArrayInput, S extends ArrayInput = number>(
    b: B,
    a: A,
    x: X,
    si?: Optional<S>,
    dim?: Optional<number>,
  ): [y: FloatResult<B, A, X, S>, sf: FloatResult<B, A, X, S>];
  export function all(b: unknown, a: unknown, x: unknown, si?: unknown, dim?: unknown): [NDArray, NDArray] {
    return runFilterWithState(readTransferFunction(b, a), x, si, dim);
  }
}
