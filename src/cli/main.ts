#!/usr/bin/env node
// The `octavo` command. Each part loads only when it is asked for.
import { report, reportError, UsageError } from "./messages.js";

const isHelpFlag = (arg: string) => arg === "--help" || arg === "-h";

async function run([command, ...args]: string[]): Promise<number> {
  if (command === "algae") return (await import("./algae.js")).runAlgaeCommand(args);
  if (command === undefined) {
    console.error((await import("./usage.js")).USAGE);
    return 2;
  }
  if (command === "help" || isHelpFlag(command)) await (await import("./help.js")).printHelp(args);
  else if (args.some(isHelpFlag)) await (await import("./help.js")).printHelp([command.replace(/\(.*/s, "")]);
  else if (command === "worker") return (await import("./worker.js")).runWorkerCommand(args);
  else if (command === "--version" || command === "-V") (await import("./info.js")).printVersion();
  else if (command === "info") (await import("./info.js")).printInfo(args);
  else if (command === "calc") await (await import("./calc/command.js")).runCalc(args);
  else if (command === "spectrum") await (await import("./spectrum/command.js")).runSpectrum(args);
  else await (await import("./call/command.js")).runCall([command, ...args]);
  return 0;
}

function statusOf(error: unknown): number {
  const { message, code } = error as NodeJS.ErrnoException;
  const isUsage = error instanceof UsageError || String(code).startsWith("ERR_PARSE_ARGS");
  reportError(/^\w+: /.test(message) && !isUsage ? message : `octavo: ${message}`);
  return isUsage ? 2 : 1;
}

// Algae writes to the descriptor itself, which must stay in blocking mode.
if (process.argv[2] !== "algae") {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") report(`octavo: cannot write the output: ${error.message}`);
    process.exit(error.code === "EPIPE" ? 0 : 1);
  });
  process.stderr.on("error", () => {});
}

run(process.argv.slice(2))
  .catch(statusOf)
  .then((status) => {
    process.exitCode = status;
  });
