import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readSections } from "./linear-filter.js";
import { runFilter, runFilterWithState } from "./run-filter.js";

/**
 * Filters a vector, or each column, with second-order sections: the form that stays accurate for narrow and
 * high-order filters.
 *
 * @param sos A row b0 b1 b2 a0 a1 a2 for each section, as the `.sos` form of a design gives.
 * @param x The signal: a vector, or an array of signals.
 * @param si The initial state: two rows for each section in turn, as `filter` would hold them, and a column for each
 * signal. By default zero.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array of the shape of `x`. `sosfilt.all` also gives the final state.
 * @see {@link filter}, {@link sosfiltfilt}, {@link butter.sos}, {@link zp2sos}, {@link createSosFilter}
 * @example
 * sosfilt([[1, 1, 0, 1, -0.5, 0]], [1, 0, 0, 0]); // => [1, 1.5, 0.75, 0.375]
 */
export function sosfilt<F extends ArrayInput, X extends ArrayInput, S extends ArrayInput = number>(
  sos: F,
  x: X,
  si?: Optional<S>,
  dim?: Optional<number>,
): FloatResult<F, X, S>;
export function sosfilt(sos: unknown, x: unknown, si?: unknown, dim?: unknown): NDArray {
  return runFilter(readSections("sos", sos), x, si, dim);
}

export namespace sosfilt {
  /**
   * Also gives the final state, which as `si` continues the filter on the next block.
   *
   * @example
   * const sos = [[1, 1, 0, 1, -0.5, 0]];
   * const [first, state] = sosfilt.all(sos, [1, 0]);
   * sosfilt(sos, [0, 0], state); // => [0.75, 0.375]
   */
  export function all<F extends ArrayInput, X extends ArrayInput, S extends ArrayInput = number>(
    sos: F,
    x: X,
    si?: Optional<S>,
    dim?: Optional<number>,
  ): [y: FloatResult<F, X, S>, sf: FloatResult<F, X, S>];
  export function all(sos: unknown, x: unknown, si?: unknown, dim?: unknown): [NDArray, NDArray] {
    return runFilterWithState(readSections("sos", sos), x, si, dim);
  }
}
