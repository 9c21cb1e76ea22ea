import { abs, sparse } from "../array/index.js";
import { asType } from "../core/convert.js";
import type { MatrixInput } from "../core/inputs.js";
import { NDArray } from "../core/ndarray.js";
import { readMatrix } from "../core/read-arrays.js";
import { readOptions } from "../core/read-scalars.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { allocateData } from "../core/storage.js";
import { Figure } from "./figure.js";
import { LABELS, type Labels, readLabel } from "./options.js";

/** Few enough that a lone entry stays visible. */
const MOST_CELLS = 250;
const MOST_SQUARE_ASPECT = 1.25;

/**
 * Draws where a matrix is not zero, with its first row at the top. A matrix of more than 250 rows or columns is cut
 * into that many bands, and a cell is filled if it holds any entry.
 *
 * @param A A sparse or a dense matrix.
 * @param options `title`, `xLabel` and `yLabel`. The title gives the number of nonzeros by default.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link image}
 * @example
 * await spy([[4, 1, 0], [1, 4, 1], [0, 1, 4]]).save("pattern.svg");
 */
export function spy(A: MatrixInput, options?: Labels): Figure {
  const given = readOptions("options", options, LABELS);
  const { shape, columnStarts, rowIndices, data, dtype } = A instanceof SparseMatrix ? A : sparse(readMatrix("A", A));
  const sizes = abs(
    asType(new NDArray(data, [rowIndices.length, 1], dtype), dtype === "bool" ? "float64" : dtype),
  ).data;
  const [rows, columns] = shape.map((length) => Math.max(1, Math.min(length, MOST_CELLS)));
  const values = allocateData("float64", rows * columns).fill(NaN);
  for (let j = 0; j < shape[1]; j++) {
    const column = rows * Math.floor((j * columns) / shape[1]);
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const cell = column + rows - 1 - Math.floor((rowIndices[k] * rows) / shape[0]);
      // An entry that is NaN is not zero, and must not be left blank.
      if (!(values[cell] >= sizes[k])) values[cell] = Number.isNaN(sizes[k]) ? Infinity : sizes[k];
    }
  }
  const limitsOf = (length: number) => [0.5, Math.max(length, 1) + 0.5] as const;
  return new Figure([
    {
      title: readLabel("title", given.title, `${rowIndices.length} nonzero${rowIndices.length === 1 ? "" : "s"}`),
      x: { label: readLabel("xLabel", given.xLabel, "Column"), limits: limitsOf(shape[1]), isWhole: true },
      y: {
        label: readLabel("yLabel", given.yLabel, "Row"),
        limits: limitsOf(shape[0]),
        isWhole: true,
        isReversed: true,
      },
      series: [],
      raster: { values, rows, columns },
      square: shape[1] <= MOST_SQUARE_ASPECT * shape[0],
    },
  ]);
}
