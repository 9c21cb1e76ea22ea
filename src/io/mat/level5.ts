// Level 5, as MATLAB 5 to 7 write it.
import type { Buffer } from "node:buffer";
import { asType } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import { allocateZeros, NDArray, viewAs } from "../../core/ndarray.js";
import { elementCount, MOST_DIMENSIONS, type Shape } from "../../core/shape.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData } from "../../core/storage.js";
import { Class, type DataElement, ElementReader, FILE_HEADER_BYTES, Flag, NUMERIC_TYPES, Tag } from "./elements.js";
import { countValues, requireShallow, type Tally } from "./limits.js";
import {
  arranged,
  damaged,
  fromCodes,
  fromUtf8OrCodes,
  type MatValue,
  sparseOf,
  textRows,
  unreadable,
  withImaginary,
} from "./values.js";

const LONGEST_NAME = 4096;
const LONGEST_TEXT_BYTES = 2 ** 28;

interface Context extends Tally {
  readonly bigEndian: boolean;
}

const nameOf = (bytes: Buffer): string => bytes.toString("utf8", 0, LONGEST_NAME).split("\0", 1)[0];

function readNumeric(
  reader: ElementReader,
  shape: Shape,
  flags: number,
  type: (typeof NUMERIC_TYPES)[number],
): NDArray {
  const dtype = flags & Flag.logical ? "bool" : type === "int64" || type === "uint64" ? "float64" : type;
  const part = () => {
    const numbers = reader.numbers();
    if (numbers.size !== elementCount(shape)) throw damaged(`a ${shape.join("x")} array holds ${numbers.size} numbers`);
    return viewAs(asType(numbers, dtype), shape);
  };
  return withImaginary(part(), flags & Flag.complex ? part() : undefined);
}

/** MATLAB sizes a text in UTF-16 code units, and SciPy in code points. */
function codesOf(text: string, count: number): Uint32Array {
  const codes = allocateData("uint32", text.length);
  let found = 0;
  for (let k = 0; k < text.length; k += codes[found++] > 0xffff ? 2 : 1)
    codes[found] = text.length === count ? text.charCodeAt(k) : (text.codePointAt(k) ?? 0);
  return codes.subarray(0, found);
}

function readText(reader: ElementReader, shape: Shape): MatValue {
  if (elementCount(shape) === 0) return "";
  const element = reader.next();
  if (element.bytes.length > LONGEST_TEXT_BYTES) throw failure("LIMIT", "a text is too long for a string");
  const isUtf8 = element.tag === Tag.utf8;
  if (isUtf8 && shape[0] === 1) return element.bytes.toString();
  const count = elementCount(shape);
  const isBytewise = isUtf8 && element.bytes.length === count;
  const codes = isUtf8 && !isBytewise ? codesOf(element.bytes.toString(), count) : reader.numbers(element).data;
  if (codes.length !== count) throw damaged(`a ${shape.join("x")} text holds ${codes.length} characters`);
  return textRows(codes, shape[0], isBytewise ? fromUtf8OrCodes : fromCodes);
}

function readSparse(reader: ElementReader, shape: Shape, flags: number): SparseMatrix {
  if (shape.length > 2) throw damaged("a sparse matrix has more than two dimensions");
  const [rowIndices, starts] = [reader.numbers(), reader.numbers()].map((x) => asType(x, "int32").data);
  const count = starts[shape[1]];
  if (!(count >= 0 && count <= rowIndices.length)) throw damaged("a sparse matrix has too few indices");
  const part = () => {
    const element = reader.next();
    // MATLAB stores logical values in one byte each, yet tags them as doubles.
    const isBytes = flags & Flag.logical && element.bytes.length < 8 * count;
    const { data } = asType(reader.numbers(isBytes ? { ...element, tag: Tag.uint8 } : element), "float64");
    if (data.length < count) throw damaged("a sparse matrix has too few values");
    return new NDArray(data.subarray(0, count), [count, 1], "float64");
  };
  const dtype = flags & Flag.complex ? "complex128" : flags & Flag.logical ? "bool" : "float64";
  const values = asType(withImaginary(part(), flags & Flag.complex ? part() : undefined), dtype);
  return sparseOf(shape, starts, rowIndices.subarray(0, count), values);
}

function listOf(shape: Shape, readItem: () => MatValue, context: Context): MatValue[] {
  countValues(context, elementCount(shape));
  return arranged(shape, Array.from({ length: elementCount(shape) }, readItem));
}

function readStructs(reader: ElementReader, shape: Shape, readChild: () => MatValue, context: Context): MatValue {
  const [width] = reader.numbers().data;
  const { bytes } = reader.next();
  if (bytes.length > 0 && !(Number.isInteger(width) && width > 0 && bytes.length % width === 0))
    throw damaged("a struct has unsound field names");
  const count = bytes.length > 0 ? bytes.length / width : 0;
  countValues(context, count * Math.max(1, elementCount(shape)));
  const fields = Array.from({ length: count }, (_, k) => nameOf(bytes.subarray(k * width, (k + 1) * width)));
  const readStruct = () => Object.fromEntries(fields.map((field) => [field, readChild()]));
  return elementCount(shape) === 1 ? readStruct() : listOf(shape, readStruct, context);
}

function readVariable({ tag, bytes }: DataElement, context: Context, depth: number): [name: string, value: MatValue] {
  if (tag !== Tag.matrix) throw damaged(`expected a variable, got an element of type ${tag}`);
  requireShallow(depth);
  if (bytes.length === 0) return ["", allocateZeros([0, 0], "float64")];
  const reader = new ElementReader(bytes, context.bigEndian);
  const [flags] = reader.numbers().data;
  const kind = flags & 0xff;
  const lengths = kind === Class.opaque ? Int32Array.of(1, 1) : asType(reader.numbers(), "int32").data;
  if (lengths.length < 2 || lengths.length > MOST_DIMENSIONS || lengths.some((n) => n < 0))
    throw damaged("a variable has unsound dimensions");
  const shape = [...lengths];
  const name = nameOf(reader.next().bytes);
  const readChild = () => readVariable(reader.next(), context, depth + 1)[1];

  // Octave gives a logical sparse matrix the class of a dense one, which would have only one element left.
  const isSparse = kind === Class.sparse || (kind === Class.uint8 && flags & Flag.logical && reader.hasSeveral());
  if (isSparse) return [name, readSparse(reader, shape, flags)];
  const numericType = NUMERIC_TYPES.find((type) => Class[type] === kind);
  if (numericType) return [name, readNumeric(reader, shape, flags, numericType)];
  if (kind === Class.text) return [name, readText(reader, shape)];
  if (kind === Class.cell) return [name, listOf(shape, readChild, context)];
  if (kind === Class.object) reader.next();
  if (kind === Class.struct || kind === Class.object) return [name, readStructs(reader, shape, readChild, context)];
  if (kind !== Class.function && kind !== Class.opaque) throw damaged(`a variable has class ${kind}`);
  return [name, unreadable(name)];
}

export function* level5Variables(bytes: Buffer, bigEndian: boolean): Generator<[string, MatValue]> {
  const reader = new ElementReader(bytes.subarray(FILE_HEADER_BYTES), bigEndian);
  const context = { bigEndian, values: 0 };
  let inflated = 0;
  while (reader.remaining > 0) {
    let element = reader.next();
    if (element.tag === Tag.compressed) {
      element = reader.inflate(element.bytes, inflated);
      inflated += element.bytes.length;
    }
    countValues(context, 1);
    const variable = readVariable(element, context, 0);
    // The one variable without a name is MATLAB's private store for objects.
    if (variable[0] !== "") yield variable;
  }
}
