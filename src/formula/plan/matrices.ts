// Products and small solves as terms. A product absorbs the transposes, scales and sums around it, as BLAS does.
import { isComplexType, joinTypes } from "../../core/dtype.js";
import { sameShape } from "../../core/shape.js";
import {
  binary,
  broadcasts,
  conjugated,
  converted,
  divided,
  elementwise,
  negated,
  operator,
  type Rule,
  raised,
  times,
  unary,
} from "./elementwise.js";
import type { Signature } from "./signature.js";
import { copyOfTerm, isMatrixTerm, isScalarTerm, type ProductTerm, type Term } from "./terms.js";

/** The most that native/lapack/small_lu.h takes. */
const LARGEST_SMALL_ORDER = 32;

function transposed(x: Term): Term {
  if (isScalarTerm(x)) return x;
  if (x.kind === "transpose") return x.operands[0];
  return { kind: "transpose", dtype: x.dtype, shape: [x.shape[1], x.shape[0]], operands: [x] };
}

const adjoint = (x: Term): Term => transposed(conjugated(x));

function productOf(parts: Omit<ProductTerm, "kind" | "operands">): ProductTerm {
  const { dtype, shape, factors, scales, isNegated, addend } = parts;
  const operands = [...factors.map(({ term }) => term), ...scales, ...(addend ? [addend] : [])];
  return { kind: "product", dtype, shape, factors, scales, isNegated, addend, operands };
}

function multiplied(a: Term, b: Term, signature: Signature): Term | undefined {
  const dtype = joinTypes(a.dtype, b.dtype);
  const fits = isMatrixTerm(a) && isMatrixTerm(b) && a.shape[1] === b.shape[0];
  // The plain function multiplies complex by real in half the work.
  if (!fits || isComplexType(a.dtype) !== isComplexType(b.dtype)) return undefined;
  const scales: Term[] = [];
  let isNegated = false;
  const factorOf = (x: Term, isTransposed = false): ProductTerm["factors"][number] => {
    if (x.kind === "transpose") return factorOf(x.operands[0], !isTransposed);
    const { of, by } = (x.kind === "map" && x.multiple) || {};
    if (of && by === "conjugate" && isTransposed) return { term: converted(of, dtype), form: "C" };
    if (!of || !by || by === "conjugate" || (by !== "minus" && !signature.risks()))
      return { term: converted(x, dtype), form: isTransposed ? "T" : "N" };
    if (by === "minus") isNegated = !isNegated;
    else scales.push(converted(by, dtype));
    return factorOf(of, isTransposed);
  };
  const factors = [factorOf(a), factorOf(b)];
  return productOf({ dtype, shape: [a.shape[0], b.shape[1]], factors, scales, isNegated });
}

/** Whether `x` is a product that may take on what is done to it with `other`. */
function absorbs(x: Term, other: Term): x is ProductTerm {
  const keepsShape = isScalarTerm(other) || sameShape(x.shape, other.shape);
  return x.kind === "product" && !x.isShared && !x.addend && keepsShape && joinTypes(x.dtype, other.dtype) === x.dtype;
}

function scaled(a: Term, b: Term, signature: Signature): Term {
  const [by, x] = isScalarTerm(a) ? [a, b] : [b, a];
  if (!isScalarTerm(by) || !absorbs(x, by) || !signature.risks()) return times(a, b);
  return productOf({ ...x, scales: [...x.scales, converted(by, x.dtype)] });
}

const opposite = (x: Term, signature: Signature): Term =>
  absorbs(x, x) ? productOf({ ...x, isNegated: !x.isNegated }) : negated(x, signature);

function added(product: ProductTerm, other: Term): Term {
  const isSpare = other.kind === "product" && !other.isShared && other.dtype === product.dtype && !isScalarTerm(other);
  return productOf({
    ...product,
    addend: isSpare ? other : copyOfTerm(converted(other, product.dtype), product.shape),
  });
}

function sum(a: Term, b: Term): Term {
  if (absorbs(b, a)) return added(b, a);
  return absorbs(a, b) ? added(a, b) : operator("plus", a, b);
}

function difference(a: Term, b: Term, signature: Signature): Term {
  if (absorbs(b, a)) return added(productOf({ ...b, isNegated: !b.isNegated }), a);
  return absorbs(a, b) ? added(a, negated(b, signature)) : operator("minus", a, b);
}

function leftDivided(A: Term, B: Term, signature: Signature): Term | undefined {
  if (isScalarTerm(A)) return divided(B, A);
  const fits = isMatrixTerm(A) && isMatrixTerm(B) && A.shape[0] === A.shape[1] && B.shape[0] === A.shape[0];
  if (!fits || !signature.isAtMost(A.shape[0], LARGEST_SMALL_ORDER) || !signature.risks()) return undefined;
  const given = A.kind === "transpose" ? A.operands[0] : A;
  if (given.kind === "array") signature.divisors.push(given.place);
  const dtype = joinTypes(A.dtype, B.dtype);
  return { kind: "solve", dtype, shape: B.shape, operands: [converted(A, dtype), converted(B, dtype)] };
}

function rightDivided(B: Term, A: Term, signature: Signature): Term | undefined {
  if (isScalarTerm(A)) return divided(B, A);
  const X = isMatrixTerm(A) && isMatrixTerm(B) ? leftDivided(transposed(A), transposed(B), signature) : undefined;
  return X && transposed(X);
}

const flips = { transpose: transposed, ctranspose: adjoint };

const TRANSPOSE_RULES = Object.entries(flips).flatMap(([name, flip]): [string, Rule][] => [
  [name, unary((x) => (isMatrixTerm(x) ? flip(x) : undefined))],
  [`adjoint\\${name}`, binary((A, B, signature) => (isMatrixTerm(A) ? leftDivided(flip(A), B, signature) : undefined))],
  [`adjoint/${name}`, binary((B, A, signature) => (isMatrixTerm(A) ? rightDivided(B, flip(A), signature) : undefined))],
]);

export const MATRIX_RULES: Readonly<Record<string, Rule>> = {
  plus: elementwise(sum),
  minus: elementwise(difference),
  times: elementwise(scaled),
  uminus: unary(opposite),
  mtimes: binary((a, b, signature) =>
    (isScalarTerm(a) || isScalarTerm(b)) && broadcasts(a, b) ? scaled(a, b, signature) : multiplied(a, b, signature),
  ),
  mldivide: binary(leftDivided),
  mrdivide: binary(rightDivided),
  mpower: binary((a, b, signature) => (isScalarTerm(a) && isScalarTerm(b) ? raised(a, b, signature) : undefined)),
  ...Object.fromEntries(TRANSPOSE_RULES),
};
