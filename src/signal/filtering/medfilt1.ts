import { badArgument } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { readAxis, readInteger, readOption } from "../../core/read-scalars.js";
import { lanesAlong } from "../../core/shape.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { filtering } from "../../native/filtering.js";

const FLAGS = ["includenan", "omitnan", "zeropad", "truncate"] as const;
type Flag = (typeof FLAGS)[number];

/**
 * The running median of a vector, or of each column. Its time grows with the logarithm of the width.
 *
 * @usage medfilt1(x, [n], [], [dim], flags...)
 * @param x A real vector, or a matrix with a signal in each column.
 * @param n The width, 3 by default. The window of sample i starts at i - floor(n / 2).
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @param flags A window with a NaN gives NaN, unless "omitnan" leaves it out. Past the ends lie zeros, unless
 *   "truncate" shortens the window. Flags may follow any earlier argument.
 * @returns An array of the shape of `x`.
 * @see {@link movmedian}, {@link sgolayfilt}
 * @example
 * medfilt1([1, 2, 99, 4, 5]); // => [1, 2, 4, 5, 4]
 * medfilt1([1, NaN, 3, 4], 3, "omitnan", "truncate"); // => [1, 2, 3.5, 3.5]
 */
export function medfilt1<X extends RealInput>(
  x: X,
  n?: Optional<number | Flag>,
  ...rest: Optional<number | Flag>[]
): RealResult<X>;
export function medfilt1(x: unknown, ...rest: unknown[]): NDArray {
  const signal = readReal("x", x);
  const flags = rest.filter((value) => typeof value === "string").map((flag) => readOption("a flag", flag, FLAGS));
  const [n, , dim, surplus, ...more] = rest.filter((value) => typeof value !== "string");
  if (surplus != null) throw badArgument("what follows dim", "a flag", surplus);
  warnOfIgnored(more);
  const width = readInteger("n", n, { min: 1, max: Number.MAX_SAFE_INTEGER, fallback: 3 });
  const lanes = lanesAlong(signal.shape, readAxis("dim", dim, signal.shape));
  const omitsNan = flags.lastIndexOf("omitnan") > flags.lastIndexOf("includenan");
  const truncates = flags.lastIndexOf("truncate") > flags.lastIndexOf("zeropad");
  const y = allocate(signal.shape, signal.dtype);
  filtering.runningMedian[signal.dtype](signal.data, ...lanes, width, omitsNan, truncates, y.data);
  return y;
}
