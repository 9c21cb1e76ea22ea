import assert from "node:assert/strict";
import { inspect } from "node:util";
import { array, minus, norm, OctavoError, type OctavoWarning, onWarning } from "octavo";

const isFlatList = (x) =>
  ArrayBuffer.isView(x) || (Array.isArray(x) && !Array.isArray(x[0]) && !ArrayBuffer.isView(x[0]));

/** A flat list has no shape of its own, and stands for a row or a column. */
function assertSameShape(actual, expected) {
  const [have, want] = [actual, expected].map((x) => [...array(x).shape]);
  const lengths = (shape) => (shape.includes(0) ? [0] : shape.filter((length) => length !== 1));
  if (isFlatList(actual) || isFlatList(expected))
    assert.deepEqual(lengths(have), lengths(want), `the shape ${have} is not ${want}`);
  else assert.deepEqual(have, want, `the shape ${have} is not ${want}`);
}

const partsOf = (x) => array(x, "complex128").data;

function assertElementsWithin(actual, expected, margin) {
  const have = partsOf(actual);
  partsOf(expected).forEach((x, k) => {
    if (Object.is(have[k], x) || Math.abs(have[k] - x) <= margin) return;
    assert.fail(`${k % 2 ? "imaginary part of " : ""}element ${(k >> 1) + 1} is ${have[k]}, expected ${x}`);
  });
}

/** Asserts that two arrays have one shape and differ by at most `tolerance` times the largest expected magnitude. */
export function assertClose(actual, expected, tolerance = 1e-12) {
  assertSameShape(actual, expected);
  const scale = partsOf(expected).reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0);
  assertElementsWithin(actual, expected, tolerance * (scale || 1));
}

/** As `assertClose`, to a margin that does not scale. */
export function assertWithin(actual, expected, margin = 1e-12) {
  assertSameShape(actual, expected);
  assertElementsWithin(actual, expected, margin);
}

/** Asserts that two numbers, real or complex, differ by at most `tolerance` times the first. */
export function assertDigits(actual, expected, tolerance = 1e-13) {
  const allowed = tolerance * Math.max(norm(actual), Number.MIN_VALUE);
  assertSmall(norm(minus(actual, expected)), allowed, `the distance of ${inspect(actual)} from ${inspect(expected)}`);
}

/** Asserts that two matrices, dense or sparse, have one shape and differ by little against `scale`. */
export function assertCloseInNorm(actual, expected, tolerance = 1e-12, scale = norm(expected, "fro") || 1) {
  assert.deepEqual([...actual.shape], [...expected.shape]);
  assertSmall(norm(minus(actual, expected), "fro"), tolerance * scale);
}

export const epsOf = (dtype) => (dtype === "float32" || dtype === "complex64" ? 2 ** -23 : 2 ** -52);

/** Asserts that the difference is within 10 n eps of `scale`, and that `actual` kept its precision. */
export function assertToRounding(actual, expected, dtype, scale = norm(expected, "fro")) {
  assert.equal(epsOf(actual.dtype), epsOf(dtype), `the precision of a ${actual.dtype} result`);
  const tolerance = 10 * Math.max(...actual.shape) * epsOf(dtype);
  assertCloseInNorm(array(actual, "complex128"), array(expected, "complex128"), tolerance, scale);
}

export function assertSmall(value, bound, what = "the error") {
  assert.ok(value <= bound, `${what} is ${value}, over ${bound}`);
}

/** Asserts that an error is a refusal by one of Octavo's own checks. ERR_OCTAVO_NATIVE means that one is missing. */
export function assertCoded(error) {
  assert.ok(error instanceof OctavoError && error.code !== "ERR_OCTAVO_NATIVE", error?.stack ?? String(error));
  return true;
}

/** Asserts that `call` throws an OctavoError with the code ERR_OCTAVO_`kind` and a message that matches. */
export function assertRefused(call, kind, message = /./) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof OctavoError, String(error));
    assert.equal(error.code, `ERR_OCTAVO_${kind}`, error.message);
    assert.match(error.message, message);
    return true;
  });
}

/** The warnings that `call` gives. */
export function warningsOf(call) {
  const warnings: OctavoWarning[] = [];
  const previous = onWarning((warning) => warnings.push(warning));
  try {
    call();
  } finally {
    onWarning(previous);
  }
  return warnings;
}
