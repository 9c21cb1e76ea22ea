// Calls every export with awkward arguments, in a child process so that a crash or a hang can be reported.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../support/scratch.mjs";

/** The addon's sweep first makes every recorded call, which is slow under a sanitizer. */
const STARTUP_SECONDS = 600;

/** Runs a child until it finishes or dies. Returns the last call that it announced, and its total if it finished. */
async function runChild(script, settings, patienceSeconds, onFault) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  // Algae's functions write files and start programs: they get an empty folder, and no programs to find.
  // It is their home too, where `cd()` goes.
  const folder = scratchFolder()();
  const child = spawn(process.execPath, ["--max-old-space-size=1024", path, JSON.stringify(settings)], {
    cwd: folder,
    env: { ...process.env, HOME: folder, PATH: "/nonexistent" },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const closed = once(child, "close");
  const state = {};
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output = (output + chunk).slice(-2000);
      // Only Algae has functions whose job is to print.
      if (!settings.only.includes("^algae:"))
        onFault(`near ${state.text}: printed ${String(chunk).trim().slice(0, 200)}`);
    });
  }
  const killAfter = (seconds) => setTimeout(() => child.kill("SIGKILL"), 1000 * seconds);
  let watchdog = killAfter(STARTUP_SECONDS);
  for await (const line of createInterface(child.stdio[3])) {
    const { fault, ...progress } = JSON.parse(line);
    if (state.position === undefined) {
      clearTimeout(watchdog);
      watchdog = killAfter(patienceSeconds);
    }
    Object.assign(state, progress);
    if (fault) onFault(`${state.text}: ${fault}`);
    watchdog.refresh();
  }
  const [status, signal] = await closed;
  clearTimeout(watchdog);
  if (state.position === undefined && state.finished === undefined)
    throw new Error(`the sweep did not start (${signal ?? status}): ${output}`);
  if (state.finished === undefined && !state.retired)
    onFault(`${state.text}: ${signal === "SIGKILL" ? "hung" : `ended the process (${signal ?? status})`}`);
  return state;
}

/** Runs a child, and after each death another from the next call on. Returns how many calls they made. */
async function runToEnd(script, settings, patienceSeconds, onFault) {
  for (let start = 0; ; ) {
    const { finished, position } = await runChild(script, { ...settings, start }, patienceSeconds, onFault);
    if (finished !== undefined) return finished;
    start = position + 1;
  }
}

/** Makes `count` calls of each function whose path matches `only`, and returns how many it made. */
export async function sweep({ only = "", count, seed = 1, patienceSeconds = 30, onFault }) {
  let calls = 0;
  for (const side of ["^(?!algae:)", "^algae:"]) {
    calls += await runToEnd(
      "child.mjs",
      { only: `(?=${side})(?=.*?(${only}))`, count, seed },
      patienceSeconds,
      onFault,
    );
  }
  return calls;
}

/** The same for the addon's own functions, by paths such as "spectral.schur". */
export function sweepAddon({ only = "", count, seed = 1, patienceSeconds = 30, onFault }) {
  return runToEnd("addon-child.mjs", { only, count, seed }, patienceSeconds, onFault);
}
