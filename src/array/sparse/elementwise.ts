// The sparse form of every element-wise function, from its dense form and what that makes of zero.
import { asType } from "../../core/convert.js";
import { allocate, allocateZeros, type NDArray } from "../../core/ndarray.js";
import { readArray } from "../../core/read-arrays.js";
import { elementCount, sameShape } from "../../core/shape.js";
import { denseCopyOf, type SparseDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { indexing } from "../../native/arranging.js";
import type { BinaryOperator } from "../binary.js";
import { broadcastShape } from "../broadcast.js";
import { combineEntries, mapEntries, sparseSum } from "./arithmetic.js";
import { nnz } from "./construct.js";
import { asMatrixShape, fromDense, type MatrixShape, sparseTypeOf, validated } from "./csc.js";
import { sparseTile } from "./rearranging.js";
import { assemble, joinTriplets, tripletsOf } from "./triplets.js";

type Operand = NDArray | SparseMatrix;
type Binary = (a: NDArray, b: NDArray) => NDArray;

const zeroLike = ({ dtype }: Operand): NDArray => allocateZeros([1, 1], dtype);
const isAllZero = (x: NDArray): boolean => nnz(x) === 0;
const densely = (x: Operand): NDArray => (x instanceof SparseMatrix ? denseCopyOf(validated(x)) : x);

/** A sparse matrix, or a dense array in a dtype that a sparse one can have. */
export function readOperand(name: string, value: unknown): SparseMatrix | NDArray<SparseDType> {
  if (value instanceof SparseMatrix) return value;
  const x = readArray(name, value);
  return asType(x, sparseTypeOf(x.dtype));
}

export function sparseUnary(f: (x: NDArray) => NDArray, S: SparseMatrix): SparseMatrix {
  return isAllZero(f(zeroLike(S))) ? mapEntries(S, f) : fromDense(f(densely(S)));
}

function stretched(S: SparseMatrix, shape: MatrixShape): SparseMatrix {
  const [down, across] = shape.map((length, axis) => (S.shape[axis] === length ? 1 : length));
  return down === 1 && across === 1 ? S : sparseTile(S, down, across);
}

/** The elements of `D`, stretched to the shape of `S`, where `S` has entries. */
function elementsUnder(S: SparseMatrix, D: NDArray): NDArray {
  if (D.size === 1) return D;
  const { rows, columns } = tripletsOf(S);
  const down = D.shape[0] > 1 ? 1 : 0;
  const across = D.shape[1] > 1 ? D.shape[0] : 0;
  const places = allocate([rows.length, 1], "float64").data;
  for (let k = 0; k < places.length; k++) places[k] = 1 + down * rows[k] + across * columns[k];
  const elements = allocate([places.length, 1], D.dtype);
  if (places.length > 0) indexing.gather[D.dtype](D.data, places, new Float64Array(1), elements.data);
  return elements;
}

/** `f(S, D)`, where `D` is dense or stretches to the shape of `S`. */
function sparseWithDense(f: Binary, S: SparseMatrix, D: NDArray, shape: MatrixShape): SparseMatrix {
  const ofZero = f(zeroLike(S), D);
  const filledPart = nnz(ofZero) / ofZero.size;
  if (filledPart > 1 / 4) return fromDense(f(densely(S), D));
  const whole = stretched(S, shape);
  if (!(filledPart > 0)) return mapEntries(whole, (values) => f(values, elementsUnder(whole, D)));
  const entries = tripletsOf(whole);
  const values = f(entries.values, elementsUnder(whole, D));
  const own = { ...entries, values: asType(values, sparseTypeOf(values.dtype)) };
  return assemble(joinTriplets([tripletsOf(stretched(fromDense(ofZero), shape)), own]), shape, "last");
}

/** An element-wise function of two operands, of which at least one is sparse. */
export function sparseBinary(operator: BinaryOperator, first: unknown, second: unknown): Operand {
  const { name } = operator;
  const f: Binary = (x, y) => operator.onArrays(x, y);
  const a = readOperand("a", first);
  const b = readOperand("b", second);
  const isSum = name === "plus" || name === "minus";
  const joined = broadcastShape(a, b);
  if (isSum && !(a instanceof SparseMatrix && b instanceof SparseMatrix)) return f(densely(a), densely(b));
  const shape = asMatrixShape(joined);
  if (a instanceof SparseMatrix && b instanceof SparseMatrix && sameShape(a.shape, b.shape)) {
    if (isSum) return sparseSum(a, b, name === "plus" ? 1 : -1);
    return isAllZero(f(zeroLike(a), zeroLike(b))) ? combineEntries(a, b, f) : fromDense(f(densely(a), densely(b)));
  }
  // Of two sparse operands the smaller is a vector, which costs little to make dense.
  const keepsA =
    a instanceof SparseMatrix && !(b instanceof SparseMatrix && elementCount(b.shape) > elementCount(a.shape));
  return keepsA
    ? sparseWithDense(f, a, densely(b), shape)
    : sparseWithDense((y, x) => f(x, y), b as SparseMatrix, densely(a), shape);
}
