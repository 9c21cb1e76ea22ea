// Turns parsed arguments into values, reading files and calling functions.

import { isScalar } from "../../core/elements.js";
import { OctavoError } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { type CsvFlags, readInput } from "../inputs.js";
import { UsageError } from "../messages.js";
import { type Outputs, pickOutput } from "../results/outputs.js";
import { openSource } from "../sources.js";
import { withCallbacks } from "./callbacks.js";
import { functionNamed, isCallable, outputNames, requireArgumentCount } from "./functions.js";
import type { CallExpression, Expression } from "./parse.js";

/** Outputs that describe one system between them. The first alone would be another system. */
const SYSTEM = /^(b a|z p [kg]|A B C D)$/;

/** A row from a file has no orientation of its own, like a list: it is a column where only a column fits. */
const asListIfRow = (x: unknown) =>
  x instanceof NDArray && x.dtype === "float64" && x.shape[0] === 1 && x.shape[1] === x.size && x.size > 1 ? x.data : x;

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
  /** The rate and the length of each sound that has been read. */
  readonly sounds: { fs: number; frames: number }[] = [];
  /** Every function that has been called. */
  readonly called = new Set<string>();

  /** The last table or sound that was read whole and has several columns. */
  #wideFile: string | undefined;

  constructor(private readonly flags: CsvFlags) {}

  /** The sample rate of the sounds that have been read, if they share one. */
  get rate(): number | undefined {
    const rates = new Set(this.sounds.map(({ fs }) => fs));
    return rates.size === 1 ? this.sounds[0].fs : undefined;
  }

  async arguments(expressions: readonly Expression[]): Promise<unknown[]> {
    const values: unknown[] = [];
    for (const expression of expressions) {
      if (expression.kind === "call") values.push(...(await this.#nestedCall(expression)));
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
    const all = this.call(name, await this.arguments(args));
    const outputs = output === undefined ? all : pickOutput(all, output);
    const keepsAll = isSpread || SYSTEM.test(outputs.map(([label]) => label).join(" "));
    return outputs.slice(0, keepsAll ? undefined : 1).map(([, value]) => value);
  }

  async #value(expression: Exclude<Expression, CallExpression>): Promise<unknown> {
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
      case "file": {
        const source = await openSource(expression.file.path);
        const { value, fs } = await readInput(source, expression.file.part, this.flags);
        if (fs && value instanceof NDArray) this.sounds.push({ fs, frames: value.shape[0] });
        const hasColumns = source.format === "csv" || source.format === "wav";
        if (hasColumns && !expression.file.part && value instanceof NDArray && value.shape[1] > 1)
          this.#wideFile = expression.file.path;
        return source.format === "mat" || source.format === "wav" ? value : asListIfRow(value);
      }
    }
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
