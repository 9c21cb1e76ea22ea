// These draw from the generator of the engine's `rand`.
import { currentStream, rng } from "../../../array/random.js";
import {
  type ArrayInput,
  badValue,
  type Elements,
  finite,
  type RealInput,
  type TypeOf,
  toReal,
  toVector,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { type Shaped, type ShapeInput, shaped } from "./shaped.js";

type Drawing = <S extends ShapeInput = null>(shape?: S) => Shaped<S, "real">;

/** One of the positions from 0 to `count - 1`. */
export const randomPosition = (count: number): number => Math.floor(currentStream().next("uniform") * count);

/**
 * A scalar, vector or matrix of random numbers that are uniform between 0 and 1.
 *
 * @param shape Nothing or NULL for a scalar, a length for a vector, or the numbers of rows and columns for a matrix.
 * @see {@link randn}, {@link srand}
 * @example
 * rand([2, 3]).nc; // => 3
 */
export const rand: Drawing = standard("rand", 0, (shape) =>
  shape === null
    ? currentStream().next("uniform")
    : shaped(shape, "real", (size) => currentStream().draw("uniform", size, "float64")),
);

/**
 * A scalar, vector or matrix of normal random numbers with mean 0 and variance 1.
 *
 * @param shape Nothing or NULL for a scalar, a length for a vector, or the numbers of rows and columns for a matrix.
 * @see {@link rand}, {@link srand}
 * @example
 * randn(5).ne; // => 5
 */
export const randn: Drawing = standard("randn", 0, (shape) =>
  shape === null
    ? currentStream().next("normal")
    : shaped(shape, "real", (size) => currentStream().draw("normal", size, "float64")),
);

/**
 * Seeds `rand`, `randn`, `select` and `surprise`. Without a seed, as at the start, their numbers are unpredictable.
 *
 * @see {@link rand}, {@link randn}
 * @example
 * srand(42);
 * const first = rand();
 * srand(42);
 * rand() === first; // => true
 */
export const srand: (s?: RealInput | null) => null = standard("srand", 0, (s) => {
  rng(s === null ? "shuffle" : finite(toReal("s", s)));
  return null;
});

/**
 * One element of a vector, chosen at random.
 *
 * @see {@link rand}, {@link srand}
 * @example
 * ["heads", "tails"].includes(select(["heads", "tails"])); // => true
 */
export const select: <X extends ArrayInput>(x: X) => Elements[TypeOf<X>] = standard("select", 1, (value) => {
  const x = toVector("x", value);
  if (x.ne === 0) throw badValue("x", "at least one element", x, "SHAPE");
  return x.at(randomPosition(x.ne));
});
