#!/usr/bin/env node
// The `octavo` command. Each part loads only when it is asked for.
import { UsageError } from "./usage-error.js";

const wantsHelp = (args: string[]) => args.includes("--help") || args.includes("-h");

async function run([command, ...args]: string[]): Promise<number> {
  if (command === "algae") return (await import("./algae.js")).runAlgaeCommand(args);
  if (command === "worker") {
    const { runWorkerCommand, WORKER_USAGE } = await import("./worker.js");
    if (!wantsHelp(args)) return runWorkerCommand(args);
    console.log(`Usage: ${WORKER_USAGE}`);
    return 0;
  }
  if (command !== "info") throw new UsageError("expected algae, worker or info");
  console.log((await import("../core/runtime.js")).info());
  return 0;
}

run(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error) => {
    console.error(error.message);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  },
);
