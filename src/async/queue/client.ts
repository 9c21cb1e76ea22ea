// The backend that sends calls through a BullMQ queue.

import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { failure, OctavoError } from "../../core/errors.js";
import { onAbort } from "../aborting.js";
import type { Backend, Call, Reply } from "../messages.js";
import { onSilence, unlessSilent } from "./pulse.js";
import {
  callKey,
  cancelChannel,
  connectAndListen,
  KEEP_SECONDS,
  loadClients,
  redisFailure,
  repliesChannel,
  replyKey,
} from "./redis.js";
import { decodeMessage, encodeMessage } from "./wire.js";

/** Connections close after this long without a call, so that an idle pool lets the process exit. */
const IDLE_MILLISECONDS = 500;

/** How often a caller looks for a reply whose notice it missed, and for a job that failed or was removed. */
const POLL_MILLISECONDS = 2000;

const COMMAND_RETRIES = 20;

/** Calls fail when the server has not answered for this long, which lets it restart. */
const MOST_SILENT_SECONDS = 22;
const CLOSING_SECONDS = 2;

interface Link {
  readonly redis: Redis;
  readonly subscriber: Redis;
  readonly jobs: Queue;
  /** What fails each call under way. */
  readonly onLoss: Set<(error: Error) => void>;
  readonly stopWatching: () => void;
}

function disconnect({ redis, subscriber, stopWatching }: Link): void {
  stopWatching();
  redis.disconnect();
  subscriber.disconnect();
}

/** Settles as `work` does, unless the link is lost first. */
function whileLinked<T>({ onLoss }: Link, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    onLoss.add(reject);
    work.then(resolve, reject).finally(() => onLoss.delete(reject));
  });
}

export class QueueBackend implements Backend {
  #link: Promise<Link> | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  /** For each call under way, what ends its present wait. */
  readonly #wakers = new Map<string, () => void>();

  constructor(
    private readonly url: URL,
    private readonly queue: string,
  ) {}

  async #open(): Promise<Link> {
    const [{ Queue }] = await loadClients();
    const [redis, subscriber] = await connectAndListen(this.url, COMMAND_RETRIES, repliesChannel(this.queue), (id) =>
      this.#wakers.get(id)?.(),
    );
    const link: Link = {
      redis,
      subscriber,
      // A command that fails rejects its own call.
      jobs: new Queue(this.queue, { connection: redis }).on("error", () => {}),
      onLoss: new Set(),
      // The subscriber's pings wait behind no large message.
      stopWatching: onSilence(subscriber, MOST_SILENT_SECONDS, () => {
        this.#link = undefined;
        disconnect(link);
        for (const fail of link.onLoss) fail(new Error(`no answer for ${MOST_SILENT_SECONDS} seconds`));
      }),
    };
    return link;
  }

  async run(call: Call, _moved: ArrayBuffer[], signal: AbortSignal | undefined): Promise<Reply> {
    const message = encodeMessage(call);
    const id = crypto.randomUUID();
    const wake = () => this.#wakers.get(id)?.();
    clearTimeout(this.#idleTimer);
    this.#wakers.set(id, () => {});
    const stopListening = onAbort(signal, wake);
    try {
      this.#link ??= this.#open().catch((error) => {
        this.#link = undefined;
        throw error;
      });
      const link = await this.#link;
      const exchange = async () => {
        await link.redis.set(callKey(this.queue, id), message, "EX", KEEP_SECONDS);
        await link.jobs.add(call.path, {}, { jobId: id, removeOnComplete: true, removeOnFail: { age: KEEP_SECONDS } });
        return this.#awaitReply(link, id, signal);
      };
      return await whileLinked(link, exchange());
    } catch (error) {
      throw error instanceof OctavoError ? error : redisFailure(this.url, error);
    } finally {
      stopListening();
      this.#wakers.delete(id);
      if (this.#wakers.size === 0) this.#idleTimer = setTimeout(() => this.close(), IDLE_MILLISECONDS);
    }
  }

  async #awaitReply({ redis, jobs }: Link, id: string, signal: AbortSignal | undefined): Promise<Reply> {
    const keys = [callKey(this.queue, id), replyKey(this.queue, id)];
    let timer: NodeJS.Timeout | undefined;
    try {
      for (let timedOut = false; !signal?.aborted; ) {
        // Listening starts before looking, so that no notice falls between the two.
        const woken = new Promise<boolean>((resolve) => {
          clearTimeout(timer);
          timer = setTimeout(() => resolve(true), POLL_MILLISECONDS);
          if (this.#wakers.has(id)) this.#wakers.set(id, () => resolve(false));
        });
        const state = timedOut ? await jobs.getJobState(id) : undefined;
        const bytes = await redis.getBuffer(keys[1]);
        if (bytes) return decodeMessage(bytes) as Reply;
        if (state === "failed" || state === "unknown") {
          throw failure(
            "IO",
            `the queue gave up on the call: ${(await jobs.getJob(id))?.failedReason ?? "its job was removed"}`,
          );
        }
        timedOut = await woken;
      }
      await redis.del(keys);
      await Promise.all([jobs.remove(id), redis.publish(cancelChannel(this.queue), id)]);
      return {};
    } finally {
      clearTimeout(timer);
      // The keys expire anyway, so a failure here loses nothing.
      redis.del(keys).catch(() => {});
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.#idleTimer);
    const opening = this.#link;
    this.#link = undefined;
    const link = await opening?.catch(() => undefined);
    if (!link) return;
    link.stopWatching();
    const leave = async () => {
      await link.jobs.close();
      if (link.redis.status === "ready") await link.redis.quit();
    };
    await unlessSilent(link.subscriber, CLOSING_SECONDS, leave());
    disconnect(link);
  }
}
