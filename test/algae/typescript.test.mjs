// Type-checks and runs the tests that are written in TypeScript: each test/algae/*.examples.ts.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const files = readdirSync(pathOf("."))
  .filter((name) => name.endsWith(".examples.ts"))
  .map(pathOf);

test("the examples type-check against the declarations", () => {
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --target es2023 --module nodenext --types node".split(
    " ",
  );
  const { status, stdout } = spawnSync(pathOf("../../node_modules/.bin/tsc"), [...flags, ...files], {
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout);
});

for (const file of files) {
  const { code } = transformSync(readFileSync(file, "utf8"), { loader: "ts" });
  const resolved = code.replace(/ from "([^"]+)";/g, (_, module) => ` from "${import.meta.resolve(module)}";`);
  await import(`data:text/javascript,${encodeURIComponent(`${resolved}\n//# sourceURL=${file}`)}`);
}
