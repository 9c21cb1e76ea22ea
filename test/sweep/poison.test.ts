import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { test } from "vitest";

const SCRIPT = fileURLToPath(new URL("digests.mjs", import.meta.url));

async function digestsUnder(OCTAVO_POISON) {
  const options = { env: { ...process.env, OCTAVO_POISON }, maxBuffer: 2 ** 24 };
  return JSON.parse((await promisify(execFile)(process.execPath, [SCRIPT], options)).stdout);
}

test("no result depends on what unzeroed memory held", async () => {
  const [first, second] = await Promise.all(["1", "finite"].map(digestsUnder));
  assert.deepEqual(
    Object.keys(first).filter((call) => first[call] !== second[call]),
    ["unwritten"],
  );
  const results = Object.values(first).filter((digest) => !digest.startsWith("ERR_"));
  assert.ok(results.length > 1200, `only ${results.length} calls gave a result`);
});
