// The promises that the declarations make. This file fails to compile if one is broken.
import assert from "node:assert/strict";
import {
  array,
  butter,
  type Complex,
  cumsum,
  det,
  eig,
  erf,
  fft,
  filter,
  median,
  mldivide,
  mtimes,
  type NDArray,
  ndarray,
  norm,
  plus,
  type SparseMatrix,
  single,
  sort,
  speye,
} from "octavo";
import * as promised from "octavo/async";
import { readCsv } from "octavo/io";
import { createFilter, createSpectrogram, createWelch } from "octavo/stream";
import { test } from "vitest";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<T>()(value)` compiles only if the value's type is T. */
const exactly =
  <Expected>() =>
  <Actual>(value: Actual, ..._proof: Same<Actual, Expected> extends true ? [] : [never]): Actual =>
    value;

const A = [
  [2, 1],
  [1, 2],
];
const z: Complex = { re: 1, im: 2 };

test("real in gives real out, and single gives single", () => {
  const [b, a] = butter(2, 0.5);
  assert.ok(exactly<Float64Array>()(filter(b, a, [1, 2, 3]).data) instanceof Float64Array);
  assert.equal(exactly<NDArray<"float32">>()(filter(b, a, new Float32Array(3))).dtype, "float32");
  assert.equal(exactly<NDArray<"float64">>()(mldivide(A, [1, 2])).dtype, "float64");
  assert.equal(exactly<NDArray<"complex64">>()(plus(single(A), z)).dtype, "complex64");
  assert.equal(exactly<NDArray<"complex128">>()(fft([1, 2])).dtype, "complex128");
  assert.equal(exactly<NDArray<"int16">>()(ndarray(new Int16Array(4), [2, 2])).dtype, "int16");
  assert.equal(exactly<boolean>()(array([true]).get(1)), true);
});

test("what is always one value is a scalar", () => {
  assert.equal(exactly<number>()(norm([3, 4])), 5);
  assert.equal(exactly<number>()(det(A)), 3);
  assert.equal(exactly<number>()(erf(0)), 0);
  assert.deepEqual(exactly<Complex>()(plus(1, z)), { re: 2, im: 2 });
});

test("outputs are tuples, and options are literal unions", () => {
  assert.equal(exactly<2>()(eig.all(A).length), 2);
  // @ts-expect-error: not an order of sort
  assert.throws(() => sort([2, 1], "sideways"));
  // @ts-expect-error: not a type of filter
  assert.throws(() => butter(2, 0.5, "hihg"));
});

test("promises keep the precise types, on any pool", async () => {
  const x = await exactly<Promise<NDArray<"float32">>>()(promised.filter([1], [1], new Float32Array(3)));
  const pool = promised.createPool().with({ signal: new AbortController().signal });
  assert.equal(await exactly<Promise<number>>()(pool.norm(x)), 0);
  assert.equal(exactly<2>()((await pool.eig.all(A)).length), 2);
  assert.equal(exactly<NDArray<"float64">>()((await readCsv(Buffer.from("1\n"))).values).size, 1);
});

test("a block's dtype carries through a processor", () => {
  const y = exactly<NDArray<"float32">>()(createFilter([1], [1, 0.5], { channels: 1 }).process(Float32Array.of(1)));
  const [S] = createSpectrogram(4, 100, { channels: 1 }).process([1, 2, 3, 4]);
  assert.deepEqual([y.dtype, exactly<NDArray<"complex128">>()(S).dtype], ["float32", "complex128"]);
  // @ts-expect-error Not a word of pwelch.
  assert.throws(() => createWelch(8, 0.5, "linaer", { channels: 2 }));
  assert.ok(createWelch(8, 0.5, "linear", { channels: 2 }));
});

test("whether a result is sparse follows from the types of the arguments", () => {
  const S = speye(2);
  for (const result of [cumsum(S), sort(S), erf(S), mtimes(S, 2)]) {
    assert.ok("rowIndices" in exactly<SparseMatrix<"float64">>()(result));
  }
  for (const result of [median(S), mtimes(S, array(2))]) {
    assert.ok(!("rowIndices" in exactly<NDArray<"float64">>()(result)));
  }
});
