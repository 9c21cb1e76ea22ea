// The flags of the commands that compute a result.
import type { Flags } from "../flags.js";
import { CSV_FLAGS } from "../inputs.js";
import { UsageError } from "../messages.js";
import { isPicture, requirePicture } from "./figure.js";
import { extensionOf } from "./save.js";

export const RESULT_FLAGS = {
  ...CSV_FLAGS,
  output: "text",
  json: "switch",
  pick: "text",
  plot: "text",
  fs: "rate",
  format: "text",
  seed: "number",
} as const;

export type ResultFlags = Flags<typeof RESULT_FLAGS>;

const WAV_FORMATS = ["uint8", "int16", "int24", "int32", "float32", "float64"];

/** Finds what is wrong with the flags before the work is done. A picture after -o counts as --plot. */
export function checked<F extends ResultFlags>(given: F): F {
  const isPlot = given.output !== undefined && given.plot === undefined && isPicture(given.output);
  const flags = isPlot ? { ...given, output: undefined, plot: given.output } : given;
  if (flags.plot !== undefined) requirePicture(flags.plot);
  const extension = flags.output === undefined ? undefined : extensionOf(flags.output);
  if (flags.format !== undefined && (extension !== "wav" || !WAV_FORMATS.includes(flags.format)))
    throw new UsageError(`--format is for -o FILE.wav, and is one of ${WAV_FORMATS.join(", ")}`);
  if (flags.fs !== undefined && extension !== "wav" && flags.plot === undefined)
    throw new UsageError("--fs is for -o FILE.wav and --plot; give a function its sample rate as an argument");
  return flags;
}
