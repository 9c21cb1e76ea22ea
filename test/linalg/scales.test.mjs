// Matrices near the ends of the floating-point range, where the libraries' own guards give out.
import { test } from "node:test";
import * as o from "octavo";
import { assertNear, DTYPES, epsOf, source } from "./matrices.mjs";

/** Tests `body(make, scale)` in each type, for a power of two near 1e-300 and one near 1e300, or their single kin. */
function atExtremes(name, body) {
  test(name, () => {
    for (const dtype of DTYPES) {
      const exponent = epsOf(dtype) > 1e-10 ? 108 : 996;
      for (const sign of [-1, 1]) body(source(3, dtype), 2 ** (sign * exponent));
    }
  });
}

atExtremes("lu divides by subnormal pivots", ({ lowRank, dtype }, scale) => {
  const A = lowRank(40, 40, 20);
  const [L, U] = o.lu(o.times(A, scale));
  assertNear(o.mtimes(L, o.rdivide(U, scale)), A, dtype);
});
