import { type ArrayInput, type TypeOf, toVector, type Vector } from "../../values/index.js";
import { indicesOf, sortedOrder, traced } from "../sets/order.js";
import { standard } from "../standard.js";

/**
 * The elements of a vector in increasing order: strings by their bytes, complex numbers by real and then imaginary
 * part. Equal ones keep their order. Each keeps its label, or is labelled with its old index if `v` has no labels.
 *
 * @see {@link isort}, {@link set}
 * @example
 * sort([20, 40, 10, 30]); // => [10, 20, 30, 40]
 */
export const sort: <X extends ArrayInput>(v: X) => Vector<TypeOf<X>> = standard("sort", 1, (value) => {
  const v = toVector("v", value);
  return traced(v, sortedOrder(v));
});

/**
 * The indices that put a vector in the order of `sort`.
 *
 * @see {@link sort}, {@link set}
 * @example
 * isort([20, 40, 10, 30]); // => [3, 1, 4, 2]
 */
export const isort: (v: ArrayInput) => Vector<"integer"> = standard("isort", 1, (v) =>
  indicesOf(sortedOrder(toVector("v", v))),
);
