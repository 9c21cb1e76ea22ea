import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ctranspose, mtimes, pinv, rand, randn, rng, sparse, transpose } from "octavo";
import { close, get, label, leastsq, load, npsol, ode4, put, sprintf, string } from "octavo/algae";
import { afterAll, test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { interpreter, printed } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "octavo-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("arithmetic with a scalar keeps each symmetry that the values keep, and claims no other", () => {
  assert.equal(printed("(ident(2)*(2+0*sqrt(-1))).symmetry?"), '"hermitian"');
  rng(1);
  const algae = interpreter();
  algae.set("X", randn(3, 3));
  algae.run("i = sqrt(-1); R = symmetric(X); S = symmetric(X + i*X'*X); H = hermitian(X + i*X*X);");
  const expected = { R: ["hermitian", "symmetric"], S: ["symmetric", "symmetric"], H: ["hermitian", "general"] };
  for (const [name, flags] of Object.entries(expected))
    for (const [k, z] of ["(2+0*i)", "(2+i)"].entries())
      for (const text of [..."+-*/@"].flatMap((op) => [name + op + z, z + op + name]).concat(`${name}^${z}`)) {
        const result = algae.evaluate(text);
        assert.equal(result.symmetry, flags[k], text);
        const A = result.toNDArray();
        if (flags[k] !== "general") assertClose((flags[k] === "hermitian" ? ctranspose : transpose)(A), A);
      }
});

test("the text of a number finds its label", () => {
  rng(2);
  const algae = interpreter();
  algae.set("v", label([1, 2, 3, 4, 5], [...randn(1, 5)]));
  for (let k = 1; k <= 5; k++) {
    assert.equal(algae.evaluate(`v[string(v.eid[${k}])]`), k);
    assert.equal(algae.evaluate(`[v][1; sprintf("%s"; v.eid[${k}])]`), k);
  }
  assert.equal(printed("label(4,5; 0.25,0.5)[string(0.5)]?"), "5");
});

test("string converts the members of a table, and %c drops a fraction", () => {
  assert.deepEqual(string({ a: 1.5, t: { b: 2 } }), { a: "1.5", t: { b: "2" } });
  for (let code = 97; code < 105; code += 0.25) assert.equal(sprintf("%c", code), String.fromCharCode(code));
});

test("load refuses a file that holds no table", () => {
  const file = join(folder, "scalar");
  put(3, file);
  close(file);
  assertRefused(() => load(file), "ARGUMENT", /a table/);
  close(file);
});

test("ode4 ends Van der Pol's equation within its default tolerance", () => {
  const x = ode4((_, [a, b]) => [a * (1 - b * b) - b, a], 0, 12, [0, 1]);
  assert.ok(Math.abs(x.get(1, x.nc) - 1.4656) < 1e-3);
});

test("ode4 stays near its tolerance on oscillators", () => {
  rng(6);
  for (let trial = 0; trial < 10; trial++) {
    const [mu, start] = [0.5 + rand(), [rand(), 1 + rand()]];
    const f = (_, [a, b]) => [mu * a * (1 - b * b) - b, a];
    const [rough, fine] = [null, 1e-9].map((tol) => ode4(f, 0, 12, start, null, tol));
    assert.ok(Math.abs(rough.get(1, rough.nc) - fine.get(1, fine.nc)) < 3e-3);
  }
});

test("npsol reads names as NPSOL does", () => {
  const objf = ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;
  const run = (options, objective = { objf }) => npsol(objective, [-1.2, 1], null, options);
  for (const name of [
    "itns",
    "iters",
    "Iteration_Limit",
    "maj_it",
    "major_iterations",
    "iter",
    "major_iteration_limit",
  ])
    assert.equal(run({ [name]: 3 }).iter, 3, name);
  const wrong = { objf, objgrd: () => [1, 1] };
  assert.equal(run({ deriv: 0, nolist: true, defaults: true, line_search: 0.5, step: 1 }, wrong).inform, 0);
  assert.equal(run({ verify: "yes" }, wrong).inform, 7);
  assert.notEqual(run({ verify_obj: true, start_obj: 3 }, wrong).inform, 7);
  assertRefused(() => run({ inf: 1 }), "ARGUMENT", /infinite_bound_size, infinite_step_size/);
  assertRefused(() => run({ speed: 1 }), "ARGUMENT");
});

test("a consistent rank-deficient leastsq is the pseudoinverse's solution, with a warning", () => {
  rng(3);
  for (const [m, n, rank] of [
    [2, 2, 1],
    [7, 4, 2],
    [3, 6, 2],
  ]) {
    const A = mtimes(rand(m, rank), rand(rank, n));
    const b = mtimes(A, rand(n, 1));
    for (const given of [A, sparse(A)]) {
      const warnings = warningsOf(() => assertClose(leastsq(given, b).toNDArray(), mtimes(pinv(A), b), 1e-9));
      assert.deepEqual(
        warnings.map(({ code }) => code),
        ["WARN_OCTAVO_SINGULAR"],
      );
    }
  }
});

test("get keeps the members beside functions in byte code, in any tree", () => {
  rng(4);
  const int = (...values) => Buffer.from(values.flatMap((x) => [0, 0, 0, x]));
  const head = Buffer.from("\x7fAlki\x01\0\0\0\0", "latin1");
  const code = readFileSync(new URL("files/function-user.put", import.meta.url));
  const record = (value) => {
    if (value === code) return code;
    if (typeof value === "number") return Buffer.concat([head, int(0, 0, value, 0)]);
    return Buffer.concat([head, int(1, Object.keys(value).length), tree(Object.entries(value))]);
  };
  const tree = (members) => {
    if (members.length === 0) return int(0);
    const k = Math.floor(rand() * members.length);
    const [name, value] = members[k];
    const stored = value === null ? int(0) : Buffer.concat([int(1), record(value)]);
    const subtrees = [members.slice(0, k), members.slice(k + 1)].map(tree);
    return Buffer.concat([int(1, name.length), Buffer.from(name), stored, ...subtrees]);
  };
  for (let trial = 0; trial < 30; trial++) {
    const file = join(folder, `table${trial}`);
    writeFileSync(file, Buffer.concat([{ a: 1, f: code, n: null, t: { g: code, x: 2 }, z: 3 }, 7].map(record)));
    const warnings = warningsOf(() => assert.deepEqual(get(file), { a: 1, n: null, t: { x: 2 }, z: 3 }));
    assert.equal(warnings.length, 2);
    assert.equal(get(file), 7);
    close(file);
  }
});
