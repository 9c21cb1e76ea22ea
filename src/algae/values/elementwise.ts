// The element-wise operators, where at least one operand is a vector or a matrix.
import { and, eq, ge, gt, le, lt, minus, ne, or, plus, power, rdivide, real, times } from "../../array/index.js";
import { combineEntries, mapEntries, sparseSum } from "../../array/sparse/arithmetic.js";
import { tripletsOf } from "../../array/sparse/triplets.js";
import { allFinite } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { sameShape } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { isArray, like, Matrix, type Symmetry, Vector } from "./arrays.js";
import { type ArrayValue, describe, toMatrix, toVector, typeOf, withType } from "./convert.js";
import { wrapped, wrappedProduct } from "./integers.js";
import { matchLabels } from "./labels.js";
import { finite, typeOfStore } from "./make.js";
import {
  badPowerOfZero,
  divisionByZero,
  type ElementwiseOperator,
  isComparison,
  operandType,
  scalarOperation,
} from "./scalar-operators.js";
import { asComplex, type ElementType, type NumericType, realPart, type Scalar } from "./scalars.js";
import {
  type DenseStore,
  denseStore,
  type EngineResult,
  type NumericStore,
  type Size,
  type Store,
  storeAt,
  storeOf,
  zeroStore,
} from "./store.js";

type Kernel = (a: NDArray, b: NDArray) => EngineResult;

/** C's `fmod`, which is exact, where the engine's `rem` rounds as Octave's does. */
function remainder(a: NDArray, b: NDArray): NDArray {
  const result = allocate(a.size === 1 ? b.shape : a.shape, "float64");
  const stepA = Number(a.size !== 1);
  const stepB = Number(b.size !== 1);
  for (let k = 0; k < result.data.length; k++) result.data[k] = a.data[k * stepA] % b.data[k * stepB];
  return result;
}

function checkedPower(base: NDArray, exponent: NDArray): EngineResult {
  const isNotPositive = le(real(exponent), 0);
  if (isNotPositive.data.includes(1) && and(eq(base, 0), isNotPositive).data.includes(1)) throw badPowerOfZero();
  return power(base, exponent);
}

function dividing(kernel: Kernel): Kernel {
  return (a, b) => {
    const result = storeOf(kernel(a, b));
    if (!allFinite(denseStore(result)) && eq(b, 0).data.includes(1)) throw divisionByZero();
    return result;
  };
}

const KERNELS: Record<ElementwiseOperator, Kernel> = {
  "+": plus,
  "-": minus,
  "@": times,
  "/": dividing(rdivide),
  "%": dividing(remainder),
  "^": checkedPower,
  "<": lt,
  "<=": le,
  ">": gt,
  ">=": ge,
  "==": eq,
  "!=": ne,
  "&": and,
  "|": or,
};

const KEEPS_TWO_ZEROS = ["@", "&", "|", "!=", "<", ">"];

/** A sparse operand with a single number: sparse if zero stays zero. */
function sparseWithScalar(operator: ElementwiseOperator, S: SparseMatrix, kernel: (values: NDArray) => NDArray) {
  const isFull = S.rowIndices.length === S.shape[0] * S.shape[1];
  const cannotTakeZero = operator === "+" || operator === "-" || (isFull && "/%^".includes(operator));
  const keepsZero = !cannotTakeZero && kernel(zeroStore("real", [1, 1]) as NDArray).data.every((x) => x === 0);
  return keepsZero ? storeOf(mapEntries(S, kernel)) : undefined;
}

/** Applies an operator to two stores of one size, or to a store and a scalar's 1x1 store. */
function combine(operator: ElementwiseOperator, a: NumericStore, b: NumericStore, hasScalar: boolean): NumericStore {
  const kernel = (x: NDArray, y: NDArray) => denseStore(storeOf(KERNELS[operator](x, y)));
  let sparse: NumericStore | undefined;
  if (a instanceof SparseMatrix && b instanceof SparseMatrix) {
    if (operator === "+" || operator === "-") sparse = sparseSum(a, b, operator === "+" ? 1 : -1);
    else if (KEEPS_TWO_ZEROS.includes(operator)) sparse = storeOf(combineEntries(a, b, kernel));
  } else if (a instanceof SparseMatrix || b instanceof SparseMatrix) {
    const [S, other] = (a instanceof SparseMatrix ? [a, b] : [b, a]) as [SparseMatrix, NDArray];
    if (hasScalar) sparse = sparseWithScalar(operator, S, (x) => (S === a ? kernel(x, other) : kernel(other, x)));
    else if (operator === "@") sparse = storeOf(mapEntries(S, (x) => kernel(x, valuesUnder(S, other))));
  }
  return sparse ?? kernel(denseStore(a), denseStore(b));
}

/** The elements of a dense array where a sparse one has entries. */
function valuesUnder(S: SparseMatrix, dense: NDArray): NDArray {
  const { rows, columns } = tripletsOf(S);
  const values = allocate([rows.length, 1], dense.dtype);
  const parts = dense.dtype === "complex128" ? 2 : 1;
  for (let k = 0; k < rows.length; k++) {
    const offset = parts * (rows[k] + columns[k] * S.shape[0]);
    for (let part = 0; part < parts; part++) values.data[parts * k + part] = dense.data[offset + part];
  }
  return values;
}

function combineTexts(operator: ElementwiseOperator, a: ArrayValue, b: ArrayValue, size: Size): [ElementType, Store] {
  const type = operator === "+" ? "character" : "integer";
  const result = zeroStore(type, size);
  const at = (x: ArrayValue, k: number): Scalar => (isArray(x) ? x.at(k % size[0], Math.floor(k / size[0])) : x);
  for (let k = 0; k < result.data.length; k++) storeAt(result, k, scalarOperation(operator, at(a, k), at(b, k)));
  return [type, result];
}

function combineNumbers(operator: ElementwiseOperator, a: ArrayValue, b: ArrayValue): [ElementType, NumericStore] {
  const [x, y] = [a, b].map(
    (operand) => (isArray(operand) ? operand : toVector("an operand", operand)).store as NumericStore,
  );
  const apply = (p: NumericStore, q: NumericStore) => combine(operator, p, q, !isArray(a) || !isArray(b));
  if (operator === "&" || operator === "|" || isComparison(operator)) return ["integer", apply(x, y)];
  if (typeOf(a) === "integer" && typeOf(b) === "integer") {
    if (operator === "+" || operator === "-") return ["integer", wrapped(apply(x, y))];
    if (operator === "@") return ["integer", wrappedProduct(apply, x, y, 1)];
    if (operator === "^" && y.data.every((exponent) => exponent >= 0)) {
      return ["integer", withType(new Matrix("real", apply(x, y)), "integer").store];
    }
  }
  const result = apply(x, y);
  return [typeOfStore(result), result];
}

/** Real values suit both symmetries. A complex scalar is the same in every place, so it is at least symmetric. */
function symmetryAsOperand(x: ArrayValue): Symmetry | "either" {
  if (x instanceof Matrix) return x.type === "complex" || x.symmetry === "general" ? x.symmetry : "either";
  return isArray(x) || typeof x === "string" || asComplex(x).im === 0 ? "either" : "symmetric";
}

function symmetryOf(operator: ElementwiseOperator, a: ArrayValue, b: ArrayValue): Symmetry {
  const decided = [a, b].map(symmetryAsOperand).filter((flag) => flag !== "either");
  if (decided.length === 2 && decided[0] !== decided[1]) return "general";
  // A fractional power of a negative element is not real, which a hermitian diagonal must be.
  const keepsReal = operator !== "^" || (!isArray(b) && typeof b !== "string" && Number.isInteger(realPart(b)));
  if (decided.length > 0) return decided[0] === "hermitian" && !keepsReal ? "general" : decided[0];
  return keepsReal && (typeOf(a) === "complex" || typeOf(b) === "complex") ? "hermitian" : "symmetric";
}

export function elementwise(operator: ElementwiseOperator, left: ArrayValue, right: ArrayValue): Vector | Matrix {
  const hasMatrix = left instanceof Matrix || right instanceof Matrix;
  const [a, b] = [left, right].map((x) => (hasMatrix && x instanceof Vector ? toMatrix("an operand", x) : x));
  const [first, second = first] = [a, b].filter(isArray);
  if (!sameShape(first.store.shape, second.store.shape)) {
    throw failure("SHAPE", `the sizes of ${describe(left)} and ${describe(right)} do not agree`);
  }
  if (operator !== "&" && operator !== "|") operandType(operator, typeOf(a), typeOf(b));
  const hasText = typeOf(a) === "character" || typeOf(b) === "character";
  const [rows, columns] = first.store.shape;
  const [type, store] = hasText ? combineTexts(operator, a, b, [rows, columns]) : combineNumbers(operator, a, b);
  const result =
    first instanceof Matrix && second instanceof Matrix
      ? new Matrix(type, store, {
          rid: matchLabels(first.rid, second.rid),
          cid: matchLabels(first.cid, second.cid),
          symmetry: symmetryOf(operator, a, b),
          bothTriangles: first.bothTriangles || second.bothTriangles,
        })
      : new Vector(type, store, matchLabels((first as Vector).eid, (second as Vector).eid));
  return type === "integer" ? result : finite(result);
}

/**
 * Applies a function of the engine to every element, keeping labels and symmetry. A sparse array stays sparse if
 * `keepsZero`. The result is real or complex as the function's is, or integer if that is the `type` asked for.
 * A hermitian matrix stays so, which is right only if f(conj(z)) = conj(f(z)).
 */
export function mapElements<X extends Vector<NumericType> | Matrix<NumericType>>(
  x: X,
  f: (values: DenseStore) => EngineResult,
  keepsZero: boolean,
  type?: ElementType,
): X extends Vector ? Vector<NumericType> : Matrix<NumericType>;
export function mapElements(
  x: Vector<NumericType> | Matrix<NumericType>,
  f: (values: DenseStore) => EngineResult,
  keepsZero: boolean,
  type?: ElementType,
): Vector | Matrix {
  const apply = (values: NDArray) => denseStore(storeOf(f(values as DenseStore)));
  const store =
    keepsZero && x.store instanceof SparseMatrix ? storeOf(mapEntries(x.store, apply)) : apply(denseStore(x.store));
  return like(x, typeOfStore(store, type), store);
}
