// Redis stops answering, or dies.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createPool } from "octavo/async";
import { test } from "vitest";
import { printed, startRedis } from "../support/redis.js";

async function startQueue(context) {
  const server = await startRedis();
  if (!server) context.skip("no redis-server could be found or fetched");
  const worker = spawn(process.execPath, ["dist/cli.cjs", "worker", "--redis", server.url]);
  context.onTestFinished(() => {
    server.stop();
    worker.kill("SIGKILL");
  });
  await printed(worker, /Serving/);
  const pool = createPool({ redis: server.url });
  assert.equal(await pool.abs(-1), 1);
  return { server, worker, pool };
}

test.concurrent("a call to a frozen server is rejected, as one to try again", async (context) => {
  const { server, pool } = await startQueue(context);
  server.freeze();
  await assert.rejects(pool.abs(-2), { code: "ERR_OCTAVO_IO", retryable: true, message: /^abs: .*no answer/ });
  await pool.close();
});

test.concurrent.for(["stop", "freeze"])("a worker ends on SIGTERM after the server's %s", async (how, context) => {
  const { server, worker, pool } = await startQueue(context);
  server[how]();
  worker.kill("SIGTERM");
  assert.deepEqual(await once(worker, "exit"), [0, null]);
  await pool.close();
});
