// One set of global variables, and the state of the program that is running on them.
import { getHeapStatistics } from "node:v8";
import { failure, NO_FUNCTION, running } from "../../core/errors.js";
import { runAs } from "../../core/publish.js";
import { onWarning } from "../../core/warnings.js";
import {
  type AlgaeFunction,
  type Context,
  context,
  DEFAULT_DIGITS,
  decodeText,
  encodeText,
  type Layout,
  printValue,
  share,
  Table,
  toInteger,
  truthOf,
  type Value,
} from "../values/index.js";
import { compileFunction, compileProgram } from "./compiler.js";
import { codeOf, Located, Raised, Stop, SyntaxFailure, withoutLibraryName, wordingOf } from "./exceptions.js";
import { DEFAULT_WIDTH, initialVariables } from "./globals.js";
import { Host, type HostSettings } from "./host/host.js";
import { ParseError } from "./lexer.js";
import { parseExpression, parseFunction, parseProgram } from "./parser.js";
import type { Profiler } from "./profiler.js";
import { Sites } from "./sites.js";
import { watched } from "./watchdog.js";

export interface Cell {
  value: Value;
}

export interface SessionSettings extends HostSettings {
  /** Milliseconds for each call from JavaScript. */
  readonly timeLimit: number;
  readonly noWhite?: boolean;
  readonly profiler?: Profiler;
  /** Writes the JavaScript that each program compiles to on standard error. */
  readonly listsCode?: boolean;
  /** Flushes standard output after every write, as for a terminal. */
  readonly isUnbuffered?: boolean;
}

/** The loop passes and calls between looks at the clock and the heap. */
const FULL_TANK = 20_000;
const FUEL_PER_CHECKPOINT = 20;
/** How long past its limit a single step may run before it is ended by force. */
const GRACE_MILLISECONDS = 250;
/** V8 ends the process when its heap is full, so a program is stopped short of that. */
const MOST_HEAP_SHARE = 0.8;
const MOST_DIGITS = 1100;

export class Session implements Context {
  /** The line that is running. */
  site = 0;
  fuel = FULL_TANK;
  readonly sites = new Sites();
  readonly host: Host;
  readonly standardFunctions: readonly AlgaeFunction[];
  readonly profiler: Profiler | undefined;
  /** The values that `veil` has saved, innermost last. */
  readonly veils: [Cell, Value][] = [];
  private readonly cells = new Map<string, Cell>();
  readonly settings: SessionSettings;
  private deadline = Infinity;
  private isEntered = false;

  constructor(settings: SessionSettings, functions: readonly AlgaeFunction[]) {
    this.settings = settings;
    this.profiler = settings.profiler;
    this.standardFunctions = functions;
    this.host = new Host(settings);
    for (const f of functions) this.cell(f.code.name).value = f;
    for (const [name, value] of Object.entries(initialVariables(this.host))) this.cell(name).value = value;
  }

  cell(name: string): Cell {
    const cell = this.cells.get(name) ?? { value: null };
    this.cells.set(name, cell);
    return cell;
  }

  getGlobal(name: string): Value {
    return this.cells.get(name)?.value ?? null;
  }

  /** A copy of the global variables that are not NULL. */
  globalTable(): Table {
    return new Table(
      [...this.cells].flatMap(([name, { value }]) => (value === null ? [] : [[name, share(value)] as const])),
    );
  }

  veil(cells: readonly Cell[]): void {
    for (const cell of cells) this.veils.push([cell, share(cell.value)]);
  }

  /** Restores what was veiled since there were `count` veils. */
  unveil(count: number): void {
    for (const [cell, value] of this.veils.splice(count).reverse()) cell.value = value;
  }

  digits(): number {
    return Math.min(Math.max(toInteger("$digits", this.getGlobal("$digits"), DEFAULT_DIGITS), 1), MOST_DIGITS);
  }

  layout(): Layout {
    const width = Math.max(toInteger("$term_width", this.getGlobal("$term_width"), DEFAULT_WIDTH), 0);
    return { digits: this.digits(), width, noWhite: this.settings.noWhite };
  }

  write(bytes: string): void {
    this.host.stdout.write(bytes);
    this.wrote();
  }

  /** Passes output on at once where somebody may be waiting for it. */
  wrote(): void {
    if (this.settings.isUnbuffered || !this.isEntered) this.host.stdout.flush();
    this.host.stderr.flush();
  }

  print(value: Value, writer = this.host.stdout): void {
    this.checkpoint();
    printValue(value, this.layout(), (bytes) => writer.write(bytes));
    this.wrote();
  }

  /** "algae: FILE: line N: ". */
  prefix(): string {
    const file = this.sites.fileOf(this.site);
    return file === null ? "algae: " : `algae: ${file}: line ${this.sites.lineOf(this.site)}: `;
  }

  /** Writes a string of bytes to standard error. */
  complain(bytes: string): void {
    this.host.stdout.flush();
    this.host.stderr.write(truthOf(this.getGlobal("$beep")) ? `\x07${bytes}` : bytes);
    this.host.stderr.flush();
  }

  private messageOf(error: unknown): string {
    return error instanceof Located ? error.message : decodeText(this.prefix()) + wordingOf(error);
  }

  /** Prints the message of an exception that is being caught. A `Stop` cannot be, and is thrown again. */
  report(error: unknown): void {
    if (error instanceof Stop) throw error;
    if (!(error instanceof Raised)) this.complain(`${encodeText(this.messageOf(error))}\n`);
  }

  /** Moves to another line under the profiler. */
  visit(site: number): void {
    this.profiler?.leave(this.site);
    this.site = site;
  }

  millisecondsLeft(): number {
    return this.deadline - performance.now();
  }

  private overtime(): string {
    return `${decodeText(this.prefix())}the time limit of ${this.settings.timeLimit} ms has passed`;
  }

  checkpoint(): void {
    if (this.deadline < Infinity && this.millisecondsLeft() < 0) throw new Stop(this.overtime());
    this.fuel -= FUEL_PER_CHECKPOINT;
  }

  refuel(): void {
    this.checkpoint();
    this.fuel = FULL_TANK;
    const heap = getHeapStatistics();
    if (heap.used_heap_size > MOST_HEAP_SHARE * heap.heap_size_limit) throw failure("LIMIT", "out of memory");
  }

  /** Runs a call from JavaScript. Its errors name their file and line, and its warnings go to standard error. */
  enter<T>(body: () => T, isDirect = false): T {
    const { host, site, isEntered, deadline } = this;
    const outer = context.current;
    const name = running.name;
    const wasDirect = host.isDirect;
    const veils = this.veils.length;
    const handler = onWarning(({ message }) =>
      this.complain(`${this.prefix()}warning: ${encodeText(withoutLibraryName(message))}\n`),
    );
    if (isDirect) onWarning(handler);
    else running.name = NO_FUNCTION;
    [context.current, host.isDirect, this.isEntered] = [this, isDirect, true];
    const { timeLimit } = this.settings;
    try {
      if (isEntered || timeLimit === Infinity) return body();
      this.deadline = performance.now() + timeLimit;
      return watched(body, { timeout: Math.ceil(timeLimit) + GRACE_MILLISECONDS }, this.overtime());
    } catch (error) {
      const hasNoPlace = isDirect && this.site === site && !(error instanceof RangeError);
      if (error instanceof Stop || error instanceof Located || hasNoPlace) throw error;
      throw new Located(codeOf(error), this.messageOf(error), { cause: error });
    } finally {
      try {
        if (!isEntered) host.flush();
      } finally {
        this.unveil(veils);
        onWarning(handler);
        [context.current, running.name, host.isDirect] = [outer, name, wasDirect];
        [this.site, this.isEntered, this.deadline] = [site, isEntered, deadline];
      }
    }
  }

  private parse<T>(parser: (source: string) => T, source: string, file: string | null, firstLine = 1): T {
    if (file !== null) this.visit(this.sites.siteOf(file, firstLine));
    try {
      return parser("\n".repeat(firstLine - 1) + source);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      if (file !== null) this.site = this.sites.siteOf(file, error.line);
      throw new SyntaxFailure("ERR_OCTAVO_FORMAT", `${running.name}: ${error.message}`);
    }
  }

  /** Runs compiled code with the program's own rights. */
  private asProgram(code: () => Value): Value {
    const { isDirect } = this.host;
    const { site } = this;
    this.host.isDirect = false;
    try {
      const result = isDirect ? code() : runAs(NO_FUNCTION, code);
      this.visit(site);
      return result;
    } finally {
      this.host.isDirect = isDirect;
    }
  }

  /** Parses a program completely, then runs it. With a null file, its lines count as the current one. */
  run(source: string, file: string | null, firstLine = 1): void {
    this.asProgram(() => compileProgram(this, this.parse(parseProgram, source, file, firstLine), file)());
  }

  /** The same, but it reports an exception and gives false, and what the program veiled is restored. */
  tryToRun(source: string, file: string | null): boolean {
    const { site } = this;
    const veils = this.veils.length;
    try {
      this.run(source, file);
      return true;
    } catch (error) {
      this.report(error);
      return false;
    } finally {
      this.unveil(veils);
      this.site = site;
    }
  }

  evaluate(source: string): Value {
    const value = this.parse(parseExpression, source, null);
    return this.asProgram(compileProgram(this, [{ kind: "return", line: 1, value }], null));
  }

  /** The function with the given source, without line numbers. No part of the text is run. */
  functionFrom(source: string): AlgaeFunction {
    const literal = this.parse(parseFunction, source, null);
    if (!literal) throw failure("FORMAT", "expected the text of a function");
    return compileFunction(this, literal, null);
  }
}
