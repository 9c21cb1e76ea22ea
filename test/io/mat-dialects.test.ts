// Level 5 as Octave and SciPy write it, where they part from MATLAB.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { sparse } from "octavo";
import { readMat } from "octavo/io";
import { test } from "vitest";

const INT8 = 1;
const INT32 = 5;
const UINT32 = 6;
const DOUBLE = 9;
const MATRIX = 14;
const COMPRESSED = 15;
const UTF8 = 16;
const TEXT = 4;
const SPARSE = 5;
const LOGICAL_BYTES = 0x209;

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer);
const element = (tag, bytes) => Buffer.concat([words(tag, bytes.length), bytes, Buffer.alloc(-bytes.length & 7)]);

function variable(name, flags, shape, contents, excess = 0) {
  const head = [element(UINT32, words(flags, 1)), element(INT32, words(...shape)), element(INT8, Buffer.from(name))];
  const body = Buffer.concat([...head, ...contents]);
  return Buffer.concat([words(MATRIX, body.length + excess), body]);
}

const read = (...variables) =>
  readMat(Buffer.concat([Buffer.from(`${"MATLAB 5.0".padEnd(124)}\0\x01IM`), ...variables]));

const entries = (...values) => [
  element(INT32, words(0, 1)),
  element(INT32, words(0, 1, 2)),
  element(DOUBLE, doubles(...values)),
];

test("Octave's logical sparse matrix, which has the class of a dense one", async () => {
  const { S } = await read(variable("S", LOGICAL_BYTES, [2, 2], entries(1, 1)));
  assert.deepEqual(
    S,
    sparse([
      [true, false],
      [false, true],
    ]),
  );
});

test("SciPy's stored zeros are dropped", async () => {
  const { S } = await read(variable("S", SPARSE, [2, 2], entries(0, 3)));
  assert.deepEqual(
    S,
    sparse([
      [0, 0],
      [0, 3],
    ]),
  );
});

test("Octave's short text of several rows, whose size is overstated", async () => {
  const short = (name) => variable(name, TEXT, [2, 2], [words((4 << 16) | UTF8), Buffer.from("acbd")], 4);
  const deflated = deflateSync(short("c"));
  const rows = ["ab", "cd"];
  assert.deepEqual(await read(short("a"), words(COMPRESSED, deflated.length), deflated, short("b")), {
    a: rows,
    b: rows,
    c: rows,
  });
});

test("rows of text that are sized in bytes, in code points or in code units", async () => {
  const rowsOf = async (columns, bytes) => (await read(variable("t", TEXT, [2, columns], [element(UTF8, bytes)]))).t;
  assert.deepEqual(await rowsOf(3, Buffer.from("\xc3b\xa9cad", "latin1")), ["éa", "bcd"]);
  assert.deepEqual(await rowsOf(2, Buffer.from("ac€𝄞")), ["a€", "c𝄞"]);
  assert.deepEqual(await rowsOf(2, Buffer.from("ac€é")), ["a€", "cé"]);
});

test("level 4 text is UTF-8 where it can be, and otherwise Latin-1", async () => {
  const textOf = async (...codes) =>
    (await readMat(Buffer.concat([words(1, 1, codes.length, 0, 2), Buffer.from("t\0"), doubles(...codes)]))).t;
  assert.deepEqual([await textOf(0xc3, 0xa9), await textOf(0xe9, 97), await textOf(0x20ac)], ["é", "éa", "€"]);
});
