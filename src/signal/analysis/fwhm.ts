import { asType } from "../../core/convert.js";
import { commonType, type FloatData, type RealOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { Promote, RealInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readMatrix, readReal, readVector } from "../../core/read-arrays.js";
import { readNumber, readOption } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";

export type WidthOptions =
  | [baseline?: "zero" | "min"]
  | [kind: "rlevel" | "alevel", level: number]
  | [baseline: "zero" | "min", kind: "rlevel" | "alevel", level: number];

/** A number for a vector, and a row for a matrix. */
export type WidthResult<Y> = Y extends readonly number[] | FloatData ? number : number | NDArray<RealOf<Promote<Y>>>;

type LevelOf = (lowest: number, highest: number) => number;

function readLevel(options: readonly unknown[]): LevelOf {
  let fromMinimum = false;
  let isAbsolute = false;
  let level = 0.5;
  for (let k = 0; k < options.length; k++) {
    if (options[k] == null) continue;
    const word = readOption("an option", options[k], ["zero", "min", "rlevel", "alevel"]);
    if (word === "zero" || word === "min") fromMinimum = word === "min";
    else
      [isAbsolute, level] = [
        word === "alevel",
        readNumber("level", options[++k], word === "rlevel" ? { min: 0, max: 1 } : {}),
      ];
  }
  return (lowest, highest) => (isAbsolute ? level : level * (highest + (fromMinimum ? lowest : 0)));
}

/** From the first rise through the level before the maximum to the last fall through it after. */
function widthOf(y: FloatData, positionOf: (k: number) => number, levelOf: LevelOf): number {
  let lowest = Infinity;
  let highest = -Infinity;
  let top = 0;
  for (let k = 0; k < y.length; k++) {
    if (y[k] < lowest) lowest = y[k];
    if (y[k] > highest) [highest, top] = [y[k], k];
  }
  const level = levelOf(lowest, highest);
  const crosses = (outer: number, inner: number): boolean =>
    y[outer] <= level && y[inner] >= level && y[outer] < y[inner];
  const crossing = (outer: number, inner: number): number =>
    positionOf(outer) + ((positionOf(inner) - positionOf(outer)) * (level - y[outer])) / (y[inner] - y[outer]);
  let left = 0;
  let right = y.length - 1;
  while (left < top && !crosses(left, left + 1)) left++;
  while (right > top && !crosses(right, right - 1)) right--;
  return left < top && right > top ? Math.abs(crossing(right, right - 1) - crossing(left, left + 1)) : 0;
}

/**
 * The full width at half maximum of the peak in `y`, or in each column of it, between the outermost crossings of the
 * level, which are interpolated linearly. It is 0 if the level is not crossed on both sides of the maximum.
 *
 * @param x The positions of the samples. By default, 1, 2, ...
 * @param y The samples of the peak: a vector, or a matrix with a peak in each column.
 * @param options "min" takes the level as a fraction of min(y) + max(y), where the default "zero" takes it of max(y).
 *   "rlevel" and a number sets that fraction, which is 0.5 by default. "alevel" and a number sets the level itself.
 * @returns The width of each peak, in the units of `x`.
 * @see {@link findpeaks}
 * @example
 * fwhm([0, 1, 2, 1, 0]); // => 2
 * fwhm([0, 10, 20, 30, 40], [0, 1, 2, 1, 0], "rlevel", 0.25); // => 30
 */
export function fwhm<Y extends RealInput>(y: Y, ...options: WidthOptions): WidthResult<Y>;
export function fwhm<Y extends RealInput>(x: RealInput, y: Y, ...options: WidthOptions): WidthResult<Y>;
export function fwhm(...args: unknown[]): number | NDArray {
  const hasPositions = args[1] != null && typeof args[1] !== "string";
  const y = readReal("y", readMatrix("y", args[hasPositions ? 1 : 0]));
  const x = hasPositions ? readReal("x", readVector("x", args[0])) : undefined;
  const levelOf = readLevel(args.slice(hasPositions ? 2 : 1));
  const [length, columns] = isVectorShape(y.shape) ? [y.size, 1] : y.shape;
  if (x && x.size !== length) throw badShape("x", `${length} positions, one for each sample of y`, x);
  const positionOf = x ? (k: number): number => x.data[k] : (k: number): number => k;
  const widths = allocate([1, columns], "float64");
  for (let k = 0; k < columns; k++)
    widths.data[k] = widthOf(y.data.subarray(k * length, (k + 1) * length), positionOf, levelOf);
  return columns === 1 ? widths.data[0] : asType(widths, commonType(y));
}
