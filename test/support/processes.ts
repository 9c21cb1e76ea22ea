import { execFile } from "node:child_process";
import { promisify } from "node:util";

/**
 * A script that prints the value of an async function, which travels as text and so can use no outer variable.
 * It has `require`, and `load` in place of `import()`, which the test runner would rewrite.
 */
export function scriptFor(body, args = []) {
  const call = `(${body})(...${JSON.stringify(args)})`;
  return `const load = (name) => import(name); ${call}.then((value) => console.log(JSON.stringify(value ?? null)))`;
}

/** The value of an async function in a process that has loaded nothing yet. */
export async function inFreshProcess(body, { args = [], env = {}, flags = [] } = {}) {
  const options = { env: { ...process.env, ...env }, timeout: 120_000, killSignal: "SIGKILL" };
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, "-e", scriptFor(body, args)], options);
  return JSON.parse(stdout);
}
