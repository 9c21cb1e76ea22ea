// The reductions that can close a pass.
import { isComplexType, isFloatType, isSingleType, realTypeOf } from "../../core/dtype.js";
import { defaultAxis, trimShape } from "../../core/shape.js";
import type { Node } from "../graph/node.js";
import {
  conjugated,
  converted,
  divided,
  floated,
  guarded,
  magnitude,
  map,
  operator,
  pairwise,
  type Rule,
  test,
} from "./elementwise.js";
import type { Signature } from "./signature.js";
import { ONE, type ReductionTerm, type Term } from "./terms.js";

type Axes = ReductionTerm["axes"];
type Reducer = (x: Term, axes: Axes, signature: Signature) => Term | undefined;

const FOLDS = { sum: "plus", maximum: "maximum", minimum: "minimum" } as const;

function folded(fold: keyof typeof FOLDS, x: Term, axes: Axes): Term {
  const shape = trimShape(x.shape.map((dim, axis) => (axis >= axes[0] && axis < axes[1] ? ONE : dim)));
  const kernels = { fold: `reductions.${fold}.${x.dtype}`, combine: `operators.${FOLDS[fold]}.${x.dtype}` };
  return { kind: "reduction", ...kernels, axes, dtype: x.dtype, shape, operands: [x] };
}

/** With "all" the plain function gives a JavaScript number, which is a double. */
const asNumber = (x: Term): Term =>
  isFloatType(x.dtype) ? converted(x, isComplexType(x.dtype) ? "complex128" : "float64") : x;

/** @param options What follows the array: nothing, or a literal dimension or "all". */
function reduced(reducer: Reducer, x: Term | undefined, options: readonly Node[], signature: Signature) {
  if (!x || options.length > 1) return undefined;
  const dim = options.length === 0 ? defaultAxis(x.shape) + 1 : options[0].literal;
  if (dim === "all") {
    const whole = reducer(x, [0, x.shape.length], signature);
    return whole && asNumber(whole);
  }
  const isAxis = typeof dim === "number" && Number.isInteger(dim) && dim >= 1 && dim <= x.shape.length;
  return isAxis ? reducer(x, [dim - 1, dim], signature) : undefined;
}

const reduction =
  (reducer: Reducer): Rule =>
  ([x], signature, nodes) =>
    reduced(reducer, x, nodes.slice(1), signature);

const isEmptyLiteral = ({ literal }: Node): boolean => (literal as { size?: number } | undefined)?.size === 0;

function extreme(fold: "maximum" | "minimum"): Rule {
  const reducer: Reducer = (x, axes) => (x.dtype === realTypeOf(x.dtype) ? folded(fold, x, axes) : undefined);
  return (terms, signature, nodes) => {
    if (nodes.length === 2) return pairwise(fold)(terms, signature, nodes);
    return nodes.length === 1 || isEmptyLiteral(nodes[1])
      ? reduced(reducer, terms[0], nodes.slice(2), signature)
      : undefined;
  };
}

const sumOfSquares = (x: Term, axes: Axes): Term =>
  folded("sum", map("formulas.squaredMagnitudes", realTypeOf(x.dtype), floated(x)), axes);

const logical = (fold: "maximum" | "minimum", flags: Term, axes: Axes): Term =>
  map("maps.nonzero", "bool", folded(fold, converted(flags, "float32"), axes));

const isVector = ({ shape }: Term): boolean => shape.length === 2 && shape.includes(ONE);

/** The root of a sum of squares, unless these came near overflow or underflow. */
const norm: Rule = ([x], signature, [, order, ...more]) => {
  if (!x || more.length > 0 || x.shape.length > 2 || !isFloatType(x.dtype)) return undefined;
  const isEuclidean = order?.literal === "fro" || (isVector(x) && (!order || order.literal === 2));
  if (!isEuclidean || !signature.risks()) return undefined;
  const squares = sumOfSquares(x, [0, 2]);
  const large = isSingleType(x.dtype) ? 1e25 : 1e280;
  const isTiny = test("less", squares, signature.literal(1 / large));
  const isWild = map("operators.either", "bool", isTiny, test("less", signature.literal(large), squares));
  const faults = map("operators.either", "bool", isWild, map("maps.isnan", "bool", squares));
  return asNumber(guarded(map("maps.sqrt", squares.dtype, squares), faults));
};

const dot: Rule = ([x, y], signature, nodes) => {
  if (!x || !y || x.shape.join() !== y.shape.join() || nodes[2]?.literal === "all") return undefined;
  return reduced(
    (terms, axes) => folded("sum", terms, axes),
    operator("times", conjugated(x), y),
    nodes.slice(2),
    signature,
  );
};

export const REDUCTION_RULES: Readonly<Record<string, Rule>> = {
  sum: reduction((x, axes) => folded("sum", floated(x), axes)),
  sumsq: reduction(sumOfSquares),
  mean: reduction((x, axes, signature) => {
    const count = signature.numberAt(signature.productOf(x.shape.slice(...axes)));
    return divided(folded("sum", floated(x), axes), count);
  }),
  max: extreme("maximum"),
  min: extreme("minimum"),
  any: reduction((x, axes, signature) =>
    logical("maximum", x.dtype === "bool" ? x : test("less", signature.literal(0), magnitude(x)), axes),
  ),
  all: reduction((x, axes) =>
    logical("minimum", x.dtype === "bool" ? x : map("maps.nonzero", "bool", floated(x)), axes),
  ),
  norm,
  dot,
};
