import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as octavo from "octavo";
import * as algae from "octavo/algae";
import { test } from "vitest";

const json = (name) => JSON.parse(readFileSync(new URL(`../conformance/${name}.json`, import.meta.url), "utf8"));
const isFunction = (value) => typeof value === "function";

for (const [group, names] of Object.entries(json("functions"))) {
  test(`every function of group ${group} is exported`, () => {
    const entry = group === "algae" ? algae : octavo;
    assert.deepEqual(
      names.split(" ").filter((name) => !isFunction(entry[name])),
      [],
    );
  });
}

test("every form is exported", () => {
  const forms = Object.entries(json("forms")).flatMap(([name, counts]) =>
    Object.keys(counts).map((form) => [name, form]),
  );
  const sections = ["besself", "butter", "cheby1", "cheby2", "ellip", "freqz", "grpdelay", "impz", "phasez"].map(
    (name) => [name, "sos"],
  );
  assert.deepEqual(
    [...forms, ...sections].filter(([name, form]) => !isFunction(form ? octavo[name]?.[form] : octavo[name])),
    [],
  );
});

test("second names are the same functions", () => {
  assert.deepEqual(
    [octavo.nullspace, octavo.syl, algae.classOf, algae.evaluate],
    [octavo.null, octavo.sylvester, algae.class, algae.eval],
  );
});
