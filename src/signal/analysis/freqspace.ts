import { rdivide, repmat } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { badShape } from "../../core/errors.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { halfLength } from "../../fft/transform.js";

type Frequencies = NDArray<"float64">;

/** `count` of the n points around the unit circle, from number `first` on. */
const spaced = (n: number, first: number, count: number): Frequencies => rdivide(progression(first, 1, count), n / 2);

const centred = (n: number): Frequencies => spaced(n, 0 - Math.floor(n / 2), n);

/**
 * The frequencies of `n` points evenly spaced around the unit circle, where 1 is the Nyquist frequency.
 *
 * @param n The number of points around the whole circle.
 * @param range "whole" for all of them, from 0 up to 2. By default, those from 0 to 1.
 * @returns A row.
 * @see {@link freqz}, {@link fftshift}
 * @example
 * freqspace(8); // => [0, 0.25, 0.5, 0.75, 1]
 * freqspace(4, "whole"); // => [0, 0.5, 1, 1.5]
 */
export function freqspace(n: number, range?: Optional<"whole">): Frequencies {
  const points = readInteger("n", n, { min: 1 });
  const isWhole = !isSkipped(range) && readOption("range", range, ["whole"]);
  return spaced(points, 0, isWhole ? points : halfLength(points));
}

export namespace freqspace {
  /**
   * The frequencies along the columns and the rows of a two-dimensional response, with 0 where `fftshift` puts it.
   *
   * @param size The numbers of rows and columns, or one number for both.
   * @param layout "meshgrid" for two matrices of that size. By default, two rows.
   * @example
   * freqspace.plane([3, 4])[0]; // => [-1, -0.5, 0, 0.5]
   */
  export function plane(size: RealInput, layout?: Optional<"meshgrid">): [f1: Frequencies, f2: Frequencies] {
    const lengths = readNumbers("size", size);
    if (lengths.length < 1 || lengths.length > 2) throw badShape("size", "one or two lengths", size);
    const [rows, columns = rows] = Array.from(lengths, (length) => readInteger("size", length, { min: 1 }));
    if (isSkipped(layout)) return [centred(columns), centred(rows)];
    readOption("layout", layout, ["meshgrid"]);
    return [repmat(centred(columns), rows, 1), repmat(asColumn(centred(rows)), 1, columns)];
  }
}
