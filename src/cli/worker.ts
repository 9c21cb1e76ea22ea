// `octavo worker`: serves the calls that `createPool({ redis })` sends.
import { once } from "node:events";
import { parseArgs } from "node:util";
import { readQueueName, readRedisUrl } from "../async/queue/redis.js";
import { serveQueue } from "../async/queue/server.js";
import { failure } from "../core/errors.js";
import { runAs } from "../core/publish.js";
import { readInteger, readNumber } from "../core/read-scalars.js";
import { MOST_THREADS, setLimits } from "../core/runtime.js";
import { usableCores } from "../native/cpu-quota.js";

export const WORKER_USAGE = `octavo worker --redis URL [--queue NAME] [--size N] [--max-array-bytes N] [--lock-seconds S]

  --redis URL           The server. REDIS_URL also sets it, and keeps a password out of the process list
  --queue NAME          The queue to serve (octavo)
  --size N              Calls to run at once (the number of cores)
  --max-array-bytes N   The largest array that a call may allocate (8 GiB)
  --lock-seconds S      How long this worker may be silent before another takes over its calls (10)`;

function readSettings(args: string[]) {
  const text = { type: "string" } as const;
  const options = { redis: text, queue: text, size: text, "max-array-bytes": text, "lock-seconds": text };
  const { values } = parseArgs({ args, options });
  const number = (flag: keyof typeof options) =>
    values[flag] === undefined ? undefined : Number(values[flag]) || values[flag];
  const redis = values.redis ?? process.env.REDIS_URL;
  if (redis === undefined) throw failure("ARGUMENT", "expected --redis URL");
  if (values["max-array-bytes"])
    setLimits({ maxArrayBytes: readInteger("--max-array-bytes", number("max-array-bytes"), { min: 1 }) });
  return {
    url: readRedisUrl(redis),
    queue: readQueueName(values.queue),
    size: readInteger("--size", number("size"), { min: 1, max: MOST_THREADS, fallback: usableCores() }),
    lockMilliseconds: Math.round(
      1000 * readNumber("--lock-seconds", number("lock-seconds"), { min: 0.1, max: 86_400, fallback: 10 }),
    ),
  };
}

/** Runs until SIGINT or SIGTERM, then finishes the calls under way. A second signal ends it at once. */
export async function runWorkerCommand(args: string[]): Promise<number> {
  const settings = runAs("worker", () => readSettings(args));
  const server = await serveQueue({ ...settings, onError: ({ message }) => console.error(`worker: ${message}`) });
  console.error(`Serving queue ${settings.queue} at ${settings.url.host}, ${settings.size} at a time`);
  const listening = new AbortController();
  await Promise.any(["SIGINT", "SIGTERM"].map((name) => once(process, name, { signal: listening.signal })));
  listening.abort();
  if (await server.close()) return 0;
  console.error("worker: Redis does not answer; another worker will take over any calls that were under way");
  process.exit(0);
}
