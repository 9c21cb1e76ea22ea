import { asType, copyAs } from "./convert.js";
import { type Data, DTYPES, type DType, dtypeOfData, isComplexType, partsOf, STORAGE } from "./dtype.js";
import { badArgument, badShape } from "./errors.js";
import type { DTypeOf, MatrixInput } from "./inputs.js";
import { type ArrayJson, NDArray } from "./ndarray.js";
import { isSkipped, readArray, readReal } from "./read-arrays.js";
import { readOption, readShape } from "./read-scalars.js";
import { readsPlainArray } from "./revive.js";
import { elementCount, type Shape, shapeText } from "./shape.js";

/**
 * Wraps a typed array as an array of the given shape, without copying. The data is in column-major order.
 *
 * @param data A typed array of exactly the array's elements.
 * @param shape Two or more lengths. One length, or none, makes a row.
 * @param dtype Needed only for complex data, whose parts are interleaved, and for `bool`.
 * @returns An array that shares `data`, so that a change to one shows in the other.
 * @see {@link array}, {@link reshape}
 * @onCaller @programsOnly
 * @example
 * ndarray(new Float64Array([1, 2, 3, 4, 5, 6]), [2, 3]); // => [[1, 3, 5], [2, 4, 6]]
 * ndarray(new Float32Array([0, 1, 2, 3]), [2, 1], "complex64"); // => [{ re: 0, im: 1 }, { re: 2, im: 3 }]
 */
export function ndarray<T extends Data>(data: T, shape?: Shape, dtype?: undefined): NDArray<DTypeOf<T>>;
export function ndarray<D extends DType>(data: Data<D>, shape: Shape | undefined, dtype: D): NDArray<D>;
export function ndarray(data: Data, shape?: Shape, dtype?: DType): NDArray {
  const natural = dtypeOfData(data);
  if (!natural) throw badArgument("data", "a typed array of numbers", data);
  readArray("data", data);
  const type = readOption("dtype", dtype, DTYPES, natural);
  if (STORAGE[type] !== STORAGE[natural]) throw badArgument("data", `a ${STORAGE[type].name} to hold ${type}`, data);
  const given = isSkipped(shape) ? [Math.floor(data.length / partsOf(type))] : shape;
  const lengths = readShape("shape", Array.isArray(given) && given.length === 1 ? [1, given[0]] : given);
  const needed = elementCount(lengths) * partsOf(type);
  if (data.length !== needed) throw badShape("data", `${needed} numbers to fill ${shapeText(lengths)} ${type}`, data);
  return new NDArray(data, lengths, type);
}

const NON_FINITE: readonly unknown[] = ["NaN", "Infinity", "-Infinity"];

function isJson(value: unknown): value is ArrayJson {
  return (
    typeof value === "object" &&
    value !== null &&
    "data" in value &&
    Array.isArray(value.data) &&
    !("columnStarts" in value)
  );
}

function fromJson({ shape, dtype, data }: ArrayJson): NDArray {
  const type = readOption("dtype", dtype, DTYPES);
  const numbers = asType(
    readReal(
      "data",
      data.map((item) => (NON_FINITE.includes(item) ? Number(item) : item)),
    ),
    "float64",
  );
  const parts = type === "complex128" ? "float64" : type === "complex64" ? "float32" : type;
  return ndarray(asType(numbers, parts).data, shape, type);
}

/**
 * Copies a number, a list, a list of rows or another array into a new array. It also reads what `toJSON` gives.
 *
 * @param values The elements. A flat list makes a row.
 * @param dtype The dtype to store in. By default it follows the values, and is "float64" for numbers. Integer dtypes
 *   round and saturate.
 * @returns A new `NDArray`.
 * @throws ERR_OCTAVO_SHAPE if the rows differ in length.
 * @see {@link ndarray}, {@link zeros}, {@link sparse}
 * @example
 * array([[1, 2], [3, 4]]).shape; // => [2, 2]
 * array([1, { re: 0, im: 1 }]).dtype; // => "complex128"
 * array([0.4, 300], "uint8"); // => [0, 255]
 */
export function array<T extends MatrixInput | ArrayJson>(values: T, dtype?: undefined): NDArray<DTypeOf<T>>;
export function array<D extends DType>(values: MatrixInput | ArrayJson, dtype: D): NDArray<D>;
export function array(values: MatrixInput | ArrayJson, dtype?: DType): NDArray {
  const x = isJson(values) ? fromJson(values) : readArray("values", values);
  const type = readOption("dtype", dtype, DTYPES, x.dtype);
  const source = isComplexType(x.dtype) && !isComplexType(type) ? readReal("values", x) : x;
  return Array.isArray(values) ? asType(source, type) : copyAs(source, type);
}
readsPlainArray(array);
