// Uses a little of everything in an installed package: the library, a pool, files and a figure.
// It needs nothing of one runtime or system.
const assert = require("node:assert/strict");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const octavo = require("octavo");
const { createInterpreter } = require("octavo/algae");
const { createPool } = require("octavo/async");
const io = require("octavo/io");
const { line } = require("octavo/plot");

const near = (actual, expected) => assert.ok(octavo.norm(octavo.minus(actual, expected)) < 1e-10, String(actual));

const A = [
  [4, 1, 0],
  [1, 3, 1],
  [0, 1, 5],
];
const ONES = [[1], [1], [1]];

function useLibrary() {
  near(octavo.ifft(octavo.fft([1, 2, 3])), [1, 2, 3]);
  near(octavo.mldivide(octavo.sparse(A), [5, 5, 6]), ONES);
  near(octavo.sum(octavo.eig(A)), 12);
  near(octavo.calc`${A} \ [5; 5; 6]`, ONES);
  const x = octavo.array([1, 2]);
  octavo.plus.inPlace(x, x);
  near(x, [2, 4]);
  assert.throws(() => octavo.chol([[-1]]), octavo.OctavoError);
  const printed = [];
  createInterpreter({ stdout: (text) => printed.push(text) }).run("1 + 2");
  assert.equal(printed.join("").trim(), "3");
}

async function usePool() {
  const pool = createPool({ size: 1 });
  try {
    const x = await pool.mldivide(A, [5, 5, 6]);
    assert.ok(x instanceof octavo.NDArray);
    near(x, ONES);
    await assert.rejects(pool.chol([[-1]]), octavo.OctavoError);
  } finally {
    await pool.close();
  }
}

async function useFiles(folder) {
  const inFolder = (name) => join(folder, name);
  writeFileSync(inFolder("a.csv"), "a,b\r\n1,2\r\n3,4.5\r\n");
  near(octavo.sum((await io.readCsv(inFolder("a.csv"))).values), [4, 6.5]);
  // The second write replaces a file.
  for (const values of [ONES, A]) await io.writeNpy(inFolder("a.npy"), values);
  near(await io.readNpy(inFolder("a.npy")), A);
  await line([1, 3, 2]).save(inFolder("a.png"));
  assert.equal(readFileSync(inFolder("a.png"), "latin1").slice(1, 4), "PNG");
}

/** `ImportedClass` is NDArray as an ES module got it. */
async function smoke(backend, ImportedClass = octavo.NDArray) {
  assert.equal(ImportedClass, octavo.NDArray);
  assert.equal(octavo.info().backend, backend);
  useLibrary();
  await usePool();
  const folder = mkdtempSync(join(tmpdir(), "octavo smoke é "));
  try {
    await useFiles(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

module.exports = smoke;
