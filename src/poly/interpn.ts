// The two interfaces to interpolation on a grid.
import { all, eq, rdivide } from "../array/index.js";
import { progression } from "../array/ranges.js";
import { copyView, stridesOf, type ViewAxis } from "../array/strided.js";
import { asType } from "../core/convert.js";
import { commonType, isComplexType, type RealDType } from "../core/dtype.js";
import type { Scalar } from "../core/elements.js";
import { badArgument, badShape, failure } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealInput } from "../core/inputs.js";
import { allocate, asColumn, type NDArray, viewAs } from "../core/ndarray.js";
import { doubleTypeOf } from "../core/precision.js";
import { isSkipped, readFloat, readReal, requireFinite } from "../core/read-arrays.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { elementCount, isVectorShape, type Shape, sameShape, shapeText, trimShape } from "../core/shape.js";
import { requireWithinLimit } from "../core/storage.js";
import { piecewise } from "../native/polynomials.js";
import { GRID_METHODS, type GridMethod, interpolateGrid } from "./grid.js";

type Coordinates = NDArray<RealDType>;
type GridOptions = [method?: Optional<GridMethod | `*${GridMethod}`>, extrap?: Optional<Scalar>];

/** Each point costs 2 to this power, or 4 to it for a cubic. */
const MOST_AXES = 12;
const MOST_TERMS = 2 ** 35;

/** The arguments of a call. Knots and points are in the order of the dimensions of the values. */
interface Call {
  readonly names: readonly string[];
  readonly knots?: readonly unknown[];
  readonly values: NDArray;
  /** Without them, each interval is halved `halvings` times. */
  readonly points?: readonly unknown[];
  readonly halvings?: unknown;
  readonly options: readonly unknown[];
}

/** Parts the arrays from the method and what follows it. */
function splitAtMethod(args: readonly unknown[]): [arrays: unknown[], options: unknown[]] {
  const given = args.slice(0, args.findLastIndex((arg) => arg != null) + 1);
  const at = given.findIndex((arg, k) => typeof arg === "string" || (k > 0 && arg == null));
  if (at < 0) return [given, []];
  const options = given.slice(typeof given[at + 1] === "string" ? at + 1 : at);
  if (options.length > 2) throw badArgument("the end of the call", "a method and one number", options[2]);
  return [given.slice(0, at), options];
}

/** Of a vector, or of an array of the values' shape that changes only along `axis`. */
function readKnots(name: string, given: Coordinates, shape: Shape, axis: number): Float64Array {
  const x = asType(requireFinite(name, given), "float64");
  const length = shape[axis];
  let line = x;
  if (!isVectorShape(x.shape) || x.size !== length) {
    if (!sameShape(x.shape, trimShape(shape)))
      throw badShape(name, `${length} points, or a ${shapeText(shape)} grid,`, x);
    const alone = trimShape(shape.map((own, k) => (k === axis ? own : 1)));
    line = copyView(x, 0, [[length, stridesOf(shape)[axis]]], alone);
    if (!all(asColumn(eq(x, line))).data[0])
      throw badArgument(name, `a grid that changes only along dimension ${axis + 1}`, x);
  }
  const { rises, falls } = piecewise.countSteps(line.data);
  if (Math.max(rises, falls) !== length - 1) throw badArgument(name, "points that rise or fall strictly", x);
  return line.data;
}

/** A column for each coordinate, and the shape of the result. Vectors of unlike shape span a grid. */
function spreadPoints(coordinates: readonly Coordinates[], spansGrid: boolean): [NDArray<"float64">, Shape] {
  const model = coordinates.find(({ size }) => size !== 1) ?? coordinates[0];
  const isAlike = ({ shape }: Coordinates): boolean => sameShape(shape, model.shape);
  const isGrid = spansGrid || (!coordinates.every(isAlike) && coordinates.every(({ shape }) => isVectorShape(shape)));
  const misfit = isGrid ? undefined : coordinates.find((own) => own.size !== 1 && !isAlike(own));
  if (misfit) throw badShape("the points", `vectors, or arrays that are all ${shapeText(model.shape)},`, misfit);
  const shape = isGrid ? coordinates.map(({ size }) => size) : model.shape;
  const count = elementCount(shape);
  const points = allocate([count, coordinates.length], "float64");
  coordinates.forEach((given, axis) => {
    const own = asType(given, "float64");
    const view = shape.map((length, k): ViewAxis => [length, isGrid && k === axis ? 1 : 0]);
    points.data.set((own.size === count ? own : copyView(own, 0, view, [count, 1])).data, axis * count);
  });
  return [points, trimShape(shape.length > 1 ? shape : [1, count])];
}

function refinedAxes(lengths: Shape, halvings: unknown): Coordinates[] {
  const parts = 2 ** readInteger("the number of halvings", halvings, { min: 0, max: 52, fallback: 1 });
  const counts = lengths.map((length) => (length - 1) * parts + 1);
  requireWithinLimit(8 * elementCount(counts));
  return counts.map((count) => rdivide(progression(parts, 1, count), parts));
}

function interpolate({ names, knots, values, points, halvings, options: [word, extrap] }: Call): NDArray {
  const shape = names.length === 1 ? [values.size] : values.shape;
  if (shape.length !== names.length || shape.some((length) => length < 2))
    throw badShape("the values", `2 or more along each of ${names.length} dimensions`, values);
  if (shape.length > MOST_AXES) throw failure("LIMIT", `handles up to ${MOST_AXES} dimensions`);
  const method = readOption(
    "method",
    typeof word === "string" ? word.replace(/^\*/, "") : word,
    GRID_METHODS,
    "linear",
  );
  const axes = shape.map((length, axis) => (knots ? readReal(names[axis], knots[axis]) : progression(1, 1, length)));
  const coordinates = points?.map((own) => readReal("the points", own)) ?? refinedAxes(shape, halvings);
  const outside = readFloat("extrap", isSkipped(extrap) ? NaN : extrap);
  if (outside.size !== 1) throw badShape("extrap", "one number", outside);
  if (isComplexType(outside.dtype) && !isComplexType(values.dtype))
    throw badArgument("extrap", "a real number", extrap);

  const working = doubleTypeOf(values);
  const [places, resultShape] = spreadPoints(coordinates, !points);
  const reach = method === "nearest" ? 1 : method === "linear" ? 2 : 4;
  if (places.shape[0] * reach ** shape.length > MOST_TERMS) throw failure("LIMIT", `handles up to ${MOST_TERMS} terms`);
  if (reach === 4) requireWithinLimit(8 * values.data.length * 2 ** shape.length);
  const grid = {
    knots: axes.map((own, axis) => readKnots(names[axis], own, shape, axis)),
    values: asType(names.length === 1 ? asColumn(values) : values, working),
  };
  const fill = method === "spline" && isSkipped(extrap) ? undefined : asType(outside, working);
  const result = interpolateGrid(grid, method, places, fill);
  return viewAs(asType(result, commonType(values, ...axes, ...coordinates)), resultShape);
}

/**
 * Interpolates between the elements of a matrix, where z(i, j) is the value at x(j) and y(i).
 *
 * Call it as `interp2(x, y, z, xi, yi)`; as `interp2(z, xi, yi)` if `x` and `y` count from 1; or as `interp2(z, n)`,
 * which halves every interval `n` times, by default once. A method may follow, and then a value for outside the grid.
 *
 * @param x The positions of the columns, which rise or fall strictly: a vector, or a matrix as from `meshgrid`.
 * @param y The positions of the rows, likewise.
 * @param z The values, at least 2 by 2. A NaN spoils the cells that touch it; for "cubic" also the next ones, and for
 *   "spline" all, with a warning.
 * @param xi The points' first coordinates.
 * @param yi Their second. Two arrays of one shape give a point for each element. Vectors of unlike shape span a grid.
 * @param options The method is "linear", the default; "nearest"; "pchip", whose slopes keep the shape of the data;
 *   "cubic", which on an even grid is cubic convolution (Keys, 1981); or "spline". The value outside the grid is by
 *   default NaN, except that "spline" extrapolates.
 * @returns An array in the shape of the points, or for a grid with a row for each `yi` and a column for each `xi`.
 * @see {@link interp1}, {@link interpn}
 * @example
 * interp2([[0, 2], [4, 10]]); // => [[0, 1, 2], [2, 4, 6], [4, 7, 10]]
 * interp2([0, 10], [0, 1], [[0, 2], [4, 10]], [5, 20], [0.5, 0.5], "linear", -1); // => [4, -1]
 */
export function interp2<X extends RealInput, Z extends ArrayInput, P extends RealInput>(
  x: X,
  y: RealInput,
  z: Z,
  xi: P,
  yi: RealInput,
  ...options: GridOptions
): FloatResult<X, Z, P>;
export function interp2<Z extends ArrayInput>(z: Z, ...options: GridOptions): FloatResult<Z>;
export function interp2<Z extends ArrayInput>(z: Z, n: Optional<number>, ...options: GridOptions): FloatResult<Z>;
export function interp2<Z extends ArrayInput, P extends RealInput>(
  z: Z,
  xi: P,
  yi: RealInput,
  ...options: GridOptions
): FloatResult<Z, P>;
export function interp2(...args: unknown[]): NDArray {
  const [arrays, options] = splitAtMethod(args);
  if (arrays.length === 4 || arrays.length > 5)
    throw badArgument("the number of arrays", "1, 2, 3 or 5", arrays.length);
  const knots = arrays.length === 5 ? arrays.splice(0, 2).reverse() : undefined;
  const [z, ...rest] = arrays;
  const where = rest.length === 2 ? { points: rest.reverse() } : { halvings: rest[0] };
  return interpolate({ names: ["y", "x"], knots, values: readFloat("z", z), ...where, options });
}

/**
 * Interpolates between the elements of an array, where v(i, j, ...) is the value at x1(i), x2(j) and so on.
 *
 * Call it as `interpn(x1, x2, ..., v, y1, y2, ...)`; as `interpn(v, y1, y2, ...)` if the positions count from 1; or as
 * `interpn(v, m)`, which halves every interval `m` times, by default once. A method and a value for outside the grid
 * may follow, as for {@link interp2}.
 *
 * @param args Each x is a vector that rises or falls strictly, or an array as from `ndgrid`. `v` has 2 or more
 *   elements along each of up to 12 dimensions. The y are arrays of one shape, which give a point for each element, or
 *   vectors of unlike shape, which span a grid.
 * @returns An array in the shape of the points, or for a grid with a dimension for each y.
 * @see {@link interp1}, {@link interp2}
 * @example
 * interpn([0, 1], [0, 10], [[0, 2], [4, 10]], [0.5, 1], [5, 5]); // => [4, 7]
 */
export function interpn<Args extends (Optional<ArrayInput> | GridMethod)[]>(
  ...args: Args
): FloatResult<Extract<Args[number], ArrayInput>>;
export function interpn(...args: unknown[]): NDArray {
  const [arrays, options] = splitAtMethod(args);
  const first = readFloat("the first argument", arrays[0]);
  const namesFor = (count: number): string[] => Array.from({ length: count }, (_, k) => `x${k + 1}`);
  const rank = isVectorShape(first.shape) ? 1 : first.shape.length;
  const isRefinement = arrays.length < 2 || (arrays.length === 2 && (rank > 1 || readFloat("m", arrays[1]).size === 1));
  if (isRefinement) return interpolate({ names: namesFor(rank), values: first, halvings: arrays[1], options });
  if (arrays.length === rank + 1)
    return interpolate({ names: namesFor(rank), values: first, points: arrays.slice(1), options });
  if (arrays.length % 2 === 0)
    throw badArgument("the number of arrays", "one y, and perhaps one x, for each dimension of v", arrays.length);
  const count = (arrays.length - 1) / 2;
  const values = readFloat("v", arrays[count]);
  return interpolate({
    names: namesFor(count),
    knots: arrays.slice(0, count),
    values,
    points: arrays.slice(count + 1),
    options,
  });
}
