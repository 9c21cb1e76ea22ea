// Formulas against the plain functions that they stand for.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertCoded, assertWithin, warningsOf } from "../support/assertions.js";
import { RUNS } from "../support/mutations.js";
import { FormulaMaker } from "./random-formulas.js";

const SUMMING = /^(m(times|[lr]divide|ean)|sum|sumsq|dot|norm)$/;
const GENTLE = /^(plus|minus|times|uminus|c?transpose|m(times|ean)|sum|real|imag|abs|conj|sin|cos|flipud|cumsum|dot)$/;

/**
 * The plain result, and how far another order of summation may move it: 0 if nothing is summed, and undefined if a sum
 * feeds a function that could magnify its rounding without bound.
 */
function reference({ value }) {
  const rounded = new Set();
  let margin = 0;
  let largest = 1;
  const result = value((name, args, result) => {
    const isAffected = args.some((arg) => rounded.has(arg));
    const isSingle = [...args, result].some((arg) => /32|x64/.test(arg.dtype));
    // JavaScript's and the kernels' functions of one number differ in the last place.
    if (isAffected || SUMMING.test(name) || typeof result !== "object") rounded.add(result);
    largest = o.array(result).data.reduce((most, x) => Math.max(most, Math.abs(x)), largest);
    if (isAffected && !GENTLE.test(name)) margin = Number.NaN;
    if (/m[lr]divide/.test(name) && !(o.cond(args[name === "mldivide" ? 0 : 1]) < 100)) margin = Number.NaN;
    if (rounded.has(result)) margin = Math.max(margin, isSingle ? 1e-4 : 1e-12);
  });
  return { result: o.array(result), margin: margin && margin * largest ** 2 };
}

function compare(maker, m, n, dtypes, runs) {
  let compared = 0;
  for (let run = 0; run < runs; run++) {
    const values = maker.values(m, n, dtypes);
    const expression = maker.expression(1 + maker.below(4), values);
    let expected;
    try {
      expected = reference(expression);
    } catch (error) {
      assertCoded(error);
      if (!succeeds(expression)) assert.throws(() => o.calc(expression.text, values), assertCoded, expression.text);
      continue;
    }
    const about = `${expression.text} with ${Object.entries(values).map(([name, { dtype }]) => `${name} ${dtype}`)}`;
    if (!Number.isFinite(expected.margin)) continue;
    try {
      const actual = o.calc(expression.text, values);
      assert.deepEqual([actual.shape, actual.dtype], [expected.result.shape, expected.result.dtype]);
      assertWithin(actual, expected.result, expected.margin);
    } catch (cause) {
      throw new Error(`${about}: ${cause.message}`, { cause });
    }
    compared++;
  }
  assert.ok(compared > runs / 5, `only ${compared} of ${runs} could be compared`);
}

function succeeds({ value }) {
  try {
    value();
    return true;
  } catch {
    return false;
  }
}

const EVERY_DTYPE = ["float64", "float64", "float32", "complex128", "complex64", "bool", "int16"];

test.each([
  ["small real matrices", 3, 3, ["float64"], 3 * RUNS],
  ["every dtype", 3, 3, EVERY_DTYPE, 6 * RUNS],
  ["unequal sides", 4, 2, EVERY_DTYPE, 2 * RUNS],
  ["several blocks and tiles", 70, 70, EVERY_DTYPE, RUNS / 2],
  ["several threads", 300, 300, ["float64", "float32"], RUNS / 16],
])("random formulas give what the plain functions do: %s", (_, m, n, dtypes, runs) => {
  warningsOf(() => compare(new FormulaMaker(), m, n, dtypes, runs));
});

test("a plan serves other lengths, and no other pattern of them", () => {
  const maker = new FormulaMaker();
  const formula = o.calc.compile("mean((A .* x + r) * C, 2) + sum(A(:))");
  for (let run = 0; run < 60; run++) {
    const { A, x, r, C } = maker.values(1 + maker.below(5), 1 + maker.below(5), ["float64"]);
    const expected = o.plus(o.mean(o.mtimes(o.plus(o.times(A, x), r), C), 2), o.sum(o.index(A, ":")));
    assertWithin(formula({ A, x, r, C }), expected, 1e-12);
  }
});

test("a closing reduction is right for every way that its lanes lie", () => {
  o.rng(3);
  for (const shape of [
    [300000, 1],
    [5000, 3],
    [3, 50000],
    [700, 300],
    [257, 33, 3],
    [5, 7, 4000],
    [2, 4097, 2],
  ]) {
    const x = o.randn(shape);
    for (let dim = 1; dim <= shape.length; dim++) {
      assertWithin(o.calc(`sum(x .* x + 1, ${dim})`, { x }), o.sum(o.plus(o.times(x, x), 1), dim), 1e-9);
      assert.deepEqual(o.calc(`max(-x, [], ${dim})`, { x }), o.max(o.uminus(x), [], dim));
      assert.deepEqual(o.calc(`any(x > 2, ${dim})`, { x }), o.any(o.gt(x, 2), dim));
    }
  }
});

test("a long sum keeps its digits in single precision, on any number of threads", () => {
  const x = o.single(o.times(o.ones(3e6, 1), 0.1));
  const { threads } = o.info();
  const sums = [1, 3].map((count) => {
    o.setThreads(count);
    return o.calc.number`sum(${x} + ${x})`;
  });
  o.setThreads(threads);
  assert.equal(sums[0], sums[1]);
  assertWithin(sums[0], 6e5, 1);
});

test("a formula of thousands of operations and calls is computed in stages", () => {
  const x = o.linspace(0, 1, 7);
  assertWithin(o.calc(`x${" + x".repeat(20000)}`, { x }), o.times(x, 20001), 1e-7);
  assertWithin(o.calc(`${"x = fliplr(x) + 1; ".repeat(2000)}`, { x }), o.plus(x, 2000), 1e-9);
  const powers = Array.from({ length: 150 }, (_, k) => `sqrt(x + ${k}) .^ (x + 0.${k})`).join(" + ");
  const terms = Array.from({ length: 150 }, (_, k) => o.power(o.sqrt(o.plus(x, k)), o.plus(x, Number(`0.${k}`))));
  assertWithin(o.calc(powers, { x }), o.plus(...terms), 1e-10);
});
