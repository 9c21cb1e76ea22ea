// Finds the file that an argument names, and its format.
import { Buffer } from "node:buffer";
import { createReadStream, statSync } from "node:fs";
import { type FileHandle, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isatty } from "node:tty";
import { gunzipSync, constants as zlib } from "node:zlib";
import { OctavoError } from "../core/errors.js";
import { systemCall } from "../core/files.js";
import { requireWithinLimit } from "../core/storage.js";
import { isOctaveText } from "../io/mat/octave-text.js";
import { withSource } from "../io/source.js";
import { isGzip } from "../io/text.js";
import { clearProgress, UsageError } from "./messages.js";

export type Format = "csv" | "wav" | "mat" | "npy" | "npz" | "mtx" | "json";

/** A path, or "-", and perhaps the column or variable that followed it after a colon. */
export interface FileName {
  readonly path: string;
  readonly part?: string;
}

export interface Source {
  /** For messages. */
  readonly name: string;
  readonly format: Format;
  readonly input: string | Buffer;
  readonly isPiped: boolean;
}

const EXTENSION = String.raw`\.(?:csv|tsv|txt|dat|lvm|wav|mat|npy|npz|mtx|json)(?:\.gz)?`;
const NAMED_BY_EXTENSION = new RegExp(`^(.*?${EXTENSION}|-)(?::(.+))?$`, "is");

/** A pipe is held in memory up to this size, and in a temporary file beyond it. */
const MOST_HELD_BYTES = 2 ** 24;

const LONGEST_PATH = 4096;

const IN_A_FOLDER = process.platform === "win32" ? /[/\\]./ : /\/./;

function statusOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** A file that exists, in whose name any characters may stand. A plain word is never a file: write ./word. */
export function existingFile(text: string): FileName | undefined {
  const colons = Array.from(text.slice(0, LONGEST_PATH).matchAll(/:(?=.)/g), ({ index }) => index).reverse();
  const readings = [{ path: text }, ...colons.map((at) => ({ path: text.slice(0, at), part: text.slice(at + 1) }))];
  return readings.find(({ path }) => (IN_A_FOLDER.test(path) || /\.\w/.test(path)) && statusOf(path));
}

/** Undefined for what is only a word. */
export function fileNamed(text: string): FileName | undefined {
  const [, path, part] = NAMED_BY_EXTENSION.exec(text) ?? [];
  return existingFile(text) ?? (path ? { path, part } : /\/.|.\.[a-z]\w*$/i.test(text) ? { path: text } : undefined);
}

/** Kept open until the process ends, since they have no names left. */
const spools: FileHandle[] = [];

async function openSpool(): Promise<FileHandle> {
  const path = join(tmpdir(), `octavo-${crypto.randomUUID()}`);
  const spool = await systemCall("write", path, open(path, "wx+", 0o600));
  spools.push(spool);
  await rm(path);
  return spool;
}

async function drain(stream: AsyncIterable<Buffer>): Promise<string | Buffer> {
  const held: Buffer[] = [];
  let spool: FileHandle | undefined;
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    requireWithinLimit(size);
    held.push(chunk);
    // Windows has no name for an open file.
    if (size <= MOST_HELD_BYTES || process.platform === "win32") continue;
    spool ??= await openSpool();
    for (const piece of held.splice(0)) await systemCall("write", tmpdir(), spool.writeFile(piece));
  }
  return spool ? `/dev/fd/${spool.fd}` : Buffer.concat(held);
}

function contentsOf(path: string): Promise<string | Buffer> | string {
  if (path === "-" && isatty(0)) throw new UsageError("- stands for standard input, but nothing is piped in");
  if (path === "-") return drain(process.stdin);
  const status = statusOf(path);
  return status?.isFIFO() || status?.isSocket() ? drain(createReadStream(path)) : path;
}

const JSON_START = /^\s*(\{\s*["}]|\[\s*([-\d[\]{"]|true|false)|"[a-z][^"\n]*"\s*$)/;

/** By the first bytes where they tell, and else by the extension. */
function formatOf(path: string, start: Buffer): Format {
  const text = (isGzip(start) ? gunzipSync(start, { finishFlush: zlib.Z_SYNC_FLUSH }) : start).toString("latin1");
  if (/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(text)) return "wav";
  if (text.startsWith("\x93NUMPY")) return "npy";
  if (text.startsWith("PK\x03\x04") && text.includes(".npy")) return "npz";
  if (/^MATLAB \d\.\d MAT-file/.test(text) || isOctaveText(text)) return "mat";
  if (/^%%MatrixMarket/i.test(text)) return "mtx";
  const extension = /\.(csv|wav|mat|npy|npz|mtx|json)(\.gz)?$/i.exec(path)?.[1].toLowerCase();
  return (extension as Format | undefined) ?? (JSON_START.test(text) ? "json" : "csv");
}

const OPTION = /\bthe (delimiter|decimal|dateOrder|header|encoding|missing|textColumns) option\b/g;
const FLAG_OF_OPTION: Readonly<Record<string, string>> = {
  header: "--header or --no-header",
  textColumns: "--text-columns",
  dateOrder: "--date-order",
};

/** A reader's message in the command's terms: with the file for the reader's name, and flags for its options. */
export const aboutFile = (name: string, message: string): string =>
  (/^\w+: cannot read /.test(message)
    ? message.replace(/^\w+: /, "")
    : message.replace(/^(\w+: )?/, () => `${name}: `)
  ).replace(OPTION, (_, option) => FLAG_OF_OPTION[option] ?? `--${option}`);

/** Runs a read, and names the file in its errors. */
export async function reading<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof UsageError || !(error instanceof Error)) throw error;
    throw new OctavoError("ERR_OCTAVO_FORMAT", `octavo: ${aboutFile(name, error.message)}`, { cause: error });
  } finally {
    clearProgress();
  }
}

const opened = new Map<string, Source>();

/** A pipe is read once, however many arguments name it. */
export async function openSource(path: string): Promise<Source> {
  const name = path === "-" ? "standard input" : path;
  const source =
    opened.get(path) ??
    (await reading(name, async () => {
      const input = await contentsOf(path);
      const start = await withSource(input, (bytes) => bytes.read(0, Math.min(bytes.size, 1024)));
      if (start.length === 0) throw new Error("it is empty");
      return { name, input, isPiped: input !== path, format: formatOf(path, start) };
    }));
  opened.set(path, source);
  return source;
}
