import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";
import { printed } from "../support/redis.js";

async function startService(context, TIME_LIMIT_MS) {
  const service = spawn(process.execPath, ["examples/service.mjs"], {
    env: { ...process.env, HOST: undefined, PORT: "0", TIME_LIMIT_MS },
  });
  context.onTestFinished(() => void service.kill());
  const [address] = await printed(service, /http:\/\/127\.0\.0\.1:\d+/);
  return (path, body) =>
    fetch(address + path, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
}

test("the example service answers, and blames bad input on the client", async (context) => {
  const post = await startService(context, "60000");
  assertClose(
    (
      await (
        await post("/solve", {
          A: [
            [2, 0],
            [0, 4],
          ],
          b: [2, 2],
        })
      ).json()
    ).x,
    [1, 0.5],
  );
  assert.equal((await (await post("/spectrum", { samples: [1, -1, 1, -1], fs: 10 })).json()).frequency.at(-1), 5);
  assert.equal((await post("/solve", { A: [[1, 2], [3]], b: "x" })).status, 400);
});

test("the example service keeps its time limit", async (context) => {
  const post = await startService(context, "0");
  assert.equal((await post("/solve", { A: [[1]], b: [1] })).status, 504);
});
