// What the element-wise functions share.
import { isSelfAdjoint } from "../../../array/sparse/structure.js";
import type { Complex } from "../../../core/complex.js";
import {
  badValue,
  type DenseStore,
  type EngineResult,
  finite,
  Integer,
  isArray,
  Matrix,
  mapElements,
  type NumericInput,
  type NumericScalar,
  type NumericValue,
  type SameClass,
  sparseStore,
  type TypeOf,
  toNumeric,
  typeOf,
  type Value,
  withType,
} from "../../values/index.js";
import { standard } from "../standard.js";

/** Complex for a complex type, and otherwise real. */
export type AtLeastReal<T> = T extends "complex" ? "complex" : "real";

/** An element-wise function that keeps real numbers real. */
export type RealForReal = <X extends NumericInput>(x: X) => SameClass<X, AtLeastReal<TypeOf<X>>>;
/** An element-wise function whose whole result is complex if one element lies outside its real domain. */
export type MaybeComplex = <X extends NumericInput>(x: X) => SameClass<X, AtLeastReal<TypeOf<X>> | "complex">;
/** An element-wise function whose result has the type of its argument. */
export type KeepsType = <X extends NumericInput>(x: X) => SameClass<X>;
/** An element-wise function whose result is real. */
export type AlwaysReal = <X extends NumericInput>(x: X) => SameClass<X, "real">;

interface Behaviour {
  /** When the result has integer type. */
  readonly integer?: "if given" | "always";
  readonly refusesComplex?: boolean;
  /** f(conj(z)) can differ from conj(f(z)), as on a branch cut, so that a hermitian matrix may not stay so. */
  readonly skews?: boolean;
}

export function toRealValued(name: string, value: Value): NumericValue {
  const x = toNumeric(name, value);
  if (typeOf(x) === "complex") throw badValue(name, "integer or real numbers", x);
  return x;
}

/**
 * Defines a function of each element. A sparse array stays sparse if zero maps to zero.
 *
 * @param engine The engine's function, which gives a scalar for a scalar.
 * @param ofReal The same for one real number. Where it is not finite, the engine decides.
 */
export function eachElement<Signature>(
  name: string,
  engine: (x: DenseStore | number | Complex) => EngineResult,
  ofReal: (x: number) => number,
  { integer, refusesComplex, skews }: Behaviour = {},
): Signature {
  const ofScalar = (x: NumericScalar): number | Complex => {
    const plain = x instanceof Integer ? x.value : x;
    const y = typeof plain === "number" ? ofReal(plain) : NaN;
    return Number.isFinite(y) ? y : finite(engine(plain) as number | Complex);
  };
  const body = (value: Value): Value => {
    const x = refusesComplex ? toRealValued("x", value) : toNumeric("x", value);
    const isInteger = integer === "always" || (integer === "if given" && typeOf(x) === "integer");
    if (!isArray(x)) return isInteger ? new Integer(ofScalar(x) as number) : ofScalar(x);
    const y = finite(mapElements(x, engine, ofReal(0) === 0));
    if (isInteger) return withType(y, "integer");
    const isAtRisk = skews && x instanceof Matrix && x.symmetry === "hermitian";
    return isAtRisk && y instanceof Matrix && !isSelfAdjoint(sparseStore(y.store))
      ? y.with({ symmetry: "general" })
      : y;
  };
  return standard(name, 1, body, integer === "always" ? {} : { ofReal });
}
