// A set is a vector in increasing order without repeats.
import {
  type ArrayInput,
  asDense,
  commonTypeOf,
  joinVectors,
  readBlock,
  type TypeOf,
  toVector,
  Vector,
  withType,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { distinctOrder, lookUp, traced } from "./order.js";

type Wider<A, B> = A extends "complex" | "character" ? A : B extends "integer" ? A : B;

/** The type in which the elements of two inputs meet. */
export type CommonType<A, B> = Wider<TypeOf<A>, TypeOf<B>>;

const setOf = (v: Vector): Vector => traced(v, distinctOrder(v));

/**
 * The distinct elements of `x` in increasing order: strings by their bytes, complex numbers by real and then imaginary
 * part. Each keeps the label of its first occurrence, or is labelled with its index if `x` has no labels.
 *
 * @see {@link union}, {@link intersection}, {@link complement}
 * @example
 * const s = set([30, 10, 30, 20]); // => [10, 20, 30]
 * s.eid; // => [2, 4, 1]
 */
export const set: <X extends ArrayInput>(x: X) => Vector<TypeOf<X>> = standard("set", 1, (x) =>
  setOf(toVector("x", x)),
);

/**
 * The set of the elements that are in `a` or `b`: `set` of the two appended, labels included.
 *
 * @see {@link set}, {@link intersection}, {@link complement}
 * @example
 * union([5, 1], [3, 1]); // => [1, 3, 5]
 */
export const union: <A extends ArrayInput, B extends ArrayInput>(a: A, b: B) => Vector<CommonType<A, B>> = standard(
  "union",
  2,
  (a, b) => setOf(joinVectors([toVector("a", a), toVector("b", b)])),
);

/**
 * The set of the elements that are in both `a` and `b`, without labels.
 *
 * @see {@link set}, {@link union}, {@link complement}
 * @example
 * intersection([5, 1, 3, 3], [3, 4, 5]); // => [3, 5]
 */
export const intersection: <A extends ArrayInput, B extends ArrayInput>(a: A, b: B) => Vector<CommonType<A, B>> =
  standard("intersection", 2, (a, b) => {
    const u = toVector("a", a);
    const v = toVector("b", b);
    const inU = lookUp(v, u);
    const { type, store } = withType(asDense(v), commonTypeOf(u.type, v.type));
    return new Vector(
      type,
      readBlock(
        store,
        distinctOrder(v).filter((k) => inU[k] >= 0),
        null,
      ),
    );
  });

/**
 * The set of the elements of `b` that are not in `a`. Each keeps its label, or is labelled with its index in `b`.
 *
 * @see {@link set}, {@link union}, {@link intersection}
 * @example
 * complement([2, 4], [5, 4, 3, 2, 1]); // => [1, 3, 5]
 */
export const complement: <B extends ArrayInput>(a: ArrayInput, b: B) => Vector<TypeOf<B>> = standard(
  "complement",
  2,
  (a, b) => {
    const v = toVector("b", b);
    const inA = lookUp(v, toVector("a", a));
    return traced(
      v,
      distinctOrder(v).filter((k) => inA[k] < 0),
    );
  },
);
