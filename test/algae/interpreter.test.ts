import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { inspect } from "node:util";
import { array, onWarning, speye } from "octavo";
import * as direct from "octavo/algae";
import { test } from "vitest";
import { scratchFolder } from "../support/scratch.mjs";
import { interpreter, printed } from "./support.js";

const path = scratchFolder();
const directory = path();

test("interpreters share no variables", () => {
  const first = interpreter();
  const second = interpreter();
  first.run("x = 1; sin = NULL; $digits = 9; cos.note = 1;");
  assert.deepEqual(second.evaluate("{x; sin = class (sin); d = $digits; note = cos.note}"), {
    x: null,
    sin: "function",
    d: 4,
    note: null,
  });
  assert.equal(direct.evaluate("x"), null);
});

test("values pass both ways, and doubles are not copied", () => {
  const algae = interpreter();
  const samples = Float64Array.of(1, 2, 3);
  const A = array([
    [1, 2],
    [3, 4],
  ]);
  const S = speye(50);
  algae.set("t", { samples, A, S, z: { re: 1, im: 2 }, names: ["é", "b"], n: new direct.Integer(3), none: null });
  assert.equal(algae.evaluate("t.samples").data, samples);
  assert.equal(algae.evaluate("t.A").toNDArray(), A);
  assert.equal(algae.evaluate("t.S").toSparse(), S);
  assert.deepEqual(algae.evaluate("t.n.type, t.samples.type, t.A.class, t.S.density").toArray(), [
    "integer",
    "real",
    "matrix",
    "sparse",
  ]);
  assert.deepEqual(algae.evaluate('{z = t.z * t.z; s = t.names[1] + "!"}'), { z: { re: -3, im: 4 }, s: "é!" });
  algae.run("t.samples[1] = 9; t.A[1;1] = 9;");
  const changed = algae.evaluate("t.samples");
  algae.run("t.samples[1] = 10;");
  assert.deepEqual([samples[0], A.get(1, 1), changed.get(1)], [1, 1, 9]);
  assert.equal(inspect(changed), "Vector 3 real dense\n  ( 9.000, 2.000, 3.000 )");
});

test("what Algae has no value for is refused", () => {
  const loop = {};
  loop.self = loop;
  for (const value of [loop, new Map(), 1n, Symbol(), [1, "a"], ["a", 1], [[1], [2, 3]], [[[1, 2]]]]) {
    assert.throws(() => interpreter().set("x", value), { name: "OctavoError" });
  }
  assert.throws(() => direct.createInterpreter({ file: true }), /^OctavoError: createInterpreter: .*"file"/);
});

test("functions pass both ways", () => {
  const algae = interpreter();
  const reused = new Float64Array(1);
  algae.set("wrap", (x) => reused.fill(x));
  algae.set("apply", (f, x) => f(x));
  algae.set("fail", () => {
    throw new Error("no luck");
  });
  algae.run("k = 10; scale = function (x) { return k * x; }; a = wrap (1); b = wrap (2); try { fail (); }");
  assert.deepEqual(algae.evaluate("a, b, apply (scale; 2)").toArray(), [1, 2, 20]);
  assert.deepEqual([algae.call("scale", 1.5), algae.get("scale")(3)], [15, 30]);
  assert.match(algae.errors, /line 1: run time error: no luck/);
});

test("without capabilities a program reaches nothing, and cannot catch its way past that", () => {
  writeFileSync(path("secret"), "1?\n");
  const attempts = `read("secret") readnum(;"secret") fread("secret") get("secret") getmat("secret") getdyn("secret") load("secret")
    source("secret") src("./secret") sources("s*") require("./secret") search_path("secret";"";".") prof("secret") cd(".") tmp_file()
    fprintf("made";"x") fprintf("+made";"x") print(1;"made") fwrite("made";1) put(1;"made") putmat({};"made") putdyn({};"made") save("made")
    system(">made") read("!>made") fprintf("!>made";"") source("!>made") read({command=">made"}) plot(1:3) builtin("secret";"f")`;
  for (const attempt of attempts.split(/\s+/)) {
    assert.throws(
      () => printed(attempt, { directory }),
      { code: "ERR_OCTAVO_IO", message: /lacks the "\w+" capability/ },
      attempt,
    );
  }
  for (const attempt of ['system(">made")', 'read("!>made")', "plot(1:3)", 'builtin("secret";"f")']) {
    assert.throws(() => printed(attempt, { directory, files: true }), /capability/, attempt);
  }
  assert.equal(printed('sources("secret `>made`");', { directory, files: true }), "1");
  assert.equal(printed('getenv ("PATH")? read ()?'), "NULL NULL");
  assert.equal(
    printed('getenv ("A")? getenv ("PATH")? getenv ("toString")?', { environment: { A: "b" } }),
    '"b" NULL NULL',
  );
  const algae = interpreter({ directory });
  algae.run("hook = fprintf;");
  assert.throws(() => algae.get("hook")("made", "x"), /capability/);
  assert.equal(existsSync(path("made")), false);
});

test("the time limit ends loops, recursion, commands and single long steps, and cannot be caught", () => {
  const algae = interpreter({ timeLimit: 50, shell: true, environment: true });
  algae.set("spin", () => {
    for (;;);
  });
  const programs = [
    "while (1) { try { while (1) {} } }",
    "f = function (n) { if (n) { f (n - 1); f (n - 1); } }; f (99);",
    'while (1) { exec ("while (1) {}"); }',
    'system ("exec sleep 20");',
    'read ("!exec sleep 20");',
    "f = function () { veil (x); x = 2; spin (); }; x = 1; f ();",
  ];
  for (const program of programs)
    assert.throws(() => algae.run(program), { code: "ERR_OCTAVO_LIMIT", message: /time limit of 50 ms/ }, program);
  assert.equal(algae.get("x"), 1);
  assert.throws(() => algae.close(), /time limit/);
});

test("exit ends the program and not the process", () => {
  const algae = interpreter();
  assert.equal(algae.run('try { exec ("exit (2.6)"); } "no"?'), 3);
  assert.deepEqual([algae.output, algae.run("exit (NULL)"), direct.exit(4)], ["", 0, 4]);
});

test("pipes stream, report their status, and write where the interpreter does", () => {
  const options = { shell: true, environment: true };
  assert.equal(printed('read ("!yes")? read ("!yes")? close ("!yes") != NULL', options), '"y" "y" 1');
  assert.equal(
    printed('c = "!wc -l; exit 3"; for (k in 1:50000) { fprintf (c; "line\\n"); } close (c)?', options),
    "50000 3",
  );
  assert.equal(printed('"a"? system ("echo b"); "c"?', options), '"a" b "c"');
});

test("imported functions take a name for a name, and a command only when told", () => {
  direct.cd(directory);
  const hostile = "!echo ran > made";
  direct.fprintf(hostile, "%d %s\n", 12, 3);
  direct.close(hostile);
  assert.deepEqual(
    [direct.read(hostile), direct.close(hostile), readFileSync(path(hostile), "utf8")],
    ["12 3", 0, "12 3\n"],
  );
  const previous = onWarning(() => {});
  assert.equal(direct.sources("`>made`"), null);
  onWarning(previous);
  assert.equal(direct.read({ command: "echo ran" }), "ran");
  assert.equal(direct.close({ command: "echo ran" }), 0);
  assert.throws(() => direct.evaluate('system (">made")'), /capability/);
  assert.throws(() => direct.read("missing"), {
    code: "ERR_OCTAVO_IO",
    message: 'read: cannot open "missing": no such file or directory',
  });
  assert.equal(existsSync(path("made")), false);
});

test("imported functions share a default interpreter, which can be replaced", () => {
  assert.equal(direct.exec("a = 1:3;"), 0);
  assert.deepEqual(direct.who().a.toArray(), [1, 2, 3]);
  const algae = interpreter();
  direct.setDefaultInterpreter(algae);
  direct.print([1, 2]);
  assert.deepEqual([direct.who().a, algae.output], [undefined, "\t(          1,         2 )\n"]);
  direct.setDefaultInterpreter();
});

test("temporary files last until the interpreter is closed", () => {
  const TMPDIR = scratchFolder()();
  const algae = interpreter({ files: true, environment: { TMPDIR } });
  algae.run('f = tmp_file (); fprintf (f; "x"); close (f);');
  assert.equal(readFileSync(algae.get("f"), "utf8"), "x");
  algae.close();
  assert.deepEqual(readdirSync(TMPDIR), []);
});

test("builtin attaches a function of a CommonJS or ES module", () => {
  writeFileSync(path("one.cjs"), "exports.total = (v) => v.data.reduce((a, b) => a + b);");
  writeFileSync(path("two.mjs"), "export const pair = (a, b) => ({ a, b });");
  const options = { modules: true, directory };
  assert.equal(
    printed('f = builtin ("one.cjs"; "total"); f (1:4)? f.ilk? builtin ("two.mjs"; "pair") (1; "x").b?', options),
    '10.00 "builtin" "x"',
  );
  assert.throws(() => printed('builtin ("one.cjs"; "constructor")', options), /exports no function "constructor"/);
});

test("a command may end without reading, but writing to it for ever is an error", () => {
  const options = { shell: true, environment: true };
  assert.equal(printed('fprintf ("!exit 2"; "unread"); close ("!exit 2")?', options), "2");
  assert.throws(() => printed('while (1) { fprintf ("!true"; "%999s"; ""); }', options), /cannot write to a command/);
});

test("a table that holds another in very many places comes out at once", () => {
  const algae = interpreter();
  algae.run("t = {leaf = 1}; for (k in 1:60) { t = {a = t; b = t}; }");
  const { a, b } = algae.get("t");
  assert.equal(a, b);
});

test("info lists the functions and describes each", () => {
  assert.match(printed("info ();"), /\bsplit\b/);
  assert.match(printed('info ("split");'), /The words of a string/);
  for (const name of Object.keys(interpreter().evaluate("what ()")))
    assert.ok(printed(`info ("${name}");`).includes(" "), name);
  assert.throws(() => printed('info ("nothing");'), /info: expected one of the names/);
});

test("a program cannot close what its host has opened", () => {
  writeFileSync(path("held"), "1\n2\n");
  assert.equal(direct.read(path("held")), "1");
  assert.throws(() => direct.evaluate(`close ("${path("held")}")`), /capability/);
  assert.deepEqual([direct.read(path("held")), direct.close(path("held"))], ["2", 0]);
});
