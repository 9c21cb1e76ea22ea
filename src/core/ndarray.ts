import { type Data, type DType, partsOf } from "./dtype.js";
import { type Element, isScalar, loadElement, type Scalar, storeElement } from "./elements.js";
import { badArgument, failure } from "./errors.js";
import { arrayLines } from "./format.js";
import { primitiveOf, soleElement } from "./primitives.js";
import { runAs } from "./publish.js";
import { elementCount, type Shape, shapeText, trimShape } from "./shape.js";
import { allocateData, requireWithinLimit, zeroedData } from "./storage.js";
import { offsetOf } from "./subscripts.js";

/** Lists nested two or more deep: `nested[i][j]` is row i + 1, column j + 1. */
export type Nested<T> = (T | Nested<T>)[];

/** What `toArray` gives. It serves as a list of rows; for more dimensions, cast it, as to `number[][][]`. */
export type Rows<T> = T[][] & Nested<T>[];

/** An array as JSON. Numbers that JSON lacks are the strings "NaN", "Infinity" and "-Infinity". */
export interface ArrayJson<D extends DType = DType> {
  shape: number[];
  dtype: D;
  data: (number | string)[];
}

/** V8 ends the process when its heap is full, so lists of elements have a bound of their own. */
const MOST_LIST_ITEMS = 2 ** 25;

export function requireListable(count: number): void {
  if (count > MOST_LIST_ITEMS)
    throw failure("LIMIT", `${count} items are too many for JavaScript lists; use data instead`);
  requireWithinLimit(8 * count);
}

export function jsonNumbers(data: Data): (number | string)[] {
  runAs("toJSON", () => requireListable(data.length));
  return Array.from(data, (x) => (Number.isFinite(x) ? x : String(x)));
}

/**
 * A dense array of two or more dimensions. Make one with `array`, `ndarray` or any function.
 *
 * @see {@link array}, {@link ndarray}, {@link index}
 * @example
 * const A = array([[1, 2], [3, 4]]);
 * A.get(2, 1); // => 3
 * A.data; // => [1, 3, 2, 4]
 */
export class NDArray<D extends DType = DType> {
  /** The length of each dimension. Beyond the second, the last is never 1. */
  declare readonly shape: Shape;
  /** The type of the elements, such as "float64", "complex128" or "bool". */
  declare readonly dtype: D;
  /** The elements in column-major order, indexed from 0. A complex element takes two numbers. */
  declare readonly data: Data<D>;

  /** @internal Trusts its arguments: `ndarray` is the checked way in. */
  constructor(data: Data<D>, shape: Shape, dtype: D) {
    this.shape = shape.length > 2 ? trimShape(shape) : shape;
    this.dtype = dtype;
    this.data = data;
  }

  /** The number of elements. */
  get size(): number {
    return this.data.length / partsOf(this.dtype);
  }

  /** The element at the given subscripts, or at one column-major position, counting from 1. */
  get(...subscripts: number[]): Element<D> {
    return loadElement(
      this.data,
      this.dtype,
      runAs("get", () => offsetOf(this.shape, subscripts)),
    );
  }

  /** The one element of a 1x1 array, as a number, a boolean or a complex number. Any other size is refused. */
  item(): Element<D> {
    return soleElement<Element<D>>(this);
  }

  /** Changes one element: `A.set(i, j, value)` is `A(i, j) = value`. The dtype stays as it is. */
  set(...args: [...subscripts: number[], value: Scalar]): this {
    runAs("set", () => {
      const value = args.at(-1);
      if (!isScalar(value)) throw badArgument("value", "a number, a boolean or a complex number", value);
      storeElement(this.data, this.dtype, offsetOf(this.shape, args.slice(0, -1)), value);
    });
    return this;
  }

  /** A list of rows, nested once more for each further dimension. `[...A]` gives a flat list. */
  toArray(): Rows<Element<D>> {
    const { shape, data, dtype } = this;
    runAs("toArray", () => requireListable(elementCount(shape.map((length) => length || 1))));
    const nest = (axis: number, offset: number, stride: number): Nested<Element<D>> =>
      Array.from({ length: shape[axis] }, (_, k) =>
        axis === shape.length - 1
          ? loadElement(data, dtype, offset + k * stride)
          : nest(axis + 1, offset + k * stride, stride * shape[axis]),
      );
    return Array.from({ length: shape[0] }, (_, row) => nest(1, row, shape[0])) as Rows<Element<D>>;
  }

  /** Shape, dtype and column-major data, which every function accepts and `array` turns back into an equal array. */
  toJSON(): ArrayJson<D> {
    return { shape: [...this.shape], dtype: this.dtype, data: jsonNumbers(this.data) };
  }

  /** The elements in column-major order. */
  *[Symbol.iterator](): IterableIterator<Element<D>> {
    for (let offset = 0; offset < this.size; offset++) yield loadElement(this.data, this.dtype, offset);
  }

  /** One real element converts to its number. Any other array throws where a number is wanted, and is otherwise text. */
  [Symbol.toPrimitive](hint: string): number | string {
    return primitiveOf(this, hint);
  }

  /** The array laid out as a matrix, as `console.log` prints it. */
  toString(): string {
    const lines = arrayLines(this.shape, (offset) => loadElement(this.data, this.dtype, offset));
    return [`NDArray ${shapeText(this.shape)} ${this.dtype}`, ...lines].join("\n");
  }

  /** @internal A single-precision array in double precision. */
  widened(): NDArray {
    const copy = allocate(this.shape, this.dtype === "complex64" ? "complex128" : "float64");
    copy.data.set(this.data);
    return copy;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A new array, of which the caller must write every element. */
export function allocate<D extends DType>(shape: Shape, dtype: D): NDArray<D> {
  return new NDArray(allocateData(dtype, elementCount(shape)), shape, dtype);
}

export function allocateZeros<D extends DType>(shape: Shape, dtype: D): NDArray<D> {
  return new NDArray(zeroedData(dtype, elementCount(shape)), shape, dtype);
}

export function copyOf<D extends DType>(x: NDArray<D>): NDArray<D> {
  const copy = allocate(x.shape, x.dtype);
  copy.data.set(x.data);
  return copy;
}

/** The same data under another shape. A result must not be a view of an argument, since `set` would change both. */
export function viewAs<D extends DType>(x: NDArray<D>, shape: Shape): NDArray<D> {
  return new NDArray(x.data, shape, x.dtype);
}

export function asColumn<D extends DType>(x: NDArray<D>): NDArray<D> {
  return viewAs(x, [x.size, 1]);
}

export function asRow<D extends DType>(x: NDArray<D>): NDArray<D> {
  return viewAs(x, [1, x.size]);
}

/** A row that shares the elements of `x` from `begin` up to, but not including, `end`. */
export function sliceOf<D extends DType>(x: NDArray<D>, begin: number, end?: number): NDArray<D>;
export function sliceOf(x: NDArray, begin: number, end = x.size): NDArray {
  const parts = partsOf(x.dtype);
  return new NDArray(x.data.subarray(parts * begin, parts * end), [1, end - begin], x.dtype);
}
