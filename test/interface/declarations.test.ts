import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "vitest";
import { root, tool } from "../../scripts/build/project.mjs";

test("the programs that test/tsconfig.json lists compile against the declarations", () => {
  const { status, stdout } = spawnSync(tool("tsc"), ["--project", "test"], { cwd: root, encoding: "utf8" });
  assert.equal(status, 0, stdout);
});
