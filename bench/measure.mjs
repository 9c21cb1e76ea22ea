// Tools for the benchmarks that are not rows of run.mjs.
import { execFileSync } from "node:child_process";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs an ES module in a fresh process, and returns the JSON that it prints. */
export function inFreshProcess(program, ...flags) {
  return JSON.parse(
    execFileSync(process.execPath, [...flags, "--input-type=module", "-e", program], { encoding: "utf8" }),
  );
}

/** Prints a figure beside the most that it may be, and fails the run if it is more. */
export function reportAtMost(what, value, unit, goal) {
  const figure = (x) => `${Number(x.toPrecision(3))} ${unit}`;
  console.log(
    `${what.padEnd(60)}${figure(value).padStart(12)}   goal ${figure(goal)}${value <= goal ? "" : "   short"}`,
  );
  if (!(value <= goal)) process.exitCode = 1;
}
