// Between Cartesian, polar and spherical coordinates.
import { asType } from "../../core/convert.js";
import { commonType, type RealDType, type RealOf, realTypeOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { ElementwiseResult, Promote, RealInput, RealResult } from "../../core/inputs.js";
import { copyOf, type NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { lengthAlong, sameShape } from "../../core/shape.js";
import { times } from "../arithmetic.js";
import { broadcastShape, scalarIfAllScalars } from "../broadcast.js";
import { repmat } from "../concatenate.js";
import { atan2, hypot } from "../real-operators.js";
import { sliceAlong } from "../strided.js";
import { cos, sin } from "../trigonometry.js";

type Real = NDArray<RealDType>;

/** One coordinate of every point. */
export type Coordinate<A, B, C = number> = ElementwiseResult<RealOf<Promote<A, B, C>>, A, B, C>;

/** The coordinates in one shape and precision, from separate arguments or from the columns of one. */
function readCoordinates(names: readonly string[], fewest: number, args: readonly unknown[]): Real[] {
  if (args.length === 1) {
    const points = readReal("C", args[0]);
    const [, count, ...more] = points.shape;
    if (count < fewest || count > 3 || more.length > 0)
      throw badShape("C", `a matrix of ${fewest === 2 ? "2 or 3" : 3} columns`, points);
    return Array.from({ length: count }, (_, k) => sliceAlong(points, 1, k, 1));
  }
  const coordinates = names.slice(0, Math.max(fewest, args.length)).map((name, k) => readReal(name, args[k]));
  const shape = broadcastShape(...coordinates);
  const dtype = realTypeOf(commonType(...coordinates));
  const stretched = (x: Real): Real =>
    repmat(
      x,
      shape.map((length, axis) => (lengthAlong(x.shape, axis) === 1 ? length : 1)),
    );
  return coordinates.map((x) => asType(sameShape(x.shape, shape) ? x : stretched(x), dtype));
}

function transform(
  names: readonly string[],
  fewest: number,
  all: readonly unknown[],
  f: (...coordinates: Real[]) => NDArray[],
): unknown[] {
  const args = all.slice(0, all.findLastIndex((arg) => arg != null) + 1);
  return f(...readCoordinates(names, fewest, args)).map((result) => scalarIfAllScalars(result, ...args));
}

/**
 * Turns Cartesian coordinates into polar or cylindrical ones: theta = atan2(y, x) and r = hypot(x, y).
 *
 * @param x The x coordinates. Given alone, a matrix with one point to a row.
 * @param y The y coordinates. The arguments broadcast.
 * @param z The heights, which come back unchanged.
 * @returns `[theta, r]`, and `z` if it was given, each in the shape of the arguments: columns for one matrix, and numbers for numbers.
 * @see {@link pol2cart}
 * @example
 * const [theta, r] = cart2pol(3, 4);
 * theta; // => 0.9273
 * r; // => 5
 */
export function cart2pol<A extends RealInput, B extends RealInput, C extends RealInput>(
  x: A,
  y: B,
  z: C,
): [theta: Coordinate<A, B, C>, r: Coordinate<A, B, C>, z: Coordinate<A, B, C>];
export function cart2pol<A extends RealInput, B extends RealInput>(
  x: A,
  y: B,
): [theta: Coordinate<A, B>, r: Coordinate<A, B>];
export function cart2pol<A extends RealInput>(C: A): [theta: RealResult<A>, r: RealResult<A>, z?: RealResult<A>];
export function cart2pol(x: unknown, y?: unknown, z?: unknown): unknown[] {
  return transform(["x", "y", "z"], 2, [x, y, z], (xs, ys, ...zs) => [atan2(ys, xs), hypot(xs, ys), ...zs.map(copyOf)]);
}

/**
 * Turns polar or cylindrical coordinates into Cartesian ones: x = r cos(theta) and y = r sin(theta).
 *
 * @param theta The angles from the x axis, in radians. Given alone, a matrix with one point to a row.
 * @param r The distances from the z axis. The arguments broadcast.
 * @param z The heights, which come back unchanged.
 * @returns `[x, y]`, and `z` if it was given, each in the shape of the arguments: columns for one matrix, and numbers for numbers.
 * @see {@link cart2pol}
 * @example
 * const [x, y] = pol2cart(Math.PI / 6, 2);
 * x; // => 1.7321
 */
export function pol2cart<A extends RealInput, B extends RealInput, C extends RealInput>(
  theta: A,
  r: B,
  z: C,
): [x: Coordinate<A, B, C>, y: Coordinate<A, B, C>, z: Coordinate<A, B, C>];
export function pol2cart<A extends RealInput, B extends RealInput>(
  theta: A,
  r: B,
): [x: Coordinate<A, B>, y: Coordinate<A, B>];
export function pol2cart<A extends RealInput>(C: A): [x: RealResult<A>, y: RealResult<A>, z?: RealResult<A>];
export function pol2cart(theta: unknown, r?: unknown, z?: unknown): unknown[] {
  return transform(["theta", "r", "z"], 2, [theta, r, z], (angles, radii, ...zs) => [
    times(radii, cos(angles)),
    times(radii, sin(angles)),
    ...zs.map(copyOf),
  ]);
}

/**
 * Turns Cartesian coordinates into spherical ones: the azimuth theta from the x axis, the elevation phi above the xy
 * plane, both in radians, and the distance r from the origin.
 *
 * @param x The x coordinates. Given alone, a matrix with one point to a row.
 * @param y The y coordinates. The arguments broadcast.
 * @param z The z coordinates.
 * @returns `[theta, phi, r]`, each in the shape of the arguments: columns for one matrix, and numbers for numbers.
 * @see {@link sph2cart}
 * @example
 * const [theta, phi, r] = cart2sph(0, 3, 4);
 * phi; // => 0.9273
 * r; // => 5
 */
export function cart2sph<A extends RealInput, B extends RealInput, C extends RealInput>(
  x: A,
  y: B,
  z: C,
): [theta: Coordinate<A, B, C>, phi: Coordinate<A, B, C>, r: Coordinate<A, B, C>];
export function cart2sph<A extends RealInput>(C: A): [theta: RealResult<A>, phi: RealResult<A>, r: RealResult<A>];
export function cart2sph(x: unknown, y?: unknown, z?: unknown): unknown[] {
  return transform(["x", "y", "z"], 3, [x, y, z], (xs, ys, zs) => {
    const inPlane = hypot(xs, ys);
    return [atan2(ys, xs), atan2(zs, inPlane), hypot(inPlane, zs)];
  });
}

/**
 * Turns spherical coordinates into Cartesian ones: x = r cos(phi) cos(theta), y = r cos(phi) sin(theta) and
 * z = r sin(phi).
 *
 * @param theta The azimuths from the x axis, in radians. Given alone, a matrix with one point to a row.
 * @param phi The elevations above the xy plane, in radians. The arguments broadcast.
 * @param r The distances from the origin.
 * @returns `[x, y, z]`, each in the shape of the arguments: columns for one matrix, and numbers for numbers.
 * @see {@link cart2sph}
 * @example
 * const [x, y, z] = sph2cart(0, Math.PI / 6, 2);
 * x; // => 1.7321
 */
export function sph2cart<A extends RealInput, B extends RealInput, C extends RealInput>(
  theta: A,
  phi: B,
  r: C,
): [x: Coordinate<A, B, C>, y: Coordinate<A, B, C>, z: Coordinate<A, B, C>];
export function sph2cart<A extends RealInput>(C: A): [x: RealResult<A>, y: RealResult<A>, z: RealResult<A>];
export function sph2cart(theta: unknown, phi?: unknown, r?: unknown): unknown[] {
  return transform(["theta", "phi", "r"], 3, [theta, phi, r], (azimuths, elevations, radii) => {
    const inPlane = times(radii, cos(elevations));
    return [times(inPlane, cos(azimuths)), times(inPlane, sin(azimuths)), times(radii, sin(elevations))];
  });
}
