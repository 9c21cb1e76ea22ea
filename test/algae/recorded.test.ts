import assert from "node:assert/strict";
import * as algae from "octavo/algae";
import { test } from "vitest";
import functions from "../conformance/functions.json" with { type: "json" };
import { judgeProgram, programs } from "./cases.mjs";

const withoutNumbers = (text) => text.replace(/ *-?\d+\.?\d*(e[-+]\d+)?/g, "#");

for (const name of new Set(programs.map(({ fn }) => fn))) {
  test(`the recorded programs for ${name} print what the original did`, () => {
    for (const recorded of programs.filter(({ fn }) => fn === name)) {
      try {
        const text = judgeProgram(recorded);
        if (["language", "print", "printf", "show", "prof"].includes(name) && !recorded.program.includes("p(")) {
          assert.equal(text, recorded.stdout);
        } else assert.equal(withoutNumbers(text), withoutNumbers(recorded.stdout));
      } catch (cause) {
        throw new Error(`${recorded.id}: ${cause.message}`, { cause });
      }
    }
  });
}

test("every standard function is both exported and a global variable", () => {
  const globals = algae.what();
  const missing = functions.algae.split(" ").filter((name) => typeof algae[name] !== "function" || !globals[name]);
  assert.deepEqual(missing, []);
  assert.equal(algae.classOf, algae.class);
  assert.equal(algae.evaluate, algae.eval);
});
