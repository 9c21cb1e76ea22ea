// Compiles many files at once, and each only when its command or the contents of what it reads have changed.
// Contents rather than times decide, so checkouts that share .deps share the objects too.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, resolve } from "node:path";
import { promisify } from "node:util";
import { root, SetupError } from "../build/project.mjs";

const digests = new Map();

function digestOf(file) {
  const path = resolve(root, file);
  if (!existsSync(path)) return "missing";
  if (!digests.has(path)) digests.set(path, createHash("sha256").update(readFileSync(path)).digest("hex"));
  return digests.get(path);
}

/** Undefined until the compiler has listed the source and its headers. */
function stampOf({ command, flags, object }) {
  if (!existsSync(`${object}.d`)) return undefined;
  const [, ...inputs] = readFileSync(`${object}.d`, "utf8").match(/(?:\\ |[^\s\\])+/g);
  const contents = inputs.map((file) => digestOf(file.replaceAll("\\ ", " ")));
  const recipe = JSON.stringify([command, flags, contents]);
  return createHash("sha256").update(recipe).digest("hex");
}

const isCurrent = (job) =>
  existsSync(`${job.object}.stamp`) && readFileSync(`${job.object}.stamp`, "utf8") === stampOf(job);

/** Returns the compiler's complaint, or undefined if it succeeds. */
async function attempt({ command, flags, source, object }, extraFlags = []) {
  // Warnings are the linter's business.
  const args = [...flags, ...extraFlags, "-w", "-MD", "-MF", `${object}.d`, "-c", source, "-o", object];
  return promisify(execFile)(command, args, { cwd: root, maxBuffer: 2 ** 26 }).then(
    () => undefined,
    (error) => error.stderr || error.message,
  );
}

async function compile(job) {
  mkdirSync(dirname(job.object), { recursive: true });
  rmSync(`${job.object}.stamp`, { force: true });
  let complaint = await attempt(job);
  if (job.afterCrash && complaint?.includes("Stack dump")) complaint = await attempt(job, job.afterCrash);
  if (complaint) console.error(complaint);
  else writeFileSync(`${job.object}.stamp`, stampOf(job));
  return !complaint;
}

/**
 * Each job has a `command`, its `flags`, a `source`, an `object`, and perhaps flags to add `afterCrash` of the compiler.
 * JOBS sets how many run at once. Returns the objects, and a `stamp` that changes when any of them does.
 */
export async function compileAll(title, jobs) {
  const waiting = jobs.filter((job) => !isCurrent(job));
  if (waiting.length > 0) console.error(`Compiling ${title}: ${waiting.length} of ${jobs.length} files`);
  const failed = [];
  const work = async () => {
    for (let job = waiting.shift(); job; job = waiting.shift()) if (!(await compile(job))) failed.push(job.source);
  };
  await Promise.all(Array.from({ length: Number(process.env.JOBS ?? availableParallelism()) }, work));
  if (failed.length > 0) throw new SetupError(`These did not compile:\n  ${failed.join("\n  ")}`);
  return { objects: jobs.map(({ object }) => object), stamp: jobs.map(stampOf).join() };
}

/** Leaves an unchanged file alone. */
export function writeGenerated(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  return path;
}
