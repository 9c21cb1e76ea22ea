import {
  type ArrayInput,
  badValue,
  type Elements,
  FALSE,
  type Input,
  Integer,
  integerVector,
  Matrix,
  type Result,
  realVector,
  type SameClass,
  stack,
  type TypeOf,
  toArrayValue,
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
 * @see {@link vector}, {@link matrix}
 * @example
 * scalar([[7]]); // => 7
 */
export const scalar: <X extends ArrayInput = number>(x?: X) => Elements[TypeOf<X>] = standard("scalar", 0, (x) =>
  x === null ? FALSE : toScalar("x", x),
);

/**
 * Converts a scalar, or a matrix with one row or one column, to a vector. Without an argument it gives an empty one.
 *
 * @see {@link scalar}, {@link matrix}
 * @example
 * vector([[1], [2], [3]]).ne; // => 3
 */
export const vector: <X extends ArrayInput = number>(x?: X) => Vector<TypeOf<X>> = standard("vector", 0, (x) =>
  x === null ? realVector([]) : toVector("x", x),
);

/**
 * Converts a scalar or a vector to a matrix with one row. Without an argument it gives a 0x0 matrix.
 *
 * @see {@link scalar}, {@link vector}
 * @example
 * matrix([1, 2, 3]).nc; // => 3
 */
export const matrix: <X extends ArrayInput = number>(x?: X) => Matrix<TypeOf<X>> = standard("matrix", 0, (x) =>
  x === null ? stack([]) : toMatrix("x", x),
);

/**
 * Labels the elements of a vector with `a`, or the rows of a matrix with `a` and its columns with `b`.
 * NULL removes labels.
 *
 * @returns The labelled array. Its labels are the members `eid` of a vector, and `rid` and `cid` of a matrix.
 * @see {@link unlabel}, {@link merge}
 * @example
 * label([[1, 2], [3, 4]], ["top", "bottom"], [10, 20]).rid.get(2); // => "bottom"
 */
export const label: <X extends ArrayInput>(x: X, a?: ArrayInput | null, b?: ArrayInput | null) => SameClass<X> =
  standard("label", 1, (x, a, b) => {
    if (x instanceof Vector) return new Vector(x.type, x.store, toLabels("a", a, x.ne), x.members);
    if (x instanceof Matrix) return x.with({ rid: toLabels("a", a, x.nr), cid: toLabels("b", b, x.nc) });
    throw badValue("x", "a vector or a matrix", x);
  });

/**
 * Removes the labels of a vector or a matrix. Any other value is unchanged.
 *
 * @see {@link label}
 * @example
 * unlabel(sort([3, 1, 2])).eid; // => null
 */
export const unlabel: <X extends Input>(x: X) => X extends ArrayInput ? SameClass<X> : Result = standard(
  "unlabel",
  0,
  (x) => {
    if (x instanceof Vector) return new Vector(x.type, x.store, null, x.members);
    return x instanceof Matrix ? x.with({ rid: null, cid: null }) : x;
  },
  { keepsMembers: true },
);

type ShapeOf<Same> = Same extends Matrix ? Vector<"integer"> : Same extends Vector ? number : null;

/**
 * The `shape` argument that would make an array like `x`: NULL for a scalar, the length of a vector, and the numbers of
 * rows and columns of a matrix.
 *
 * @see {@link fill}, {@link form}
 * @example
 * shape([[1, 2, 3], [4, 5, 6]]); // => [2, 3]
 */
export const shape: <X extends ArrayInput>(x: X) => ShapeOf<SameClass<X>> = standard("shape", 1, (value) => {
  const x = toArrayValue("x", value);
  return x instanceof Matrix ? integerVector([x.nr, x.nc]) : x instanceof Vector ? new Integer(x.ne) : null;
});
