// Reads the options of an interpreter.
import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { readFlag, readFunction, readNumber, readOptions, readText } from "../../core/read-scalars.js";
import type { Output } from "./host/host.js";
import type { SessionSettings } from "./session.js";

const OPTIONS = [
  "files",
  "shell",
  "modules",
  "environment",
  "timeLimit",
  "directory",
  "stdin",
  "stdout",
  "stderr",
] as const;
const LONGEST_TIME_LIMIT = 2 ** 31;

function readOutput(name: "stdout" | "stderr", value: unknown): Output {
  if (value === undefined) return { write: (bytes) => void process[name].write(bytes), isInherited: true };
  const receive = readFunction(name, value);
  const decoder = new StringDecoder("utf8");
  return { write: (bytes) => void receive(decoder.write(bytes), bytes), isInherited: false };
}

function readInput(value: unknown): Uint8Array | undefined {
  if (value === true) return undefined;
  return value instanceof Uint8Array ? value : Buffer.from(value ? readText("stdin", value) : "");
}

function readEnvironment(value: unknown): NodeJS.ProcessEnv {
  if (typeof value !== "object" || value === null) return readFlag("environment", value, false) ? process.env : {};
  return Object.fromEntries(Object.entries(value).map(([name, text]) => [name, readText(`environment.${name}`, text)]));
}

export function readSettings(value: unknown): SessionSettings {
  const options = readOptions("options", value, OPTIONS);
  const timeLimit = readNumber("timeLimit", options.timeLimit, { fallback: Infinity, above: 0, infinite: true });
  return {
    files: readFlag("files", options.files, false),
    shell: readFlag("shell", options.shell, false),
    modules: readFlag("modules", options.modules, false),
    environment: readEnvironment(options.environment),
    timeLimit: timeLimit > LONGEST_TIME_LIMIT ? Infinity : timeLimit,
    directory: options.directory === undefined ? undefined : resolve(readText("directory", options.directory)),
    stdin: readInput(options.stdin),
    stdout: readOutput("stdout", options.stdout),
    stderr: readOutput("stderr", options.stderr),
  };
}
