import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

test("polyder undoes polyint, and follows the rules for products and quotients", () => {
  const p = noise(1, 5, 1, "complex128");
  const a = noise(1, 3, 2);
  assertClose(o.polyder(o.polyint(p, 3)), p);
  assertClose(o.polyder(p, a), o.plus(o.conv(o.polyder(p), a), o.conv(p, o.polyder(a))));
  const [q, d] = o.polyder.quotient(o.conv(p, a), a);
  assertClose(q, o.conv(o.polyder(p), d));
  assert.equal(d.data[0], 1);
  assertClose(o.polyder(7), 0);
  assertClose(o.polyder.quotient(2, 4)[0], 0);
  assert.equal(o.polyint(Float32Array.of(1, 2)).dtype, "float32");
});

test("the calculus of a spline through cubics is that of the cubics", () => {
  const x = [-1, 0, 0.5, 2, 3];
  const at = [-1, -0.3, 0.5, 1.7, 3];
  const cubics = [noise(1, 4, 1, "complex128"), noise(1, 4, 2)];
  const stacked = (f) => o.vertcat(...cubics.map(f));
  const pp = o.spline(
    x,
    stacked((p) => o.polyval(p, x)),
  );
  assertClose(
    o.ppval(o.ppder(pp, 2), at),
    stacked((p) => o.polyval(o.polyder(o.polyder(p)), at)),
  );
  assertClose(o.ppval(o.ppder(pp, 9), at), o.zeros(2, 5));
  const areas = stacked((p, k) => o.plus(o.minus(o.polyval(o.polyint(p), at), o.polyval(o.polyint(p), [-1])), k + 1));
  assertClose(o.ppval(o.ppint(pp, [1, 2]), at), areas);
  assert.deepEqual(o.mkpp(pp.breaks, o.reshape(pp.coefs, [2, 4, 4]), 2), pp);
  assertRefused(() => o.mkpp([0, 1, 2], [1, 2, 3]), "SHAPE");
});
