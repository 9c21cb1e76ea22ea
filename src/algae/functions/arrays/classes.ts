import {
  type ArrayInput,
  badValue,
  type Elements,
  FALSE,
  Matrix,
  realVector,
  type SameClass,
  stack,
  type TypeOf,
  toLabels,
  toMatrix,
  toScalar,
  toVector,
  Vector,
} from "../../values/index.js";
import { standard } from "../standard.js";

/**
 * Converts an array of one element to a scalar. Without an argument it gives 0.
 *
 * @example
 * scalar([[7]]); // 7
 */
export const scalar: <X extends ArrayInput = number>(x?: X) => Elements[TypeOf<X>] = standard("scalar", 0, (x) =>
  x === null ? FALSE : toScalar("x", x),
);

/**
 * Converts a scalar, or a matrix with one row or one column, to a vector. Without an argument it gives an empty one.
 *
 * @example
 * vector([[1], [2], [3]]).ne; // 3
 */
export const vector: <X extends ArrayInput = number>(x?: X) => Vector<TypeOf<X>> = standard("vector", 0, (x) =>
  x === null ? realVector([]) : toVector("x", x),
);

/**
 * Converts a scalar or a vector to a matrix with one row. Without an argument it gives a 0x0 matrix.
 *
 * @example
 * matrix([1, 2, 3]).nc; // 3
 */
export const matrix: <X extends ArrayInput = number>(x?: X) => Matrix<TypeOf<X>> = standard("matrix", 0, (x) =>
  x === null ? stack([]) : toMatrix("x", x),
);

/**
 * Labels the elements of a vector with `a`, or the rows of a matrix with `a` and its columns with `b`.
 * NULL removes labels.
 *
 * @example
 * label([[1, 2], [3, 4]], ["top", "bottom"], [10, 20]).rid.get(2); // "bottom"
 */
export const label: <X extends ArrayInput>(x: X, a?: ArrayInput | null, b?: ArrayInput | null) => SameClass<X> =
  standard("label", 1, (x, a, b) => {
    if (x instanceof Vector) return new Vector(x.type, x.store, toLabels("a", a, x.ne), x.members);
    if (x instanceof Matrix) return x.with({ rid: toLabels("a", a, x.nr), cid: toLabels("b", b, x.nc) });
    throw badValue("x", "a vector or a matrix", x);
  });
