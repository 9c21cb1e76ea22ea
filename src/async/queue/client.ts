// The backend that sends calls through a BullMQ queue.
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { failure, OctavoError } from "../../core/errors.js";
import type { Backend, Call, Reply } from "../messages.js";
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

interface Link {
  readonly redis: Redis;
  readonly subscriber: Redis;
  readonly jobs: Queue;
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
    // A command that fails rejects its own call.
    return { redis, subscriber, jobs: new Queue(this.queue, { connection: redis }).on("error", () => {}) };
  }

  async run(call: Call, _moved: ArrayBuffer[], signal: AbortSignal | undefined): Promise<Reply> {
    const message = encodeMessage(call);
    const id = crypto.randomUUID();
    const wake = () => this.#wakers.get(id)?.();
    clearTimeout(this.#idleTimer);
    this.#wakers.set(id, () => {});
    signal?.addEventListener("abort", wake);
    try {
      this.#link ??= this.#open().catch((error) => {
        this.#link = undefined;
        throw error;
      });
      const link = await this.#link;
      await link.redis.set(callKey(this.queue, id), message, "EX", KEEP_SECONDS);
      await link.jobs.add(call.path, {}, { jobId: id, removeOnComplete: true, removeOnFail: { age: KEEP_SECONDS } });
      return await this.#awaitReply(link, id, signal);
    } catch (error) {
      throw error instanceof OctavoError ? error : redisFailure(this.url, error);
    } finally {
      signal?.removeEventListener("abort", wake);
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
          this.#wakers.set(id, () => resolve(false));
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
    await link.jobs.close().catch(() => {});
    if (link.redis.status === "ready") await link.redis.quit().catch(() => {});
    link.redis.disconnect();
    link.subscriber.disconnect();
  }
}
