// Values that are not computed yet, whose dtypes and shapes are known.
import type { DType } from "../../core/dtype.js";
import { sameShape, trimShape } from "../../core/shape.js";
import type { Form } from "../../native/products.js";

/** A length, as its place in the plan's table of numbers. Equal places hold equal lengths in every run. */
export type Dim = number;
export type Dims = readonly Dim[];

/** The place of the length 1. It is 1 itself, so that the functions on shapes serve here too. */
export const ONE: Dim = 1;
export const SCALAR: Dims = [ONE, ONE];

interface Shaped {
  readonly dtype: DType;
  readonly shape: Dims;
  readonly operands: readonly Term[];
  /** Whether more than one operation uses it, so that none may absorb it. */
  isShared?: boolean;
}

/** An element-wise kernel. Without one, it is a copy. */
export interface MapTerm extends Shaped {
  readonly kind: "map";
  readonly kernel?: string;
  /** Flags, among the operands, of which any that is set sends the formula to the plain functions. */
  readonly faults?: Term;
  /** Tells the kernel that its second operand is one element. */
  readonly hasScalarB?: boolean;
  /** What it is as a factor of a product: the conjugate of a matrix, its negative, or a multiple. */
  readonly multiple?: { readonly of: Term; readonly by: Term | "conjugate" | "minus" };
}

export interface ReductionTerm extends Shaped {
  readonly kind: "reduction";
  readonly fold: string;
  readonly combine: string;
  /** From the first axis that it reduces up to, but not including, the end. */
  readonly axes: readonly [first: number, end: number];
}

/** The product of the factors and the scales, added to the addend. All of these are its operands. */
export interface ProductTerm extends Shaped {
  readonly kind: "product";
  readonly factors: readonly { readonly term: Term; readonly form: Form }[];
  readonly scales: readonly Term[];
  readonly isNegated: boolean;
  /** No other term uses it, so the product is added in its memory. */
  readonly addend?: Term;
}

export type Term =
  | MapTerm
  | ReductionTerm
  | ProductTerm
  /** `place` is in the table of numbers, and `literal` is its value if the formula states it. */
  | (Shaped & { readonly kind: "number"; readonly place: number; readonly literal?: number })
  /** `place` is among the plan's guards. */
  | (Shaped & { readonly kind: "array"; readonly place: number; readonly isList: boolean })
  | (Shaped & { readonly kind: "view" | "transpose" | "solve" });

export const isScalarTerm = ({ shape }: Term): boolean => sameShape(shape, SCALAR);

export const isMatrixTerm = ({ shape }: Term): boolean => shape.length === 2;

/** Undefined where the lengths are not known to fit. */
export function broadcastDims(a: Dims, b: Dims): Dims | undefined {
  const joined = [];
  for (let axis = 0; axis < Math.max(a.length, b.length); axis++) {
    const first = a[axis] ?? ONE;
    const second = b[axis] ?? ONE;
    if (first !== second && first !== ONE && second !== ONE) return undefined;
    joined.push(first === ONE ? second : first);
  }
  return trimShape(joined);
}

export const copyOfTerm = (x: Term, shape = x.shape): Term => ({ kind: "map", dtype: x.dtype, shape, operands: [x] });

/** The term whose memory holds `x`. The transpose of a vector is a view too. */
export function storedIn(x: Term): Term {
  const isView = x.kind === "view" || (x.kind === "transpose" && x.shape.includes(ONE));
  return isView ? storedIn(x.operands[0]) : x;
}
