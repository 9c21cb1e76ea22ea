// Interpolation on a rectangular grid, as the product of one-dimensional methods.
import { concatenate } from "../array/concatenate.js";
import { plus, times, transpose } from "../array/index.js";
import { flipAlong, reversed } from "../array/strided.js";
import { allFinite, asType, columnOf } from "../core/convert.js";
import { partsOf } from "../core/dtype.js";
import { allocate, asColumn, type NDArray, viewAs } from "../core/ndarray.js";
import { lanesAlong } from "../core/shape.js";
import type { DoubleDType } from "../core/sparse-matrix.js";
import { warn } from "../core/warnings.js";
import { piecewise } from "../native/polynomials.js";

export const GRID_METHODS = ["linear", "nearest", "pchip", "cubic", "spline"] as const;

export type GridMethod = (typeof GRID_METHODS)[number];

type Values = NDArray<DoubleDType>;

export interface Grid {
  /** The knots along each dimension of the values. Each rises or falls strictly. */
  readonly knots: readonly Float64Array[];
  readonly values: Values;
}

function ascending({ knots, values }: Grid): Grid {
  const falls = (x: Float64Array): boolean => x[1] < x[0];
  return {
    knots: knots.map((x) => (falls(x) ? reversed(columnOf(x)).data : x)),
    values: knots.reduce((flipped, x, axis) => (falls(x) ? flipAlong(flipped, axis) : flipped), values),
  };
}

function slopesAlong(values: Values, axis: number, x: Float64Array, method: GridMethod): Values {
  const [stride, length, blocks] = lanesAlong(values.shape, axis);
  // The kernels want the points last.
  const samples = transpose(viewAs(values, [stride * length, blocks]));
  const slopes = allocate(samples.shape, samples.dtype);
  const shape = [stride * blocks * partsOf(values.dtype), length] as const;
  if (method === "pchip") piecewise.monotoneSlopes(x, samples.data, ...shape, slopes.data, ...shape);
  else if (method === "cubic" || length < 4) piecewise.parabolaSlopes(x, samples.data, ...shape, slopes.data, ...shape);
  else piecewise.splineSlopes(x, samples.data, ...shape, false, slopes.data, ...shape);
  return viewAs(transpose(slopes), values.shape);
}

/** The mixed derivative along each set of axes, numbered by its bits. */
function derivativeTables({ knots, values }: Grid, method: GridMethod): Values[] {
  const tables = [values];
  for (let set = 1; set < 2 ** knots.length; set++) {
    const axes = [...knots.keys()].filter((axis) => set & (1 << axis));
    // Only the slopes of "pchip" depend on the order of the axes, so they are averaged over the last one taken.
    const ways = (method === "pchip" ? axes : axes.slice(-1)).map((axis) =>
      slopesAlong(tables[set ^ (1 << axis)], axis, knots[axis], method),
    );
    tables.push(
      ways.length === 1
        ? ways[0]
        : times(
            ways.reduce((a, b) => plus(a, b)),
            1 / ways.length,
          ),
    );
  }
  return tables;
}

/**
 * A column of the values at `points`, which has a column for each axis. Outside the grid they are `fill`, of the
 * values' dtype, or without it those of the nearest cell's polynomial.
 */
export function interpolateGrid(given: Grid, method: GridMethod, points: NDArray<"float64">, fill?: Values): Values {
  const grid = ascending(given);
  const { knots, values } = grid;
  if (method === "spline" && !allFinite(values))
    warn("ARGUMENT", 'a NaN or Inf among the values spoils the whole spline; "pchip" and "cubic" confine it');
  const degree = method === "nearest" ? 0 : method === "linear" ? 1 : 3;
  const tables =
    degree < 3 ? values : asType(concatenate(1, derivativeTables(grid, method).map(asColumn)), values.dtype);
  const result = allocate([points.shape[0], 1], values.dtype);
  piecewise.evaluateGrid[values.dtype](
    asType(concatenate(0, knots.map(columnOf)), "float64").data,
    Int32Array.from(knots, ({ length }) => length),
    tables.data,
    values.size,
    tables.size / values.size,
    degree,
    points.data,
    points.shape[0],
    knots.length,
    fill?.data ?? null,
    result.data,
  );
  return result;
}
