// Turns parsed arguments into values, reading files and calling functions.

import { isScalar } from "../../core/elements.js";
import { OctavoError } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { type CsvFlags, readInput } from "../inputs.js";
import { UsageError } from "../messages.js";
import { type Outputs, pickOutput } from "../results/outputs.js";
import { type FileName, openSource } from "../sources.js";
import { systemAmong } from "../variables.js";
import { withCallbacks } from "./callbacks.js";
import { callsOf, functionNamed, isCallable, outputNames, requireArgumentCount } from "./functions.js";
import type { CallExpression, Expression } from "./parse.js";

/** A row from a file has no orientation of its own, like a list: it is a column where only a column fits. */
const asListIfRow = (x: unknown) =>
  x instanceof NDArray && x.dtype === "float64" && x.shape[0] === 1 && x.shape[1] === x.size && x.size > 1 ? x.data : x;

const takesFilter = (name: string) => callsOf(name).some(({ inputs }) => /\bb\W+a\b/.test(inputs.join()));

/** Refuses an unknown function before any file is read. */
export function checkNames(expression: Expression): void {
  if ("name" in expression) functionNamed(expression.name);
  if (expression.kind === "call") expression.args.forEach(checkNames);
}

function call(name: string, args: readonly unknown[]): Outputs {
  const run = functionNamed(name);
  requireArgumentCount(name, args.length);
  const result = run(...withCallbacks(name, args));
  if (!Array.isArray(result) || result.length === 0) return [["ans", result]];
  const names = outputNames(name, result.length);
  return result.map((value, k) => [names[k], value]);
}

export class Evaluator {
  /** The rate and the length of each signal that has been read, and whether it came from a WAV file. */
  readonly #signals: { fs: number; frames: number; isWav: boolean }[] = [];
  /** Every function that has been called. */
  readonly called = new Set<string>();

  /** The last table or sound that was read whole and has several columns. */
  #wideFile: string | undefined;

  constructor(private readonly flags: CsvFlags) {}

  /** The signals that set the rate: the WAV files, or else the other files that have one. */
  get sounds(): readonly { fs: number; frames: number }[] {
    const wavs = this.#signals.filter(({ isWav }) => isWav);
    return wavs.length > 0 ? wavs : this.#signals;
  }

  /** The sample rate of the sounds that have been read, if they share one. */
  get rate(): number | undefined {
    const rates = new Set(this.sounds.map(({ fs }) => fs));
    return rates.size === 1 ? this.sounds[0].fs : undefined;
  }

  /** @param callee The function that gets them. A file that holds a filter gives it an argument for each part. */
  async arguments(expressions: readonly Expression[], callee?: string): Promise<unknown[]> {
    const values: unknown[] = [];
    for (const expression of expressions) {
      if (expression.kind === "call") values.push(...(await this.#nestedCall(expression)));
      else if (expression.kind === "file") values.push(...(await this.#file(expression.file, callee)));
      else values.push(await this.#value(expression));
    }
    return values;
  }

  call(name: string, args: readonly unknown[]): Outputs {
    this.called.add(name);
    try {
      return call(name, args);
    } catch (error) {
      if (error instanceof OctavoError) error.message += this.#advice(error.message);
      throw error;
    }
  }

  /** How to write what a function asked for, where the command line has its own way. */
  #advice(message: string): string {
    const [, word] = /expected a function .*got "([\w.]+)"$/.exec(message) ?? [];
    if (word && isCallable(word)) return `; write @${word}`;
    return this.#wideFile && /expected a vector/.test(message) ? `; ${this.#wideFile}:1 takes the first column` : "";
  }

  async #nestedCall({ name, args, output, isSpread }: CallExpression): Promise<unknown[]> {
    const all = this.call(name, await this.arguments(args, name));
    const outputs = output === undefined ? all : pickOutput(all, output);
    const keepsAll = isSpread || systemAmong(outputs.map(([label]) => label));
    return outputs.slice(0, keepsAll ? undefined : 1).map(([, value]) => value);
  }

  async #value(expression: Exclude<Expression, { kind: "call" | "file" }>): Promise<unknown> {
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "function":
        return functionNamed(expression.name);
      case "list":
        return this.arguments(expression.items);
      case "matrix":
        return this.#matrix(expression.rows);
      case "record": {
        const fields = [];
        for (const [name, field] of expression.fields) fields.push([name, (await this.arguments([field]))[0]]);
        return Object.fromEntries(fields);
      }
    }
  }

  async #file({ path, part }: FileName, callee: string | undefined): Promise<unknown[]> {
    const source = await openSource(path);
    const { format } = source;
    // A table with columns b and a is still a table, except to a function of a filter.
    const spreads = callee === undefined ? "never" : takesFilter(callee) ? "tables too" : "variables";
    const { value, fs, system, isShaped } = await readInput(source, part, this.flags, spreads);
    if (system) return system;
    if (fs && value instanceof NDArray)
      this.#signals.push({ isWav: format === "wav", fs, frames: value.shape[0] === 1 ? value.size : value.shape[0] });
    if ((format === "csv" || format === "wav") && !part && value instanceof NDArray && value.shape[1] > 1)
      this.#wideFile = path;
    return [isShaped || format === "mat" || format === "wav" ? value : asListIfRow(value)];
  }

  async #matrix(expressions: readonly (readonly Expression[])[]): Promise<unknown> {
    const rows: unknown[][] = [];
    for (const row of expressions) rows.push(await this.arguments(row));
    if (!rows.flat().every(isScalar)) {
      const join = (name: string, parts: unknown[]) => functionNamed(name)(...parts);
      return join(
        "vertcat",
        rows.map((row) => join("horzcat", row)),
      );
    }
    const ragged = rows.findIndex((row) => row.length !== rows[0].length);
    if (ragged < 0) return rows.length === 1 ? rows[0] : rows;
    throw new UsageError(
      `a matrix has ${rows[0].length} elements in row 1 and ${rows[ragged].length} in row ${ragged + 1}`,
    );
  }
}
