// NPY, MAT and Matrix Market.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync, gzipSync } from "node:zlib";
import { array, ndarray, setLimits, sparse } from "octavo";
import { readMat, readMatrixMarket, readNpy, writeMat, writeMatrixMarket, writeNpy } from "octavo/io";
import { test } from "vitest";
import { scratchFolder } from "../support/scratch.mjs";

const path = scratchFolder();
const DTYPES = [
  "float64",
  "float32",
  "complex128",
  "complex64",
  "bool",
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "uint32",
];
const CUBE = [
  [
    [1, 0.1],
    [3, 4],
    [0, 6],
  ],
  [
    [7, 8],
    [9, 10],
    [11, Math.PI],
  ],
];
const COMPLEX = [
  [{ re: 0.1, im: -2 }, 0],
  [0, 0],
  [1 / 3, { re: 0, im: 1e-300 }],
];
const bigEndian = (data) => Buffer.from(data.buffer)[`swap${8 * data.BYTES_PER_ELEMENT}`]();

function npyFile(entries, bytes) {
  const header = Buffer.from(`\x93NUMPY\x01\x00\x00\x00{${entries}}\n`, "latin1");
  header.writeUInt16LE(header.length - 10, 8);
  return Buffer.concat([header, bytes]);
}

test("NPY keeps every dtype and shape", async () => {
  for (const x of [...DTYPES.map((dtype) => array(CUBE, dtype)), array([]), array(COMPLEX)]) {
    await writeNpy(path("x.npy"), x);
    assert.deepEqual(await readNpy(path("x.npy")), x);
  }
});

test("NPY is read in either order and byte order", async () => {
  const rowMajor = npyFile(
    "'descr': '>f8', 'fortran_order': False, 'shape': (2, 3, 2)",
    bigEndian(Float64Array.from(CUBE.flat(2))),
  );
  assert.deepEqual((await readNpy(rowMajor)).toArray(), CUBE);
  const longs = npyFile(
    "'descr': '>i8', 'fortran_order': False, 'shape': (2,)",
    bigEndian(BigInt64Array.of(-5n, 2n ** 40n)),
  );
  assert.deepEqual((await readNpy(longs)).toArray(), [[-5, 2 ** 40]]);
  const half = npyFile("'descr': '<f2', 'fortran_order': False, 'shape': ()", Buffer.from([0, 0xbe]));
  assert.deepEqual(await readNpy(half), array(-1.5, "float32"));
});

test("NPY of objects, or with a false size, is refused", async () => {
  const refused = (entries, message) =>
    assert.rejects(readNpy(npyFile(entries, Buffer.alloc(8))), { code: "ERR_OCTAVO_FORMAT", message });
  await refused("'descr': '|O', 'fortran_order': False, 'shape': (1,)", /numbers or booleans/);
  await refused("'descr': '<f8', 'fortran_order': False, 'shape': (100000, 100000)", /ends before/);
});

test("MAT keeps arrays, sparse matrices, text, structs and cells", async () => {
  const variables = {
    ...Object.fromEntries(DTYPES.map((dtype) => [dtype, array(CUBE, dtype)])),
    S: sparse(COMPLEX),
    mask: sparse([
      [true, false],
      [false, true],
    ]),
    none: sparse([[0, 0]]),
    setup: { name: "µ-wave ☃", clef: "a𝄞b", plain: "abc", blank: "", inner: { gain: array(2) } },
    cell: ["one", array([1, 2]), ["two", { three: array([]) }]],
  };
  for (const compress of [true, false]) {
    await writeMat(path("x.mat"), variables, { compress });
    assert.deepEqual(await readMat(path("x.mat")), variables);
  }
});

test("MAT level 4 is read in either byte order", async () => {
  const variable = (code, rows, columns, isComplex, name, values) => {
    const bytes = code >= 1000 ? bigEndian : (data) => Buffer.from(data.buffer);
    return Buffer.concat([
      bytes(Int32Array.of(code, rows, columns, isComplex, 2)),
      Buffer.from(`${name}\0`),
      bytes(Float64Array.from(values)),
    ]);
  };
  const file = [
    variable(1000, 1, 1, 1, "z", [1, 2]),
    variable(1, 2, 2, 0, "t", [97, 99, 98, 100]),
    variable(1002, 2, 3, 0, "S", [2, 2, 1, 2, 7, 0]),
  ];
  assert.deepEqual(await readMat(Buffer.concat(file)), {
    z: array({ re: 1, im: 2 }),
    t: ["ab", "cd"],
    S: sparse([
      [0, 0],
      [7, 0],
    ]),
  });
});

test("a false version, a cut file and an oversized variable are refused", async () => {
  await writeMat(path("x.mat"), { x: ndarray(new Float64Array(1e5)) }, { compress: false });
  const whole = readFileSync(path("x.mat"));
  await assert.rejects(readMat(Buffer.from(whole).fill(2, 125, 126)), {
    code: "ERR_OCTAVO_FORMAT",
    message: /damaged/,
  });
  await assert.rejects(readMat(whole.subarray(0, 1000)), { code: "ERR_OCTAVO_FORMAT", message: /ends before/ });
  const body = deflateSync(whole.subarray(128));
  const previous = setLimits({ maxArrayBytes: 1e5 });
  const compressed = Buffer.concat([whole.subarray(0, 128), Buffer.from(Uint32Array.of(15, body.length).buffer), body]);
  await assert.rejects(readMat(compressed), { code: "ERR_OCTAVO_LIMIT" });
  setLimits(previous);
});

test("writeMat refuses bad names and cycles", async () => {
  const cyclic = {};
  cyclic.self = cyclic;
  await assert.rejects(writeMat(path("y.mat"), { "no good": 1 }), { code: "ERR_OCTAVO_ARGUMENT" });
  await assert.rejects(writeMat(path("y.mat"), cyclic), { code: "ERR_OCTAVO_LIMIT" });
});

const market = (banner, body) => Buffer.from(`%%MatrixMarket matrix ${banner}\n% a "comment\n\n${body}`);

test("Matrix Market mirrors each symmetry", async () => {
  const rowsOf = async (...file) => (await readMatrixMarket(market(...file))).toArray();
  assert.deepEqual(await rowsOf("coordinate pattern symmetric", "2 2 2\n1 1\n2 1\n"), [
    [1, 1],
    [1, 0],
  ]);
  assert.deepEqual(await rowsOf("coordinate integer skew-symmetric", "2 2 1\r\n2 1 5"), [
    [0, -5],
    [5, 0],
  ]);
  assert.deepEqual(await rowsOf("array real symmetric", "2 2\n1\n2d0\n3\n"), [
    [1, 2],
    [2, 3],
  ]);
  assert.deepEqual(await rowsOf("array real skew-symmetric", "3 3\n1\n2\n3\n"), [
    [0, -1, -2],
    [1, 0, -3],
    [2, 3, 0],
  ]);
  const H = await readMatrixMarket(gzipSync(market("coordinate complex hermitian", "2 2 1\n2 1 3 4\n")));
  assert.deepEqual(
    [H.get(2, 1), H.get(1, 2)],
    [
      { re: 3, im: 4 },
      { re: 3, im: -4 },
    ],
  );
});

test("Matrix Market keeps every digit, dense or sparse, plain or gzipped", async () => {
  for (const A of [
    array(COMPLEX),
    sparse(COMPLEX),
    array([[0.1, NaN]]),
    sparse([
      [0, 0, 1 / 3],
      [Infinity, 0, 0],
    ]),
  ]) {
    for (const name of ["A.mtx", "A.mtx.gz"]) {
      await writeMatrixMarket(path(name), A);
      assert.deepEqual(await readMatrixMarket(path(name)), A);
    }
  }
});

test("a malformed Matrix Market file is refused with its line", async () => {
  const refused = (body, message) =>
    assert.rejects(readMatrixMarket(market("coordinate real general", body)), { code: "ERR_OCTAVO_FORMAT", message });
  await refused("2 2 1\n3 1 1\n", /line 5: entry \(3, 1\) is outside/);
  await refused("2 2 1\n1 1 1,5\n", /line 5: expected a number/);
  await refused("2 2 1\n1 1 1\n2 2 1\n", /line 6: more than/);
  await refused("2 2 2\n1 1 1\n", /ends before/);
  await refused("2 2 9000000000\n1 1 1\n", /ends before/);
});

test("Matrix Market takes entries from either half of a symmetric matrix, but not from both", async () => {
  const symmetric = (body) => readMatrixMarket(market("coordinate real symmetric", body));
  assert.deepEqual((await symmetric("3 3 3\n1 2 5\n2 2 1\n3 1 6\n")).toArray(), [
    [0, 5, 6],
    [5, 1, 0],
    [6, 0, 0],
  ]);
  await assert.rejects(symmetric("2 2 2\n1 2 1\n2 1 1\n"), { code: "ERR_OCTAVO_FORMAT", message: /mirror images/ });
});

test("a few bytes cannot ask for a vast sparse matrix", async () => {
  const refusal = { code: "ERR_OCTAVO_LIMIT", message: /nearly empty/ };
  await assert.rejects(readMatrixMarket(market("coordinate real general", "500000000 500000000 0\n")), refusal);
  const level4 = [Int32Array.of(2, 1, 3, 0, 4), Uint8Array.of(83, 0, 0, 0), Float64Array.of(5e8, 5e8, 0)];
  await assert.rejects(readMat(Buffer.concat(level4.map(({ buffer }) => Buffer.from(buffer)))), refusal);
});
