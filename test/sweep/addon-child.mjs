// Records the library's calls of its addon, and makes them again with altered arguments.
import * as octavo from "octavo";
import { decode, toArgument } from "../conformance/values.mjs";
import { alter } from "./alterations.mjs";
import { diceFor, FUNCTIONS, RECORDED } from "./calls.mjs";
import { interceptAddon } from "./intercept.mjs";
import { largeCalls } from "./large-calls.mjs";
import { attempt, report } from "./reporting.mjs";

/** Settings, which would change the calls after them, and what only the command uses. */
const LEFT_OUT = /^runtime\.|^fourier\.(set|\w+Wisdom|fastLength|waitToMeasure)/;
const MOST_MODELS = 8;
const MOST_MODEL_BYTES = 2 ** 16;
const MARGIN_BYTES = 64;
const MARGIN_FILL = 0x5a;

const { only, count, seed, start } = JSON.parse(process.argv[2]);
function copyOf(arg) {
  if (Array.isArray(arg)) return arg.map(copyOf);
  return Buffer.isBuffer(arg) ? new Uint8Array(arg) : ArrayBuffer.isView(arg) ? arg.slice() : arg;
}
const outline = (args) => args.map((arg) => (ArrayBuffer.isView(arg) ? `[${arg.length}]` : String(arg))).join(", ");

/** For each native function, whatever its dtype, calls that differ in their outline. */
const models = new Map();
interceptAddon((path, f) => {
  if (LEFT_OUT.test(path)) return f;
  const name = path.split(".", 2).join(".");
  if (!models.has(name)) models.set(name, new Map());
  let room = MOST_MODELS;
  return (...args) => {
    const text = room > 0 && args.every((arg) => !(arg?.byteLength > MOST_MODEL_BYTES)) && `${path}(${outline(args)})`;
    if (text && !models.get(name).has(text)) {
      models.get(name).set(text, { f, text, args: args.map(copyOf) });
      room--;
    }
    return f(...args);
  };
});

async function record() {
  octavo.onWarning(() => {});
  for (const [path, f] of FUNCTIONS) {
    for (const { args } of RECORDED.filter(({ fn }) => fn === path.split(".")[0])) {
      try {
        if (!path.endsWith(".plot")) f(...args.map((arg) => toArgument(octavo, decode(arg), false)));
      } catch (error) {
        if (!(error instanceof octavo.OctavoError)) throw error;
      }
    }
  }
  for (const call of largeCalls(300, 40)) await call();
}

/** Moves the arrays into larger buffers, and returns a test of whether what surrounds them is untouched. */
function surround(args) {
  const moved = new Map();
  for (const data of new Set(args.filter(ArrayBuffer.isView))) {
    const { buffer } = new Uint8Array(data.byteLength + 2 * MARGIN_BYTES).fill(MARGIN_FILL);
    moved.set(data, new data.constructor(buffer, MARGIN_BYTES, data.length));
    moved.get(data).set(data);
  }
  for (const [k, arg] of args.entries()) args[k] = moved.get(arg) ?? arg;
  const isIntact = (buffer, first) => new Uint8Array(buffer, first, MARGIN_BYTES).every((byte) => byte === MARGIN_FILL);
  return () =>
    [...moved.values()].every(
      ({ buffer, byteLength }) => isIntact(buffer, 0) && isIntact(buffer, MARGIN_BYTES + byteLength),
    );
}

function faultOf(f, args, withMargins) {
  const isIntact = withMargins ? surround(args) : () => true;
  try {
    f(...args);
  } catch (error) {
    if (!(error instanceof octavo.OctavoError)) return `threw ${error}`;
  }
  return isIntact() ? undefined : "wrote outside an array";
}

await record();
octavo.setLimits({ maxArrayBytes: 2 ** 22 });
const names = [...models.keys()].filter((name) => new RegExp(only).test(name));
for (let position = start; position < names.length * count; position++) {
  const name = names[Math.floor(position / count)];
  const roll = diceFor(`${seed} ${name} ${position % count}`);
  const calls = [...models.get(name).values()];
  if (calls.length === 0) {
    if (position % count === 0) report({ position, text: name, fault: "is never called: add to large-calls.mjs" });
    continue;
  }
  const model = calls[roll(calls.length)];
  const args = model.args.map(copyOf);
  const changes = Array.from({ length: args.length && 1 + roll(3) }, () => alter(roll, args));
  // Margins show what the libraries write, which no sanitizer sees; but they would hide from it what the addon reads.
  attempt(position, `${model.text} where ${changes.join(", ")}`, () => faultOf(model.f, args, roll(2) === 0));
}
report({ finished: names.length * count });
