// Dropping the states that make no difference to a transfer function.
import { mtimes, times, transpose } from "../../array/index.js";
import { asType } from "../../core/convert.js";
import { allocateZeros } from "../../core/ndarray.js";
import { block, paste, setElement } from "../../linalg/dense/matrix.js";
import { vectorNorm } from "../../linalg/dense/measures.js";
import { balance, krylov } from "../../linalg/index.js";
import type { SystemMatrix } from "./system-zeros.js";

/** The part of a system that its input reaches. `inputSize` is what counts as large in B. */
function reachablePart(system: SystemMatrix, inputSize: number): SystemMatrix {
  const order = system.shape[0] - 1;
  const A = block(system, 0, 0, order, order);
  const size = vectorNorm(A) || 1;
  const B = times(block(system, 0, order, order, 1), size / (inputSize || 1));
  const [basis, , reached] = krylov(A, B, order, order * Number.EPSILON * size, true);
  if (reached === order) return system;
  const change = allocateZeros([order + 1, reached + 1], "float64");
  paste(basis, 0, 0, change);
  setElement(change, order, reached, { re: 1, im: 0 });
  return asType(mtimes(transpose(change), system, change), "float64");
}

/** Without the states that the input cannot reach or the output cannot see, to within rounding. */
export function minimalSystem(given: SystemMatrix): SystemMatrix {
  const order = given.shape[0] - 1;
  const system = balance(given, "noperm");
  const input = block(system, 0, order, order, 1);
  const output = block(system, order, 0, 1, order);
  const visible = transpose(reachablePart(transpose(system), vectorNorm(output)));
  const minimal = reachablePart(visible, vectorNorm(input));
  return minimal.size < given.size ? minimal : given;
}
