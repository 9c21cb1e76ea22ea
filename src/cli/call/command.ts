// `octavo FUNCTION ARG...`.

import { nameOf } from "../../core/catalogue.js";
import { Figure, onWarning, rng } from "../../index.js";
import { parseFlags } from "../flags.js";
import { UsageError, warning } from "../messages.js";
import { figureOf } from "../results/figure.js";
import { checked, RESULT_FLAGS } from "../results/flags.js";
import { NAMING_FORMATS } from "../results/formats.js";
import { type Outputs, pickOutput } from "../results/outputs.js";
import { isPrinted, printOutputs } from "../results/print.js";
import { extensionOf, saveOutputs } from "../results/save.js";
import { parseArgumentOf } from "./callbacks.js";
import { checkNames, Evaluator } from "./evaluate.js";
import { isCallable } from "./functions.js";
import { type CallExpression, parseArgument } from "./parse.js";

const RATE_CHANGERS = ["resample", "decimate", "interp", "downsample", "upsample", "upfirdn", "upsamplefill"];

/** Where the sample rate stands among the arguments of the spectral estimates, from 0. */
const PLACE_OF_RATE = new Map(
  Object.entries({ specgram: 2, periodogram: 3, pburg: 3, pyulear: 3, pwelch: 4, cpsd: 5, mscohere: 5, tfestimate: 5 }),
);

/** The first word is a name that the arguments follow, or a whole call. */
function parseCall([first, ...rest]: string[]): CallExpression {
  if (first === undefined) throw new UsageError("expected a function; octavo help shows the usage");
  const whole = first.includes("(") && rest.length === 0 ? parseArgument(first) : undefined;
  return whole?.kind === "call"
    ? whole
    : { kind: "call", name: first, args: rest.map((text, place) => parseArgumentOf(first, text, place)) };
}

/** Gives a plot its axes in seconds and hertz, where the user has left the rate out. */
function withRate(name: string, args: unknown[], fs: number | undefined): unknown[] {
  const place = PLACE_OF_RATE.get(nameOf(name));
  if (place === undefined || fs === undefined || args.length > place || args.some((arg) => typeof arg === "string"))
    return args;
  return [...args, ...Array(place - args.length), fs];
}

export async function runCall(commandLine: string[]): Promise<void> {
  const [given, words] = parseFlags(commandLine, RESULT_FLAGS);
  const flags = checked(given);
  const expression = parseCall(words);
  const { name, output: picked = flags.pick } = expression;
  checkNames(expression);
  onWarning(({ message }) => warning(message));
  if (flags.seed !== undefined) rng(flags.seed);

  const evaluator = new Evaluator(flags);
  const args = await evaluator.arguments(expression.args, name);
  const fs = flags.fs ?? evaluator.rate;
  let computed: Outputs | undefined;
  const outputs = () => {
    computed ??= evaluator.call(name, name.endsWith(".plot") ? withRate(name, args, fs) : args);
    return picked === undefined ? computed : pickOutput(computed, picked);
  };

  if (flags.plot !== undefined) {
    const form = [`${name}.plot`, name.replace(/\.all$|$/, ".plot")].find(isCallable);
    const drawn = form && picked === undefined ? evaluator.call(form, withRate(name, args, fs)) : outputs();
    const [[, first]] = drawn;
    const timing = { fs, frames: evaluator.sounds[0]?.frames };
    await (first instanceof Figure ? first : figureOf(drawn, name, timing)).save(flags.plot);
  }
  if (flags.output !== undefined) await saveOutputs(flags.output, outputs(), { fs, format: flags.format });
  if (isPrinted(flags)) await printOutputs(outputs(), flags, fs);

  const changer = RATE_CHANGERS.find((each) => [...evaluator.called].map(nameOf).includes(each));
  const stream = flags.to === "wav" || NAMING_FORMATS.includes(flags.to) ? `--to ${flags.to}` : undefined;
  const holder = flags.output !== undefined && extensionOf(flags.output) === "wav" ? flags.output : stream;
  if (changer && holder && flags.fs === undefined && fs !== undefined)
    warning(`${holder} keeps the input's rate of ${fs} Hz after ${changer}; --fs sets the new one`);
}
