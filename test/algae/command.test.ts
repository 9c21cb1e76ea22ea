import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { scratchFolder } from "../support/scratch.mjs";

const path = scratchFolder();
const command = [fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url)), "algae"];
const surroundings = (env) => ({ cwd: path(), env: { PATH: process.env.PATH, HOME: path(), ...env }, timeout: 60_000 });

function algae(args, input = "", env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...command, ...args], {
    ...surroundings(env),
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

writeFileSync(path(".algae"), 'order = order + " rc1";');
writeFileSync(path("system.A"), 'order = "rc0";');
writeFileSync(path("main.A"), 'order = order + " file";');

test("start-up files, scripts, files and standard input run in order on one set of globals", () => {
  const args = ["-nV", "-e", '-1; order = order + " script";', "main.A", "-"];
  const { stdout, status } = algae(args, "order? exit (7)", { ALGAE_RC0: "system.A" });
  assert.deepEqual([stdout, status], ["algae 4.3.6; February 22, 2004.\nrc0 rc1 script file", 7]);
  assert.equal(algae(["-sx", "-e", "order?"], "1?", { ALGAE_RC0: "system.A" }).stdout, '\t"rc0"\n');
});

test("a failure keeps earlier output, and is one line that names the place", () => {
  writeFileSync(path("bad.A"), 'fprintf ("log"; "kept"); 1?\nsystem ("true");\n2?\n');
  assert.deepEqual(algae(["-SR", "bad.A"]), {
    status: 1,
    stdout: "\t1\n",
    stderr:
      'algae: bad.A: line 2: run time error: system: may not run commands: the interpreter lacks the "shell" capability\n',
  });
  assert.equal(readFileSync(path("log"), "utf8"), "kept");
  assert.deepEqual(algae(["-S", "missing.A"]), {
    status: 1,
    stdout: "",
    stderr: 'algae: cannot open "missing.A": no such file or directory\n',
  });
  assert.match(algae(["--nonsense"]).stderr, /^algae: unknown option --nonsense\nUsage/);
});

test("an interactive session gathers lines, carries on after errors and is stopped by Ctrl-C", async () => {
  const child = spawn(process.execPath, [...command, "-Si"], surroundings());
  const text = { stdout: "", stderr: "" };
  child.stdout.on("data", (data) => {
    text.stdout += data;
  });
  child.stderr.on("data", (data) => {
    text.stderr += data;
    if (data.includes("spinning")) child.kill("SIGINT");
  });
  child.stdin.end(
    'f = function (x)\n{\n  return x + 1;\n};\n1 +* 2\nf ("a")\nmessage ("spinning"); while (1) {}\nf (1)\n',
  );
  assert.deepEqual([(await once(child, "close"))[0], text.stdout], [0, "\t2\n"]);
  assert.match(
    text.stderr,
    /^> {7}> algae: stdin: line 5: parse error.*\n> algae: stdin: line 3: run time error.*\n.*\n.*line 7: interrupted\n> > $/,
  );
});

test("prof reads the profile that -p writes", () => {
  writeFileSync(path("slow.A"), "x = 0;\nstart = time (); while (time () < start + 0.3) { x += 1; }\nx = 0;\n");
  assert.equal(algae(["-Sp", "slow.A"]).status, 0);
  assert.match(
    algae(["-S"], 'prof ("algae.out"; ; 10);').stdout,
    /line {3}file\n +\d+ +[\d.]+ +[\d.]+ +2 {3}slow\.A\n$/,
  );
});
