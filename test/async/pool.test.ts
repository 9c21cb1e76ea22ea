import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as sync from "octavo";
import * as promised from "octavo/async";
import { afterAll, describe, test } from "vitest";
import { assertClose } from "../support/assertions.js";

const { createPool, transfer } = promised;
const pool = createPool({ size: 2 });
afterAll(() => pool.close());

/** Long enough to be cancelled while it runs. */
const slowCall = (functions) => functions.mtimes(sync.ones(1500), sync.ones(1500));

test("every function and form has a promising twin", () => {
  for (const [name, member] of Object.entries(sync).filter(([name]) => /^[^A-Z]/.test(name))) {
    assert.deepEqual(Object.keys(promised[name]), Object.keys(member), name);
    assert.deepEqual(Object.keys(pool[name]), Object.keys(member), name);
  }
});

test("results are real arrays, sparse matrices, scalars and tuples", async () => {
  assert.deepEqual(await promised.fft([1, 2, 3]), sync.fft([1, 2, 3]));
  assert.deepEqual(await pool.sparse([[0, 2]]), sync.sparse([[0, 2]]));
  assert.deepEqual(await pool.sqrt(-4), { re: 0, im: 2 });
  assert.deepEqual(await pool.sort.all([3, 1, 2]), sync.sort.all([3, 1, 2]));
});

describe("arguments", () => {
  test("are read when the call is made, and stay usable", async () => {
    const x = new Float64Array(10_000).fill(1);
    const sums = [1, 2, 3, 4].map(() => pool.sum(x));
    x.fill(2);
    for (const sum of sums) assertClose(await sum, 10_000);
    assert.equal(x.length, 10_000);
  });

  test("move when transferred, even if passed twice", async () => {
    const x = new Float64Array(8).fill(3);
    assertClose(await pool.dot(transfer(x), x), 72);
    assert.equal(x.length, 0);
  });

  test("are changed by the in-place forms, in shared memory or not", async () => {
    for (const Memory of [ArrayBuffer, SharedArrayBuffer]) {
      const A = sync.ndarray(new Float64Array(new Memory(32)), [2, 2]);
      assert.equal(await pool.plus.inPlace(A, [1, 2]), A);
      assert.deepEqual(A.toArray(), [
        [1, 2],
        [1, 2],
      ]);
    }
  });

  test("may not be lists with holes, however long", async () => {
    await assert.rejects(pool.sum(new Array(2 ** 31)), { code: "ERR_OCTAVO_ARGUMENT", message: /^sum: .*holes/ });
  });

  test("may be library functions, but not other callbacks", async () => {
    for (const plus of [sync.plus, promised.plus]) assertClose(await pool.bsxfun(plus, 1, [1, 2]), [2, 3]);
    await assert.rejects(
      pool.bsxfun((a, b) => a + b, 1, 2),
      { code: "ERR_OCTAVO_ARGUMENT", message: /^bsxfun: a callback cannot/ },
    );
  });
});

test("errors keep their class, code and message", async () => {
  await assert.rejects(pool.plus([1, 2], [1, 2, 3]), (error) => {
    assert.ok(error instanceof sync.OctavoError);
    assert.throws(() => sync.plus([1, 2], [1, 2, 3]), { code: error.code, message: error.message });
    return true;
  });
});

test("the caller's limits apply", async () => {
  const previous = sync.setLimits({ maxArrayBytes: 1000 });
  await assert.rejects(pool.zeros(100), { code: "ERR_OCTAVO_LIMIT" });
  sync.setLimits(previous);
  assert.equal((await pool.zeros(100)).size, 10_000);
});

test("random calls never repeat one another, and follow the caller's seed", async () => {
  const draw = async () => (await Promise.all(Array.from({ length: 8 }, () => pool.rand(1, 2)))).flatMap((x) => [...x]);
  sync.rng(5);
  const first = await draw();
  assert.equal(new Set([...first, ...(await draw())]).size, 32);
  sync.rng(5);
  assert.deepEqual(await draw(), first);
});

test("a full queue rejects, and a closed pool refuses", async () => {
  const small = createPool({ size: 1, maxQueue: 1 });
  const accepted = [small.abs(-1), small.abs(-2)];
  await assert.rejects(small.abs(-3), { code: "ERR_OCTAVO_LIMIT", message: /^abs: the pool is full/ });
  const closed = small.close();
  assert.deepEqual(await Promise.all(accepted), [1, 2]);
  await closed;
  await assert.rejects(small.abs(1), /closed/);
});

test("a signal cancels running and waiting calls, and the pool carries on", async () => {
  const single = createPool({ size: 1 });
  await single.abs(1);
  const timed = single.with({ signal: AbortSignal.timeout(10) });
  await Promise.all([slowCall(timed), slowCall(timed)].map((call) => assert.rejects(call, { name: "TimeoutError" })));
  await assert.rejects(timed.abs(1), { name: "TimeoutError" });
  assert.equal(await single.abs(-7), 7);
  await single.close();
});

test("an idle pool lets the process exit", () => {
  const program =
    'import { abs, createPool } from "octavo/async"; console.log(await abs(-1), await createPool().abs(-2));';
  assert.equal(
    execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8", timeout: 30_000 }),
    "1 2\n",
  );
});
