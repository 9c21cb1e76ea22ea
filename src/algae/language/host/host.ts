// Everything outside an interpreter that its programs can reach, and the rights that they need for it.
import { closeSync, fstatSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { failure, OctavoError, running } from "../../../core/errors.js";
import { decodeText, describe, encodeText, Table, toText, type Value } from "../../values/index.js";
import { attempt, readSome, writeAll } from "./descriptors.js";
import { pipeFrom, pipeTo, type Surroundings } from "./pipes.js";
import { Reader, Writer } from "./streams.js";

export type Capability = "files" | "shell" | "modules";

export interface HostSettings extends Readonly<Record<Capability, boolean>> {
  readonly environment: NodeJS.ProcessEnv;
  /** Undefined follows the process. */
  readonly directory?: string;
  /** What standard input holds. Undefined reads that of the process. */
  readonly stdin?: Uint8Array;
  readonly stdout: Output;
  readonly stderr: Output;
}

export interface Output {
  readonly write: (bytes: Uint8Array) => void;
  /** True if it is the process's own, so that commands can write to it directly. */
  readonly isInherited: boolean;
}

/** A refusal for want of a capability. The functions that give NULL for a bad file still throw it. */
export class Denied extends OctavoError {}

const WHAT_IT_GRANTS = { files: "use files", shell: "run commands", modules: "load modules" };

/** The hosts that have something to flush, wait for or delete when the process ends. */
const unfinished = new Set<Host>();

function finishAll(): void {
  for (const host of unfinished) {
    try {
      host.closeAll();
    } catch {
      // Nobody is left to tell.
    }
  }
}

export class Host {
  readonly stdin: Reader;
  readonly stdout: Writer;
  readonly stderr: Writer;
  /** True while a function runs that JavaScript itself called. It has the caller's rights, and "!" means nothing. */
  isDirect = false;
  directory: string | undefined;
  private readonly settings: HostSettings;
  private readonly streams = new Map<string, Reader | Writer>();
  private temporaryFolder: string | undefined;
  private temporaryFiles = 0;

  constructor(settings: HostSettings) {
    this.settings = settings;
    this.directory = settings.directory;
    this.stdout = new Writer(settings.stdout.write);
    this.stderr = new Writer(settings.stderr.write);
    const readProcess = (into: Uint8Array): number => {
      this.stdout.flush();
      return readSome(0, "standard input", into);
    };
    this.stdin = settings.stdin ? Reader.of(settings.stdin) : new Reader(readProcess);
  }

  /** Whether programs have a capability. */
  grants(capability: Capability): boolean {
    return this.settings[capability];
  }

  /** Whether what is running has it. */
  has(capability: Capability): boolean {
    return this.isDirect || this.grants(capability);
  }

  require(capability: Capability): void {
    if (this.has(capability)) return;
    const detail = `may not ${WHAT_IT_GRANTS[capability]}: the interpreter lacks the "${capability}" capability`;
    throw new Denied("ERR_OCTAVO_IO", `${running.name}: ${detail}`);
  }

  private get environment(): NodeJS.ProcessEnv {
    return this.isDirect ? process.env : this.settings.environment;
  }

  /** An environment variable, as bytes. */
  variable(name: string): string | null {
    const value = Object.hasOwn(this.environment, decodeText(name)) ? this.environment[decodeText(name)] : undefined;
    return value === undefined ? null : encodeText(value);
  }

  /** The absolute path that a name stands for. */
  pathOf(name: string, capability: Capability = "files"): string {
    this.require(capability);
    return resolve(this.directory ?? "", decodeText(name));
  }

  /** Prepares to start a command, after whatever was written so far. */
  surroundings(): Surroundings {
    this.require("shell");
    this.flush();
    const { stdin, stdout, stderr } = this.settings;
    return {
      cwd: resolve(this.directory ?? ""),
      env: this.environment,
      stdin: stdin ? "ignore" : "inherit",
      sinks: [stdout.isInherited ? null : this.stdout, stderr.isInherited ? null : this.stderr],
    };
  }

  /** A file argument as the name of its stream, which starts with "!" only for a command. */
  streamName(file: Value): string {
    if (file instanceof Table) return `!${toText("command", file.get("command"))}`;
    const name = toText("the file name", file);
    return this.isDirect && name.startsWith("!") ? `./${name}` : name;
  }

  private openFile(name: string, flags: string): number {
    const path = this.pathOf(name);
    return attempt(`open ${describe(name)}`, () => openSync(path, flags));
  }

  private openReader(name: string): Reader {
    if (name.startsWith("!")) return pipeFrom(shellArguments(name), this.surroundings());
    const descriptor = this.openFile(name, "r");
    if (!fstatSync(descriptor).isDirectory())
      return new Reader((into) => readSome(descriptor, describe(name), into), closer(descriptor));
    closeSync(descriptor);
    throw failure("IO", `cannot open ${describe(name)}: it is a directory`);
  }

  private openWriter(name: string): Writer {
    if (name.startsWith("!")) return pipeTo(shellArguments(name), this.surroundings());
    const descriptor = name.startsWith("+") ? this.openFile(name.slice(1), "a") : this.openFile(name, "w");
    return new Writer((bytes) => writeAll(descriptor, describe(name), bytes), closer(descriptor));
  }

  /** Keeps a stream open under a name until it is closed. */
  keep<S extends Reader | Writer>(name: string, stream: S): S {
    if (unfinished.size === 0) process.once("exit", finishAll);
    unfinished.add(this);
    this.streams.set(name, stream);
    return stream;
  }

  /** The open stream of a name. One that JavaScript opened is not thereby open to programs. */
  private existing(name: string): Reader | Writer | undefined {
    this.require(name.startsWith("!") ? "shell" : "files");
    return this.streams.get(name);
  }

  /** The stream to read for a file argument, opened on first use. NULL is standard input. */
  reader(file: Value): Reader {
    return this.readerNamed(file === null ? "-" : this.streamName(file));
  }

  private readerNamed(name: string): Reader {
    if (name === "-" || name === "/dev/stdin") return this.stdin;
    const stream = this.existing(name) ?? this.keep(name, this.openReader(name));
    if (stream instanceof Reader) return stream;
    throw failure("IO", `${describe(name)} is open for writing; close it first`);
  }

  /** The same for writing. NULL is standard output. */
  writer(file: Value): Writer {
    const name = file === null ? "-" : this.streamName(file);
    if (name === "-" || name === "/dev/stdout") return this.stdout;
    if (name === "/dev/stderr") return this.stderr;
    const stream = this.existing(name) ?? this.keep(name, this.openWriter(name));
    if (stream instanceof Writer) return stream;
    throw failure("IO", `${describe(name)} is open for reading; close it first`);
  }

  /** The rest of a stream, which is then closed. */
  readWhole(name: string): string {
    const reader = this.readerNamed(name);
    try {
      return reader.takeText(Infinity);
    } finally {
      this.close(name);
    }
  }

  isOpen(name: string): boolean {
    return this.streams.has(name);
  }

  /** Gives 0, a command's exit status, or undefined if the name is not open. */
  close(name: string): number | undefined {
    const stream = this.streams.get(name);
    this.streams.delete(name);
    this.stdout.flush();
    return stream?.close();
  }

  /** The same on behalf of what is running, which needs the right to use the stream. */
  closeOwn(name: string): number | undefined {
    return this.isOpen(name) && this.existing(name) ? this.close(name) : undefined;
  }

  /** Creates a file that is open for writing, and is deleted by `closeAll`. */
  temporaryFile(): string {
    const parent = this.pathOf(this.variable("TMPDIR") || encodeText(tmpdir()));
    this.temporaryFolder ??= attempt("create a temporary file", () => mkdtempSync(join(parent, "algae-")));
    const name = encodeText(join(this.temporaryFolder, String(++this.temporaryFiles)));
    this.writer(name);
    return name;
  }

  flush(): void {
    this.stdout.flush();
    this.stderr.flush();
    for (const stream of this.streams.values()) if (stream instanceof Writer) stream.flush();
  }

  /** Closes every stream, even if some fail, and deletes the temporary files. */
  closeAll(): void {
    const errors: unknown[] = [];
    for (const name of [...this.streams.keys()]) {
      try {
        this.close(name);
      } catch (error) {
        errors.push(error);
      }
    }
    if (this.temporaryFolder) rmSync(this.temporaryFolder, { recursive: true, force: true });
    this.temporaryFolder = undefined;
    if (unfinished.delete(this) && unfinished.size === 0) process.off("exit", finishAll);
    this.flush();
    if (errors.length > 0) throw errors[0];
  }
}

const shellArguments = (name: string): string[] => ["/bin/sh", "-c", decodeText(name.slice(1))];

function closer(descriptor: number): () => number {
  return () => {
    attempt("close a file", () => closeSync(descriptor));
    return 0;
  };
}
