// The flags of the commands that compute a result.
import type { Flags } from "../flags.js";
import { CSV_FLAGS } from "../inputs.js";
import { quoted, UsageError } from "../messages.js";
import { isPicture, requirePicture } from "./figure.js";
import { NAMING_FORMATS } from "./formats.js";
import { extensionOf } from "./save.js";

export const RESULT_FLAGS = {
  ...CSV_FLAGS,
  output: "text",
  json: "switch",
  to: "text",
  pick: "text",
  plot: "text",
  fs: "rate",
  format: "text",
  seed: "number",
} as const;

export type ResultFlags = Flags<typeof RESULT_FLAGS>;

const WAV_FORMATS = ["uint8", "int16", "int24", "int32", "float32", "float64"];

const STREAM_FORMATS = ["mat", "wav", "npy", "npz", "mtx", "json", "csv", "tsv"];
const BINARY_FORMATS = ["mat", "wav", "npy", "npz"];

function checkStream({ to, json }: ResultFlags): void {
  if (to === undefined) return;
  if (!STREAM_FORMATS.includes(to))
    throw new UsageError(`expected one of ${STREAM_FORMATS.join(", ")} for --to, got ${quoted(to)}`);
  if (json) throw new UsageError("--to and --json both write to standard output; give one");
  if (process.stdout.isTTY && BINARY_FORMATS.includes(to))
    throw new UsageError(`--to ${to} is not for a terminal; pipe it, or write a file with -o FILE.${to}`);
}

/** Finds what is wrong with the flags before the work is done. A picture after -o counts as --plot. */
export function checked<F extends ResultFlags>(given: F): F {
  const isPlot = given.output !== undefined && given.plot === undefined && isPicture(given.output);
  const flags = isPlot ? { ...given, output: undefined, plot: given.output } : given;
  if (flags.plot !== undefined) requirePicture(flags.plot);
  const extension = flags.output === undefined ? undefined : extensionOf(flags.output);
  checkStream(flags);
  const isSound = extension === "wav" || flags.to === "wav";
  if (flags.format !== undefined && (!isSound || !WAV_FORMATS.includes(flags.format)))
    throw new UsageError(`--format is for -o FILE.wav and --to wav, and is one of ${WAV_FORMATS.join(", ")}`);
  if (flags.fs !== undefined && !isSound && !NAMING_FORMATS.includes(flags.to) && flags.plot === undefined)
    throw new UsageError("--fs is for -o FILE.wav, --to and --plot; give a function its sample rate as an argument");
  return flags;
}
