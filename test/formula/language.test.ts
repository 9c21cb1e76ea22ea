// The grammar, the errors and the limits. grammar.jsonl has what GNU Octave 7.3 made of model-written formulas.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as o from "octavo";
import { calc } from "octavo";
import { test } from "vitest";
import { assertClose, assertCoded, assertRefused, warningsOf } from "../support/assertions.js";
import { Mutator, RUNS } from "../support/mutations.js";

const VALUES = {
  a: 5,
  b: 2,
  A: o.array([
    [1, 2],
    [3, 4],
  ]),
  v: o.array([2, 3, 1]),
};
const RECORDED = readFileSync(new URL("grammar.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(RECORDED)("$text means what it does in Octave", ({ text, value, refused }) => {
  if (refused) return assert.throws(() => calc(text, VALUES), assertCoded);
  const actual = calc(text, VALUES);
  assert.equal(actual.dtype, value.dtype);
  assertClose(actual, o.array(value));
});

test("each count of outputs takes the form that the recorded cases use", () => {
  const forms = JSON.parse(readFileSync(new URL("../conformance/forms.json", import.meta.url), "utf8"));
  const A = [
    [4, 1],
    [1, 3],
  ];
  for (const name of ["eig", "lu", "qr", "svd", "chol", "schur", "hess", "det", "inv", "max", "find"]) {
    for (const [form, count] of Object.entries(forms[name]).filter(([form]) => !/permuted|scaled/.test(form))) {
      const outputs = ["p", "q", "r"].slice(0, count);
      const plain = (form ? o[name][form] : o[name])(A);
      const expected = (count === 1 ? [plain] : plain).map((value) => o.array(value));
      assert.deepEqual(Object.values(calc.all(`[${outputs}] = ${name}(A)`, { A })), expected, `${name}.${form}`);
    }
  }
  assert.deepEqual(calc`butter.sos(4, 0.2)`, o.butter.sos(4, 0.2));
  assertClose(calc`[~, S] = polyfit(1:3, [1 2 4], 1); S.df`, 1);
});

test("an error shows its place, and a mismatch both shapes", () => {
  const [A, B] = [o.ones(2, 3), o.ones(4, 5)];
  const messageOf = (call) => {
    try {
      call();
    } catch (error) {
      return error.message;
    }
  };
  assert.equal(
    messageOf(() => calc("1 + A * B", { A, B })),
    "calc: the shapes 2x3 and 4x5 do not fit the operator *\n  1 + A * B\n        ^",
  );
  assert.equal(
    messageOf(() => calc("x = 1\ny = x +* 2")),
    'calc: expected a value, got "*" (line 2)\n  y = x +* 2\n         ^',
  );
  assertRefused(
    () => calc`${A}' \ ${B}`,
    "SHAPE",
    /3x2 and 4x5 do not fit the operator \\\n {2}\$\{1\}' \\ \$\{2\}\n {8}\^$/,
  );
  assertRefused(() => calc`${A} + ${B}`, "SHAPE", /2x3 and 4x5/);
  assertRefused(() => calc`1 + chol([1 2; 2 1])`, "NOT_POSITIVE_DEFINITE", /^calc: chol: .*\n.*\n {6}\^$/);
  assertRefused(() => calc`${A}\${B}`, "ARGUMENT", /escape.*space/);
  assertRefused(() => calc`sinn(1)`, "ARGUMENT", /sinn is not a given value.*did you mean .*sin /);
  assertRefused(() => calc`sin(1, 2)`, "ARGUMENT", /at most 1/);
  assertRefused(() => calc`${undefined}`, "ARGUMENT", /\$\{1\}/);
  assertRefused(() => calc.number`[1 2]`, "SHAPE", /one number/);
  assertRefused(() => calc``, "ARGUMENT", /empty/);
});

test("a value is never source, and a formula reaches nothing of the program's", () => {
  assertRefused(() => calc`${"1 + 1"}`, "ARGUMENT", /got "1 \+ 1"/);
  assertRefused(() => calc`"${1}"`, "ARGUMENT", /between quotes/);
  assertRefused(() => calc("$" + "{1}"), "ARGUMENT");
  assertRefused(() => calc`${{ secret: 1 }}.secret`, "ARGUMENT", /fields/);
  assertRefused(() => calc`x = {${{ secret: 1 }}}; x{1}.secret`, "ARGUMENT", /fields/);
  assertRefused(() => calc`bsxfun(${() => assert.fail()}, 1, 2)`, "ARGUMENT", /got a function/);
  const hidden = [
    "constructor",
    "__proto__",
    "toString",
    "process",
    "sin.call(1)",
    "eig.all.name",
    "calc('1')",
    "@rng",
  ];
  const barred = ["setThreads(1)", "rng(1)", "fftw('planner')", "plus.inPlace(A, 1)", "assign(A, 1, 0)", "info"];
  const programs = ["for k = 1:3", "while 1", "function f", "@(x) x", "if a"];
  for (const text of [...hidden, ...barred, ...programs]) assertRefused(() => calc(text, VALUES), "ARGUMENT");
});

test("a name is a given value before it is a function or a constant", () => {
  const formula = calc.compile("sum(2) + e");
  assertClose(formula(), 2 + Math.E);
  assertClose(formula({ sum: [5, 6], e: 1 }), 7);
  assertClose(formula(Object.create({ e: 1 })), 2 + Math.E);
});

test("long and deep texts are refused at once", () => {
  assertRefused(() => calc("1".padEnd(2 ** 20 + 1)), "LIMIT", /characters/);
  for (const opener of ["(", "[", "- ", "sin(", "x=", "2^(", "{"])
    assertRefused(() => calc(`${opener.repeat(201)}1`), "LIMIT", /200/);
  assertClose(calc(`${"(".repeat(200)}1${")".repeat(200)}`), 1);
  assert.deepEqual(calc(`[${"1 ".repeat(2e5)}]`).shape, [1, 2e5]);
  assertClose(calc(`[1 2]${"'".repeat(50001)}`), [[1], [2]]);
});

test("a damaged formula gives a value or a coded error", () => {
  const mutator = new Mutator();
  const words = [
    ..."[](){},;:.@'\"-+*/\\^=~!<&|%# \n\0é",
    "...",
    "end",
    "0",
    "-1",
    "0.5",
    "NaN",
    "1e999",
    "2i",
    "A",
    "v",
    "sum",
    "eig",
    "__proto__",
  ];
  const before = JSON.stringify(VALUES);
  warningsOf(() => {
    for (let run = 0; run < 20 * RUNS; run++) {
      const text = mutator.text(mutator.pick(RECORDED).text, words);
      try {
        assert.ok(calc(text, VALUES) instanceof o.NDArray);
      } catch (error) {
        assert.ok(assertCoded(error) && error.message.startsWith("calc: "), `${text}\n${error.stack}`);
      }
    }
  });
  assert.equal(JSON.stringify(VALUES), before);
});

test("cells and escapes are read as in Octave", () => {
  assertClose(calc`c = {1, [2 3]}; c{2}`, [2, 3]);
  assertRefused(() => calc`c = {1}; c{2}`, "ARGUMENT", /from 1 to 1/);
  assertClose(calc`sort([1 2], "\x64\145scend")`, [2, 1]);
});
