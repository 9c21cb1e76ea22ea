// Prints a digest of the result of each of many calls. Usage: node test/sweep/digests.mjs [--quiet]
import { createHash } from "node:crypto";
import * as octavo from "octavo";
import { enlargedCalls } from "./enlarged-calls.mjs";
import { interceptAddon } from "./intercept.mjs";
import { largeCalls } from "./large-calls.mjs";

let isIdle = false;
interceptAddon(
  (_path, f) =>
    (...args) =>
      isIdle ? undefined : f(...args),
);

/** A result that nothing wrote, whose digest must follow the fill. */
function unwritten() {
  isIdle = true;
  const sums = octavo.cumsum(new Float64Array(1000));
  isIdle = false;
  return sums;
}

function absorb(hash, value) {
  if (ArrayBuffer.isView(value)) hash.update(value);
  else if (typeof value !== "object" || value === null) hash.update(`${value} `);
  else for (const item of Object.values(value)) absorb(hash, item);
  return hash;
}

async function digestOf(call) {
  octavo.rng(1);
  try {
    return absorb(createHash("sha1"), await call()).digest("hex");
  } catch (error) {
    if (error instanceof octavo.OctavoError) return error.code;
    throw error;
  }
}

octavo.onWarning(() => {});
octavo.setThreads(2);
const digests = { unwritten: await digestOf(unwritten) };
for (const [text, call] of enlargedCalls()) digests[text] = await digestOf(call);
for (const call of largeCalls(70_001, 131)) digests[`${call} of ${call.dtype}`] = await digestOf(call);
if (!process.argv.includes("--quiet")) console.log(JSON.stringify(digests));
