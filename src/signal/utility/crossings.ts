// Where a signal is high, and where it crosses zero.
import { sort, transpose } from "../../array/index.js";
import { asType, columnOf, fromNumbers } from "../../core/convert.js";
import { badShape } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate, type NDArray, requireListable } from "../../core/ndarray.js";
import { readMatrix, readNumbers, readReal } from "../../core/read-arrays.js";
import { readFlag } from "../../core/read-scalars.js";
import { defineSetting } from "../../core/settings.js";
import { events } from "../../native/signals.js";
import { precisionOf } from "../precision.js";
import { readValues } from "../read-frequencies.js";

type Matrix = NDArray<"float64">;

/** The first positions of runs above their last: one such matrix for one signal, or a list for several. */
export type Runs = Matrix | Matrix[];

const readSignals = (name: string, x: unknown): Matrix => asType(readReal(name, readMatrix(name, x)), "float64");

function runsInColumns({ data, shape: [rows, columns] }: Matrix): Runs {
  requireListable(32 * columns);
  const runs = Array.from({ length: columns }, (_, j) => {
    const { values } = events.runs(data.subarray(j * rows, (j + 1) * rows));
    return fromNumbers(values, values.length > 0 ? [2, values.length / 2] : [0, 0]);
  });
  return columns === 1 ? runs[0] : runs;
}

/**
 * The runs of ones in a row, as a matrix with the first and last position of a run in each column. For several rows,
 * a list of such matrices.
 *
 * @see {@link schtrig}, {@link find}
 * @example
 * clustersegment([0, 1, 1, 0, 1]); // => [[2, 5], [3, 5]]
 */
export function clustersegment(unos: RealInput): Runs {
  return runsInColumns(transpose(readSignals("unos", unos)));
}

/** A character for each signal of the last call, with the code 0 or 1. */
const triggerStates = defineSetting<string>("schtrigStates", "");

function keptStates(columns: number): Uint8Array {
  const kept = triggerStates.value;
  const states = allocate([1, columns], "uint8").data.fill(kept.length === 1 ? kept.charCodeAt(0) : 0);
  if (kept.length === columns) states.set(Buffer.from(kept, "latin1"));
  return states;
}

/**
 * A Schmitt trigger on each column: 1 from when it exceeds the higher level until it falls below the lower, else 0.
 *
 * @param lvl The two levels, or one for -lvl and lvl.
 * @param rst By default each column starts low. If false, it starts as the previous call left it.
 * @returns A matrix of zeros and ones, of the shape of `x`.
 * @see {@link clustersegment}, {@link zerocrossing}, {@link statelevels}
 * @example
 * schtrig([[0], [2], [1.5], [1], [1.5]], [1.3, 1.6]); // => [0, 1, 1, 0, 0]
 */
export function schtrig(x: RealInput, lvl: RealInput, rst?: Optional<boolean | number>): Matrix {
  const { data, shape } = readSignals("x", x);
  const [a, b = -a] = readValues("lvl", lvl, 1, 2);
  const resets = readFlag("rst", rst, true);
  requireListable(shape[1]);
  const states = keptStates(shape[1]);
  if (resets) states.fill(0);
  const v = allocate(shape, "float64");
  events.trigger(data, shape[0], shape[1], Math.min(a, b), Math.max(a, b), states, v.data);
  triggerStates.set(Buffer.from(states).toString("latin1"));
  return v;
}

export namespace schtrig {
  /** Also the runs in which each column is high, as `clustersegment` gives them. */
  export function all(x: RealInput, lvl: RealInput, rst?: Optional<boolean | number>): [v: Matrix, rng: Runs] {
    const v = schtrig(x, lvl, rst);
    return [v, runsInColumns(v)];
  }
}

/**
 * Where the straight lines between the samples (x, y) meet zero, as an ascending column.
 *
 * @see {@link fzero}, {@link schtrig}
 * @example
 * zerocrossing([1, 2, 3], [-1, 3, 0]); // => [1.25, 3]
 */
export function zerocrossing<X extends RealInput, Y extends RealInput>(x: X, y: Y): RealResult<X, Y>;
export function zerocrossing(x: unknown, y: unknown): NDArray {
  const points = readNumbers("x", x);
  const values = readNumbers("y", y);
  if (values.length !== points.length) throw badShape("y", `${points.length} values, as x has,`, y);
  return asType(sort(columnOf(events.zeroCrossings(points, values).values)), precisionOf(x, y));
}
