// What JavaScript's operators make of an array, dense or sparse.
import { type DType, isComplexType } from "./dtype.js";
import { failure } from "./errors.js";
import { runAs } from "./publish.js";
import { elementCount, type Shape, shapeText } from "./shape.js";

interface Convertible<T> {
  readonly shape: Shape;
  readonly dtype: DType;
  get(index: number): T;
  toString(): string;
}

export function soleElement<T>(x: Convertible<T>): T {
  if (elementCount(x.shape) === 1) return x.get(1);
  throw runAs("item", () => failure("SHAPE", `expected an array of one element, got ${shapeText(x.shape)}`));
}

/** One real element is its number unless text is wanted. Any other array is text unless a number is wanted. */
export function primitiveOf(x: Convertible<unknown>, hint: string): number | string {
  const isSole = elementCount(x.shape) === 1;
  if (hint !== "string" && isSole && !isComplexType(x.dtype)) return Number(x.get(1));
  if (hint !== "number") return x.toString();
  const advice = isSole ? "use item(), real or abs" : 'use functions such as plus and gt, or reduce it with "all"';
  throw runAs("Number", () =>
    failure(
      isSole ? "ARGUMENT" : "SHAPE",
      `a ${shapeText(x.shape)} ${x.dtype} array is not one real number; ${advice}`,
    ),
  );
}
