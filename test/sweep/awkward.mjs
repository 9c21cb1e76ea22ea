// Arguments that a careless or unlucky caller might pass. Each is made afresh, by the label that reports show.
import * as octavo from "octavo";

const { array, ndarray, sparse } = octavo;
const ramp = (length) => Float64Array.from({ length }, (_, k) => Math.sin(k * k + 1));
const shaped = (...shape) => ndarray(ramp(shape.reduce((a, b) => a * b)), shape);
const detach = (data) => structuredClone(data.buffer, { transfer: [data.buffer] });

/** What the throwing callback throws, which may pass through the library unchanged. */
export const CALLBACK_ERROR = new Error("from a callback");

const NUMBERS = [
  0,
  -0,
  1,
  -1,
  2,
  3,
  0.5,
  -2.5,
  7,
  64,
  1000,
  1e5,
  5e7,
  1e9,
  2 ** 31,
  2 ** 32 + 1,
  2 ** 53,
  1e300,
  -1e300,
  1e-300,
  5e-324,
  NaN,
  Infinity,
  -Infinity,
];

export const AWKWARD = {
  ...Object.fromEntries(NUMBERS.map((x) => [Object.is(x, -0) ? "-0" : String(x), () => x])),
  undefined: () => undefined,
  null: () => null,
  true: () => true,
  "''": () => "",
  "'abc'": () => "abc",
  "'__proto__'": () => "__proto__",
  "'constructor'": () => "constructor",
  "1n": () => 1n,
  symbol: () => Symbol("s"),
  "{}": () => ({}),
  "bare object": () => Object.create(null),
  "{shape}": () => ({ shape: [2, 2], dtype: "float64", data: 5 }),
  "1+2i": () => ({ re: 1, im: 2 }),
  "NaN+Infi": () => ({ re: NaN, im: Infinity }),
  "[]": () => [],
  "[[]]": () => [[]],
  "[0,0,0]": () => [0, 0, 0],
  "[1,2,3]": () => [1, 2, 3],
  "[0.2,0.4]": () => [0.2, 0.4],
  "[1,NaN,3]": () => [1, NaN, 3],
  "[Inf,-Inf]": () => [Infinity, -Infinity],
  "[1e9,1e9]": () => [1e9, 1e9],
  "[0,1e15]": () => [0, 1e15],
  "[1e308,1e308,1e-308]": () => [1e308, 1e308, 1e-308],
  "['a',1]": () => ["a", 1],
  ragged: () => [[1, 2], [3]],
  holes: () => new Array(3),
  "many holes": () => new Array(2 ** 31),
  cyclic: () => {
    const list = [];
    list.push(list);
    return list;
  },
  "0x3": () => shaped(0, 3),
  "3x0": () => shaped(3, 0),
  "0x5e7": () => shaped(0, 5e7),
  "5e7x0": () => shaped(5e7, 0),
  "0x1e12": () => ndarray(new Float64Array(0), [0, 1e12]),
  "1e12x0": () => ndarray(new Float64Array(0), [1e12, 0]),
  "1x1": () => shaped(1, 1),
  "3x3": () => shaped(3, 3),
  "2x5": () => shaped(2, 5),
  "2x3x2": () => shaped(2, 3, 2),
  "300x1": () => shaped(300, 1),
  "zeros 3x3": () => ndarray(new Float64Array(9), [3, 3]),
  "3x3 with NaN": () => shaped(3, 3).set(2, 2, NaN),
  "3x3 with Inf": () => shaped(3, 3).set(1, 3, Infinity),
  "3x3 near overflow": () =>
    ndarray(
      ramp(9).map((x) => x * 1.7e308),
      [3, 3],
    ),
  "complex64 3x3": () => ndarray(Float32Array.from(ramp(18)), [3, 3], "complex64"),
  "complex 1x4": () => ndarray(ramp(8), [1, 4], "complex128"),
  "bool 2x2": () =>
    array([
      [true, false],
      [true, true],
    ]),
  int8: () => Int8Array.of(-128, 3, 127),
  bigints: () => new BigInt64Array(2),
  "offset view": () => ramp(12).subarray(3, 8),
  shared: () => ndarray(new Float64Array(new SharedArrayBuffer(32)).fill(2), [2, 2]),
  detached: () => {
    const A = shaped(3, 3);
    detach(A.data);
    return A;
  },
  "detached data": () => {
    const data = ramp(4);
    detach(data);
    return data;
  },
  shrunk: () => {
    const buffer = new ArrayBuffer(72, { maxByteLength: 72 });
    const A = ndarray(new Float64Array(buffer), [3, 3]);
    buffer.resize(8);
    return A;
  },
  "sparse 3x3": () =>
    sparse([
      [2, 0, 1],
      [0, 3, 0],
      [1, 0, 4],
    ]),
  "sparse singular": () =>
    sparse([
      [1, 0, 0],
      [0, 0, 0],
      [1, 0, 0],
    ]),
  "sparse with NaN": () =>
    sparse([
      [NaN, 1, 0],
      [1, Infinity, 0],
      [0, 0, 1],
    ]),
  "sparse 0x0": () => sparse(0, 0),
  "sparse 5e7x3": () => sparse(5e7, 3),
  "sparse 1e9x3": () => sparse(1e9, 3),
  "sparse damaged": () => {
    const S = sparse([
      [2, 0, 1],
      [0, 3, 0],
      [1, 0, 4],
    ]);
    S.rowIndices[1] = 1e9;
    S.columnStarts[2] = -5;
    return S;
  },
  throws: () => () => {
    throw CALLBACK_ERROR;
  },
  "returns nothing": () => () => {},
  "returns NaN": () => () => NaN,
  "returns too much": () => () => shaped(7, 5),
  identity: () => (x) => x,
  "detaches its argument": () => (x) => {
    const copy = x?.data ? array(x) : x;
    if (x?.data?.buffer instanceof ArrayBuffer && x.data.length > 0) detach(x.data);
    return copy;
  },
};
