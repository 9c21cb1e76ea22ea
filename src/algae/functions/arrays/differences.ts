import * as engine from "../../../array/index.js";
import { consecutive } from "../../../core/numbers.js";
import {
  badValue,
  compact,
  denseStore,
  finite,
  type NumericInput,
  selectElements,
  storeOf,
  type TypeOf,
  toNumericVector,
  Vector,
  withSparsity,
  wrapped,
} from "../../values/index.js";
import { standard } from "../standard.js";

/**
 * Each element of a vector less the one before it. The labels are all but the last.
 *
 * @param v At least two numbers.
 * @see {@link sum}
 * @example
 * diff([1, 4, 9, 16]); // => [3, 5, 7]
 */
export const diff: <X extends NumericInput>(v: X) => Vector<TypeOf<X>> = standard("diff", 1, (value) => {
  const { type, store, eid, ne, density } = toNumericVector("v", value);
  if (ne < 2) throw badValue("v", "at least two elements", value, "SHAPE");
  const steps = storeOf(engine.diff(denseStore(store)));
  const stored = withSparsity(type === "integer" ? wrapped(steps) : steps, density === "sparse");
  return finite(compact(new Vector(type, stored, eid && selectElements(eid, consecutive(ne - 1)))));
});
