// The `shape` argument: no lengths for a scalar, one for a vector and two for a matrix.
import { LONGEST_SIDE } from "../../../array/sparse/csc.js";
import { failure } from "../../../core/errors.js";
import { requireListable } from "../../../core/ndarray.js";
import {
  type Elements,
  type ElementType,
  type Integer,
  Matrix,
  type RealInput,
  type Size,
  type Store,
  type Symmetry,
  toShape,
  type Value,
  Vector,
} from "../../values/index.js";

/** NULL or no lengths for a scalar, one length for a vector, and two for a matrix. */
export type ShapeInput = RealInput | null | undefined | readonly [] | readonly [number] | readonly [number, number];

/** What a shape makes. For a list whose length the compiler does not know, it is any of the three classes. */
export type Shaped<S, T extends ElementType> = S extends null | undefined | readonly []
  ? Elements[T]
  : S extends number | Integer | readonly [unknown]
    ? Vector<T>
    : S extends readonly [unknown, unknown]
      ? Matrix<T>
      : Elements[T] | Vector<T> | Matrix<T>;

export function checkedSize(rows: number, columns: number): Size {
  if (Math.max(rows, columns) <= LONGEST_SIDE) return [rows, columns];
  throw failure("LIMIT", `an array of ${rows}x${columns} elements has a side longer than ${LONGEST_SIDE}`);
}

/** The scalar, vector or matrix that a shape asks for, from a store of its size. */
export function shaped(
  shape: Value,
  type: ElementType,
  make: (size: Size) => Store,
  ifSquare: Symmetry = "general",
): Value {
  const lengths = toShape("shape", shape);
  const [rows = 1, columns = 1] = lengths;
  if (type === "character") requireListable(rows * columns);
  const store = make(checkedSize(rows, columns));
  if (lengths.length === 2) return new Matrix(type, store, { symmetry: rows === columns ? ifSquare : "general" });
  return lengths.length === 1 ? new Vector(type, store) : new Vector(type, store).at(0);
}
