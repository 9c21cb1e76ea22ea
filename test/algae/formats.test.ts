import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { OctavoError } from "octavo";
import { sprintf } from "octavo/algae";
import { readMat, writeMat } from "octavo/io";
import { test } from "vitest";
import { scratchFolder } from "../support/scratch.mjs";
import { interpreter, printed } from "./support.js";

const path = scratchFolder();
const onFiles = { files: true, directory: path() };
const sample = (name) => readFileSync(new URL(`files/${name}`, import.meta.url));
const samples = readdirSync(new URL("files", import.meta.url));

/** The bytes that a program writes to standard output. */
function written(program, stdin) {
  const pieces = [];
  interpreter({ stdin, stdout: (_, bytes) => pieces.push(bytes) }).run(program);
  return Buffer.concat(pieces);
}

const VALUES = {
  "scalar-integer.put": "-42",
  "scalar-real.put": "2.5",
  "scalar-complex.put": "1.5 - 2*i",
  "scalar-character.put": '"hello"',
  "vector-integer-dense.put": "1, -2, 3",
  "vector-real-dense.put": "0.5, -1.25",
  "vector-complex-dense.put": "1 + 2*i, 3",
  "vector-character-dense.put": '"a", "", "xyz"',
  "vector-integer-sparse.put": "sparse (form (12; 0, 7, 0, -1))",
  "vector-real-sparse.put": "sparse (form (12; 0, 0, 0.25))",
  "vector-complex-sparse.put": "sparse (form (12; 0, 1 + 2*i))",
  "vector-character-sparse.put": 'sparse (form (12; "", "b"))',
  "vector-empty.put": "vector ()",
  "vector-labels.put": 'label (10, 20; "a", "b")',
  "vector-nested-labels.put": 'label (1.5, 2.5; label (1, 2; "x", "y"))',
  "matrix-integer-dense.put": "[1, 2, 3; 4, 5, 6]",
  "matrix-real-dense.put": "[0.5, 1; 1.5, 2]",
  "matrix-complex-dense.put": "[1 + i, 2; 3, 4 - i]",
  "matrix-character-dense.put": '["a", "bb"; "ccc", ""]',
  "matrix-integer-sparse.put": "sparse (form (4,5; 0, 7, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 9))",
  "matrix-real-sparse.put": "sparse (form (4,5; 0, 0.5, 0, 0, 0, 1.5))",
  "matrix-complex-sparse.put": "sparse (form (4,5; 0, 0, 1 + 2*i))",
  "matrix-character-sparse.put": 'sparse (form (4,5; "", "p", "", "", "", "q"))',
  "matrix-integer-upper.put": "diag (1:5)",
  "matrix-real-upper.put": "sparse (symmetric (form (5,5; 4, 0, 2, 0, 0, 0, 5)))",
  "matrix-complex-upper.put": "sparse (hermitian (form (5,5; 4, 2*i)))",
  "matrix-character-upper.put": 'diag ("a", "b", "c", "d")',
  "matrix-real-symmetric.put": "symmetric ([1, 2; 2, 3])",
  "matrix-complex-hermitian.put": "hermitian ([1, i; -i, 3])",
  "matrix-zero-sparse.put": "zero (2,3)",
  "matrix-labels.put": 'label ([1, 2; 3, 4]; "r1", "r2"; 0.5, 1.5)',
  "scalar-members.put": "mass",
  "table-empty.put": "{}",
  "table.put": '{m = 1; c = "two"; x = NULL; t = {k = 3, 4}}',
  "table-shared.put": "{a = v; b = v}",
  "function-builtin.put": "sin",
  "integer.dyn": "{A = [1, 2, 3; 4, 5, 6]}",
  "real.dyn": "{A = [0.5, 1; 1.5, 2]}",
  "complex.dyn": "{Z = [1 + 2*i; 3]}",
  "character.dyn": '{S = ["a", "bb"; "ccc", ""]}',
  "labels.dyn": '{K = label ([1.5, 2; 3, 4]; "u", "vw"; 10, 20)}',
  "several.dyn": "{m = 7; b = 1.5, 2; s = sparse ([0, 1; 0, 0]); n = NULL}",
};

for (const name of samples.filter((file) => file !== "function-user.put")) {
  test(`${name} is written from its value, and read and written back, byte for byte`, () => {
    const kind = name.endsWith(".dyn") ? "dyn" : "";
    assert.deepEqual(written(`put${kind} (get${kind} ());`, sample(name)), sample(name));
    assert.deepEqual(
      written(`i = sqrt (-1); v = 1, 2; mass = 9.5; mass.units = "m"; put${kind} (${VALUES[name]});`),
      sample(name),
    );
  });
}

test("the original's byte code is refused with a reason, and our functions are stored as source", () => {
  const algae = interpreter({ stdin: sample("function-user.put") });
  assert.equal(algae.evaluate("get ()"), null);
  assert.match(algae.errors, /warning: get: .*byte code/);
  const stored = written(
    "put ({f = function (x) {\n return x +\n 1; }}); g = function (x) {\n x\n return 2;\n}; put (g);",
  );
  assert.equal(printed("get ().f (1)? get () (5)?", { stdin: stored }), "2 5 2");
  const tampered = Buffer.from(
    written("put (function () {});").toString("latin1").replace("function () {}", "print (123456)"),
    "latin1",
  );
  assert.equal(printed("get ()?", { stdin: tampered }), "NULL");
});

test("a damaged file is refused or read, and never asks for much memory", () => {
  const files = [
    ...samples.map((name) => [name.endsWith(".dyn") ? "getdyn" : "get", sample(name)]),
    ["getmat", written('putmat ({a = [1.5, 2]; s = "ab"});')],
  ];
  const words = fc.constantFrom(0, 1, 2, 3, 255, 2 ** 24, 2 ** 30, 2 ** 31 - 1, -1, -(2 ** 31));
  const property = fc.property(
    fc.constantFrom(...files),
    fc.nat(),
    words,
    fc.boolean(),
    ([reader, original], place, word, isCut) => {
      const offset = place % (original.length - 3);
      const bytes = Buffer.from(isCut ? original.subarray(0, offset) : original);
      if (!isCut) bytes[reader === "getdyn" ? "writeInt32LE" : "writeInt32BE"](word, offset);
      const before = process.memoryUsage().arrayBuffers;
      try {
        interpreter({ stdin: bytes }).run(`x = ${reader} ();`);
      } catch (error) {
        assert.ok(reader === "getdyn" && error.cause instanceof OctavoError, error.message);
      }
      assert.ok(process.memoryUsage().arrayBuffers - before < 2 ** 28);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 600 });
});

test("large tables and sparse matrices survive put and get", () => {
  const program = `t = {}; for (k in 1:5000) { t.(k) = k; } t.S = 2 * ident (50000); t.S[7;9] = sqrt (-1);
    put (t; "big"); close ("big"); u = get ("big"); members (u).ne? u.(4321)? u.S.nn? equal (u.S; t.S)?`;
  assert.equal(printed(program, onFiles), "5001 4321 50001 1");
});

test("MAT files cross to and from octavo/io", async () => {
  printed('putmat ({A = [1, 2; 3, 4]; z = 1.5 + sqrt (-1); s = ["ab"; "c"]}; "out.mat");', onFiles);
  const { A, z, s } = await readMat(path("out.mat"));
  assert.deepEqual(
    [A.toArray(), z.get(1), s],
    [
      [
        [1, 2],
        [3, 4],
      ],
      { re: 1.5, im: 1 },
      ["ab", "c "],
    ],
  );
  await writeMat(path("in.mat"), { B: [[0.5], [2]], run: { name: "first" } });
  assert.equal(printed('t = getmat ("in.mat"); t.B? t.run.name?', onFiles), '[ 0.5000 ] [ 2.000 ] [ "first" ]');
});

test("fread and fwrite know every type in both byte orders", () => {
  const bigEndianMinusTwo = {
    char: "fe",
    short: "fffe",
    "signed; int": "fffffffe",
    long: "fffffffffffffffe",
    "float; ieee": "c0000000",
    double: "c000000000000000",
    "long; double": "000000000000c0008000000000000000",
  };
  for (const [type, hex] of Object.entries(bigEndianMinusTwo)) {
    for (const order of ["big", "little"]) {
      const bytes = order === "big" ? Buffer.from(hex, "hex") : Buffer.from(hex, "hex").reverse();
      assert.deepEqual(written(`fwrite (; -2; {${type}; ${order}});`), bytes);
      assert.deepEqual(interpreter({ stdin: bytes }).evaluate(`fread (; ; {${type}; ${order}})`).toArray(), [-2]);
    }
  }
  const stdin = Buffer.from("fffe fffffffe 0000010000000000".replaceAll(" ", ""), "hex");
  const unsigned =
    "fread (; 1; {unsigned; short; big}), fread (; 1; {unsigned; big}), fread (; 9; {unsigned; long; big})";
  assert.deepEqual(interpreter({ stdin }).evaluate(unsigned).toArray(), [65534, 4294967294, 2 ** 40]);
  const extremes = written("fwrite (; 5e-324, 0.1, 0, 1.7976931348623157e308; {long; double});");
  assert.deepEqual(interpreter({ stdin: extremes }).evaluate("fread (; ; {long; double})").toArray(), [
    5e-324,
    0.1,
    0,
    Number.MAX_VALUE,
  ]);
});

test("sprintf gives what C gives", () => {
  const cases = [
    ["%.0f %.0f %.1f %.2f %.0e %.2g", [0.5, 1.5, 0.25, 1.005, 2.5, 0.125], "0 2 0.2 1.00 2e+00 0.12"],
    ["%f|%.30f", [1e22, 0.1], "10000000000000000000000.000000|0.100000000000000005551115123126"],
    ["%g %g %g %#.3g %G %.0g", [999999.5, 1e-4, 1e-5, 100, 1e100, 15], "1e+06 0.0001 1e-05 100. 1E+100 2e+01"],
    ["%.3e %e %.20e", [9.9995, 0, 5e-324], "9.999e+00 0.000000e+00 4.94065645841246544177e-324"],
    ["%+08.2f|% d|%-+6d|%#.0f|%08.3d", [-1.5, 7, 7, 3, 5], "-0001.50| 7|+7    |3.|     005"],
    [
      "%#x %#o %#X %u %x %lx %ld %hd %.0d|",
      [255, 8, 0, -1, -1, -1, 1e12, 65537, 0],
      "0xff 010 0 4294967295 ffffffff ffffffffffffffff 1000000000000 1 |",
    ],
    ["%*d|%.*f|%5c|%-4.2s|%5%", [-4, 1, -1, 0.5, "x", "abc"], "1   |0.500000|    x|ab  |%"],
  ];
  for (const [format, values, expected] of cases) assert.equal(sprintf(format, ...values), expected);
  assert.equal(sprintf("%.120f", 2 ** -120).slice(-12), (5n ** 120n).toString().slice(-12));
  for (const format of ["%n", "%", "%999999999d", "%d %d"])
    assert.throws(() => sprintf(format, 1), { name: "OctavoError", message: /^sprintf: / });
});

test("readnum finds numbers across the blocks of a long file", () => {
  const numbers = Array.from({ length: 30_000 }, (_, k) => (k - 9000) / 7e5);
  writeFileSync(path("numbers"), numbers.join(" - . e "));
  assert.deepEqual(interpreter(onFiles).evaluate('readnum (30000; "numbers")').toArray(), numbers);
});

test("putmat and getmat keep every byte of a string", () => {
  const program =
    's = ["é"; char (255, 65)]; putmat ({s}; "text.mat"); close ("text.mat"); equal (getmat ("text.mat").s; s)?';
  assert.equal(printed(program, onFiles), "1");
});

test("getmat passes over an array of three dimensions", async () => {
  await writeMat(path("cube.mat"), { cube: [[[1, 2]], [[3, 4]]], k: 2 });
  assert.equal(printed('t = getmat ("cube.mat"); t.cube? t.k?', onFiles), "NULL [ 2.000 ]");
});
