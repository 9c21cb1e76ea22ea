// Runs a filter on a user's signal, initial state and dimension. Users see a state with the delays down its columns,
// followed by the signal's other dimensions.

import { permuteAxes } from "../../array/reshape.js";
import { asType } from "../../core/convert.js";
import { commonType, type DType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readFloat } from "../../core/read-arrays.js";
import { readAxis } from "../../core/read-scalars.js";
import {
  isVectorShape,
  lanesAlong,
  type Shape,
  sameShape,
  shapeText,
  trimShape,
  withLength,
} from "../../core/shape.js";
import { applyFilter, type FilterState, filterBlock, type LinearFilter } from "./linear-filter.js";

function stateShape(filter: LinearFilter, shape: Shape, axis: number): Shape {
  return trimShape([filter.stateLength, ...shape.filter((_, k) => k !== axis)]);
}

function transposePages<D extends DType>(x: NDArray<D>, rows: number, columns: number, pages: number): NDArray<D> {
  return rows > 1 && columns > 1 ? permuteAxes(viewAs(x, [rows, columns, pages]), [1, 0, 2]) : x;
}

function readBlock(filter: LinearFilter, x: unknown, si: unknown, dim: unknown): [NDArray, number, FilterState?] {
  const signal = readFloat("x", x);
  const axis = readAxis("dim", dim, signal.shape);
  if (isSkipped(si)) return [signal, axis];

  const given = readFloat("si", si);
  const { stateLength } = filter;
  const [stride, , blocks] = lanesAlong(signal.shape, axis);
  const expected = stateShape(filter, signal.shape, axis);
  const isOneState = stride * blocks === 1 && given.size === stateLength && isVectorShape(given.shape);
  if (!isOneState && !sameShape(given.shape, expected)) throw badShape("si", `a ${shapeText(expected)} array`, given);
  const state = transposePages(inDouble(given), stateLength, stride, blocks);
  return [asType(signal, commonType(signal, given)), axis, viewAs(state, withLength(signal.shape, axis, stateLength))];
}

export function runFilter(filter: LinearFilter, x: unknown, si: unknown, dim: unknown): NDArray {
  return applyFilter(filter, ...readBlock(filter, x, si, dim));
}

export function runFilterWithState(filter: LinearFilter, x: unknown, si: unknown, dim: unknown): [NDArray, NDArray] {
  const [signal, axis, initial] = readBlock(filter, x, si, dim);
  const [y, state] = filterBlock(filter, signal, axis, initial);
  const [stride, , blocks] = lanesAlong(signal.shape, axis);
  const final = transposePages(asType(state, y.dtype), stride, filter.stateLength, blocks);
  return [y, viewAs(final, stateShape(filter, signal.shape, axis))];
}
