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

/** The least seconds that a call takes, over one call and `budget` seconds more. The last result stays in `kept`. */
export function leastSeconds(call, budget = 0.2) {
  const once = () => {
    const start = performance.now();
    globalThis.kept = call();
    return (performance.now() - start) / 1000;
  };
  let least = once();
  const end = performance.now() + 1000 * budget;
  do least = Math.min(least, once());
  while (performance.now() < end);
  return least;
}

/** The Frobenius norm of a result, by which two engines show that they did the same job. */
export function normOf(values) {
  const scale = values.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
  return scale * Math.sqrt(values.reduce((sum, x) => sum + (x / scale) ** 2, 0));
}

/** A table cell: three significant digits, or a dash. */
export const cell = (value, prefix = "") =>
  (value === undefined ? "-" : prefix + Number(value.toPrecision(3))).padStart(10);

export const agree = (norm, expected) => Math.abs(norm - expected) <= 1e-6 * expected;
