// Runs inside a project that has installed the package: tries the command on what differs between systems, which is
// paths, line ends, pipes and signals.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const COMMAND = resolve("node_modules/octavo/dist/cli.cjs");
const cwd = resolve("some data é");
mkdirSync(join(cwd, "folder"), { recursive: true });

const start = (args, input) => spawnSync(process.execPath, [COMMAND, ...args], { cwd, input, encoding: "utf8" });

function octavo(args, input) {
  const { status, stdout, stderr } = start(args, input);
  assert.equal(status, 0, stderr);
  return stdout.trim();
}

assert.equal(JSON.parse(octavo(["info", "--json"])).backend, process.env.EXPECTED_BACKEND);
assert.match(octavo(["help", "fft"]), /Fourier/);

const TABLE = "time,level\r\n1,10\r\n2,20.5\r\n";
for (const name of ["table.csv", "bare"]) writeFileSync(join(cwd, "folder", name), TABLE);
for (const path of [join(cwd, "folder", "table.csv"), join("folder", "table.csv"), join("folder", "bare")])
  assert.equal(octavo(["sum", `${path}:level`]), "30.5", path);
assert.equal(octavo(["sum", `abs(${join(cwd, "folder", "table.csv")}:level)`]), "30.5");
assert.equal(octavo(["sum", "-:level"], TABLE), "30.5");

// More than the command holds in memory.
const ROWS = 2 ** 20;
assert.equal(octavo(["sum", "-"], "1.0000000000000000\r\n".repeat(ROWS)), String(ROWS));

octavo(["magic", "3", "-o", join(cwd, "folder", "magic.mat")]);
assert.equal(octavo(["trace", join("folder", "magic.mat")]), "15");
octavo(["hamming", "16", "--plot", join("folder", "window.svg")]);
assert.match(readFileSync(join(cwd, "folder", "window.svg"), "utf8"), /<svg/);

writeFileSync(join(cwd, "program.A"), "# A comment\r\nx = 2;\r\nx ^ 3\r\n");
assert.equal(octavo(["algae", join(cwd, "program.A")]), "8");
assert.match(octavo(["calc"], "x = 2;\r\nx ^ 3\r\n"), /8/);

const missing = start(["sum", join("folder", "absent.csv")]);
assert.equal(missing.status, 1);
assert.match(missing.stderr, /^.*absent\.csv.*\n$/);

async function endingAfter(act) {
  const child = spawn(process.execPath, [COMMAND, "rand", "200000", "4"], { cwd });
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint += text;
  });
  await once(child.stdout, "readable");
  act(child);
  const [status, signal] = await once(child, "close");
  return { status, signal, complaint };
}

assert.deepEqual(await endingAfter((child) => child.stdout.destroy()), { status: 0, signal: null, complaint: "" });
const interrupt = (child) => child.kill("SIGINT") && child.stdout.resume();
assert.deepEqual(await endingAfter(interrupt), { status: null, signal: "SIGINT", complaint: "" });
console.log("It works");
