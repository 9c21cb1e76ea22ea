import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../support/scratch.mjs";

export const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** Paths in the folder where the command runs. */
export const path = scratchFolder();

/** Runs Node in the scratch folder. Gives `{ status, stdout, stderr }`. */
export function node(args, { input = "", env } = {}) {
  return new Promise((resolve) => {
    const options = { cwd: path(), env: { ...process.env, ...env }, timeout: 120_000, maxBuffer: 2 ** 26 };
    const child = execFile(process.execPath, args, options, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

export const octavo = (args, options) => node([COMMAND, ...args], options);

/** What a run that succeeds without a warning prints. */
export async function printed(args, options) {
  const { status, stdout, stderr } = await octavo(args, options);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout;
}

export const json = async (args, options) => JSON.parse(await printed([...args, "--json"], options));

export async function assertRefused(args, expectedStatus, pattern) {
  const { status, stdout, stderr } = await octavo(args);
  assert.deepEqual({ args, status, stdout }, { args, status: expectedStatus, stdout: "" });
  assert.match(stderr, /^.+\n$/, "one line");
  assert.match(stderr, pattern);
}

/** Makes standard output and standard error pass for a terminal 80 columns wide. */
export const ON_TERMINAL = {
  env: {
    TERM: "xterm",
    NODE_OPTIONS: "--import=data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true",
  },
};
