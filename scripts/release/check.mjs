// Installs the tarball of `npm run release`, and runs the recorded cases and the command on each of its builds.
// Usage: node scripts/release/check.mjs [linux-x64] [wasm32] [linux-arm64] [windows] [setups]    (all by default)
import { spawnSync } from "node:child_process";
import { closeSync, cpSync, existsSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { filesUnder, main, root, run, SetupError } from "../build/project.mjs";
import { checkSetups, writeProject } from "../package/setups.mjs";
import { arm64Machine, windowsMachine } from "./machines.mjs";

const thisMachine = (env) => ({ command: [process.execPath], env });

/** Only wasm32 asks for its back end. The others must find theirs. */
const MACHINES = {
  "linux-x64": { backend: "native", start: () => thisMachine({}) },
  wasm32: { backend: "wasm", start: () => thisMachine({ OCTAVO_BACKEND: "wasm" }) },
  "linux-arm64": { backend: "native", start: arm64Machine },
  windows: { backend: "wasm", start: windowsMachine },
};

/** The recorded programs that run commands with /bin/sh. On Windows exactly these must fail. */
const NEED_A_SHELL = ["fprintf/2", "fprintf/3", "read/3", "source/2", "src/1", "system/1"];

const scratch = mkdtempSync(join(tmpdir(), "octavo-release-"));
const project = join(scratch, "a user");
const installed = join(project, "node_modules/octavo");

function install() {
  const folder = join(root, "build/release");
  const name = existsSync(folder) && readdirSync(folder).find((file) => file.endsWith(".tgz"));
  if (!name) throw new SetupError("Run `npm run release` first.");
  writeProject(project);
  run("npm", ["install", "--no-audit", "--no-fund", join(folder, name)], { cwd: project });
  for (const path of ["test/conformance", "test/algae/cases.mjs", "test/support/recorded.mjs"])
    cpSync(join(root, path), join(project, path), { recursive: true });
  cpSync(join(root, "scripts/release/command-probe.mjs"), join(project, "command-probe.mjs"));
  return join(folder, name);
}

/** Runs Node on a machine, and prints its last line, or all of them if it fails. Returns whether it passed. */
function passes(title, { command: [program, ...options], env }, args, cwd, refused = []) {
  const start = performance.now();
  // Windows's Node cannot use a pipe that was made outside Wine.
  const log = join(scratch, "log");
  const output = openSync(log, "w");
  const { status } = spawnSync(program, [...options, ...args], {
    cwd,
    env: { ...process.env, OCTAVO_BACKEND: "", ...env },
    stdio: ["ignore", output, output],
  });
  closeSync(output);
  const text = readFileSync(log, "utf8").trim();
  const seconds = Math.round((performance.now() - start) / 1000);
  const failed = [...text.matchAll(/^FAIL ([^\s:]+)/gm)].map(([, id]) => id);
  const isGood = refused.length > 0 ? failed.join() === refused.join() : status === 0;
  const note = refused.length > 0 ? `, of which ${refused.length} need a shell` : "";
  console.log(`${title}: ${isGood ? text.split("\n").at(-1) + note : `FAILED\n${text}\n`} (${seconds} s)`);
  return isGood;
}

async function checkMachine(name) {
  const { command, env } = await MACHINES[name].start(scratch);
  const machine = { command, env: { ...env, EXPECTED_BACKEND: MACHINES[name].backend } };
  const calls = filesUnder("test/conformance/cases", /\.jsonl$/).filter((file) => !file.includes("algae"));
  const fromPackage = ["test/conformance/run.mjs", ...calls].map((path) => `../../${path}`);
  const stages = [
    ["library, pool, files and plots", ["use.mjs"], project],
    ["recorded calls", fromPackage, installed],
    ["recorded Algae programs", ["test/algae/cases.mjs"], project, name === "windows" ? NEED_A_SHELL : []],
    // QEMU cannot start a second arm64 program unless root has registered it with the kernel.
    name === "linux-arm64"
      ? ["command", ["dist/cli.cjs", "mldivide", "[4 1; 1 3]", "[5; 4]"], installed]
      : ["command", ["command-probe.mjs"], project],
  ];
  return stages.map(([title, ...stage]) => passes(`${name}, ${title}`, machine, ...stage)).every(Boolean);
}

await main(async () => {
  try {
    const known = [...Object.keys(MACHINES), "setups"];
    const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
    if (!wanted.every((name) => known.includes(name))) throw new SetupError(`Name some of ${known.join(", ")}.`);
    const tarball = install();
    const failed = [];
    for (const name of wanted) {
      if (name === "setups") await checkSetups(tarball, project, ["native", "wasm"]);
      else if (!(await checkMachine(name))) failed.push(name);
    }
    if (failed.length > 0) throw new SetupError(`The release fails on ${failed.join(", ")}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
