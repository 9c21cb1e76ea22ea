// What may be complex is accepted where real values are needed. This file fails to compile if that is broken.
import assert from "node:assert/strict";
import * as o from "octavo";
import { line } from "octavo/plot";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";

const x = o.array([1, 3, 2, 5, 1]);

test("functions of real arrays check a doubtful type when they run", () => {
  const unknown: o.NDArray = x;
  assert.ok(line(o.log10(o.abs(o.fft(x)))) instanceof o.Figure);
  assert.equal(o.findpeaks(o.sqrt(unknown))[0].size, 2);
  assert.equal(o.gamma(unknown).size, 5);
  assertRefused(() => line(o.sqrt([-1, 1])), "ARGUMENT", /real values/);
});

test("arguments prove results real", () => {
  const numbers: number[] = [o.sqrt(4), o.log2(0.5), o.power(-2, 2), o.power(4, 0.5), o.asin(0), o.realsqrt(x.get(1))];
  assert.deepEqual(numbers, [2, -1, 4, 2, 0, 1]);
  const squares: o.NDArray<"float64"> = o.power(x, 2);
  assert.equal(squares.dtype, "float64");
  // @ts-expect-error: a negative number has a complex root
  const root: number = o.sqrt(-4);
  // @ts-expect-error: any number may be negative
  const power: number = o.power(x.get(1) - 2, 0.5);
  assert.deepEqual([typeof root, typeof power], ["object", "object"]);
  const declared = (values: o.RealInput): o.NDArray<o.RealDType> => o.cumsum(values);
  assert.equal(declared(x).size, 5);
});

test('"all", toArray and toJSON need no cast', () => {
  const totals: [number, boolean, o.Complex, number] = [
    o.mean(x, "all"),
    o.any(x, "all"),
    o.sum(o.fft([1]), "all"),
    o.max(x.toJSON(), "all"),
  ];
  assert.deepEqual(totals, [2.4, true, { re: 1, im: 0 }, 5]);
  const rows: number[][] = o.eye(2).toArray();
  assert.equal(rows[0][0] + o.speye(2).toArray()[1][1], 2);
  assert.equal((o.ones(1, 1, 2).toArray() as number[][][])[0][0][1], 1);
});

test("a reduction gives an array for an untyped argument, and as a callback", async () => {
  const dim = JSON.parse("2");
  const results: o.NDArray[] = [
    o.sum(x, dim),
    o.mean(x, dim),
    o.median(x, dim),
    o.any(x, dim),
    o.rms(x, dim),
    o.max(x, [], dim),
    o.max.all(x, [], dim)[0],
    o.std(x, JSON.parse("1")),
    await Promise.resolve(x).then(o.median),
  ];
  assert.ok(results.every(({ size }) => size === 1));
});
