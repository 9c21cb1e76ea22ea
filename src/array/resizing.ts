// The shapes that an assignment gives an array when it writes past the end or deletes.
import { failure } from "../core/errors.js";
import { allocateZeros, type NDArray } from "../core/ndarray.js";
import { isVectorShape, type Shape, sameShape, shapeText } from "../core/shape.js";
import { indicesOf, indicesOfTrue, readSelection, type Selection, type Selector } from "./selectors.js";
import { copyStrided, stridesOf } from "./strided.js";

/** The largest index, from 1. */
function reachOf({ count, first, step, list }: Selector): number {
  if (list) return list.data.reduce((most, k) => Math.max(most, k), 0);
  return count === 0 ? 0 : 1 + first + Math.max(0, (count - 1) * step);
}

/** In a 0x0 array, each ":" takes its length from the values, so that `x(end + 1, :) = row` can start a table. */
function withColonsSized(subscripts: readonly unknown[], values: Shape): unknown[] {
  const { selectors } = readSelection([0, 0], subscripts, Number.MAX_SAFE_INTEGER);
  const spanning = [...subscripts.keys()].filter((axis) => subscripts[axis] === ":" || selectors[axis].count !== 1);
  const lengths = spanning.length === values.length ? values : values.filter((length) => length !== 1);
  return subscripts.map((subscript, axis) =>
    subscript === ":" ? { to: lengths[spanning.indexOf(axis)] ?? 1 } : subscript,
  );
}

function grownShape(shape: Shape, lengths: Shape): Shape {
  if (lengths.length >= shape.length) return lengths;
  if (lengths.length === 1 && shape.length === 2 && shape[0] <= 1) return [1, lengths[0]];
  if (lengths.length === 1 && isVectorShape(shape)) return [lengths[0], 1];
  throw failure("SHAPE", `expected ${shape.length} indices to grow a ${shapeText(shape)} array, got ${lengths.length}`);
}

/** A copy of `x`, padded with zeros to hold all that the subscripts pick, and what they pick in it. */
export function grownToHold(x: NDArray, subscripts: readonly unknown[], values: Shape): [NDArray, Selection] {
  const isBlank = sameShape(x.shape, [0, 0]) && subscripts.length > 1;
  const sized = isBlank ? withColonsSized(subscripts, values) : subscripts;
  const selection = readSelection(x.shape, sized, Number.MAX_SAFE_INTEGER);
  const lengths = selection.selectors.map((selector, axis) => Math.max(selection.lengths[axis], reachOf(selector)));
  const grown = allocateZeros(sameShape(lengths, selection.lengths) ? x.shape : grownShape(x.shape, lengths), x.dtype);
  const from = stridesOf(selection.lengths);
  const to = stridesOf(lengths);
  copyStrided(
    x,
    0,
    grown,
    0,
    selection.lengths.map((length, axis) => [length, from[axis], to[axis]]),
  );
  return [grown, { ...selection, lengths }];
}

function indicesOutside(selector: Selector, length: number): NDArray<"float64"> {
  const mask = allocateZeros([1, length], "bool");
  mask.data.fill(1);
  for (const k of indicesOf(selector)) mask.data[k - 1] = 0;
  return indicesOfTrue(mask);
}

/** The subscripts that pick what is left when whole slices are deleted; undefined if nothing is. */
export function subscriptsOfRest(shape: Shape, subscripts: readonly unknown[]): unknown[] | undefined {
  const { lengths, selectors } = readSelection(shape, subscripts);
  const listed = [...subscripts.keys()].filter((axis) => subscripts[axis] !== ":");
  if (listed.some((axis) => selectors[axis].count === 0)) return undefined;
  const rests = selectors.map((selector, axis) =>
    listed.includes(axis) ? indicesOutside(selector, lengths[axis]) : allocateZeros([1, 0], "float64"),
  );
  const partial = listed.filter((axis) => rests[axis].size > 0);
  if (partial.length > 1) throw failure("SHAPE", 'deletes whole slices, so all the indices but one must be ":"');
  const cut = partial[0] ?? listed[0] ?? 0;
  return Array.from({ length: subscripts.length > 1 ? Math.max(subscripts.length, shape.length) : 1 }, (_, axis) =>
    axis === cut ? rests[cut] : ":",
  );
}
