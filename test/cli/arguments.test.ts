// The grammar of arguments, in process.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { test } from "vitest";
import { parseArgument } from "../../src/cli/call/parse.js";
import { parseFlags } from "../../src/cli/flags.js";
import { UsageError } from "../../src/cli/messages.js";
import { Mutator, RUNS } from "../support/mutations.js";
import { path } from "./support.js";

/** An expression as plain data: literals as they are, and the rest tagged. */
function plain(expression) {
  const { kind, value, rows, file, name, args, fields, items } = expression;
  if (kind === "matrix") return rows.map((row) => row.map(plain));
  if (kind === "call") return { [name]: args.map(plain) };
  if (kind === "record") return Object.fromEntries(fields.map(([key, field]) => [key, plain(field)]));
  if (kind === "list") return { items: items.map(plain) };
  return { constant: value, file: file && [file.path, file.part], function: `@${name}` }[kind];
}

const assertParsed = (cases) => {
  for (const [text, expected] of cases) assert.deepEqual(plain(parseArgument(text)), expected, text);
};

test("numbers, arithmetic and ranges", () =>
  assertParsed([
    ["-2.5e-3", -0.0025],
    [".5", 0.5],
    ["-inf", -Infinity],
    ["NaN", Number.NaN],
    ["1-2i", { re: 1, im: -2 }],
    ["1/(2*pi)", 1 / (2 * Math.PI)],
    ["-2^2", -4],
    ["2^-1 + 1", 1.5],
    ["0:0.5:2", { colon: [0, 0.5, 2] }],
    ["false", false],
  ]));

test("matrices follow Octave's spacing, and JavaScript's lists of rows", () =>
  assertParsed([
    [
      "[1 -2; 3 - 4, +5]",
      [
        [1, -2],
        [-1, 5],
      ],
    ],
    [
      "[ 1, 2\n3, 4; ]",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ["[]", []],
    ["[[1, 2], [3, 4]]", [[[[1, 2]]], [[[3, 4]]]]],
    ["[1:3 5]", [[{ colon: [1, 3] }, 5]]],
  ]));

test("words, files, functions, options and calls", () => {
  writeFileSync(path("my data (1).log"), "1\n");
  assertParsed([
    ["high", "high"],
    ["info", "info"],
    ["end-1", "end-1"],
    [":", ":"],
    ["a.csv:x,y", ["a.csv", "x,y"]],
    ["take(2).wav", ["take(2).wav", undefined]],
    [`${path("my data (1).log")}:2`, [path("my data (1).log"), "2"]],
    ["-:b", ["-", "b"]],
    ["@eig.all", "@eig.all"],
    ["{tol: 1e-8, type = crout}", { tol: 1e-8, type: "crout" }],
    ["{1, a}", { items: [1, "a"] }],
    [
      "f(g(), 'a, b', d/x.wav, \"y (1).csv:z\")",
      { f: [{ g: [] }, "a, b", ["d/x.wav", undefined], ["y (1).csv", "z"]] },
    ],
  ]);
});

test("any text is parsed or is a usage error", () => {
  for (const text of ["[".repeat(1e5), "(".repeat(1e5), "f(".repeat(5e4), "[1 x]", "f(1", "f(1))", "{a: }", "[1,,2]"])
    assert.throws(() => parseArgument(text), UsageError);
  const pieces = fc.constantFrom(
    ..."[ ] ( ) { } , ; : . @ ' \" - + * / ^ = 1 2e i pi f( a.csv ... \0 \n".split(" "),
    " ",
  );
  const property = fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
    try {
      assert.equal(typeof parseArgument(parts.join("")).kind, "string");
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("negative numbers and standard input are not flags", () => {
  const kinds = { output: "text", above: "number", json: "switch" };
  assert.deepEqual(parseFlags(["-1", "--above", "-3", "-", "-:x", "-pi", "--json", "-o", "a", "--", "-b"], kinds), [
    { above: -3, json: true, output: "a" },
    ["-1", "-", "-:x", "-pi", "-b"],
  ]);
  for (const args of [["--constructor"], ["-o"], ["-o", "--json"], ["--above=x"], ["--json=1"], ["--json", "--json"]])
    assert.throws(() => parseFlags(args, kinds), UsageError);
});

test("a damaged argument is parsed or is a usage error", () => {
  const mutator = new Mutator();
  const seeds = [
    "[1 -2.5e3, 1+2i; pi/4 (2^-1) 0:2]",
    "f(...g.all(a.csv:x, 'b c').V, @sin, {tol: 1e-8, k = [[1, 2], [3, 4]]})",
  ];
  const words = [..."[](){},;:.@'\"-+*/^= \n\0", "1e999", "0", "nan", "inf", "__proto__", "constructor", "é"];
  for (let run = 0; run < 4 * RUNS; run++) {
    const text = mutator.text(mutator.pick(seeds), words);
    try {
      assert.equal(typeof parseArgument(text).kind, "string");
    } catch (error) {
      assert.ok(error instanceof UsageError, `${text}\n${error.stack}`);
    }
  }
});
