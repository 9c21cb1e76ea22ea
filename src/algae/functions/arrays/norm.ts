import * as engine from "../../../array/index.js";
import { vectorNorm } from "../../../linalg/dense/measures.js";
import { norm as engineNorm } from "../../../linalg/index.js";
import {
  badValue,
  type DenseStore,
  finite,
  Matrix,
  mapElements,
  type NumericInput,
  type NumericType,
  realPart,
  storedValues,
  toNumeric,
  toNumericVector,
  toScalar,
  type Value,
  type Vector,
} from "../../values/index.js";
import { standard } from "../standard.js";

/** The norms that `norm` knows. */
export type NormKind = 1 | 2 | "frobenius" | "frob" | "infinity" | "inf";

function readKind(value: Value): 1 | 2 | "frob" | "inf" {
  const given = value === null ? 2 : toScalar("p", value);
  const p = typeof given === "string" ? given : realPart(given);
  if (p === 1 || p === 2) return p;
  if (p === "frobenius" || p === "frob") return "frob";
  if (p === "infinity" || p === "inf") return "inf";
  throw badValue("p", '1, 2, "frobenius" or "infinity"', value);
}

/** |re| + |im|. */
const taxicab = (z: DenseStore) => engine.plus(engine.abs(engine.real(z)), engine.abs(engine.imag(z)));

function sumNorm(x: Vector<NumericType> | Matrix<NumericType>, kind: 1 | "inf"): number {
  const { store } = x.type === "complex" ? mapElements(x, taxicab, true) : x;
  // The engine takes a matrix of one row for a vector, whose two norms are the other way round.
  const order = (kind === 1) === (store.shape[0] !== 1) ? 1 : Infinity;
  return engineNorm(store, order);
}

/**
 * A norm of a scalar, a vector or a matrix. For a matrix the 1-norm is the largest sum of a column, the infinity norm
 * that of a row, and the 2-norm the largest singular value. The first two measure a complex element by |re| + |im|.
 *
 * @param p 1, 2 (the default), "infinity" or "inf", or "frobenius" or "frob".
 * @returns A number.
 * @see {@link svd}, {@link abs}
 * @example
 * norm([3, -4]); // => 5
 * norm([[1, -2], [3, 4]], "inf"); // => 7
 */
export const norm: (x: NumericInput, p?: NormKind | null) => number = standard("norm", 1, (value, p) => {
  const numbers = toNumeric("x", value);
  const x = numbers instanceof Matrix ? numbers : toNumericVector("x", numbers);
  const kind = readKind(p);
  if (kind === 1 || kind === "inf") return finite(sumNorm(x, kind));
  return finite(kind === 2 && x instanceof Matrix ? engineNorm(x.store) : vectorNorm(storedValues(x.store)));
});
