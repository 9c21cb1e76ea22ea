// `octavo calc` at a terminal: statements run as they are completed, and their variables stay.
import { createInterface } from "node:readline";
import { catalogue } from "../../core/catalogue.js";
import { OctavoError } from "../../core/errors.js";
import { runAs } from "../../core/publish.js";
import { isCallable } from "../../formula/graph/functions.js";
import { parse } from "../../formula/syntax/parser.js";
import { Source } from "../../formula/syntax/source.js";
import { calc, type FormulaValues } from "../../index.js";
import { printHelp } from "../help.js";
import { reportError, UsageError } from "../messages.js";
import { leavesOf, type Outputs } from "../results/outputs.js";
import { tableOf } from "../results/table.js";

const GREETING = "Formulas in Octave's notation. who lists the variables, help NAME describes a function, exit leaves.";

function show(outputs: Outputs): void {
  for (const [name, leaf] of leavesOf(outputs)) {
    const table = tableOf([[name, leaf]], process.stdout.columns || 80);
    process.stdout.write(`${name} =${table.trimEnd().includes("\n") || table.startsWith(" ") ? "\n" : " "}${table}`);
  }
}

class Workspace {
  readonly variables: Map<string, unknown>;

  constructor(values: FormulaValues) {
    this.variables = new Map(Object.entries(values));
  }

  /** False if the text stops in the middle of a statement. */
  async run(text: string): Promise<boolean> {
    const [word, ...names] = text.trim().split(/\s+/);
    const isCommand = !this.variables.has(word) && names.every((name) => /^[\w.]+$/.test(name));
    if (isCommand && word === "who") console.log([...this.variables.keys()].sort().join("  "));
    else if (isCommand && word === "help") await printHelp(names.length > 0 ? names : ["calc"]);
    else if (isCommand && word === "clear")
      for (const name of names.length > 0 ? names : [...this.variables.keys()]) this.variables.delete(name);
    else return this.#runStatements(text);
    return true;
  }

  #runStatements(text: string): boolean {
    if (/\.\.\.[^\n]*$/.test(text)) return false;
    try {
      for (const { expression, start, end, isQuiet } of runAs("calc", () => parse(new Source([text]))).statements) {
        const statement = text.slice(start, end);
        const values = Object.fromEntries(this.variables) as FormulaValues;
        const isVariable = expression.kind === "name" && this.variables.has(expression.name);
        let outputs: Outputs = isVariable ? [[expression.name, values[expression.name]]] : [];
        if (expression.kind === "assignment") outputs = Object.entries(calc.all(statement, values));
        else if (!isVariable) outputs = [["ans", calc(statement, values)]];
        for (const [name, value] of outputs) this.variables.set(name, value);
        if (!isQuiet) show(outputs);
      }
      return true;
    } catch (error) {
      if (error instanceof OctavoError && /^calc: expected (.* or )?"[\])}]" before the end/.test(error.message))
        return false;
      throw error;
    }
  }

  completions(line: string): [matches: string[], stem: string] {
    const stem = line.slice(line.search(/[\w.]*$/));
    const names = [...this.variables.keys(), ...[...catalogue().keys()].filter(isCallable)];
    return [stem === "" ? [] : names.filter((name) => name.startsWith(stem)), stem];
  }
}

export async function converse(values: FormulaValues): Promise<void> {
  const workspace = new Workspace(values);
  const completer = (line: string) => workspace.completions(line);
  const editor = createInterface({ input: process.stdin, output: process.stderr, completer, historySize: 1000 });
  let pending = "";
  let isOpen = true;
  const ask = (): void => {
    if (!isOpen) return;
    editor.setPrompt(pending === "" ? ">> " : ".. ");
    editor.prompt();
  };
  editor.once("close", () => {
    isOpen = false;
  });
  editor.on("SIGINT", () => {
    pending = "";
    editor.write(null, { ctrl: true, name: "e" });
    editor.write(null, { ctrl: true, name: "u" });
    process.stderr.write("\n");
    ask();
  });
  console.error(GREETING);
  ask();
  for await (const line of editor) {
    if (pending === "" && /^\s*(exit|quit)\s*$/.test(line)) break;
    const text = pending + line;
    pending = "";
    try {
      if (!(await workspace.run(text))) pending = `${text}\n`;
    } catch (error) {
      if (!(error instanceof OctavoError || error instanceof UsageError)) throw error;
      reportError(error.message);
    }
    ask();
  }
  editor.close();
}
