import { allocate } from "../../../core/ndarray.js";
import { badValue, Matrix, type NumericInput, toInteger } from "../../values/index.js";
import { standard } from "../standard.js";

/** The element of a square of order n in a row and a column, which count from 0. */
type Square = (n: number, row: number, column: number) => number;

/** The largest order whose elements fit in 32 bits. */
const LARGEST_ORDER = 46340;

/** De la Loubère's method, in closed form. */
const odd: Square = (n, row, column) => n * ((row + column + (n + 1) / 2) % n) + ((row + 2 * column + 1) % n) + 1;

/** Counts along the rows, starting halfway down, and backwards on the diagonals of each 4x4 block. */
const doublyEven: Square = (n, row, column) => {
  const line = (row + n / 2) % n;
  const count = line * n + column + 1;
  return line % 4 === column % 4 || (line + column) % 4 === 3 ? n * n + 1 - count : count;
};

/** Strachey's method: four odd squares, with some elements exchanged between the upper and the lower ones. */
const singlyEven: Square = (n, row, column) => {
  const half = n / 2;
  const width = (n - 2) / 4;
  const indent = row % half === width ? 1 : 0;
  const isExchanged = (column >= indent && column < width + indent) || column > n - width;
  const isUpper = row < half !== isExchanged;
  const quarter = column < half ? (isUpper ? 0 : 3) : isUpper ? 2 : 1;
  return odd(half, row % half, column % half) + quarter * half * half;
};

/**
 * A magic square: the integers from 1 to n^2, with the same sum along every row, every column and both diagonals.
 * There is none of order 2, for which the result is NULL.
 *
 * @example
 * magic(3); // => [[8, 1, 6], [3, 5, 7], [4, 9, 2]]
 */
export const magic: <N extends NumericInput>(n: N) => N extends 2 ? null : Matrix<"integer"> = standard(
  "magic",
  1,
  (order) => {
    const n = toInteger("n", order);
    if (n < 1 || n > LARGEST_ORDER) throw badValue("n", `an order from 1 to ${LARGEST_ORDER}`, order);
    if (n === 2) return null;
    const element = n % 2 === 1 ? odd : n % 4 === 0 ? doublyEven : singlyEven;
    const square = allocate([n, n], "float64");
    for (let column = 0; column < n; column++) {
      for (let row = 0; row < n; row++) square.data[row + column * n] = element(n, row, column);
    }
    return new Matrix("integer", square);
  },
);
