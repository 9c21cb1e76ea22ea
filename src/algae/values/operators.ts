// Algae's operators on any values.
import { uminus } from "../../array/index.js";
import { failure } from "../../core/errors.js";
import { appendArrays, joinMatrices } from "./append.js";
import { isArray, Matrix, Vector } from "./arrays.js";
import { type ArrayValue, badValue, describe, toArrayValue, toMatrix, toNumeric, typeOf } from "./convert.js";
import { elementwise, mapElements } from "./elementwise.js";
import { multiplyStores, transposeStore } from "./engine.js";
import { AlgaeFunction, bare, share, Table, type Value } from "./entities.js";
import { wrapped, wrappedProduct } from "./integers.js";
import { matchLabels } from "./labels.js";
import { finite, typeOfStore } from "./make.js";
import { type ElementwiseOperator, scalarOperation } from "./scalar-operators.js";
import { FALSE, fromBoolean, Integer, type NumericType, zeroOf } from "./scalars.js";
import { storeOf, zeroStore } from "./store.js";

export type BinaryOperator = ElementwiseOperator | "*" | ",";

type NumericArray = Vector<NumericType> | Matrix<NumericType>;

/** The inner product. A vector on the left is a row, and on the right a column. */
function innerProduct(a: NumericArray, b: NumericArray): ArrayValue {
  const left = a instanceof Vector ? transposeStore(a.store) : a.store;
  const terms = left.shape[1];
  if (terms !== b.store.shape[0]) throw failure("SHAPE", `cannot multiply ${describe(a)} by ${describe(b)}`);
  matchLabels(a instanceof Vector ? a.eid : a.cid, b instanceof Vector ? b.eid : b.rid);
  const isInteger = a.type === "integer" && b.type === "integer";
  const store = isInteger ? wrappedProduct(multiplyStores, left, b.store, terms) : multiplyStores(left, b.store);
  const type = isInteger ? "integer" : typeOfStore(store);
  if (a instanceof Matrix) {
    return finite(
      b instanceof Matrix ? new Matrix(type, store, { rid: a.rid, cid: b.cid }) : new Vector(type, store, a.rid),
    );
  }
  return finite(b instanceof Matrix ? new Vector(type, transposeStore(store), b.cid) : new Vector(type, store).at(0));
}

function tableOperation(operator: BinaryOperator, a: Table, b: Table): Table {
  if (operator === "+") return new Table([...a.entries, ...b.entries]);
  if (operator === "-") return new Table([...a.entries].filter(([name]) => !b.entries.has(name)));
  throw failure("ARGUMENT", `the operator ${operator} does not take two tables`);
}

function identityTest(a: Value, b: Value): boolean | undefined {
  if (a === null || b === null) return a === b;
  return a instanceof AlgaeFunction && b instanceof AlgaeFunction
    ? a.code === b.code && a.members === b.members
    : undefined;
}

function memberOperand(member: Value, name: string): Value {
  if (member === null) throw badValue(`the member ${name}`, "an operand", member);
  return member;
}

/** `a operator b`. */
export function binary(operator: BinaryOperator, a: Value, b: Value): Value {
  const isSame = operator === "==" || operator === "!=" ? identityTest(a, b) : undefined;
  if (isSame !== undefined) return fromBoolean(isSame === (operator === "=="));
  const name = `an operand of ${operator}`;
  if (a instanceof Table) {
    if (b instanceof Table) return tableOperation(operator, share(a), share(b));
    toArrayValue(name, b);
    return a.map((member, key) => binary(operator, memberOperand(member, key), b));
  }
  const x = toArrayValue(name, a);
  if (b instanceof Table) return b.map((member, key) => binary(operator, x, memberOperand(member, key)));
  const y = toArrayValue(name, b);
  if (operator === ",") return appendArrays([x, y]);
  if (operator === "*" && isArray(x) && isArray(y)) {
    return innerProduct(toNumeric(name, x) as NumericArray, toNumeric(name, y) as NumericArray);
  }
  const elementOperator = operator === "*" ? "@" : operator;
  return isArray(x) || isArray(y) ? elementwise(elementOperator, x, y) : scalarOperation(elementOperator, x, y);
}

/** `a, b, ...`. */
export function append(parts: readonly Value[]): Value {
  if (parts.some((part) => part instanceof Table)) return parts.reduce((a, b) => binary(",", a, b));
  return appendArrays(parts.map((part) => toArrayValue("an operand of ,", part)));
}

/** `[a; b; ...]`. */
export function stack(rows: readonly Value[]): Matrix {
  const parts = rows.map((row) => toMatrix("a row of a matrix", share(row)));
  if (parts.length === 0) return new Matrix("real", zeroStore("real", [0, 0]));
  return parts.length === 1 ? parts[0] : joinMatrices(parts, 0);
}

/** `-x`. */
export function negate(value: Value): Value {
  if (value instanceof Table) return value.map(negate);
  const x = toNumeric("the operand of -", value);
  if (!isArray(x))
    return typeof x === "number" ? -x : x instanceof Integer ? new Integer(-x.value | 0) : { re: -x.re, im: -x.im };
  return mapElements(
    x,
    (values) => (x.type === "integer" ? wrapped(storeOf(uminus(values))) : uminus(values)),
    true,
    x.type,
  );
}

/** `!x`. */
export function not(value: Value): Value {
  if (value instanceof Table) return value.map(not);
  if (value instanceof AlgaeFunction) return FALSE;
  const x = toArrayValue("the operand of !", value);
  return binary("==", x, typeOf(x) === "character" ? zeroOf("character") : FALSE);
}

/** `x'`, the conjugate transpose. */
export function adjoint(value: Value): Value {
  if (value instanceof Table) return value.map(adjoint);
  const x = toMatrix("the operand of '", bare(share(value)));
  const { symmetry, bothTriangles } = x;
  return new Matrix(x.type, transposeStore(x.store, true), { rid: x.cid, cid: x.rid, symmetry, bothTriangles });
}
