// The declarations in src/native/ must say what the C++ functions take and return.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "vitest";
import { contentsOf, filesUnder, root, tool } from "../../scripts/build/project.mjs";
import { scratchFolder } from "../support/scratch.mjs";

const COMPARISON = `
type Wide<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T extends undefined ? null : T;
type Widened<List> = { [K in keyof List]: Wide<List[K]> };
type Kind<T> = T extends ArrayBufferView ? "array" : Wide<T>;
type Kinds<List> = { [K in keyof List]: Kind<List[K]> };
type Declared = (...args: never[]) => unknown;
type Takes<F extends Declared, Native> =
  [Native] extends [Widened<Parameters<F>>] ? ([Kinds<Parameters<F>>] extends [Kinds<Native>] ? true : false) : false;
type Returns<F extends Declared, Native> = [ReturnType<F>] extends [Native] ? true : false;
type Holds<Claim extends true> = Claim;
type Every<Claim extends never> = Claim;
`;

/** The module that exports each section, and its name there. */
function declaredSections() {
  const files = filesUnder("src/native", /\.ts$/);
  const found = contentsOf(files).flatMap((text, k) =>
    [...text.matchAll(/export const (\w+) = nativeSection<.*?>\(\s*"(\w+)"/gs)].map(([, name, section]) => [
      section,
      `(typeof import(${JSON.stringify(join(root, files[k].replace(/\.ts$/, ".js")))}))["${name}"]`,
    ]),
  );
  return new Map(found);
}

test("every native function is declared as it is defined, and no other", () => {
  const sections = declaredSections();
  const addon = createRequire(import.meta.url)("node-gyp-build")(root);
  const functions = addon
    .signatures()
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const claims = [];
  const members = new Map();
  for (const [path, parameters, result] of functions) {
    const [section, ...keys] = path.split(".");
    assert.ok(sections.has(section), `${section} is not declared`);
    let type = sections.get(section);
    for (const key of keys) {
      members.set(type, new Set(members.get(type)).add(JSON.stringify(key)));
      type += `["${key}"]`;
    }
    claims.push([
      `${path}(${parameters}): ${result}`,
      `Holds<Takes<${type}, ${parameters}> | Returns<${type}, ${result}>>`,
    ]);
  }
  for (const [type, keys] of members)
    claims.push([`the members of ${type}`, `Every<Exclude<keyof ${type}, ${[...keys].join(" | ")}>>`]);

  const path = scratchFolder();
  writeFileSync(
    path("claims.mts"),
    `${claims.map(([, claim], k) => `type Claim${k} = ${claim};\n`).join("")}${COMPARISON}`,
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    typeRoots: [join(root, "node_modules/@types")],
  };
  writeFileSync(path("tsconfig.json"), JSON.stringify({ compilerOptions, files: ["claims.mts"] }));
  const { status, stdout } = spawnSync(tool("tsc"), ["--project", path()], { encoding: "utf8" });
  const broken = [...stdout.matchAll(/claims\.mts\((\d+),/g)].map(([, line]) => claims[line - 1]?.[0]);
  assert.deepEqual([...new Set(broken)], []);
  assert.equal(status, 0, stdout);
});
