// What both ends of a queue share. A job holds only its id: the call and the reply are binary values beside it.

import type { Redis } from "ioredis";
import { badArgument, failure } from "../../core/errors.js";
import { readText } from "../../core/read-scalars.js";
import { unlessSilent } from "./pulse.js";

/** How long a call waits for a worker, and a reply for its caller, before Redis drops it. */
export const KEEP_SECONDS = 24 * 3600;

const CONNECT_MILLISECONDS = 5000;
const LONGEST_RETRY_MILLISECONDS = 2000;

export const callKey = (queue: string, id: string): string => `octavo:${queue}:call:${id}`;
export const replyKey = (queue: string, id: string): string => `octavo:${queue}:reply:${id}`;

/** Each carries the id of a call. */
export const repliesChannel = (queue: string): string => `octavo:${queue}:replies`;
export const cancelChannel = (queue: string): string => `octavo:${queue}:cancel`;

/** A message never shows the URL, which may hold a password. */
export function readRedisUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol))
    throw failure("ARGUMENT", "expected a URL such as redis://host:6379 for redis");
  return url;
}

export function readQueueName(value: unknown): string {
  const name = readText("queue", value ?? "octavo");
  if (!/^[\w.-]+$/.test(name)) throw badArgument("queue", "letters, digits, dots, dashes or underscores", name);
  return name;
}

export async function loadClients(): Promise<[typeof import("bullmq"), { Redis: typeof Redis }]> {
  try {
    return [await import("bullmq"), await import("ioredis")];
  } catch (cause) {
    throw failure("IO", 'queues need two more packages; run "npm install bullmq ioredis"', { cause });
  }
}

export function redisFailure(url: URL, cause: unknown): Error {
  return failure("IO", `cannot use Redis at ${url.host}: ${cause instanceof Error ? cause.message : cause}`, {
    retryable: true,
  });
}

/**
 * Connects, or fails at once. A connection that is lost later is made again.
 * @param retries How often a command waits for that before it fails; null for ever.
 */
export async function connect(url: URL, retries: number | null): Promise<Redis> {
  const [, { Redis }] = await loadClients();
  const redis = new Redis(url.href, {
    lazyConnect: true,
    connectTimeout: CONNECT_MILLISECONDS,
    maxRetriesPerRequest: retries,
    retryStrategy: (attempt) => Math.min(100 * attempt, LONGEST_RETRY_MILLISECONDS),
  });
  let cause: unknown;
  redis.on("error", (error) => {
    cause = error;
  });
  const silence = setTimeout(() => redis.stream?.destroy(new Error("no answer")), CONNECT_MILLISECONDS);
  try {
    await redis.connect();
    return redis;
  } catch (error) {
    redis.disconnect();
    throw redisFailure(url, cause ?? error);
  } finally {
    clearTimeout(silence);
  }
}

/** A connection for commands, and one that passes each message of `channel` to `listener`. */
export async function connectAndListen(
  url: URL,
  retries: number | null,
  channel: string,
  listener: (id: string) => void,
): Promise<[commands: Redis, subscriber: Redis]> {
  const commands = await connect(url, retries);
  let subscriber: Redis | undefined;
  try {
    subscriber = await connect(url, retries);
    const subscribing = subscriber.on("message", (_channel, id) => listener(id)).subscribe(channel);
    if (!(await unlessSilent(subscriber, CONNECT_MILLISECONDS / 1000, subscribing)))
      throw redisFailure(url, "no answer");
    await subscribing;
    return [commands, subscriber];
  } catch (error) {
    commands.disconnect();
    subscriber?.disconnect();
    throw error;
  }
}
