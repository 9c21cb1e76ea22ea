// Serves the calls of a BullMQ queue on this machine's threads, which leaves the event loop free to renew job locks.

import type { Buffer } from "node:buffer";
import { nameOf } from "../../core/catalogue.js";
import { failure } from "../../core/errors.js";
import { runAs } from "../../core/publish.js";
import { maxArrayBytes } from "../../core/storage.js";
import { type Call, replyWithError } from "../messages.js";
import { ThreadBackend } from "../threads.js";
import { unlessSilent } from "./pulse.js";
import {
  callKey,
  cancelChannel,
  connectAndListen,
  KEEP_SECONDS,
  loadClients,
  repliesChannel,
  replyKey,
} from "./redis.js";
import { decodeMessage, encodeMessage } from "./wire.js";

export interface ServerOptions {
  readonly url: URL;
  readonly queue: string;
  readonly size: number;
  /** How long a worker may be silent before its calls go to another. */
  readonly lockMilliseconds: number;
  readonly onError: (error: Error) => void;
}

/** A call that has outlived this many workers may be what ends them, and fails instead. */
const MOST_TAKEOVERS = 3;

/** While it closes, a worker waits this long for a server that does not answer. */
const CLOSING_SECONDS = 3;

/** A caller may lower this worker's limits, but not raise them. */
function readCall(bytes: Buffer): Call {
  const { path, args, settings, seed } = Object(decodeMessage(bytes)) as Partial<Call>;
  if (typeof path !== "string" || !Array.isArray(args))
    throw failure("FORMAT", "the queue holds a message that is not a call");
  const limit = Math.min(Number(settings?.maxArrayBytes) || Infinity, maxArrayBytes.value);
  return { path, args, seed, settings: { ...settings, maxArrayBytes: limit } };
}

async function answer(bytes: Buffer, name: string, threads: ThreadBackend, signal: AbortSignal): Promise<Buffer> {
  try {
    const reply = await threads.run(
      runAs(name, () => readCall(bytes)),
      [],
      signal,
    );
    return runAs(name, () => encodeMessage(reply));
  } catch (error) {
    return encodeMessage(replyWithError(error, name));
  }
}

/** Resolves once the worker is listening. `close` lets the calls under way finish, and gives false if the server fell
 * silent first: BullMQ is then still trying to reach it. */
export async function serveQueue({
  url,
  queue,
  size,
  lockMilliseconds,
  onError,
}: ServerOptions): Promise<{ close(): Promise<boolean> }> {
  const [{ Worker }] = await loadClients();
  const cancellers = new Map<string, AbortController>();
  const [redis, subscriber] = await connectAndListen(url, null, cancelChannel(queue), (id) =>
    cancellers.get(id)?.abort(),
  );
  const threads = new ThreadBackend(size);

  async function serve({ id = "", name }: { id?: string; name: string }): Promise<void> {
    const canceller = new AbortController();
    cancellers.set(id, canceller);
    try {
      // A call that was cancelled or has expired has no message.
      const bytes = await redis.getBuffer(callKey(queue, id));
      const reply = bytes && (await answer(bytes, nameOf(name), threads, canceller.signal));
      if (!reply || canceller.signal.aborted) return;
      await redis.set(replyKey(queue, id), reply, "EX", KEEP_SECONDS);
      await Promise.all([redis.del(callKey(queue, id)), redis.publish(repliesChannel(queue), id)]);
    } finally {
      cancellers.delete(id);
    }
  }

  const worker = new Worker(queue, serve, {
    connection: redis,
    concurrency: size,
    lockDuration: lockMilliseconds,
    stalledInterval: lockMilliseconds,
    maxStalledCount: MOST_TAKEOVERS,
  }).on("error", onError);
  await worker.waitUntilReady();
  return {
    async close() {
      const isClean = await unlessSilent(subscriber, CLOSING_SECONDS, worker.close());
      await threads.close();
      redis.disconnect();
      subscriber.disconnect();
      return isClean;
    },
  };
}
