// Turns a file of recorded cases into tests.
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as octavo from "octavo";
import { judgeCall } from "../conformance/judge.mjs";

export function recordedCases(group) {
  const text = readFileSync(new URL(`../conformance/cases/${group}.jsonl`, import.meta.url), "utf8");
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** One test for each function of a group. Every case runs twice: on NDArrays, and on plain lists. */
export function testRecordedCases(group, includes = () => true) {
  octavo.onWarning(() => {});
  const cases = recordedCases(group).filter(({ fn }) => includes(fn));
  for (const name of new Set(cases.map(({ fn }) => fn))) {
    test(`${name} gives the recorded answers`, async () => {
      for (const recorded of cases.filter(({ fn }) => fn === name)) {
        for (const plain of [false, true]) {
          await judgeCall(octavo, recorded, plain).catch((cause) => {
            throw new Error(`${recorded.id} ${recorded.call}: ${cause.message}`, { cause });
          });
        }
      }
    });
  }
}
