// The element-wise functions as terms. Each gives the dtype that its plain function does, by the same kernel.
import {
  complexTypeOf,
  type DType,
  floatTypeOf,
  isComplexType,
  isFloatType,
  joinTypes,
  realTypeOf,
} from "../../core/dtype.js";
import type { Node } from "../graph/node.js";
import type { Signature } from "./signature.js";
import { broadcastDims, isScalarTerm, type MapTerm, ONE, type Term } from "./terms.js";

/** The term for a call, or undefined to leave it to the plain function. An operand that is no array has no term. */
export type Rule = (
  terms: readonly (Term | undefined)[],
  signature: Signature,
  nodes: readonly Node[],
) => Term | undefined;

type UnaryRule = (x: Term, signature: Signature) => Term | undefined;
type BinaryRule = (a: Term, b: Term, signature: Signature) => Term | undefined;

export const unary =
  (rule: UnaryRule): Rule =>
  ([x, ...more], signature) =>
    x && more.length === 0 ? rule(x, signature) : undefined;

export const binary =
  (rule: BinaryRule): Rule =>
  ([a, b, ...more], signature) =>
    a && b && more.length === 0 ? rule(a, b, signature) : undefined;

/** A list beside a column is left to the plain function, which warns of it. */
const isListByColumn = (a: Term, b: Term): boolean =>
  a.kind === "array" && a.isList && a.shape[1] !== ONE && b.shape[0] !== ONE && b.shape[1] === ONE;

export const broadcasts = (a: Term, b: Term): boolean =>
  broadcastDims(a.shape, b.shape) !== undefined && !isListByColumn(a, b) && !isListByColumn(b, a);

export const elementwise = (rule: BinaryRule): Rule =>
  binary((a, b, signature) => (broadcasts(a, b) ? rule(a, b, signature) : undefined));

/** A kernel, in the variant for its first operand. The operands must broadcast. */
export function map(kernel: string, dtype: DType, a: Term, b?: Term): MapTerm {
  const shape = (b && broadcastDims(a.shape, b.shape)) ?? a.shape;
  return { kind: "map", kernel: `${kernel}.${a.dtype}`, dtype, shape, operands: b ? [a, b] : [a] };
}

export const guarded = (term: MapTerm, faults: Term): Term => ({
  ...term,
  faults,
  operands: [...term.operands, faults],
});

export function converted(x: Term, dtype: DType): Term {
  if (x.dtype === dtype) return x;
  if (isFloatType(x.dtype)) {
    const kernel = `conversion.from${x.dtype[0].toUpperCase()}${x.dtype.slice(1)}.${dtype}`;
    return { kind: "map", kernel, dtype, shape: x.shape, operands: [x] };
  }
  const isShort = x.dtype === "bool" && dtype === "float32";
  return isShort ? map("formulas.toFloat32", dtype, x) : converted(map("formulas.toFloat64", "float64", x), dtype);
}

export const floated = (x: Term): Term => converted(x, floatTypeOf(x.dtype));

/** An operator in the common dtype of its operands. */
export function operator(kernel: string, a: Term, b: Term, result?: DType): MapTerm {
  const dtype = joinTypes(a.dtype, b.dtype);
  return map(`operators.${kernel}`, result ?? dtype, converted(a, dtype), converted(b, dtype));
}

export const test = (kernel: string, a: Term, b: Term): Term => operator(kernel, a, b, "bool");

const isComplexByReal = (a: Term, b: Term): boolean => isComplexType(a.dtype) && !isComplexType(b.dtype);

function scaleParts(kernel: string, z: Term, x: Term): MapTerm {
  const dtype = complexTypeOf(joinTypes(z.dtype, x.dtype));
  return map(`operators.${kernel}`, dtype, converted(z, dtype), converted(x, realTypeOf(dtype)));
}

export function times(a: Term, b: Term): Term {
  const [z, x] = isComplexByReal(b, a) ? [b, a] : [a, b];
  const term = isComplexByReal(z, x) ? scaleParts("timesReal", z, x) : operator("times", a, b);
  const [by, of] = isScalarTerm(a) ? [a, b] : [b, a];
  return isScalarTerm(by) && of.dtype === term.dtype ? { ...term, multiple: { of, by } } : term;
}

export const divided = (a: Term, b: Term): Term =>
  isComplexByReal(a, b) ? scaleParts("divideByReal", a, b) : operator("divide", a, b);

export function negated(given: Term, signature: Signature): Term {
  const x = floated(given);
  const term = isComplexType(x.dtype)
    ? scaleParts("timesReal", x, signature.literal(-1))
    : map("maps.negate", x.dtype, x);
  return { ...term, multiple: { of: x, by: "minus" } };
}

export const conjugated = (x: Term): Term =>
  isComplexType(x.dtype) ? { ...map("maps.conj", x.dtype, x), multiple: { of: x, by: "conjugate" } } : x;

export const magnitude = (x: Term): Term => map("maps.abs", realTypeOf(x.dtype), floated(x));

export function raised(base: Term, exponent: Term, signature: Signature): Term | undefined {
  const literal = exponent.kind === "number" ? exponent.literal : undefined;
  const term = { ...operator("power", base, exponent), hasScalarB: isScalarTerm(exponent) };
  const [x, p] = term.operands;
  if (literal === 2) return map("operators.times", term.dtype, x, x);
  if (isComplexType(term.dtype) || Number.isInteger(literal)) return term;
  if (!signature.risks()) return undefined;
  const isNegative = test("less", x, signature.literal(0));
  if (literal !== undefined) return guarded(term, isNegative);
  return guarded(term, map("operators.both", "bool", isNegative, test("unequal", p, map("maps.fix", p.dtype, p))));
}

/** A function that is real from `lowest` to `highest`. */
function analytic(name: string, lowest = -Infinity, highest = Infinity): Rule {
  return unary((given, signature) => {
    const x = floated(given);
    const term = map(`maps.${name}`, x.dtype, x);
    if (lowest === -Infinity || isComplexType(x.dtype)) return term;
    if (!signature.risks()) return undefined;
    if (highest === Infinity) return guarded(term, test("less", x, signature.literal(lowest)));
    return guarded(term, test("less", signature.literal(highest), magnitude(x)));
  });
}

const ofReals = (kernel: string): Rule =>
  unary((x) => (isComplexType(x.dtype) ? undefined : map(`maps.${kernel}`, floatTypeOf(x.dtype), floated(x))));

const realValued = (kernel: string): Rule => unary((x) => map(`maps.${kernel}`, realTypeOf(x.dtype), floated(x)));

const predicate = (kernel: string): Rule => unary((x) => map(`maps.${kernel}`, "bool", floated(x)));

const betweenReals = (kernel: string, result?: (dtype: DType) => DType): Rule =>
  elementwise((a, b) => {
    const dtype = joinTypes(a.dtype, b.dtype);
    return isComplexType(dtype) ? undefined : operator(kernel, a, b, result?.(dtype));
  });

/** Two arrays of one dtype keep it, which no kernel does for integers. */
export const pairwise = (kernel: string): Rule =>
  elementwise((a, b) => (a.dtype === b.dtype && !isFloatType(a.dtype) ? undefined : operator(kernel, a, b)));

/** NaN is neither true nor false. */
function truthOf(x: Term, signature: Signature): Term | undefined {
  if (x.dtype === "bool") return x;
  const values = floated(x);
  return signature.risks()
    ? guarded(map("maps.nonzero", "bool", values), map("maps.isnan", "bool", values))
    : undefined;
}

function connected(kernel: string, a: Term, b: Term, signature: Signature): Term | undefined {
  const left = truthOf(a, signature);
  const right = truthOf(b, signature);
  return left && right && map(`operators.${kernel}`, "bool", left, right);
}

const connective = (kernel: string): Rule => elementwise((a, b, signature) => connected(kernel, a, b, signature));

const WHOLE_LINE = ["sin", "cos", "tan", "atan", "sinh", "cosh", "tanh", "asinh", "exp", "expm1", "sign"];
const IN_DEGREES = ["sind", "cosd", "tand", "deg2rad", "rad2deg"];

export const ELEMENTWISE_RULES: Readonly<Record<string, Rule>> = {
  rdivide: elementwise(divided),
  ldivide: elementwise((a, b) => divided(b, a)),
  power: elementwise(raised),
  uplus: unary((x) => x),
  lt: elementwise((a, b) => test("less", a, b)),
  le: elementwise((a, b) => test("lessOrEqual", a, b)),
  gt: elementwise((a, b) => test("less", b, a)),
  ge: elementwise((a, b) => test("lessOrEqual", b, a)),
  eq: elementwise((a, b) => test("equal", a, b)),
  ne: elementwise((a, b) => test("unequal", a, b)),
  and: connective("both"),
  or: connective("either"),
  xor: connective("justOne"),
  not: unary((x, signature) => connected("justOne", x, signature.literal(1), signature)),
  ...Object.fromEntries([...WHOLE_LINE, ...IN_DEGREES].map((name) => [name, analytic(name)])),
  ...Object.fromEntries(["sqrt", "log", "log2", "log10"].map((name) => [name, analytic(name, 0)])),
  ...Object.fromEntries(["asin", "acos", "atanh"].map((name) => [name, analytic(name, -1, 1)])),
  log1p: analytic("log1p", -1),
  acosh: analytic("acosh", 1),
  ...Object.fromEntries(["floor", "ceil", "fix", "round", "cbrt"].map((name) => [name, ofReals(name)])),
  ...Object.fromEntries(["abs", "angle", "imag"].map((name) => [name, realValued(name)])),
  ...Object.fromEntries(["isnan", "isinf", "isfinite"].map((name) => [name, predicate(name)])),
  ...Object.fromEntries(["atan2", "hypot", "mod", "rem"].map((name) => [name, betweenReals(name)])),
  complex: betweenReals("complex", complexTypeOf),
  real: unary((x) => converted(x, realTypeOf(x.dtype))),
  conj: unary((x) => conjugated(floated(x))),
  double: unary((x) => converted(x, isComplexType(x.dtype) ? "complex128" : "float64")),
  single: unary((x) => converted(x, isComplexType(x.dtype) ? "complex64" : "float32")),
};
