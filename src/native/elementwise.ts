import { nativeSection } from "./addon.js";
import type { ComplexDType, Data, FloatDType, RealDType, Typed } from "./types.js";

/** The shapes of a result and its operands; null when each operand has one element or as many as the result. */
export type Layout = Float64Array | null;

export type BinaryKernel = (layout: Layout, a: Data, b: Data, result: Data) => void;
export type UnaryKernel = (x: Data, result: Data) => void;

export type Arithmetic = "plus" | "minus" | "times" | "divide" | "power" | "maximum" | "minimum";
export type Comparison = "less" | "lessOrEqual" | "equal" | "unequal";
export type RealArithmetic = "atan2" | "hypot" | "rem" | "mod" | "complex";
export type Connective = "both" | "either" | "justOne";

type OperatorFunctions = Record<Arithmetic | Comparison, Typed<FloatDType, BinaryKernel>> &
  Record<RealArithmetic, Typed<RealDType, BinaryKernel>> &
  Record<"timesReal" | "divideByReal", Typed<ComplexDType, BinaryKernel>> &
  Record<Connective, BinaryKernel> & { powerOfNumbers(base: number, exponent: number): number };

type Trigonometric = "sin" | "cos" | "tan";
type Everyday = "expm1" | "log1p" | `${Trigonometric}d` | "deg2rad" | "rad2deg";
export type Analytic =
  Everyday | `${"" | "a"}${Trigonometric}${"" | "h"}` | "exp" | "log" | "log2" | "log10" | "sqrt" | "sign";
export type RealValued = "abs" | "angle" | "imag";
export type Predicate = "isnan" | "isinf" | "isfinite" | "nonzero";
export type PartByPart = "negate" | "floor" | "ceil" | "fix" | "round" | "roundEven" | "nextpow2";

type MapFunctions = Record<Analytic | RealValued | Predicate, Typed<FloatDType, UnaryKernel>> &
  Record<PartByPart, Typed<RealDType, UnaryKernel>> & {
    cbrt: Typed<RealDType, UnaryKernel>;
    nthroot: Typed<RealDType, BinaryKernel>;
    conj: Typed<ComplexDType, UnaryKernel>;
    frexp: Typed<FloatDType, (x: Data, fractions: Data, exponents: Data) => void>;
    /** NaN is not outside, and not a fraction. */
    anyOutside: Typed<RealDType, (x: Data, lowest: number, highest: number) => boolean>;
    anyFraction: Typed<RealDType, (x: Data) => boolean>;
    anyNan: Typed<FloatDType, (x: Data) => boolean>;
  };

export const operators = nativeSection<OperatorFunctions>("operators");
export const maps = nativeSection<MapFunctions>("maps");
