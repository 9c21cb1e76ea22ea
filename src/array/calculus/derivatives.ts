import { type FloatDType, partsOf, realTypeOf } from "../../core/dtype.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import type { ArrayInput, FloatResult, MatrixInput, Optional, RealInput } from "../../core/inputs.js";
import { allocate, allocateZeros, asColumn, copyOf, type NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readFloat, readMatrix, readNumbers } from "../../core/read-arrays.js";
import { readFunction, readNumber } from "../../core/read-scalars.js";
import { defaultAxis, isVectorShape, type Lanes, lanesAlong, type Shape } from "../../core/shape.js";
import { stencils } from "../../native/everyday.js";
import { minus, plus, rdivide } from "../arithmetic.js";
import { diff } from "../differences.js";
import { sliceAlong } from "../strided.js";

type Samples = NDArray<FloatDType>;
type Spacings = Optional<RealInput>[];
type Field = (...coordinates: NDArray<"float64">[]) => ArrayInput;

interface Direction {
  readonly axis: number;
  /** One gap for all the intervals, or one for each. */
  readonly gaps: Float64Array;
}

function requireSpacings(spacings: readonly unknown[], count: number): void {
  if (spacings.length <= 1 || spacings.length === count) return;
  throw failure("ARGUMENT", `expected one spacing${count > 1 ? ` or ${count}` : ""}, got ${spacings.length}`);
}

function readGaps(spacing: unknown, length: number): Float64Array {
  const points = readNumbers("a spacing", isSkipped(spacing) ? 1 : spacing);
  if (points.length === 1) return points;
  if (points.length !== length) throw badShape("a spacing", `one number or ${length} coordinates`, spacing);
  return diff(points, 1, 2).data;
}

/** The directions x, y, z and so on. A vector has one, unless it is given two spacings. */
function readDirections(shape: Shape, given: readonly unknown[], most = Infinity): Direction[] {
  const spacings = given.slice(0, given.findLastIndex((spacing) => !isSkipped(spacing)) + 1);
  const isLine = isVectorShape(shape) && spacings.length !== 2;
  const axes = isLine ? [defaultAxis(shape)] : shape.map((_, k) => (k < 2 ? 1 - k : k));
  requireSpacings(spacings, axes.length);
  return axes
    .slice(0, most)
    .map((axis, k) => ({ axis, gaps: readGaps(spacings[spacings.length > 1 ? k : 0], shape[axis]) }));
}

/** The lanes of the real numbers in an array, where the parts of a complex one lie side by side. */
function lanesOfParts({ shape, dtype }: NDArray, axis: number): Lanes {
  const [stride, length, blocks] = lanesAlong(shape, axis);
  return [stride * partsOf(dtype), length, blocks];
}

function slopesOf(m: Samples, { axis, gaps }: Direction): NDArray {
  if (m.shape[axis] < 2 || m.size === 0) return allocateZeros(m.shape, m.dtype);
  const slopes = allocate(m.shape, m.dtype);
  stencils.slopes[realTypeOf(m.dtype)](m.data, ...lanesOfParts(m, axis), gaps, slopes.data);
  return slopes;
}

function slopesOfFunction(f: unknown, [x0, ...spacings]: readonly unknown[], most: number): NDArray[] {
  const call = readFunction("f", f);
  const given = readMatrix("x0", x0);
  const isLine =
    isVectorShape(given.shape) && spacings.length <= 1 && (given.shape[0] !== 1 || call.length !== given.size);
  const points = isLine ? asColumn(given) : given;
  const [count, rank] = points.shape;
  if (rank > 1000) throw badArgument("x0", "points of at most 1000 coordinates", given);
  requireSpacings(spacings, rank);
  const coordinates = Array.from({ length: rank }, (_, k) => sliceAlong(points, 1, k, 1));
  return coordinates.slice(0, most).map((_, k) => {
    const step = readNumber("a spacing", spacings[spacings.length > 1 ? k : 0], { fallback: 1 });
    const valuesAt = (shift: number): NDArray => {
      const values = readFloat("the result of f", call(...coordinates.map((x, j) => plus(x, j === k ? shift : 0))));
      if (values.size !== count) throw badShape("the result of f", `${count} values`, values);
      return copyOf(viewAs(values, isLine ? given.shape : [count, 1]));
    };
    return rdivide(minus(valuesAt(step), valuesAt(-step)), 2 * step);
  });
}

function gradients(m: unknown, args: readonly unknown[], most: number): NDArray[] {
  if (typeof m === "function") return slopesOfFunction(m, args, most);
  const samples = readFloat("m", m);
  return readDirections(samples.shape, args, most).map((direction) => slopesOf(samples, direction));
}

/**
 * The slope of samples by central differences, (m(k + 1) - m(k - 1)) / (x(k + 1) - x(k - 1)), and by one-sided ones at
 * the ends. For a matrix it is the slope in x, across the columns; `gradient.all` gives every direction.
 *
 * `gradient(f, x0, ...spacings)` takes central differences of a function instead. `x0` is a vector of points, or a
 * matrix with a point to a row, and `f` gets a column for each coordinate. One row is one point if `f` declares as many
 * parameters, or each has its spacing.
 *
 * @param m The samples.
 * @param spacings One for all directions, or one each for x, y, z and so on. Each is a step, 1 by default, or a vector of
 * coordinates.
 * @returns A dense array of the size of `m`, or one slope for each point of `x0`.
 * @see {@link diff}, {@link del2}, {@link cumtrapz}
 * @example
 * gradient([1, 4, 9, 16]); // => [3, 4, 6, 7]
 * gradient(sin, [0, Math.PI], 1e-4); // => [1.0000, -1.0000]
 */
export function gradient<M extends MatrixInput>(m: M, ...spacings: Spacings): FloatResult<M>;
export function gradient(f: Field, x0: RealInput, ...spacings: Optional<number>[]): NDArray<FloatDType>;
export function gradient(m: unknown, ...args: unknown[]): NDArray {
  return gradients(m, args, 1)[0] ?? allocate([0, 0], "float64");
}

export namespace gradient {
  /**
   * The slopes in every direction: across the columns, down the rows, and then along each further dimension.
   *
   * @example
   * const [dx, dy] = gradient.all([[1, 2], [5, 8]]);
   * dy; // => [[4, 6], [4, 6]]
   */
  export function all<M extends MatrixInput>(
    m: M,
    ...spacings: Spacings
  ): [dx: FloatResult<M>, ...others: FloatResult<M>[]];
  export function all(
    f: Field,
    x0: RealInput,
    ...spacings: Optional<number>[]
  ): [dx: NDArray<FloatDType>, ...others: NDArray<FloatDType>[]];
  export function all(m: unknown, ...args: unknown[]): NDArray[] {
    return gradients(m, args, Infinity);
  }
}

/**
 * The discrete Laplacian over 2N, for N dimensions: a quarter of it for a vector or a matrix. Each second derivative is
 * that of the parabola through three neighbours, and is extended linearly to the edges. A dimension with fewer than
 * three samples adds nothing.
 *
 * @param M The samples.
 * @param spacings One for all directions, or one each for x (across the columns), y, z and so on. Each is a step, 1 by
 * default, or a vector of coordinates.
 * @returns A dense array of the size of `M`.
 * @see {@link gradient}, {@link diff}
 * @example
 * times(4, del2([1, 8, 27, 64])); // => [6, 12, 18, 24]
 */
export function del2<X extends MatrixInput>(M: X, ...spacings: Spacings): FloatResult<X>;
export function del2(M: unknown, ...spacings: unknown[]): NDArray {
  const samples = readFloat("M", M);
  const { shape, dtype, data } = samples;
  const result = allocateZeros(shape, dtype);
  for (const { axis, gaps } of readDirections(shape, spacings)) {
    if (shape[axis] < 3 || samples.size === 0) continue;
    stencils.addCurvatures[realTypeOf(dtype)](
      data,
      ...lanesOfParts(samples, axis),
      gaps,
      1 / (2 * shape.length),
      result.data,
    );
  }
  return result;
}
