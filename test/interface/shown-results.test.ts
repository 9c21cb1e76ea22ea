// The checker of examples catches a wrong result.

import assert from "node:assert/strict";
import { array, sparse } from "octavo";
import { test } from "vitest";
import { readExample } from "../support/example-source.mjs";
import { checksOf, fitsOutput } from "../support/shown-results.mjs";

function run(example) {
  const { source, results } = readExample(example);
  const checks = checksOf(results);
  new Function("$checks", "array", "sparse", "console", source)(checks, array, sparse, { log() {} });
  checks.finish();
}

test.each([
  ["Math.PI;", "3.142", "3.141"],
  ["0.1 * 3 * 10;", "3", "4"],
  ["3.0001;", "3.00", "3"],
  ["1.26e-200;", "1.3e-200", "1.2e-200"],
  ["-1 / 0;", "-Infinity", "Infinity"],
  ["0 / 0;", "NaN", "0"],
  ["1;", "1", "NaN"],
  ["true;", "true", "1"],
  ['"1";', '"1"', "1"],
  ["array(2);", "2", "[2, 2]"],
  ["array([[1], [2]]);", "[1, 2]", "[[1, 2]]"],
  ["array([1, 2]);", "[1, 2]", "[[1], [2]]"],
  ["array([[1, 2], [3, 4]]);", "[[1, 2], [3, 4]]", "[1, 2, 3, 4]"],
  ["sparse([[1, 0], [0, 4]]);", "[[1, 0],\n// [0, 4]]", "[[1, 0], [0, 5]]"],
  ["array([{ re: 1, im: 2 }, 3]);", "[{ re: 1, im: 2 }, 3]", "[1, 3]"],
  ["({ a: 1, b: [2] });", "{ a: 1, b: [2] }", "{ a: 1 }"],
  ["Promise.resolve(1).constructor.name;", '"Promise"', "{}"],
  ["const [a, b] = [array([1, 2]), 3];", "[[1, 2], 3]", "[1, 2]"],
  ["console.log(1 + 1);", "2", "undefined"],
  ["console.log(1, 2);", "[1, 2]", "1"],
  ["1 + 1;\n", "2", "3"],
])("%s shows %s and not %s", (code, right, wrong) => {
  run(`${code} // => ${right}`);
  assert.throws(() => run(`${code} // => ${wrong}`), /but gives/);
});

test("a result that cannot be checked is refused", () => {
  assert.throws(() => run("if (false) {\n1; // => 1\n}"), /never ran/);
  assert.throws(() => run("1; // => about 1"), /not a literal/);
  assert.throws(() => run("1; // => Math.PI"), /not a literal/);
  assert.throws(() => run("// => 1"), /follows no statement/);
  assert.deepEqual(readExample("f(); // [1 2]\ng(); // on the default pool").unchecked, ["// [1 2]"]);
});

test("printed text is compared word by word, and its numbers to the digits shown", () => {
  assert.ok(fitsOutput("peak at  49.98765 Hz\n", "peak at 49.99 Hz"));
  assert.ok(!fitsOutput("peak at 49.98765 Hz", "peak at 49.98 Hz"));
  assert.ok(!fitsOutput("peak at 49.98765 Hz", "dip at 49.99 Hz"));
  assert.ok(!fitsOutput("1 2", "1"));
});
