// Paths and small tools shared by the project's scripts. Uses Node alone, since it runs before `npm install`.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Where Node is installed, usually with its headers under include/node. */
export const nodeFolder = dirname(dirname(process.execPath));

/** A failure whose message is all the user needs. */
export class SetupError extends Error {}

/** Sorted paths, relative to the root, of the files under `folder` that match `pattern`. */
export function filesUnder(folder, pattern) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file))
    .sort();
}

/** Runs a command with its output on standard error, which keeps standard output for the program being built. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) throw new SetupError(`${command} ${args[0] ?? ""} failed${error ? `: ${error.message}` : ""}`);
}

/** A command's standard output, or undefined if it fails. */
export function outputOf(command, args, options = {}) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  return status === 0 ? stdout.trim() : undefined;
}

export const tool = (name) => join(root, "node_modules/.bin", name);

export const contentsOf = (files) => files.map((file) => `${file}\n${readFileSync(join(root, file), "utf8")}`);

/** Runs `step` unless the stamp file shows that it last succeeded with the same inputs. */
export async function whenChanged(stampFile, inputs, step) {
  const stamp = resolve(root, stampFile);
  const digest = createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  await step();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

/** Runs a script's body, reporting a SetupError as one message and a failing exit status. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
