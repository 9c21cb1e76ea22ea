// Damaged programs and formats either run or are refused with a code.
import assert from "node:assert/strict";
import { OctavoError, setLimits } from "octavo";
import * as library from "octavo/algae";
import { test } from "vitest";
import { Mutator, RUNS } from "../support/mutations.js";
import { programs } from "./cases.mjs";
import { interpreter } from "./support.js";

setLimits({ maxArrayBytes: 2 ** 22 });

const VALUES = `0 1 2 (-1) 0.5 1e308 1e-320 2147483647 (-2147483647-1) "" "a" (NULL) [] {} {a=1} (vector()) (sin)
  (sqrt(-1)) (zero(3,3)) (zero(0,3)) (ident(3)) (sparse(0,1,0)) (sparse(["a","";"",""])) (label(1,2;"a","b")) (1,2)
  (fill(0;"")) [1,2;3,4] ($$) (gcd(4,6)) (hermitian([1,sqrt(-1);2,3])) (function(x){return(x);})`.split(/\s+/);

function assertCoded(algae, program) {
  algae.output = algae.errors = "";
  try {
    algae.run(program);
  } catch (error) {
    const cause = error.cause ?? error;
    const isCoded = cause instanceof OctavoError && cause.code !== "ERR_OCTAVO_NATIVE";
    assert.ok(isCoded || /too deep|too long/.test(error.message), `${program}\n${cause.stack}`);
  }
  assert.doesNotMatch(algae.errors, /undefined|is not a function|\[object/, program);
}

test("damaged programs", () => {
  const mutator = new Mutator();
  const names = [
    ...Object.keys(library),
    ..."self local veil try catch return break eid rid $digits __proto__".split(" "),
  ];
  const words = [...VALUES, ...VALUES, ...VALUES, ...VALUES, ..."()[]{}.'^!+-*/%@<>&|:,;?=\n\\\"#", ...names];
  for (let run = 0; run < RUNS; run++) {
    const algae = interpreter({ timeLimit: 100 });
    // Many of the programs start with the same function for printing.
    const [, printer, rest] = /^(p = function.*?\} \};\n)?(.*)/s.exec(mutator.pick(programs).program);
    assertCoded(algae, (printer ?? "") + mutator.text(rest, words));
  }
});

test("damaged printf formats", () => {
  const mutator = new Mutator();
  const algae = interpreter();
  const pieces = [..."%%%%-+ #0*.lhdiouxXeEfgGscnp$", "7", "400", "99999999999", "%d", "%s", "%*.*"];
  const some = (count, items) => Array.from({ length: count }, () => mutator.pick(items));
  for (let run = 0; run < RUNS; run++)
    assertCoded(algae, `sprintf ("%${some(1 + mutator.below(4), pieces).join("")}"; ${some(4, VALUES).join("; ")});`);
});

test("any bytes as numbers, lines and profiles", () => {
  const mutator = new Mutator();
  const types = "char int float double long short signed unsigned big little ieee".split(" ");
  for (let run = 0; run < RUNS / 5; run++) {
    const stdin = mutator.bytes("f.A\n\t12\t3\n-1.5e3 # 4\n.5 1e308 +7.e-2\n");
    const type = `{${mutator.pick(types)}; ${mutator.pick(types)}}`;
    const call = mutator.pick([
      `readnum (${mutator.pick(VALUES)})`,
      `fread (; ${mutator.pick(["", ...VALUES])}; ${type})`,
      "atof (read ())",
      'prof ("-")',
    ]);
    assertCoded(interpreter({ stdin }), call);
  }
});
