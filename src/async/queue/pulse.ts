// A server that is frozen, or cut off, leaves its connections open and commands pending for ever.
import type { Redis } from "ioredis";

const BEAT_MILLISECONDS = 1000;

/**
 * Pings once a second, and calls back when no answer has come for so many seconds. It counts beats rather than time,
 * so that a blocked event loop is not taken for a silent server. Returns a function that stops it.
 */
export function onSilence(redis: Redis, seconds: number, callback: () => void): () => void {
  let unanswered = 0;
  const timer = setInterval(() => {
    if (++unanswered > seconds) {
      clearInterval(timer);
      callback();
    } else if (redis.status === "ready") {
      const answered = () => {
        unanswered = 0;
      };
      redis.ping().then(answered, () => {});
    }
  }, BEAT_MILLISECONDS);
  return () => clearInterval(timer);
}

/** Waits for `work`, but only while the server answers. Returns whether it ended. */
export function unlessSilent(redis: Redis, seconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const stop = onSilence(redis, seconds, () => resolve(false));
    const ended = () => {
      stop();
      resolve(true);
    };
    work.then(ended, ended);
  });
}
