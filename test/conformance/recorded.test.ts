// One test for each function. Every case runs three times: on NDArrays, on plain lists, and on a worker.

import * as octavo from "octavo";
import * as promised from "octavo/async";
import { test } from "vitest";
import { GROUPS, recordedCases } from "../support/recorded.mjs";
import { judgeCall } from "./judge.mjs";

const { ndarray, sparse, full, issparse } = octavo;
const WAYS = [
  [octavo, false],
  [octavo, true],
  [{ ...promised, ndarray, sparse, full, issparse }, false],
];

octavo.onWarning(() => {});
const cases = GROUPS.flatMap(recordedCases);
for (const name of new Set(cases.map(({ fn }) => fn))) {
  test(`${name} gives the recorded answers`, async () => {
    for (const recorded of cases.filter(({ fn }) => fn === name)) {
      for (const [library, plain] of WAYS) {
        await judgeCall(library, recorded, plain).catch((cause) => {
          throw new Error(`${recorded.id} ${recorded.call}: ${cause.message}`, { cause });
        });
      }
    }
  });
}
