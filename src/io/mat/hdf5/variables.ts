// MATLAB's variables from the datasets and groups that stand for them in HDF5.
import { complex } from "../../../array/index.js";
import { sliceAlong } from "../../../array/strided.js";
import { asType } from "../../../core/convert.js";
import type { DType } from "../../../core/dtype.js";
import { allocateZeros, type NDArray, viewAs } from "../../../core/ndarray.js";
import { elementCount, MOST_DIMENSIONS, type Shape } from "../../../core/shape.js";
import { decodeNumbers } from "../../binary.js";
import { asBuffer } from "../../source.js";
import { arranged, damaged, fromCodes, type MatValue, sparseOf, textRows, unreadable } from "../values.js";
import type { Entry } from "./messages.js";

const DTYPES = new Map<string, DType>([
  ...(["double", "int64", "uint64", "canonical empty"] as const).map((name) => [name, "float64"] as const),
  ...(["int8", "uint8", "int16", "uint16", "int32", "uint32"] as const).map((name) => [name, name] as const),
  ["single", "float32"],
  ["logical", "bool"],
]);

/** A dataset's numbers as a column. No dataset stands for no numbers. */
function numbersOf(entry: Entry | undefined): NDArray {
  if (!entry) return allocateZeros([0, 1], "float64");
  if (!entry.numbers) throw damaged("an array does not hold numbers");
  const { bytes, type, bigEndian, isComplex } = entry.numbers;
  const stored = decodeNumbers(asBuffer(bytes), type, bigEndian);
  if (!isComplex) return stored;
  const pairs = viewAs(stored, [2, stored.size / 2]);
  return viewAs(complex(sliceAlong(pairs, 0, 0, 1), sliceAlong(pairs, 0, 1, 1)), [stored.size / 2, 1]);
}

function shapeOf(entry: Entry): Shape {
  const lengths = entry.isEmpty ? [...numbersOf(entry).data.subarray(0, MOST_DIMENSIONS + 1)] : entry.shape;
  const isSound = lengths.length <= MOST_DIMENSIONS && lengths.every((n) => Number.isSafeInteger(n) && n >= 0);
  if (!isSound || (entry.isEmpty && !lengths.includes(0))) throw damaged("a variable has unsound dimensions");
  return lengths.length < 2 ? [lengths[0] ?? 1, 1] : lengths;
}

function readSparse({ className, members }: Entry, rows: number): MatValue {
  const parts = new Map(members);
  const [starts, rowIndices] = ["jc", "ir"].map((name) => asType(numbersOf(parts.get(name)), "int32").data);
  const stored = numbersOf(parts.get("data"));
  const count = starts[starts.length - 1];
  if (
    !(
      count >= 0 &&
      count <= Math.min(rowIndices.length, stored.size) &&
      Number.isInteger(rows) &&
      rows >= 0 &&
      rows < 2 ** 31 - 1
    )
  )
    throw damaged("a sparse matrix has unsound indices");
  const dtype = className === "logical" ? "bool" : stored.dtype.startsWith("complex") ? "complex128" : "float64";
  return sparseOf(
    [rows, starts.length - 1],
    starts,
    rowIndices.subarray(0, count),
    asType(sliceAlong(stored, 0, 0, count), dtype),
  );
}

/** The fields of a struct array have no class, and hold a cell for each struct. */
function readStructs(members: NonNullable<Entry["members"]>): MatValue {
  const isArray = members.length > 0 && members.every(([, field]) => field.cells && field.className === "");
  if (!isArray) return Object.fromEntries(members.map(([name, field]) => [name, readValue(field, "")]));
  const shape = shapeOf(members[0][1]);
  const structs = Array.from({ length: elementCount(shape) }, (_, k) =>
    Object.fromEntries(
      members.map(([name, { cells = [] }]) => {
        if (cells.length !== elementCount(shape)) throw damaged("a struct's fields differ in size");
        return [name, readValue(cells[k], "")];
      }),
    ),
  );
  return structs.length === 1 ? structs[0] : arranged(shape, structs);
}

function readValue(entry: Entry, name: string): MatValue {
  const { className, members, cells, isEmpty } = entry;
  if (entry.isOpaque) return unreadable(name);
  if (entry.sparseRows !== undefined) return readSparse(entry, entry.sparseRows);
  if (members) return readStructs(members);
  // A struct without fields is marked as empty, whatever its size.
  if (isEmpty && className === "struct") return numbersOf(entry).data.includes(0) ? [] : {};
  const shape = shapeOf(entry);
  if (cells)
    return arranged(
      shape,
      cells.map((cell) => readValue(cell, "")),
    );
  if (isEmpty && className === "cell") return [];
  if (className === "char")
    return isEmpty ? "" : textRows(asType(numbersOf(entry), "uint32").data, shape[0], fromCodes);
  const dtype = DTYPES.get(className);
  if (!dtype && className !== "") return unreadable(name);
  if (isEmpty) return allocateZeros(shape, dtype ?? "float64");
  const numbers = numbersOf(entry);
  if (numbers.size !== elementCount(shape)) throw damaged(`a ${shape.join("x")} array holds ${numbers.size} numbers`);
  return viewAs(dtype && !entry.numbers?.isComplex ? asType(numbers, dtype) : numbers, shape);
}

export const hdf5Variables = ({ members = [] }: Entry): [string, MatValue][] =>
  members.map(([name, entry]) => [name, readValue(entry, name)]);
