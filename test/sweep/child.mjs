// Makes the sweep's calls from a given one on.
import { NDArray, OctavoError, onWarning, setLimits, setThreads } from "octavo";
import { CALLBACK_ERROR } from "./awkward.mjs";
import { callsOf, FUNCTIONS } from "./calls.mjs";
import { attempt, report } from "./reporting.mjs";

const MEMORY_CAP = 2 ** 22;
const CHANGES_ITS_ARGUMENT = /^assign$|\.inPlace$/;
const MAY_SHARE_MEMORY = /^(ndarray|sparse|assign)$|\.inPlace$|^algae:/;

/** Settings that would slow or silence the calls after them. */
const RESTORE = {
  setLimits: () => setLimits({ maxArrayBytes: MEMORY_CAP }),
  setThreads: () => setThreads(2),
  onWarning: () => onWarning(() => {}),
};

const { only, count, seed, start } = JSON.parse(process.argv[2]);
const contentsOf = (args) =>
  args.map((arg) => (arg instanceof NDArray && arg.data[0] !== undefined ? `${arg.data}` : undefined));

function faultOf(path, args) {
  const before = contentsOf(args);
  let result;
  try {
    result = FUNCTIONS.get(path)(...args);
  } catch (error) {
    if (error === CALLBACK_ERROR) return undefined;
    if (!(error instanceof OctavoError)) return `threw ${String(error?.stack).split("\n", 2).join(" ")}`;
    const blamesCaller = args.some((arg) => typeof arg === "function");
    if (error.code === "ERR_OCTAVO_NATIVE" && !blamesCaller) return `reached a native check: ${error.message}`;
    return /^\w+: \S/.test(error.message) && !error.message.startsWith("octavo:")
      ? undefined
      : `has no name: ${error.message}`;
  }
  const changed = contentsOf(args).some((contents, k) => contents !== undefined && contents !== before[k]);
  if (changed && !CHANGES_ITS_ARGUMENT.test(path)) return "changed an argument";
  const buffers = args.map((arg) => (arg?.data ?? arg)?.buffer).filter((buffer) => buffer?.byteLength > 0);
  for (const output of (Array.isArray(result) ? result.slice(0, 8) : [result]).filter(
    (item) => item instanceof NDArray,
  )) {
    const size = output.shape.includes(0) ? 0 : output.shape.reduce((a, b) => a * b);
    if (!output.shape.every((n) => Number.isInteger(n) && n >= 0)) return `gave the shape ${output.shape}`;
    if (size !== output.size && !args.some((arg) => typeof arg === "function"))
      return "gave data that does not fit its shape";
    if (buffers.includes(output.data.buffer) && !MAY_SHARE_MEMORY.test(path)) return "gave a view of an argument";
  }
  return undefined;
}

for (const restore of Object.values(RESTORE)) restore();
const paths = [...FUNCTIONS.keys()].filter((path) => new RegExp(only).test(path));
for (let k = Math.floor(start / count); k < paths.length; k++) {
  const callNumber = callsOf(paths[k], seed);
  for (let position = Math.max(start, k * count); position < (k + 1) * count; position++) {
    const { args, text } = callNumber(position % count);
    attempt(position, text, () => faultOf(paths[k], args));
    if (Object.hasOwn(RESTORE, paths[k])) RESTORE[paths[k]]();
  }
}
report({ finished: paths.length * count });
