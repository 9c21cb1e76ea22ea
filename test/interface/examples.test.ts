// Every public function is documented, and every example gives the results that it shows.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as octavo from "octavo";
import { test } from "vitest";
import { root } from "../../scripts/build/project.mjs";
import { ENTRY_POINTS } from "../../scripts/build/reference.mjs";
import { readExample } from "../support/example-source.mjs";
import { scratchFolder } from "../support/scratch.mjs";
import { checksOf, fitsOutput } from "../support/shown-results.mjs";

const RESERVED = new Set(["null", "var", "class", "eval"]);
const DRAWS_OR_WRITES = /\.plot\(|\.save\(|\bwrite\w*\(/;
const path = scratchFolder();
const withMembers = (topic) => [topic, ...topic.members.flatMap(withMembers)];
const isClass = (name) => /^[A-Z]/.test(name);

let examplesRun = 0;
mkdirSync(path("node_modules"));
symlinkSync(root, path("node_modules/octavo"));

/** Runs in an empty folder. The block lets an example declare a name that is also a function's. */
async function runExample(folder, { source, results }, scope) {
  mkdirSync(path(folder), { recursive: true });
  process.chdir(path(folder));
  const names = Object.keys(scope).filter((name) => !RESERVED.has(name));
  const file = path(`example-${examplesRun++}.cjs`);
  writeFileSync(file, `"use strict"; module.exports = async ({ ${names} }, $checks) => { {\n${source}\n} };`);
  const checks = checksOf(results);
  await createRequire(import.meta.url)(file)(scope, checks);
  checks.finish();
}

function requireShownResults(text, { results }) {
  const [remark] = /(?<=; *)\/\/(?! =>).*/.exec(text) ?? [];
  assert.ok(!remark, `${remark} is not checked. Write a result after "// =>", and a remark on a line of its own.`);
  assert.ok(results.length > 0 || DRAWS_OR_WRITES.test(text), 'The example shows no result after "// =>".');
}

/** A module to load before an example, which gives it `$checks` and ends the process with an error if one fails. */
const preloadFor = (results) => `
  import { isMainThread } from "node:worker_threads";
  import { checksOf } from "${pathToFileURL(join(root, "test/support/shown-results.mjs"))}";
  globalThis.$checks = checksOf(${JSON.stringify(results)});
  if (isMainThread) process.on("exit", $checks.finish);`;

for (const [entry, file] of Object.entries(ENTRY_POINTS)) {
  if (!existsSync(join(root, file))) continue;
  const name = entry === "octavo" ? entry : `octavo/${entry}`;
  const exported = await import(name);
  const topics = JSON.parse(readFileSync(join(root, `dist/reference/${entry}.json`), "utf8"));
  const namesOf = (some) => some.map((topic) => topic.name);

  test(`the reference of ${name} has every export and form`, () => {
    const pathsUnder = (owner, prefix) =>
      Object.entries(owner)
        .filter(([key]) => entry !== "async" || !(key in octavo))
        .flatMap(([key, member]) => [prefix + key, ...(isClass(key) ? [] : pathsUnder(member, `${prefix}${key}.`))]);
    const listed = new Set(namesOf(topics.flatMap(withMembers)));
    assert.deepEqual(
      pathsUnder(exported, "").filter((each) => !listed.has(each)),
      [],
    );
  });

  test(`every function of ${name} has a signature, a doc comment and an example`, () => {
    const functions = topics.filter((topic) => !isClass(topic.name));
    const lacking = {
      signature: namesOf(functions.flatMap(withMembers).filter(({ signatures }) => signatures.length === 0)),
      comment: namesOf(
        topics
          .flatMap((topic) => (isClass(topic.name) ? topic : withMembers(topic)))
          .filter(({ description }) => !description),
      ),
      example: namesOf(functions.filter(({ examples }) => examples.length === 0)),
    };
    assert.deepEqual(lacking, { signature: [], comment: [], example: [] });
  });

  test(`the examples of ${name} give what they show`, async () => {
    const failures = [];
    const quiet = { log() {}, error() {} };
    const scope = { ...octavo, ...exported, console: quiet };
    // A class that another entry point passes on is written for `octavo`.
    const own = topics.filter((topic) => entry === "octavo" || exported[topic.name] !== octavo[topic.name]);
    for (const topic of own.flatMap(withMembers)) {
      for (const text of topic.examples) {
        octavo.onWarning(() => {});
        try {
          const example = readExample(text);
          requireShownResults(text, example);
          await runExample(join(entry, topic.name), example, scope);
        } catch (error) {
          failures.push(`${topic.name}: ${error.message}`);
        }
      }
    }
    assert.deepEqual(failures, []);
  });
}

const BLOCK_AND_OUTPUT = /^```js\n(.*?)^```(?:\s*^```text\n(.*?)^```)?/gms;
const SESSION = /^```console\n(.*?)^```/gms;
const guides = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));

/** Runs each line that starts with `$`, and compares what it prints with the lines below it. */
function runSession(session) {
  mkdirSync(path("sessions"), { recursive: true });
  const env = { ...process.env, NODE: process.execPath, CLI: join(root, "dist/cli.cjs") };
  for (const [, command, shown] of session.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm)) {
    const script = `octavo() { "$NODE" "$CLI" "$@"; }; ${command}`;
    const { status, stdout, stderr } = spawnSync("sh", ["-c", script], {
      cwd: path("sessions"),
      env,
      encoding: "utf8",
    });
    assert.equal(status, 0, stderr);
    assert.ok(fitsOutput(stdout, shown), `${command} prints\n${stdout}\nand shows\n${shown}`);
  }
}

// Each block is a module of its own, with the package installed beside it. Later ones see earlier ones' files.
for (const page of ["README.md", ...guides.map((name) => `docs/${name}`)]) {
  const markdown = readFileSync(join(root, page), "utf8");
  for (const [k, [, session]] of [...markdown.matchAll(SESSION)].entries())
    test(`shell session ${k + 1} of ${page} gives what it shows`, () => runSession(session));
  const blocks = [...markdown.matchAll(BLOCK_AND_OUTPUT)];
  for (const [k, [, text, output]] of blocks.entries()) {
    test(`example ${k + 1} of ${page} gives what it shows`, () => {
      const { source, results, unchecked } = readExample(text);
      assert.deepEqual(unchecked, [], 'Write a result after "// =>", so that it is checked.');
      mkdirSync(path("pages"), { recursive: true });
      const file = /\brequire\(/.test(source) ? "example.cjs" : "example.mjs";
      writeFileSync(path(`pages/${file}`), source);
      writeFileSync(path("pages/checks.mjs"), preloadFor(results));
      const options = { cwd: path("pages"), encoding: "utf8", timeout: 120_000 };
      const { status, stdout, stderr } = spawnSync(process.execPath, ["--import=./checks.mjs", file], options);
      assert.equal(status, 0, stderr);
      if (output !== undefined) assert.ok(fitsOutput(stdout, output), `It prints\n${stdout}\nand shows\n${output}`);
    });
  }
}
