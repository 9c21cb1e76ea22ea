import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import * as sync from "octavo";
import { createPool } from "octavo/async";
import { afterAll, describe, test } from "vitest";
import { assertClose } from "../support/assertions.js";
import { freePort, printed, startRedis } from "../support/redis.js";

const server = await startRedis();

test("an unreachable server is an error that does not show the password", async () => {
  const pool = createPool({ redis: `redis://:secret@127.0.0.1:${await freePort()}` });
  await assert.rejects(
    pool.abs(1),
    (error) =>
      error.code === "ERR_OCTAVO_IO" &&
      /^abs: cannot use Redis/.test(error.message) &&
      !error.message.includes("secret"),
  );
  await pool.close();
});

describe("a pool on Redis", { skip: !server && "no redis-server could be found or fetched", timeout: 120_000 }, () => {
  const cleanUps = [];
  afterAll(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    server.stop();
  });

  async function startWorker(queue, ...flags) {
    const worker = spawn(process.execPath, [
      "dist/cli.cjs",
      "worker",
      "--redis",
      server.url,
      "--queue",
      queue,
      ...flags,
    ]);
    cleanUps.push(() => worker.kill("SIGKILL"));
    await printed(worker, /Serving/);
    return worker;
  }

  function connect(queue) {
    const redis = new Redis(server.url);
    const pool = createPool({ redis: server.url, queue });
    const jobs = new Queue(queue, { connection: redis });
    cleanUps.push(
      () => redis.disconnect(),
      () => jobs.close(),
      () => pool.close(),
    );
    return { redis, pool, jobs };
  }

  async function until(condition) {
    while (!(await condition())) await delay(2);
  }

  test("runs a formula, and a fit whose model is one", async () => {
    await startWorker("formulas");
    const { pool } = connect("formulas");
    const x = sync.linspace(0, 2, 9);
    const y = await pool.calc`3 * exp(-${x} / 2)`;
    assert.deepEqual(y, sync.calc`3 * exp(-${x} / 2)`);
    assertClose(await pool.lsqcurvefit(sync.calc.compile("p(1) * exp(-p(2) * x)"), [1, 1], x, y), [3, 0.5], 1e-8);
  });

  test("gives the results, errors and warnings of a local call", async () => {
    const worker = await startWorker("same", "--max-array-bytes", "1000000");
    const { pool, redis } = connect("same");
    const x = sync.array(
      [
        [NaN, -0],
        [-Infinity, 0.1],
      ],
      "float32",
    );
    assert.deepEqual(await pool.transpose(x), sync.transpose(x));
    assert.deepEqual(await pool.max.all([[1, NaN, -0]], undefined, 1), sync.max.all([[1, NaN, -0]], undefined, 1));
    assert.deepEqual(await pool.transpose(sync.sparse([[0, 2]])), sync.sparse([[0], [2]]));
    await assert.rejects(pool.plus([1, 2], [1, 2, 3]), { name: "OctavoError", code: "ERR_OCTAVO_SHAPE" });
    await assert.rejects(pool.zeros(1000), { code: "ERR_OCTAVO_LIMIT" });
    await assert.rejects(pool.sum(new Float64Array(2 ** 25)), {
      code: "ERR_OCTAVO_LIMIT",
      message: /^sum: .*queue's limit/,
    });
    const warnings = [];
    const previous = sync.onWarning(({ code }) => warnings.push(code));
    await pool.inv([
      [1, 1],
      [1, 1],
    ]);
    sync.onWarning(previous);
    assert.deepEqual(warnings, ["WARN_OCTAVO_SINGULAR"]);
    await until(async () => (await redis.keys("octavo:same:*")).length === 0);

    const program = `require("octavo/async").createPool({ redis: "${server.url}", queue: "same" }).abs(-3).then(console.log)`;
    assert.equal((await promisify(execFile)(process.execPath, ["-e", program], { timeout: 30_000 })).stdout, "3\n");
    worker.kill("SIGTERM");
    assert.deepEqual(await once(worker, "exit"), [0, null]);
  });

  test("serves jobs of format 1, and nothing but numerical functions", async () => {
    await startWorker("raw");
    const { redis, jobs } = connect("raw");
    async function replyTo(id, json, ...arrays) {
      const head = Buffer.from(Uint32Array.of(1, json.length).buffer);
      await redis.set(
        `octavo:raw:call:${id}`,
        Buffer.concat([Buffer.from("OCTV"), head, Buffer.from(json), ...arrays]),
      );
      await jobs.add("call", {}, { jobId: id });
      await until(() => redis.exists(`octavo:raw:reply:${id}`));
      return JSON.parse((await redis.getBuffer(`octavo:raw:reply:${id}`)).subarray(12));
    }
    const array = '{"kind":"array","data":{"$data":"float64","length":2},"shape":[1,2],"dtype":"float64"}';
    const data = Buffer.from(Float64Array.of(3, 4).buffer);
    assert.equal((await replyTo("a", `{"path":"norm","args":[${array}],"settings":{}}`, data)).value, 5);
    const damaged = JSON.stringify({
      dwisdom: sync.fftw("dwisdom").replace(/\)\s*$/, "(fftw_dft_nop_register 0 #xffffffff #x0 #x0 #x1 #x1 #x1 #x1))"),
    });
    assert.equal((await replyTo("w", `{"path":"norm","args":[${array}],"settings":${damaged}}`, data)).value, 5);
    assert.equal((await replyTo("b", `{"path":"norm","args":[${array}]}`)).error.code, "ERR_OCTAVO_FORMAT");
    for (const path of ["data2fun", "setThreads", "writeCsv", "abs.constructor"]) {
      assert.match((await replyTo(path, `{"path":"${path}","args":[1]}`)).error.message, /a numerical function/);
    }
  });

  test("a cancelled call leaves nothing in the queue", async () => {
    const { pool, jobs, redis } = connect("unserved");
    const controller = new AbortController();
    const call = pool.with({ signal: controller.signal }).abs(1);
    await until(() => jobs.getWaitingCount());
    controller.abort();
    await assert.rejects(call, { name: "AbortError" });
    await pool.close();
    assert.deepEqual([await jobs.getWaitingCount(), await redis.keys("octavo:unserved:*")], [0, []]);
  });

  test("a call whose worker is killed is finished by another", async () => {
    const first = await startWorker("takeover", "--lock-seconds", "1");
    const { pool, jobs } = connect("takeover");
    const call = pool.rank(sync.eye(900));
    await until(() => jobs.getActiveCount());
    first.kill("SIGKILL");
    await once(first, "exit");
    assert.equal(await jobs.getActiveCount(), 1);
    await startWorker("takeover", "--lock-seconds", "1");
    assert.equal(await call, 900);
  });
});
