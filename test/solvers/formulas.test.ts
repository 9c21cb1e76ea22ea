import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import * as o from "octavo";
import { calc } from "octavo";
import { createPool } from "octavo/async";
import { test } from "vitest";
import { json, octavo, path, printed } from "../cli/support.js";
import { assertClose } from "../support/assertions.js";
import { assertWithin } from "./support.js";

const MODEL = "p(1)*exp(-p(2)*x)";
const times = [0, 1, 2, 3, 4, 5];
const counts = [8.1, 3.9, 2.1, 0.9, 0.6, 0.2];
const expected = o.lsqcurvefit.all(([a, k], x) => o.times(a, o.exp(o.times(-k, x))), [1, 1], times, counts);

test("compiled formulas are callbacks on a pool", async () => {
  const pool = createPool({ size: 1 });
  try {
    const found = await pool.lsqcurvefit.all(calc.compile(MODEL), [1, 1], times, counts);
    for (const k of [0, 1, 7]) assertClose(found[k], expected[k], 1e-6);
    const Jacobian = calc.compile("[exp(-p(2)*x); -p(1)*x.*exp(-p(2)*x)]'");
    assertClose(await pool.lsqcurvefit(calc.compile(MODEL), [1, 1], times, counts, { Jacobian }), expected[0], 1e-6);
    const [, y] = await pool.ode15s(calc.compile`-${2}*y`, [0, 0.5, 1], 1, { RelTol: 1e-8, AbsTol: 1e-10 });
    assertWithin(y, [1, Math.exp(-1), Math.exp(-2)], 1e-6);
    await assert.rejects(
      pool.fzero(calc.compile("log(x)"), [-1, 2]),
      /fzero: f returned NaN or a complex value at x = -1/,
    );
  } finally {
    await pool.close();
  }
});

test("the command fits two columns of a table", async () => {
  writeFileSync(path("decay.csv"), ["t,count", ...times.map((t, k) => `${t},${counts[k]}`)].join("\n"));
  const args = [MODEL, "[1 1]", "decay.csv:t", "decay.csv:count"];
  const [plain, whole] = await Promise.all([
    json(["lsqcurvefit", ...args]),
    json(["lsqcurvefit.all", ...args]),
    printed(["lsqcurvefit", ...args, "--plot", "fit.svg"]),
  ]);
  assertWithin(plain, expected[0], 1e-6);
  assertWithin(whole.standardErrors, expected[7], 1e-6);
  assert.ok(existsSync(path("fit.svg")));
});

test.each([
  [["fzero", "x^2 - 2", "1"], Math.SQRT2],
  [["fzero", "cos", "[0 3]"], Math.PI / 2],
  [['fminbnd("-x*exp(-x)", 0, 5)'], 1],
  [
    ["fsolve", "[x(1)^2 - 4; x(2) - x(1)]", "[1 1]", '{Jacobian: "[2*x(1) 0; -1 1]"}'],
    [2, 2],
  ],
  [
    ["sqp", "[1 0]", "sumsq(x - [3; 4])", "[]", "1 - x'*x"],
    [0.6, 0.8],
  ],
  [["integral2", "x.*y", "0", "1", "0", "1 - x"], 1 / 24],
  [
    ["ode45", "-y(1)", "[0 1 2]", "1", "{RelTol: 1e-8}", "--pick", "y"],
    [1, Math.exp(-1), Math.exp(-2)],
  ],
])("octavo %j", async (args, value) => {
  assertWithin(await json(args), value, 1e-6);
});

test("the command refuses a formula that it cannot read", async () => {
  const { status, stderr } = await octavo(["fzero", "x^^2", "1"]);
  assert.equal(status, 1);
  assert.match(stderr, /x\^\^2/);
});
