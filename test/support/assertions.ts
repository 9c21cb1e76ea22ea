import assert from "node:assert/strict";
import { array, OctavoError, onWarning } from "octavo";

/** Asserts that two arrays have one size and differ by at most `tolerance` times the largest expected magnitude. */
export function assertClose(actual, expected, tolerance = 1e-12) {
  const [have, want] = [actual, expected].map((x) => array(x, "complex128").data);
  assert.equal(have.length / 2, want.length / 2, "the number of elements");
  const scale = want.reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0) || 1;
  want.forEach((x, k) => {
    if (Object.is(have[k], x) || Math.abs(have[k] - x) <= tolerance * scale) return;
    assert.fail(`${k % 2 ? "imaginary part of " : ""}element ${(k >> 1) + 1} is ${have[k]}, expected ${x}`);
  });
}

/** Asserts that `call` throws an OctavoError with the code ERR_OCTAVO_`kind` and a message that matches. */
export function assertRefused(call, kind, message = /./) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof OctavoError, error);
    assert.equal(error.code, `ERR_OCTAVO_${kind}`, error.message);
    assert.match(error.message, message);
    return true;
  });
}

/** The warnings that `call` gives. */
export function warningsOf(call) {
  const warnings = [];
  const previous = onWarning((warning) => warnings.push(warning));
  try {
    call();
  } finally {
    onWarning(previous);
  }
  return warnings;
}
