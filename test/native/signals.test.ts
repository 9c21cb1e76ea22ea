// No library may touch a signal handler. METIS, which orders large three-dimensional problems, would.
import assert from "node:assert/strict";
import { test } from "vitest";
import { inFreshProcess } from "../support/processes.js";

for (const entry of ["octavo", "octavo/async"]) {
  test(`signals during a sparse solve of ${entry} reach the program`, async () => {
    const { error, signals } = await inFreshProcess(
      async (entry) => {
        const { kron, minus, mtimes, norm, ones, plus, spdiags, speye, times } = require("octavo");
        const n = 40;
        const T = spdiags(times(ones(n, 1), [-1, 2, -1]), [-1, 0, 1], n, n);
        const I = speye(n);
        const A = plus(kron(I, plus(kron(I, T), kron(T, I))), kron(T, speye(n * n)));
        let signals = 0;
        process.on("SIGTERM", () => signals++);
        const sender = require("node:child_process").spawn("sh", ["-c", "echo; while kill $PPID; do sleep 0.01; done"]);
        await require("node:events").once(sender.stdout, "data");
        const x = await require(entry).mldivide(A, ones(n ** 3, 1));
        sender.kill("SIGKILL");
        await require("node:events").once(sender, "exit");
        await require("node:timers/promises").setTimeout(50);
        return { error: norm(minus(mtimes(A, x), 1), Infinity), signals };
      },
      { args: [entry] },
    );
    assert.ok(error < 1e-11, `${error}`);
    assert.ok(signals > 1);
  });
}
