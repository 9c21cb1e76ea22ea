// Covariance and correlation. Rows are observations, and columns are variables.

import { minus, plus, rdivide, times } from "../array/arithmetic.js";
import { isnan } from "../array/classes.js";
import { eq } from "../array/comparison.js";
import { abs, conj } from "../array/complex-parts.js";
import { horzcat } from "../array/concatenate.js";
import { filled } from "../array/constant.js";
import { max } from "../array/extremes.js";
import { index } from "../array/indexing.js";
import { not, or } from "../array/logic.js";
import { nanWhere } from "../array/missing.js";
import { productOfForms } from "../array/products.js";
import { realsqrt } from "../array/real-only.js";
import { asDense } from "../array/reduction.js";
import { ctranspose } from "../array/reshape.js";
import { any } from "../array/sums.js";
import { atanh, tanh } from "../array/trigonometry.js";
import { asFloat } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { FloatResult, MatrixInput, Optional, RealResult } from "../core/inputs.js";
import { allocate, asColumn, type NDArray, sliceOf } from "../core/ndarray.js";
import { isSkipped, readFloat, readMatrix, readReal } from "../core/read-arrays.js";
import { readInteger, readNumber, readOption } from "../core/read-scalars.js";
import { readWords } from "../core/read-words.js";
import { isVectorShape } from "../core/shape.js";
import { describing } from "../native/statistics.js";
import { deviations, standardize } from "./moments.js";
import { norminv, tcdf } from "./normal-t-and-f.js";

type Table = NDArray<FloatDType>;
type Rows = "all" | "complete" | "pairwise";

/** A measure between every column of `x` and every column of `y`, which may be the same array. */
type Measure = (x: Table, y: Table) => Table;

const ROWS_OF_FLAG = { includenan: "all", omitnan: "complete", omitrows: "complete", partialrows: "pairwise" } as const;
const NAN_FLAGS = ["includenan", "omitnan", "omitrows", "partialrows"] as const;

type RowsFlag = (typeof NAN_FLAGS)[number];

/** `Y` where it is a second sample, and not an option. */
type Sample<Y> = Y extends MatrixInput ? Y : number;

/** A vector is one variable. */
function readTable(name: string, value: unknown): Table {
  const x = readMatrix(name, value);
  return isVectorShape(x.shape) || isSkipped(x) ? asColumn(x) : x;
}

/** `x` by itself, or `x` and `y` as two variables. */
function readVariables(x: unknown, y: unknown): Table {
  if (isSkipped(y)) return readTable("x", x);
  const first = readFloat("x", x);
  const second = readFloat("y", y);
  if (second.size !== first.size) throw badShape("y", `${first.size} elements, like x,`, y);
  return asFloat(horzcat(asColumn(first), asColumn(second)));
}

function completeRows(x: Table, y: Table): [Table, Table] {
  const isComplete = not(or(any(isnan(x), 2), any(isnan(y), 2)));
  const kept = index(x, isComplete, ":");
  return [kept, y === x ? kept : index(y, isComplete, ":")];
}

/** The measure over the rows that the rule keeps, and how many those are for each entry. */
function measureOver(rows: Rows, measure: Measure, x: Table, y: Table): [values: Table, counts: NDArray<"float64">] {
  if (rows !== "pairwise") {
    const [a, b] = rows === "all" ? [x, y] : completeRows(x, y);
    return [measure(a, b), filled([1, 1], "float64", a.shape[0])];
  }
  const values = allocate([x.shape[1], y.shape[1]], commonType(x, y));
  const counts = allocate(values.shape, "float64");
  const columnOf = (table: Table, j: number) => asColumn(sliceOf(table, (j - 1) * x.shape[0], j * x.shape[0]));
  for (let j = 1; j <= y.shape[1]; j++) {
    const second = columnOf(y, j);
    for (let i = x === y ? j : 1; i <= x.shape[1]; i++) {
      const [a, b] = completeRows(x === y && i === j ? second : columnOf(x, i), second);
      const value = measure(a, b).item();
      values.set(i, j, value);
      counts.set(i, j, a.size);
      if (x !== y) continue;
      values.set(j, i, conj(value));
      counts.set(j, i, a.size);
    }
  }
  return [values, counts];
}

/** A table this long and this narrow is multiplied in pieces, without a centred copy. */
const FEWEST_ROWS_IN_PIECES = 4096;
const MOST_COLUMNS_IN_PIECES = 400;

function productsOfDeviations(x: Table, y: Table): Table {
  const [rows, columns] = x.shape;
  if (x === y && rows >= FEWEST_ROWS_IN_PIECES && columns > 1 && columns <= MOST_COLUMNS_IN_PIECES) {
    const products = allocate([columns, columns], x.dtype);
    describing.scatter[x.dtype](x.data, rows, columns, products.data);
    return products;
  }
  const a = deviations(x, 0);
  return productOfForms(a, "C", y === x ? a : deviations(y, 0), "N");
}

/** BLAS may round the two halves of a small product differently. */
const hermitianPart = (C: Table): Table => plus(rdivide(C, 2), rdivide(ctranspose(C), 2));

function covariance(unbiased: boolean): Measure {
  return (x, y) => {
    const [count] = x.shape;
    const products = productsOfDeviations(x, y);
    return rdivide.inPlace(x === y ? hermitianPart(products) : products, unbiased && count > 1 ? count - 1 : count);
  };
}

/** Columns with a mean of 0 and a mean square of 1. A constant one correlates with nothing, and is NaN. */
function unitColumns(x: Table): Table {
  const [z, sigma] = standardize(x, 0, false);
  return any(eq(sigma, 0), "all") ? asFloat(asDense(nanWhere(eq(sigma, 0), z))) : z;
}

const correlation: Measure = (x, y) => {
  const a = unitColumns(x);
  const products = productOfForms(a, "C", y === x ? a : unitColumns(y), "N");
  const r = rdivide.inPlace(x === y ? hermitianPart(products) : products, x.shape[0]);
  // Rounding can take a coefficient just past 1, and the diagonal just short of it.
  rdivide.inPlace(r, max(abs(r), 1));
  for (let k = 1; x === y && k <= x.shape[1]; k++) if (!isnan(r.get(k, k))) r.set(k, k, 1);
  return r;
};

/**
 * The covariance matrix: entry (i, j) is the mean product of the deviations of variables i and j from their means. A
 * large mean costs no accuracy.
 *
 * @param x One observation in each row and one variable in each column. A vector is one variable.
 * @param y A second variable, with as many elements as `x`, which then counts as one variable too.
 * @param opt 0, the default, divides by N - 1, and 1 by N.
 * @param nanflag With "includenan", the default, NaN spoils the entries of its variable. "omitrows", or "omitnan",
 * leaves out every row that has a NaN. "partialrows" does so for each pair of variables by itself.
 * @returns A Hermitian matrix with a row for each variable: 1x1 for a vector, and 2x2 for `x` and `y`.
 * @see {@link corrcoef}, {@link var}
 * @example
 * cov([1, 2, 3], [2, 4, 9]); // => [[1, 3.5], [3.5, 13]]
 */
export function cov<X extends MatrixInput, Y extends Optional<MatrixInput> | RowsFlag = number>(
  x: X,
  y?: Y,
  opt?: Optional<number> | RowsFlag,
  nanflag?: RowsFlag,
): FloatResult<X, Sample<Y>>;
export function cov(x: unknown, ...args: unknown[]): NDArray {
  const { values, words } = readWords(args, NAN_FLAGS, { mostValues: 2 });
  const [first, second] = values;
  const sole = isSkipped(first) || !isSkipped(second) ? undefined : readFloat("y", first);
  const isOpt = sole?.size === 1 && (readFloat("x", x).size !== 1 || sole.item() === 0 || sole.item() === 1);
  const table = readVariables(x, isOpt ? undefined : first);
  const opt = readInteger("opt", isOpt ? first : second, { min: 0, max: 1, fallback: 0 });
  return measureOver(ROWS_OF_FLAG[words.at(-1) ?? "includenan"], covariance(opt === 0), table, table)[0];
}

type Settings = (RowsFlag | "rows" | Rows | "alpha" | number)[];

function readSettings(args: readonly unknown[]): { y: unknown; rows: Rows; alpha: number } {
  const { values, words, named } = readWords(args, NAN_FLAGS, { mostValues: 1, named: ["rows", "alpha"] });
  const flagged = ROWS_OF_FLAG[words.at(-1) ?? "includenan"];
  const rows = readOption("rows", named.rows, ["all", "complete", "pairwise"], flagged);
  return { y: values[0], rows, alpha: readNumber("alpha", named.alpha, { above: 0, below: 1, fallback: 0.05 }) };
}

/**
 * Pearson's correlation coefficients between the columns of `x` and those of `y`: each is the covariance over the two
 * standard deviations. A constant variable gives NaN.
 *
 * @param x One observation in each row and one variable in each column. A vector is one variable.
 * @param y More variables, with the same number of observations. By default, `x`.
 * @param options How NaN is treated, as for `corrcoef`: "omitnan", or "rows" and then "all", "complete" or "pairwise".
 * @returns A matrix with a row for each variable of `x` and a column for each of `y`.
 * @see {@link corrcoef}, {@link cov}
 * @example
 * corr([1, 2, 3], [2, 4, 9]).item(); // => 0.97073
 */
export function corr<X extends MatrixInput, Y extends Optional<MatrixInput> | RowsFlag | "rows" = number>(
  x: X,
  y?: Y,
  ...options: (RowsFlag | "rows" | Rows)[]
): FloatResult<X, Sample<Y>>;
export function corr(x: unknown, ...args: unknown[]): NDArray {
  const { y, rows } = readSettings(args);
  const first = readTable("x", x);
  const second = isSkipped(y) ? first : readTable("y", y);
  if (second.shape[0] !== first.shape[0]) throw badShape("y", `${first.shape[0]} observations, like x,`, y);
  return measureOver(rows, correlation, first, second)[0];
}

/**
 * The matrix of Pearson's correlation coefficients between variables. A constant variable gives NaN.
 *
 * @param x One observation in each row and one variable in each column. A vector is one variable.
 * @param y A second variable, with as many elements as `x`, which then counts as one variable too.
 * @param options Names, each followed by its value. "rows" says which rows count: "all", the default; "complete", those
 * without NaN, for which the word "omitnan" is short; or "pairwise", those without NaN in the two variables at hand.
 * "alpha", by default 0.05, makes the intervals of `corrcoef.all` cover 1 - alpha.
 * @returns A Hermitian matrix with a row for each variable and ones on its diagonal: 2x2 for `x` and `y`.
 * @see {@link corr}, {@link cov}
 * @example
 * corrcoef([1, 2, 3], [2, 4, 9]); // => [[1, 0.97073], [0.97073, 1]]
 */
export function corrcoef<X extends MatrixInput, Y extends Optional<MatrixInput> | RowsFlag | "rows" | "alpha" = number>(
  x: X,
  y?: Y,
  ...options: Settings
): FloatResult<X, Sample<Y>>;
export function corrcoef(x: unknown, ...args: unknown[]): NDArray {
  const { y, rows } = readSettings(args);
  const table = readVariables(x, y);
  return measureOver(rows, correlation, table, table)[0];
}

export namespace corrcoef {
  /**
   * The coefficients; the p-values of Student's test that each is zero; and the lower and upper ends of confidence
   * intervals, by Fisher's transform. The data must be real. On the diagonal all four are 1.
   *
   * @example
   * const [r, p] = corrcoef.all([1, 2, 3, 4], [2, 4, 9, 8]);
   * p.get(1, 2); // => 0.10132
   */
  export function all<X extends MatrixInput, Y extends Optional<MatrixInput> | RowsFlag | "rows" | "alpha" = number>(
    x: X,
    y?: Y,
    ...options: Settings
  ): [
    r: RealResult<X, Sample<Y>>,
    p: RealResult<X, Sample<Y>>,
    lci: RealResult<X, Sample<Y>>,
    hci: RealResult<X, Sample<Y>>,
  ];
  export function all(x: unknown, ...args: unknown[]): NDArray[] {
    const { y, rows, alpha } = readSettings(args);
    const table = readReal("the data", readVariables(x, y));
    const [r, counts] = measureOver(rows, correlation, table, table);
    const freedom = max(minus(counts, 2), 0);
    const t = times(abs(r), realsqrt(rdivide(freedom, times(minus(1, r), plus(1, r)))));
    const p = times(2, tcdf(t, freedom, "upper"));
    const margin = rdivide(norminv(alpha / 2, "upper"), realsqrt(max(minus(counts, 3), 0)));
    const lower = tanh(minus(atanh(r), margin));
    const upper = tanh(plus(atanh(r), margin));
    for (let k = 1; k <= r.shape[0]; k++) for (const result of [p, lower, upper]) result.set(k, k, r.get(k, k));
    return [r, p, lower, upper];
  }
}
