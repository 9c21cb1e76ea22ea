import * as engine from "../../../array/index.js";
import { currentStream } from "../../../array/random.js";
import { assemble } from "../../../array/sparse/triplets.js";
import { failure } from "../../../core/errors.js";
import { NDArray } from "../../../core/ndarray.js";
import { allocateData } from "../../../core/storage.js";
import {
  badValue,
  binary,
  compact,
  type DenseStore,
  Matrix,
  mapElements,
  type NumericStore,
  type NumericType,
  type RealInput,
  realVector,
  type Size,
  type Symmetry,
  TRUE,
  toIntegers,
  toReals,
  toTexts,
  type Value,
  type Vector,
  withType,
} from "../../values/index.js";
import { lookUp } from "../sets/order.js";
import { standard } from "../standard.js";
import { diagonalMatrix, diagonalVector, plusMirrorImage, triangleOf } from "./diagonals.js";
import { randomPosition } from "./random.js";
import { columnTotals } from "./reductions.js";
import { checkedSize } from "./shaped.js";

/** A further property of a matrix from `surprise`. */
export type SurpriseStructure = "none" | "diagonal" | "positive_definite";

type Choices<T> = T | readonly T[] | Vector<"character"> | null;

const TYPES = ["real", "integer", "complex"] as const;
const SYMMETRIES = ["general", "symmetric", "hermitian"] as const;
const STRUCTURES = ["none", "diagonal", "positive_definite"] as const;
const LARGEST_INTEGER = 99;

const choose = <T>(choices: ArrayLike<T>): T => choices[randomPosition(choices.length)];

/** By default, the first that is known. */
function readChoices<T extends string>(name: string, value: Value, known: readonly T[]): T[] {
  const words = value === null ? [known[0]] : toTexts(name, value);
  if (words.length === 0) throw badValue(name, "at least one choice", value, "SHAPE");
  return words.map((word) => {
    if (!known.includes(word as T)) throw badValue(name, `one of ${known.join(", ")}`, word);
    return word as T;
  });
}

function readAmounts(name: string, value: Value, read: typeof toReals, most: number): Float64Array {
  const amounts = read(name, value);
  if (amounts.length === 0) throw badValue(name, "at least one choice", value, "SHAPE");
  for (const amount of amounts)
    if (!(amount >= 0 && amount <= most)) throw badValue(name, `a number from 0 to ${most}`, amount);
  return amounts;
}

/** Nonzero integers, or numbers whose parts lie between -1 and 1. */
function randomValues(type: NumericType, [rows, columns]: Size): DenseStore {
  const parts = currentStream().draw("uniform", [type === "complex" ? 2 * rows : rows, columns], "float64");
  engine.minus.inPlace(engine.times.inPlace(parts, 2), 1);
  if (type === "complex") return new NDArray(parts.data, [rows, columns], "complex128");
  return type === "real"
    ? parts
    : engine.times(engine.sign(parts), engine.ceil(engine.times(engine.abs(parts), LARGEST_INTEGER)));
}

/** Each place, or each on the diagonal, is filled with the given probability. The gaps between them are geometric. */
function scatteredValues(type: NumericType, size: Size, density: number, isDiagonal: boolean): NumericStore {
  const places = isDiagonal ? Math.min(...size) : size[0] * size[1];
  const expected = places * density;
  const gaps = currentStream().draw("uniform", [Math.ceil(expected + 8 * Math.sqrt(expected)), 1], "float64").data;
  const rows = allocateData("int32", gaps.length);
  const columns = allocateData("int32", gaps.length);
  let count = 0;
  for (let place = -1; count < gaps.length; count++) {
    place += 1 + Math.floor(Math.log(gaps[count]) / Math.log1p(-density));
    if (place >= places) break;
    rows[count] = place % size[0];
    columns[count] = isDiagonal ? place : Math.floor(place / size[0]);
  }
  const values = randomValues(type, [count, 1]);
  return assemble({ rows: rows.subarray(0, count), columns: columns.subarray(0, count), values }, size);
}

/** Mirrors the upper triangle. A dominant diagonal makes the result positive definite. */
function mirrored(x: Matrix<NumericType>, symmetry: "symmetric" | "hermitian", isDefinite: boolean): Matrix {
  const outside = plusMirrorImage(triangleOf(x, "upper", 1), symmetry) as Matrix<NumericType>;
  const own = diagonalVector(x);
  const diagonal = isDefinite
    ? (binary("+", columnTotals(mapElements(outside, engine.abs, true, x.type)), TRUE) as Vector)
    : symmetry === "hermitian" && x.type === "complex"
      ? withType(own, "real")
      : own;
  return binary("+", outside, diagonalMatrix(diagonal)) as Matrix;
}

function randomMatrix(
  size: Size,
  type: NumericType,
  density: number,
  symmetry: Symmetry,
  structure: SurpriseStructure,
): Matrix {
  const isDiagonal = structure === "diagonal";
  const isDefinite = structure === "positive_definite";
  // A positive definite matrix is hermitian, so one that is also symmetric has no imaginary part.
  const drawn = isDefinite && symmetry === "symmetric" && type === "complex" ? "real" : type;
  const store =
    density === 1 && !isDiagonal ? randomValues(drawn, size) : scatteredValues(drawn, size, density, isDiagonal);
  const x = new Matrix(drawn, store);
  if (symmetry === "general" && !isDefinite) return compact(x);
  const whole = mirrored(x, symmetry === "symmetric" ? symmetry : "hermitian", isDefinite);
  return compact(withType(whole, type).with({ symmetry }));
}

/**
 * A random matrix for tests and timings. Each argument may list several choices, of which one is taken at random.
 * Choices that need a square matrix are dropped if no size allows one; otherwise they decide the size.
 *
 * @param rows The number of rows, as `cols` is that of columns.
 * @param type By default, "real".
 * @param density The expected share of nonzeros, among the diagonal's elements for a diagonal matrix. By default, 1.
 * @param symmetry By default, "general".
 * @param other "none", the default, "diagonal" or "positive_definite". A positive definite matrix has a full diagonal,
 *   whatever the density.
 * @see {@link rand}, {@link srand}
 * @example
 * surprise([3, 4], [4, 5], "real", null, "symmetric").nr; // => 4
 */
export const surprise: <T extends NumericType = "real">(
  rows: RealInput,
  cols: RealInput,
  type?: T | readonly T[] | null,
  density?: RealInput | null,
  symmetry?: Choices<Symmetry>,
  other?: Choices<SurpriseStructure>,
) => Matrix<T> = standard("surprise", 2, (rows, cols, type, density, symmetry, other) => {
  const heights = readAmounts("rows", rows, toIntegers, 2 ** 31 - 1);
  const widths = readAmounts("cols", cols, toIntegers, 2 ** 31 - 1);
  const inWidths = lookUp(realVector(heights), realVector(widths));
  const orders = heights.filter((_, k) => inWidths[k] >= 0);
  const canBeSquare = orders.length > 0;
  const symmetries = readChoices("symmetry", symmetry, SYMMETRIES).filter((word) => canBeSquare || word === "general");
  const structures = readChoices("other", other, STRUCTURES).filter(
    (word) => canBeSquare || word !== "positive_definite",
  );
  if (symmetries.length === 0 || structures.length === 0) {
    throw failure(
      "SHAPE",
      "a symmetric, hermitian or positive definite matrix needs a length that is in both rows and cols",
    );
  }
  const flag = choose(symmetries);
  const structure = choose(structures);
  const order = flag !== "general" || structure === "positive_definite" ? choose(orders) : undefined;
  const size = checkedSize(order ?? choose(heights), order ?? choose(widths));
  const share = choose(readAmounts("density", density ?? 1, toReals, 1));
  return randomMatrix(size, choose(readChoices("type", type, TYPES)), share, flag, structure);
});
