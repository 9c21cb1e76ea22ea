// State-space systems with several inputs or outputs.
import { transpose } from "../../array/index.js";
import { sliceAlong } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import { commonType, type RealDType, realTypeOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { readMatrix, readReal } from "../../core/read-arrays.js";
import { isVectorShape } from "../../core/shape.js";
import { type Coefficients, readCoefficients, readDenominator } from "../../poly/coefficients.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import type { Stage } from "./read-systems.js";
import { cascadeStateSpace, toProperRatio } from "./realization.js";

export type SystemMatrices<D extends RealDType = RealDType> = [
  A: NDArray<D>,
  B: NDArray<D>,
  C: NDArray<D>,
  D: NDArray<D>,
];

/** A list for each output, of the polynomial from each input. */
type Table = Coefficients[][];

const isList = (value: unknown): boolean => typeof value === "object" && value !== null && !("re" in value);

function rowsOf(name: string, value: unknown): unknown[] {
  // A list of lists may be ragged. One of single numbers is a column, and so one polynomial.
  if (
    Array.isArray(value) &&
    value.every(isList) &&
    value.some((row) => !Array.isArray(row) || row.length !== 1 || isList(row[0]))
  )
    return value;
  const matrix = readMatrix(name, value);
  if (isVectorShape(matrix.shape) || matrix.size === 0) return [matrix];
  return Array.from({ length: matrix.shape[0] }, (_, row) => sliceAlong(matrix, 0, row, 1));
}

function readTable(name: string, value: unknown): Table {
  return rowsOf(name, value).map((row) => {
    const cells = Array.isArray(row) && row.length > 0 && row.every(isList) ? row : [row];
    return cells.map((cell) => readCoefficients(name, readReal(name, cell)));
  });
}

/** The transfer function from each input, for each output. One denominator serves for all. */
export function readChannels(num: unknown, den: unknown): Stage[][] {
  const numerators = readTable("num", num);
  const denominators = readTable("den", den);
  const fits = (table: Table): boolean =>
    table.length === numerators.length && table.every((row) => row.length === numerators[0].length);
  const isShared = denominators.length === 1 && denominators[0].length === 1;
  if (!fits(numerators)) throw badShape("num", "as many inputs for each output", num);
  if (!isShared && !fits(denominators)) throw badShape("den", "one denominator, or one for each numerator,", den);
  return numerators.map((row, output) =>
    row.map((b, input) => ({
      b,
      a: readDenominator("den", isShared ? denominators[0][0] : denominators[output][input]),
    })),
  );
}

/** Each input drives a block in controllable companion form for each of its distinct denominators. */
export function realizeChannels(channels: readonly Stage[][]): SystemMatrices {
  const blocks = new Map<string, number>();
  let order = 0;
  const placed = channels.flatMap((row, output) =>
    row.map((stage, input) => {
      const ratio = toProperRatio(stage);
      const key = `${input} ${ratio.a.map((c) => c / ratio.a[0])}`;
      const first = blocks.get(key) ?? order;
      if (!blocks.has(key)) order += ratio.a.length - 1;
      blocks.set(key, first);
      return { ratio, output, input, first };
    }),
  );
  requireFewRoots(order);
  const outputs = channels.length;
  const A = allocateZeros([order, order], "float64");
  const B = allocateZeros([order, channels[0].length], "float64");
  const C = allocateZeros([outputs, order], "float64");
  const D = allocateZeros([outputs, channels[0].length], "float64");
  for (const { ratio, output, input, first } of placed) {
    // The transpose of the observable form.
    const [dynamics, drive, , direct] = cascadeStateSpace([ratio], 1);
    const block = transpose(dynamics).data;
    const { size } = drive;
    for (let k = 0; k < size; k++) {
      A.data.set(block.subarray(k * size, (k + 1) * size), first + (first + k) * order);
      C.data[output + (first + k) * outputs] = drive.data[k];
    }
    if (size > 0) B.data[first + input * order] = 1;
    D.data[output + input * outputs] = direct;
  }
  const dtype = realTypeOf(
    channels.flat().reduce((all, { b, a }) => commonType({ dtype: all }, b, a), A.dtype as Coefficients["dtype"]),
  );
  return [asType(A, dtype), asType(B, dtype), asType(C, dtype), asType(D, dtype)];
}
