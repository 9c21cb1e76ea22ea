import assert from "node:assert/strict";
import { array, OctavoError, type OctavoWarning, onWarning } from "octavo";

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

/** Asserts that two arrays have one shape and differ by at most `tolerance` times the largest expected magnitude. */
export function assertClose(actual, expected, tolerance = 1e-12) {
  assertSameShape(actual, expected);
  const [have, want] = [actual, expected].map((x) => array(x, "complex128").data);
  const scale = want.reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0) || 1;
  want.forEach((x, k) => {
    if (Object.is(have[k], x) || Math.abs(have[k] - x) <= tolerance * scale) return;
    assert.fail(`${k % 2 ? "imaginary part of " : ""}element ${(k >> 1) + 1} is ${have[k]}, expected ${x}`);
  });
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
