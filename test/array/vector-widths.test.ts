import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const { NODE_TEST_CONTEXT: _, ...environment } = process.env;

for (const bytes of ["16", "32"]) {
  test(`the kernels are right with vectors of ${bytes} bytes`, async () => {
    const files = ["elementwise", "lanes", "random"].map((name) =>
      fileURLToPath(new URL(`${name}.test.mjs`, import.meta.url)),
    );
    const env = { ...environment, OCTAVO_VECTOR_BYTES: bytes };
    const { stdout } = await promisify(execFile)(process.execPath, ["--test", "--test-reporter=tap", ...files], {
      env,
    });
    assert.match(stdout, /^# fail 0$/m);
  });
}
