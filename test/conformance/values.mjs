// The recorded form of a value, and its conversion to and from the library's own values.
// A recorded array is { shape, re, im?, class?, sparse? }, column-major.

const STORAGE = {
  double: Float64Array,
  single: Float32Array,
  logical: Uint8Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
};
const CLASS_OF = { float64: "double", complex128: "double", float32: "single", complex64: "single", bool: "logical" };

/** Spells a recorded value out: a bare number becomes a 1x1 array, and "NaN" a number. */
export function decode(value) {
  if (typeof value === "number") return { shape: [1, 1], re: [value] };
  if (value.cell) return { cell: value.cell.map(decode) };
  if (value.struct) return { struct: mapValues(value.struct, decode) };
  if (value.shape) return { ...value, re: value.re.map(Number), im: value.im?.map(Number) };
  return value;
}

/** Builds the argument a user would pass. With `plain`, real matrices go in as JavaScript arrays. */
export function toArgument(lib, value, plain) {
  if (typeof value === "string") return value;
  if (value.fn) return lib[value.fn];
  if (value.cell) return value.cell.map((item) => toArgument(lib, item, plain));
  if (value.struct) return mapValues(value.struct, (item) => toArgument(lib, item, plain));
  const { shape, re, im, sparse, class: kind = "double" } = value;
  const [rows, cols] = shape;
  if (!sparse && re.length === 1 && kind === "logical") return re[0] !== 0;
  if (!sparse && kind === "double") {
    if (re.length === 1) return im ? { re: re[0], im: im[0] } : re[0];
    if (shape.length === 2 && rows === 0 && cols === 0) return [];
    if (plain && !im && shape.length === 2 && re.length > 0) {
      const row = (i) => Array.from({ length: cols }, (_, j) => re[i + j * rows]);
      return rows === 1 ? row(0) : Array.from({ length: rows }, (_, i) => row(i));
    }
  }
  const data = STORAGE[kind].from(im ? re.flatMap((x, k) => [x, im[k]]) : re);
  const dtype = im ? (kind === "single" ? "complex64" : "complex128") : kind === "logical" ? "bool" : undefined;
  const array = lib.ndarray(data, shape, dtype);
  return sparse ? lib.sparse(array) : array;
}

/** Turns what the library returned into the recorded form. */
export function fromResult(lib, result) {
  if (typeof result === "string") return result;
  if (typeof result === "number") return { shape: [1, 1], re: [result], scalar: true };
  if (typeof result === "boolean") return { shape: [1, 1], re: [Number(result)], scalar: true };
  if (typeof result === "function") return { fn: result.name };
  if (result === null || result === undefined) throw new Error(`a result is ${result}`);
  if (Array.isArray(result)) return { cell: result.map((item) => fromResult(lib, item)) };
  if (typeof result.re === "number") return { shape: [1, 1], re: [result.re], im: [result.im], scalar: true };
  if (!result.dtype) return { struct: mapValues(result, (item) => fromResult(lib, item)) };
  if (lib.issparse?.(result)) return { ...fromResult(lib, lib.full(result)), sparse: true };
  const data = Array.from(result.data, Number);
  const parts = result.dtype.startsWith("complex")
    ? { re: data.filter((_, k) => k % 2 === 0), im: data.filter((_, k) => k % 2 === 1) }
    : { re: data };
  return { shape: [...result.shape], ...parts, class: CLASS_OF[result.dtype] ?? result.dtype };
}

function mapValues(object, f) {
  return Object.fromEntries(Object.entries(object).map(([key, item]) => [key, f(item)]));
}
