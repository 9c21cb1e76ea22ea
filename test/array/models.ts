// Plain JavaScript to check the native loops against.
import assert from "node:assert/strict";
import { ndarray } from "octavo";

export const SEED = { seed: 20261220, numRuns: 60 };

export const countOf = (shape) => shape.reduce((a, b) => a * b, 1);

/** An array of small integers, so that sums and products of them are exact in any order. */
export function integers(shape, salt = 1) {
  const data = new Float64Array(countOf(shape)).map((_, k) => ((Math.imul(k + salt, 2654435761) >>> 9) % 199) - 99);
  return ndarray(data, shape);
}

/** The offset in an array of `shape` that position `k` of an array of `outer` broadcasts from. */
export function broadcastOffset(k, outer, shape) {
  let [offset, stride] = [0, 1];
  outer.forEach((length, axis) => {
    offset += stride * ((k % length) % (shape[axis] ?? 1));
    stride *= shape[axis] ?? 1;
    k = Math.floor(k / length);
  });
  return offset;
}

/** The data of the array made by applying `f`, from list to list, to each lane along `dim`. */
export function overLanes({ data, shape }, dim, f) {
  const [stride, length] = [countOf(shape.slice(0, dim - 1)), shape[dim - 1] ?? 1];
  const result = [];
  for (let lane = 0; lane < data.length / length; lane++) {
    const [inner, block] = [lane % stride, Math.floor(lane / stride)];
    const values = [f(Array.from({ length }, (_, k) => data[inner + stride * (k + length * block)]))].flat();
    values.forEach((value, k) => {
      result[inner + stride * (k + values.length * block)] = value;
    });
  }
  return result;
}

/** Asserts equal numbers, taking NaN as equal to itself and 0 as equal to -0. */
export function assertSame({ data }, expected) {
  assert.equal(data.length, expected.length);
  const k = data.findIndex((x, j) => x !== Number(expected[j]) && !Object.is(x, expected[j]));
  assert.equal(k, -1, `element ${k + 1} is ${data[k]}, expected ${expected[k]}`);
}
