import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";
import { assertWithin, quietly } from "./support.js";

const first = (x) => (typeof x === "number" ? x : x.data[0]);

/** Each solver on a problem that draws its one unknown from 1 to 3. `pass` sees the unknown and the right result. */
const CALLS = {
  fzero: (pass) => o.fzero((x) => pass(x, x - 3), [1, 4]),
  fminbnd: (pass) => o.fminbnd((x) => pass(x, (x - 3) ** 2), 1, 4),
  fminsearch: (pass) => o.fminsearch(([x]) => pass(x, (x - 3) ** 2), [1]),
  fminunc: (pass) => o.fminunc(([x]) => pass(x, (x - 3) ** 2), [1]),
  fsolve: (pass) => o.fsolve(([x]) => pass(x, x - 3), [1]),
  lsqnonlin: (pass) => o.lsqnonlin(([x]) => pass(x, x - 3), [1]),
  lsqcurvefit: (pass) => o.lsqcurvefit(([p]) => pass(p, p), [1], 0, 3),
  sqp: (pass) => o.sqp([1], ([x]) => pass(x, (x - 3) ** 2)),
  integral: (pass) => o.integral((x) => pass(x, 1.5), 1, 3, { ArrayValued: true }),
  integral2: (pass) => o.integral2((x) => pass(x, 1.5), 1, 3, 0, 1, { Vectorized: false }),
  ...Object.fromEntries(
    ["ode45", "ode23s", "ode15s"].map((name) => [name, (pass) => o[name]((t) => pass(t, 1), [1, 2, 3], 1)[1].get(3)]),
  ),
};

test.each(Object.entries(CALLS))(
  "%s names the point of a bad result, and lets exceptions and solvers through",
  (name, call) => {
    for (const edge of [0, 2]) {
      assertRefused(
        () => call((x, right) => (x > edge ? NaN : right)),
        "ARGUMENT",
        new RegExp(`^${name}: \\w+ returned NaN.* at [xpt] = `),
      );
      assertRefused(() => call((x, right) => (x > edge ? "text" : right)), "ARGUMENT", / at [xpt] = /);
    }
    let calls = 0;
    assertRefused(() => call((_, right) => (calls++ > 0 ? [right, right] : right)), "SHAPE", / at [xpt] = /);
    const own = new RangeError("mine");
    assert.throws(
      () =>
        call((x, right) => {
          if (x > 2) throw own;
          return right;
        }),
      (error) => error === own,
    );
    assertWithin(first(quietly(() => call((_, right) => right * o.fzero((u) => u - 1, [0, 2])))), 3, 1e-5);
  },
);

test("a search steps back from where its function has no value, unless it is told not to", () => {
  const f = ([x]) => Math.log(x) + 5;
  assertWithin(
    quietly(() => o.fsolve(f, [10])),
    Math.exp(-5),
    1e-10,
  );
  assertWithin(
    quietly(() => o.fminunc(([x]) => 50 * x - Math.log(x), [3])),
    0.02,
    1e-7,
  );
  assertRefused(() => o.fminunc(([x]) => 50 * x - Math.log(x), [3], { FunValCheck: "on" }), "ARGUMENT", /NaN/);
});

test("a callback that adapts itself is told the names of its parameters", () => {
  const asked = [];
  const adapting = (f) =>
    Object.assign(() => NaN, { [Symbol.for("octavo.asCallback")]: (names) => asked.push(names.join()) && f });
  o.fzero(adapting(Math.cos), 1);
  o.ode45(
    adapting(() => 1),
    [0, 1],
    0,
  );
  o.lsqcurvefit(
    adapting((p) => p),
    [0],
    0,
    1,
  );
  o.integral2(adapting(o.plus), 0, 1, 0, adapting(Math.cos));
  assert.deepEqual(asked, ["x", "t,y", "p,x", "x,y", "x"]);
});
