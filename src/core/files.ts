// File system calls with coded errors, for the readers, the writers and Figure.
import { access, constants, type FileHandle, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import { badArgument, failure } from "./errors.js";

export type Path = string | URL;

export const isPath = (value: unknown): value is Path => typeof value === "string" || value instanceof URL;

/** The most that one read or write may ask of the system. */
export const LONGEST_TRANSFER = 2 ** 30;

export function readPath(name: string, value: unknown): string {
  if (value instanceof URL && value.protocol === "file:" && value.host === "") return fileURLToPath(value);
  if (typeof value !== "string" || value === "") throw badArgument(name, "a path", value);
  return value;
}

/** Awaits a file system call, turning its failure into ERR_OCTAVO_IO. */
export async function systemCall<T>(verb: "read" | "write", path: Path, call: Promise<T>): Promise<T> {
  try {
    return await call;
  } catch (cause) {
    const { errno, message } = cause as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
    throw failure("IO", `cannot ${verb} ${JSON.stringify(String(path))}: ${reason}`, { cause });
  }
}

export type Chunks = Iterable<Uint8Array | string>;

async function writeAll(file: FileHandle, path: string, chunks: Chunks): Promise<void> {
  for (const chunk of chunks) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    for (let done = 0; done < bytes.length; ) {
      const length = Math.min(bytes.length - done, LONGEST_TRANSFER);
      done += (await systemCall("write", path, file.write(bytes, done, length))).bytesWritten;
    }
  }
}

/**
 * Writes beside the file and then renames, so that a failure leaves the old contents whole. It follows a link and
 * keeps the old permissions. A device or a pipe cannot be replaced, and is written directly.
 */
export async function replaceFile(path: string, chunks: Chunks): Promise<void> {
  const attempt = <T>(call: Promise<T>) => systemCall("write", path, call);
  const old = await stat(path).catch(() => undefined);
  if (old && !old.isFile()) {
    const device = await attempt(open(path, "w"));
    return writeAll(device, path, chunks).finally(() => device.close());
  }
  if (old) await attempt(access(path, constants.W_OK));
  const target = old ? await attempt(realpath(path)) : path;
  const draft = join(dirname(target), `.octavo-${crypto.randomUUID()}.tmp`);
  const file = await attempt(open(draft, "wx"));
  try {
    if (old) await attempt(file.chmod(old.mode & 0o777));
    await writeAll(file, path, chunks);
    await attempt(file.sync());
    await attempt(rename(draft, target));
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  } finally {
    await file.close();
  }
}
