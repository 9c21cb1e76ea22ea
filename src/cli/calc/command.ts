// `octavo calc FORMULA NAME=ARG...`.
import { text } from "node:stream/consumers";
import { calc, type FormulaValues, onWarning, rng } from "../../index.js";
import { checkNames, Evaluator } from "../call/evaluate.js";
import { parseArgument } from "../call/parse.js";
import { parseFlags } from "../flags.js";
import { CSV_FLAGS } from "../inputs.js";
import { quoted, UsageError, warning } from "../messages.js";
import { figureOf } from "../results/figure.js";
import { checked, RESULT_FLAGS } from "../results/flags.js";
import { type Outputs, pickOutput } from "../results/outputs.js";
import { isPrinted, printOutputs } from "../results/print.js";
import { saveOutputs } from "../results/save.js";
import { existingFile } from "../sources.js";

const FLAGS = { ...RESULT_FLAGS, all: "switch" } as const;
const BINDING = /^([a-z_]\w*)=(?!=)(.*)$/is;

async function readValues(words: readonly string[], evaluator: Evaluator): Promise<FormulaValues> {
  const bindings = words.map((word) => {
    const [, name, value] = BINDING.exec(word) ?? [];
    if (!name)
      throw new UsageError(`expected NAME=VALUE after the formula, got ${quoted(word)}; put quotes around a formula`);
    const expression = parseArgument(value);
    checkNames(expression);
    return { name, expression };
  });
  const values = new Map<string, unknown>();
  for (const { name, expression } of bindings) {
    if (values.has(name)) throw new UsageError(`${name} is given twice`);
    values.set(name, (await evaluator.arguments([expression]))[0]);
  }
  return Object.fromEntries(values) as FormulaValues;
}

/** As the first word, A=data.csv gives a value, and x=1:3 is a formula. */
const namesFile = (word: string): boolean => existingFile(BINDING.exec(word)?.[2] ?? "") !== undefined;

/** A formula may start with a minus, as in -x.^2, and so look like a flag. */
function formulaFirst(commandLine: readonly string[]): [formula: string | undefined, rest: string[]] {
  const [first, ...rest] = commandLine;
  return /^-(?!-|o(=|$))/.test(first ?? "") ? [first, rest] : [undefined, [...commandLine]];
}

export async function runCalc(commandLine: string[]): Promise<void> {
  const [negation, rest] = formulaFirst(commandLine);
  const [given, words] = parseFlags(rest, FLAGS);
  const flags = checked(given);
  const prompts = process.stdin.isTTY && Object.keys(given).every((flag) => flag in CSV_FLAGS || flag === "seed");
  const hasFormula = words.length > 0 && !namesFile(words[0]);
  const written = negation ?? (hasFormula ? words.shift() : undefined);
  if (written === undefined && process.stdin.isTTY && !prompts)
    throw new UsageError("expected a formula; octavo help calc shows the usage");
  const formula = written === undefined && prompts ? undefined : calc.compile(written ?? (await text(process.stdin)));
  onWarning(({ message }) => warning(message));
  if (flags.seed !== undefined) rng(flags.seed);

  const evaluator = new Evaluator(flags);
  const values = await readValues(words, evaluator);
  if (!formula) return (await import("./prompt.js")).converse(values);

  let outputs: Outputs = flags.all || flags.pick ? Object.entries(formula.all(values)) : [["ans", formula(values)]];
  if (outputs.length === 0) throw new UsageError("the formula assigns no variable");
  if (flags.pick !== undefined) outputs = pickOutput(outputs, flags.pick);
  const fs = flags.fs ?? evaluator.rate;
  if (flags.plot !== undefined)
    await figureOf(outputs, "calc", { fs, frames: evaluator.sounds[0]?.frames }).save(flags.plot);
  if (flags.output !== undefined) await saveOutputs(flags.output, outputs, { fs, format: flags.format });
  if (isPrinted(flags)) await printOutputs(outputs, flags, fs);
}
