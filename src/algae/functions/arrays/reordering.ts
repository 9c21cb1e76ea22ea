import { consecutive } from "../../../core/numbers.js";
import {
  type ArrayInput,
  Matrix,
  type Positions,
  type RealInput,
  type SameClass,
  selectBlock,
  selectElements,
  type TypeOf,
  toIntegers,
  toVector,
  Vector,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { overMembers, type TableOf } from "./members.js";

type Shifted<X> = X extends ArrayInput ? SameClass<X> : { -readonly [K in keyof X]: Shifted<X[K]> };

function rotation(length: number, shift: number): Positions {
  if (length === 0 || shift % length === 0) return null;
  const positions = consecutive(length, -((shift % length) + length) % length);
  for (let k = 0; positions[k] < 0; k++) positions[k] += length;
  return positions;
}

/**
 * Rotates the elements of a vector, the rows and columns of a matrix, or each member of a table. Labels move too.
 *
 * @param s How far to move along each dimension: down and then right, or up and left if negative. By default, 0.
 * @see {@link reverse}
 * @example
 * circshift([1, 2, 3, 4], 1); // => [4, 1, 2, 3]
 * circshift([[1, 2, 3], [4, 5, 6]], [0, -1]); // => [[2, 3, 1], [5, 6, 4]]
 */
export const circshift: <X extends ArrayInput | TableOf>(x: X, s?: RealInput | null) => Shifted<X> = standard(
  "circshift",
  1,
  (value, s) => {
    const [down = 0, right = 0] = s === null ? [] : toIntegers("s", s);
    return overMembers("x", value, (_, x) => {
      if (x instanceof Matrix) return selectBlock(x, rotation(x.nr, down), rotation(x.nc, right));
      return x instanceof Vector ? selectElements(x, rotation(x.ne, down)) : x;
    });
  },
);

export const backwards = (length: number): Int32Array => consecutive(length).reverse();

/**
 * The elements of a vector, and their labels, in the opposite order.
 *
 * @see {@link circshift}
 * @example
 * reverse([1, 2, 3]); // => [3, 2, 1]
 */
export const reverse: <X extends ArrayInput>(v: X) => Vector<TypeOf<X>> = standard("reverse", 1, (value) => {
  const v = toVector("v", value);
  return selectElements(v, backwards(v.ne));
});
