// Indexing and indexed assignment, on values that never change.
import { foldedShape, readSelection } from "../../array/selectors.js";
import { isScalar } from "../../core/elements.js";
import { badArgument } from "../../core/errors.js";
import { NDArray, sliceOf, viewAs } from "../../core/ndarray.js";
import { isSkipped, readArray } from "../../core/read-arrays.js";
import { elementCount } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { shapeOf } from "./builtins.js";
import { library } from "./functions.js";
import type { Operation } from "./node.js";

/** `end` as subscript number `axis` of `count`. */
export const endOf = (axis: number, count: number): Operation => ({
  name: `end ${axis} ${count}`,
  compute: ([x]) => foldedShape(shapeOf(x), count)[axis],
});

/** A range as a subscript, which need not be written out. */
export const SUBSCRIPT_RANGE: Operation = {
  name: "subscript range",
  compute(parts) {
    if (!parts.every((part) => Number.isSafeInteger(part)) || (parts.length === 3 && parts[1] === 0))
      return library("colon")(...parts);
    return { from: parts[0], step: parts.length === 3 ? parts[1] : 1, to: parts.at(-1) };
  },
};

/** The element of a real array that plain numbers pick, if they are valid subscripts. */
function numberAt({ data, shape, dtype }: NDArray, subscripts: readonly unknown[]): number | undefined {
  if (dtype !== "float64" || (subscripts.length !== 1 && subscripts.length !== shape.length)) return undefined;
  let offset = 0;
  for (let axis = subscripts.length - 1; axis >= 0; axis--) {
    const index = subscripts[axis];
    const length = subscripts.length === 1 ? data.length : shape[axis];
    if (typeof index !== "number" || !Number.isInteger(index) || index < 1 || index > length) return undefined;
    offset = offset * length + index - 1;
  }
  return data[offset];
}

/** The elements that the subscripts pick, without a copy if they lie side by side. */
function adjacentPart(x: NDArray, subscripts: readonly unknown[]): NDArray | undefined {
  if (subscripts.some((each) => each instanceof NDArray || each instanceof SparseMatrix)) return undefined;
  const { lengths, selectors, shape } = readSelection(x.shape, subscripts);
  let offset = 0;
  let stride = 1;
  let count = 1;
  for (const [axis, selector] of selectors.entries()) {
    if (selector.list || (selector.count > 1 && (selector.step !== 1 || count !== stride))) return undefined;
    offset += selector.first * stride;
    stride *= lengths[axis];
    count *= selector.count;
  }
  return count > 0 ? viewAs(sliceOf(x, offset, offset + count), shape) : undefined;
}

export const INDEX: Operation = {
  name: "(index)",
  borrows: true,
  compute(args) {
    const subscripts = args.slice(1);
    if (args[0] instanceof SparseMatrix) return subscripts.length === 0 ? args[0] : library("index")(...args);
    const x = readArray("what is indexed", args[0]);
    if (subscripts.length === 0) return x;
    return numberAt(x, subscripts) ?? adjacentPart(x, subscripts) ?? library("index")(x, ...subscripts);
  },
};

/** A sparse matrix stays sparse. It takes the dense way only to change its shape or its dtype. */
function assignSparse(S: SparseMatrix, subscripts: unknown[], values: unknown): unknown {
  const dense = () => library("sparse")(library("assign.copy")(S, ...subscripts, values));
  if (isSkipped(values)) return dense();
  const { lengths, selectors } = readSelection(S.shape, subscripts, Number.MAX_SAFE_INTEGER);
  const grows = selectors.some(({ list, first, step, count }, axis) =>
    list ? list.data.some((index) => index > lengths[axis]) : first + Math.max(0, step * (count - 1)) >= lengths[axis],
  );
  if (grows) return dense();
  const { dtype } = values instanceof SparseMatrix ? values : readArray("values", values);
  const widen = dtype.startsWith("complex") ? "complex" : dtype === "bool" ? "sparse" : "double";
  return library("assign")(library(S.dtype === "complex128" ? "sparse" : widen)(S), ...subscripts, values);
}

/** A changed copy. The operands are the array, the values and the subscripts. Only a literal `[]` deletes. */
export const assignment = (deletes: boolean): Operation => ({
  name: deletes ? "(delete)" : "(assign)",
  compute([x, values, ...subscripts]) {
    if (!deletes && !isScalar(values) && isSkipped(values)) {
      const picked = readSelection(shapeOf(x), subscripts, Number.MAX_SAFE_INTEGER);
      if (elementCount(picked.shape) > 0) throw badArgument("the values", "a value for each element", values);
    }
    if (x instanceof SparseMatrix) return assignSparse(x, subscripts, values);
    return library("assign.copy")(x, ...subscripts, values);
  },
});
