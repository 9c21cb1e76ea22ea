// NPZ, Octave's text and MAT 7.3.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import * as hdf5 from "h5wasm";
import { array, onWarning, setLimits, sparse } from "octavo";
import { readMat, readNpz, writeNpz } from "octavo/io";
import { test } from "vitest";
import { Mutator, RUNS } from "../support/mutations.js";
import { scratchFolder } from "../support/scratch.mjs";

const path = scratchFolder();
const A = array([
  [1, 2.5],
  [-3, NaN],
]);
const z = array([
  { re: 1, im: 2 },
  { re: 3, im: 0 },
]);
const S = sparse([2, 1], [1, 2], [2, 1], 3, 2);
const VARIABLES = {
  A,
  z,
  S,
  note: "é\nb",
  setup: { on: array(true), list: [array(1), "a"] },
  runs: [{ p: array(1) }, { p: array(2) }],
};

const entry = (name, type, ...lines) => [`# name: ${name}`, `# type: ${type}`, ...lines, "\n"].join("\n");
const cells = (name, ...items) =>
  entry(
    name,
    "cell",
    "# rows: 1",
    `# columns: ${items.length}`,
    ...items.map((item) => entry("<cell-element>", ...item)),
  );
const TEXT = [
  "# Created by Octave 7.3.0\n",
  entry("A", "global matrix", "# rows: 2", "# columns: 2", " 1 2.5", " -3 NA"),
  entry("z", "complex matrix", "# ndims: 2", " 1 2", " (1,2)", " (3,0)"),
  entry("S", "sparse matrix", "# nnz: 2", "# rows: 3", "# columns: 2", "2 1 2", "1 2 1"),
  entry("note", "string", "# elements: 1", "# length: 4", "é\nb"),
  entry(
    "setup",
    "scalar struct",
    "# ndims: 2",
    " 1 1",
    "# length: 2",
    entry("on", "bool", "1"),
    cells("list", ["scalar", "1"], ["sq_string", "# elements: 1", "# length: 1", "a"]),
  ),
  entry("runs", "struct", "# ndims: 2", " 1 2", "# length: 1", cells("p", ["scalar", "1"], ["scalar", "2"])),
].join("");
const COMPACT = [
  entry("r", "double_range", "# base, limit, increment", "1 5 2"),
  entry("D", "diagonal matrix", "# rows: 2", "# columns: 3", "4", "5"),
  entry("P", "permutation matrix", "# size: 3", "# orient: c", "3", "1", "2"),
  entry("n", "int8 matrix", "# ndims: 2", " 1 2", " -1", " 7"),
].join("");

/** A file of version 7.3 with what `fill` puts in its root group. */
async function version73(fill) {
  const { FS } = await hdf5.ready;
  const file = new hdf5.File("file", "w");
  fill(file);
  file.close();
  const header = Buffer.alloc(512);
  header.write(`${"MATLAB 7.3 MAT-file".padEnd(124)}\x00\x02IM`, "latin1");
  return Buffer.concat([header, FS.readFile("file")]);
}

function classed(node, className) {
  if (className) node.create_attribute("MATLAB_class", className);
  return node;
}

const dataset = (group, name, className, data, shape = [data.length, 1], more = {}) =>
  classed(group.create_dataset({ name, data, shape, ...more }), className);

function fillWithVariables(file) {
  const codes = (text) => Uint16Array.from(text, (letter) => letter.charCodeAt(0));
  const store = file.create_group("#refs#");
  const one = dataset(store, "a", "double", Float64Array.of(1)).create_reference();
  const two = dataset(store, "b", "double", Float64Array.of(2)).create_reference();
  const letter = dataset(store, "c", "char", codes("a")).create_reference();
  dataset(file, "A", "double", A.data, [2, 2], { chunks: [1, 2], compression: "gzip" });
  dataset(
    file,
    "z",
    "double",
    new Map([
      ["real", Float64Array.of(1, 3)],
      ["imag", Float64Array.of(2, 0)],
    ]),
    [2, 1],
  );
  dataset(file, "note", "char", codes("é\nb"));
  const matrix = classed(file.create_group("S"), "double");
  matrix.create_attribute("MATLAB_sparse", 3);
  dataset(matrix, "data", "", S.data, [2]);
  dataset(matrix, "ir", "", BigUint64Array.of(1n, 0n), [2]);
  dataset(matrix, "jc", "", BigUint64Array.of(0n, 1n, 2n), [3]);
  const setup = classed(file.create_group("setup"), "struct");
  dataset(setup, "on", "logical", Uint8Array.of(1));
  dataset(setup, "list", "cell", [one, letter]);
  dataset(classed(file.create_group("runs"), "struct"), "p", "", [one, two]);
}

async function fuzz(read, runs, mutate) {
  const limits = setLimits({ maxArrayBytes: 2 ** 24 });
  const handler = onWarning(() => {});
  const mutator = new Mutator();
  for (let run = 0; run < runs; run++) {
    const bytes = Buffer.from(mutate(mutator));
    await read(bytes).catch((error) =>
      assert.match(
        String(error.code),
        /^ERR_OCTAVO_(FORMAT|LIMIT)$/,
        `${error.stack}\n${bytes.toString("latin1", 0, 900)}`,
      ),
    );
  }
  setLimits(limits);
  onWarning(handler);
}

async function assertOverLimit(read, bytes) {
  const previous = setLimits({ maxArrayBytes: 1e5 });
  await assert.rejects(read(bytes), { code: "ERR_OCTAVO_LIMIT" });
  setLimits(previous);
}

test("NPZ keeps names, dtypes and shapes, and refuses damage and expansion", async () => {
  const arrays = { A, z, größe: array([1, 2], "int16") };
  for (const compress of [true, false]) {
    await writeNpz(path("x.npz"), arrays, { compress });
    assert.deepEqual(await readNpz(path("x.npz")), arrays);
    const bytes = readFileSync(path("x.npz"));
    await fuzz(readNpz, RUNS, (mutator) => mutator.bytes(bytes));
  }
  await assert.rejects(readNpz(readFileSync(path("x.npz")).fill(9, 190, 191)), { message: /checksum/ });
  await assert.rejects(writeNpz(path("x.npz"), { "../x": 1 }), { code: "ERR_OCTAVO_ARGUMENT" });
  await writeNpz(path("x.npz"), { x: new Float64Array(1e5) }, { compress: true });
  await assertOverLimit(readNpz, readFileSync(path("x.npz")));
});

test("Octave's text gives what a MAT file would", async () => {
  assert.deepEqual(await readMat(Buffer.from(TEXT)), VARIABLES);
  assert.deepEqual(await readMat(gzipSync(TEXT)), VARIABLES);
  assert.deepEqual(await readMat(Buffer.from(COMPACT)), {
    r: array([1, 3, 5]),
    D: array([
      [4, 0, 0],
      [0, 5, 0],
    ]),
    P: array([
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 0],
    ]),
    n: array([-1, 7], "int8"),
  });
  await assert.rejects(readMat(Buffer.from(TEXT.replace("2.5", "x"))), { message: /line 6: expected a number/ });
  await assertOverLimit(readMat, Buffer.from(COMPACT.replace("1 5 2", "1 1e6 1")));
  const words = "\n # : 0 -1 0.5 3 1e9 2147483648 1e999 Inf NaN cell struct matrix ndims bool string".split(" ");
  await fuzz(readMat, 2 * RUNS, (mutator) => mutator.text(mutator.pick([TEXT, COMPACT]), words));
});

test("MAT 7.3 gives what version 7 would, and leaves the process's handlers alone", async () => {
  const bytes = await version73(fillWithVariables);
  const events = process.eventNames();
  assert.deepEqual(await readMat(bytes), VARIABLES);
  assert.deepEqual(process.eventNames(), events);
  await fuzz(readMat, Math.ceil(RUNS / 100), (mutator) =>
    Buffer.concat([bytes.subarray(0, 512), mutator.bytes(bytes.subarray(512))]),
  );
}, 600_000);

test("MAT 7.3 reads an array larger than a slab, and refuses expansion and cycles", async () => {
  const x = new Float64Array(9e6);
  for (let k = 0; k < x.length; k += 1001) x[k] = k;
  const large = await version73((file) => dataset(file, "x", "double", x, [2, x.length / 2]));
  assert.ok(Buffer.from((await readMat(large)).x.data.buffer).includes(Buffer.from(x.buffer)));
  await assertOverLimit(
    readMat,
    await version73((file) =>
      dataset(file, "x", "double", x.subarray(0, 1e5), [1, 1e5], { chunks: [1, 1e5], compression: "gzip" }),
    ),
  );
  const cycle = await version73((file) => classed(file.create_group("s"), "struct").create_hard_link("/s", "self"));
  await assert.rejects(readMat(cycle), { code: "ERR_OCTAVO_LIMIT" });
}, 60_000);
