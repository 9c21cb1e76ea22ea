import assert from "node:assert/strict";
import fc from "fast-check";
import { OctavoError } from "octavo";
import { Integer } from "octavo/algae";
import { test } from "vitest";
import { interpreter, printed } from "./support.js";

const SEEDED = { seed: 11, numRuns: 300 };

test("changing a value in place is never visible through another name", () => {
  const programs = {
    "x = 1,2; x[1] = 3; y = x; x[1] = 4; y[1]?": "3",
    "x = 1,2; x[1] = 3; t = {x}; x[1] = 4; t.x[1]?": "3",
    "x = 1,2; x[1] = 3; y = x'; x[1] = 4; y[1]?": "3",
    "x = 1,2; x[1] = 3; y = [x]; x[1] = 4; y[1]?": "3",
    "x = 1,2; x[1] = 3; y = +x; x[1] = 4; y[1]?": "3",
    "x = 1,2; x[1] = 3; y = vector (x); x[1] = 4; y[1]?": "3",
    "x = 1,2; x[1] = 3; y = 5,6; y.eid = x; x[1] = 4; y.eid[1]?": "3",
    "x = 1,2; x[1] = 3; y = x; y.unit = 1; y[1] = 4; x[1]?": "3",
    "x = 1,2; x[1] = 3; t = $$; x[1] = 4; t.x[1]?": "3",
    "x = 1,2; x[1] = 3; (x + (x[1] = 4))[1]?": "7",
    "x = 1,2; x[1] = 3; f = function (a) { a[1] = 4; }; f (x); x[1]?": "3",
    "x = 1,2; x[1] = 3; f = function (a) { x[1] = 4; return a[1]; }; f (x)?": "3",
    "x = 1,2; x[1] = 3; f = function (a) { return a; }; y = f (x); x[1] = 4; y[1]?": "3",
    "x = 1,2; x[1] = 3; f = function (a) { kept = {a}; }; f (x); x[1] = 4; kept.a[1]?": "3",
    "x = 1,2; x[1] = 3; f = function () { veil (x); x[1] = 4; }; f (); x[1]?": "3",
    "t = {v = 1,2}; t.v[1] = 3; u = t; t.v[1] = 4; u.v[1]?": "3",
    "t = {v = 1,2}; t.v[1] = 3; u = t + {}; t.v[1] = 4; u.v[1]?": "3",
    "t = {v = 1,2}; t.v[1] = 3; w = t.v; t.v[1] = 4; w[1]?": "3",
    "t = {s = {v = 1,2}}; t.s.v[1] = 3; f = function (p) { p.s.v[1] = 4; }; f (t); t.s.v[1]?": "3",
    "t = {}; t.a = 3; t.me = t; t.a = 4; t.me.a? t.me.me?": "3 NULL",
    "S = zero (9,9); S[1;2] = 3; T = -S; U = S; S[1;2] = 4; S[2;2] = 1; U[1;2]? T[1;2]? U.nn?": "3 -3 1",
    "for (k in 1:2) { v = 1,2; v[k] = 9; } v?": "( 1, 9 )",
  };
  for (const [program, expected] of Object.entries(programs)) assert.equal(printed(program), expected, program);
});

test("a loop assigns elements without copying, also through tables and around calls", () => {
  // With a copy on each pass these would move a terabyte, and meet the time limit.
  const algae = interpreter({ timeLimit: 60_000 });
  algae.set("x", new Float64Array(2e6));
  algae.run(`
    previous = function (v; k) { return v[k-1]; };
    t = {inner = {x}};
    for (k in 2:50000) { x[k] = previous (x; k) + 1; t.inner.x[k] = t.inner.x[k-1] + 2; t.(k) = k; }`);
  assert.deepEqual(algae.evaluate("x[50000], t.inner.x[50000], t.(7)").toArray(), [49999, 99998, 7]);
});

const integers = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer()).map((n) => new Integer(n));
const reals = fc.integer({ min: -12, max: 12 }).map((n) => n / 4);
const scalars = fc.oneof(integers, reals, fc.record({ re: reals, im: reals }));
const operators = fc.constantFrom(..."+ - @ / % ^ < <= > >= == != & |".split(" "));

function outcome(algae, expression) {
  try {
    const z = algae.evaluate(expression);
    return typeof z === "number" ? [z, 0] : [z.re, z.im];
  } catch (error) {
    assert.ok(error.cause instanceof OctavoError, error.message);
    return undefined;
  }
}

test("operators agree on scalars, dense arrays and sparse arrays", () => {
  const algae = interpreter();
  const property = fc.property(scalars, operators, scalars, (a, operator, b) => {
    algae.set("a", a);
    algae.set("b", b);
    const expected = outcome(algae, `a ${operator} b`);
    for (const [x, y] of [
      ["(a,a)", "b"],
      ["a", "[b;b]"],
      ["sparse(a,a)", "sparse(b,b)"],
      ["(a,a)", "sparse(b,b)"],
      ["sparse(a,a)", "b"],
    ]) {
      const expression = `(${x} ${operator} ${y})[2]`;
      const actual = outcome(algae, expression);
      assert.equal(actual === undefined, expected === undefined, expression);
      const tolerance = Math.abs(b.value ?? 0) > 1000 && operator === "^" ? 1e-5 : 1e-13;
      if (expected)
        assert.ok(
          Math.hypot(actual[0] - expected[0], actual[1] - expected[1]) <= tolerance * Math.hypot(...expected),
          expression,
        );
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 1500 });
});

test("integer inner products wrap at 32 bits", () => {
  const algae = interpreter();
  const property = fc.property(
    fc.array(fc.tuple(fc.integer(), fc.integer()), { minLength: 1, maxLength: 50 }),
    (pairs) => {
      algae.set(
        "a",
        Int32Array.from(pairs, ([a]) => a),
      );
      algae.set(
        "b",
        Int32Array.from(pairs, ([, b]) => b),
      );
      const expected = pairs.reduce((sum, [a, b]) => (sum + Math.imul(a, b)) | 0, 0);
      assert.deepEqual(algae.evaluate("a * b, sparse (a) * b, sparse (a) * sparse (b)").toArray(), [
        expected,
        expected,
        expected,
      ]);
    },
  );
  fc.assert(property, SEEDED);
});

test("sparse indexing, assignment and joining match the dense ones", () => {
  const algae = interpreter();
  const indices = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(
    indices,
    indices,
    fc.constantFrom("0", "2.5", "sqrt (-1)", "fill (i.ne, j.ne; 1, 0, 2)"),
    (i, j, value) => {
      algae.set("i", i);
      algae.set("j", j);
      algae.run(
        `D = fill (30,30; 7, fill (16; 0)); S = sparse (D); D[i;j] = S[i;j] = ${value}; D[i[1];j[1]] = S[i[1];j[1]] = 0;`,
      );
      assert.equal(algae.evaluate("S.density"), "sparse");
      assert.equal(algae.evaluate("S.nn - sum (sum (D != 0))"), 0);
      assert.equal(algae.evaluate("equal (S; D) & equal (S[j;i]; D[j;i]) & equal ([S, S; S', S]; [D, D; D', D])"), 1);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});

test("large sparse operands stay sparse", () => {
  const algae = interpreter();
  algae.run("A = 2 * ident (200000); A[1;5] = 1; B = -(A * A' + A @ A) / 2; C = [B; B > 0][5:100004;];");
  assert.deepEqual(algae.evaluate("B.density, C.density").toArray(), ["sparse", "sparse"]);
  assert.deepEqual(algae.evaluate("B[1;1], B[1;5], C[1;1]").toArray(), [-4.5, -1.5, -1]);
});

test("no text of a program reaches JavaScript", () => {
  const names =
    "constructor __proto__ globalThis process session runtime constants arguments this c0 t0 v0 k values".split(" ");
  for (const name of names) {
    assert.equal(
      printed(`${name}? {}.${name}? ${name} = {${name} = 2}; ${name}.${name}? (1).${name}?`),
      "NULL NULL 2 NULL",
    );
    assert.equal(printed(`f = function (${name}) { return ${name} + 1; }; f (1)?`), "2");
  }
  const algae = interpreter();
  const property = fc.property(fc.string({ unit: fc.constantFrom(..."\"'`\\{}$();*/\u2028x") }), (text) => {
    algae.run(`t = {}; t.(s = "${text.replace(/["\\]/g, "\\$&")}") = 1; # ${text}`, text);
    assert.deepEqual([algae.get("s"), algae.get("t")], [text, { [text]: 1 }]);
  });
  fc.assert(property, SEEDED);
});

test("any run of tokens either runs or is refused with a code", () => {
  const words = `x y t f 0 1 2.5 "a" NULL $$ self ( ) [ ] { } . ' ^ ! + - * / % @ < == & && : , ; ? = += \n if else while for in break try catch veil(x) function(x) return local(y) x[1] t.a f(x) [1,2;3,4]`;
  const algae = interpreter({ timeLimit: 2000 });
  const property = fc.property(fc.array(fc.constantFrom(...words.split(" ")), { maxLength: 7 }), (tokens) => {
    try {
      algae.run(`x = 1,2,3; t = {a = 1}; f = function (v) { return v; }; ${tokens.join(" ")}`);
    } catch (error) {
      assert.ok(error.cause instanceof OctavoError, error.message);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 1500 });
});

test("errors name the file and line, after a call has returned too", () => {
  const algae = interpreter();
  algae.run("good = function () {\n  return 1;\n};\nbad = function (x) {\n  return 1 / x;\n};", "lib.A");
  assert.throws(() => algae.run("\n\nbad (0);", "main.A"), {
    message: "algae: lib.A: line 5: run time error: division by zero",
  });
  assert.throws(() => algae.run("\ngood () / 0;", "main.A"), /main\.A: line 2: run time error/);
  assert.throws(() => algae.run("\n\nstrip (bad) (0);", "main.A"), /main\.A: line 3: run time error/);
  assert.throws(() => algae.run("1?\n2 +* 3", "main.A"), {
    code: "ERR_OCTAVO_FORMAT",
    message: /main\.A: line 2: parse error: expected an expression, found "\*"/,
  });
  algae.run("try { nothing (); }", "main.A");
  assert.deepEqual(
    [algae.output, algae.errors],
    ["", "algae: main.A: line 1: run time error: cannot call nothing, which is NULL\n"],
  );
});

test("runaway recursion and nesting are errors, and deep recursion works", () => {
  assert.equal(printed("f = function (n) { if (n == 0) { return 0; } return 1 + self (n - 1); }; f (3000)?"), "3000");
  assert.equal(
    printed('f = function () { veil (x); x = 2; f (); }; x = 1; try { f (); catch "caught"? } x?'),
    '"caught" 1',
  );
  const programs = [
    "f = function () { f (); }; f ();",
    'f = function () { eval ("f ()"); }; f ();',
    "t = {a = 1}; for (k in 1:100000) { t = {t}; } -t;",
    `${"(".repeat(1e5)}1${")".repeat(1e5)}`,
    `${"if (1) {".repeat(1e4)}${"}".repeat(1e4)}`,
    `${"-".repeat(1e5)}1`,
    `x${".a".repeat(1e5)}`,
  ];
  for (const program of programs) assert.throws(() => printed(program), { name: "OctavoError", message: /too deep/ });
  assert.throws(() => printed('s = "a"; while (1) { s = s + s; }'), { code: "ERR_OCTAVO_LIMIT" });
});

test("long programs and long lists compile", () => {
  assert.equal(printed(`x = ${Array.from({ length: 50_000 }, (_, k) => -k)}; x.ne? x[50000]?`), "50000 -49999");
  assert.equal(printed(`x = 0;\n${Array.from({ length: 10_000 }, (_, k) => `x += ${k};`).join("\n")} x?`), "49995000");
});

test("long sums and long chains of elseif compile", () => {
  assert.equal(printed(`x = 1; ${Array(20_000).fill("x").join(" + ")}?`), "20000");
  const branches = Array.from({ length: 5000 }, (_, k) => `elseif (x == ${k}) ${k}?`).join("\n");
  assert.equal(printed(`for (x in 4999, -1, 7) { if (x < 0) { break; ${branches} } }`), "4999");
});

test("a string that outgrows JavaScript's is an error in plain words", () => {
  assert.throws(() => printed('s = "a"; while (1) { s += s; }'), {
    code: "ERR_OCTAVO_LIMIT",
    message: /a string is too long/,
  });
});
