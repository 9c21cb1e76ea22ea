// The sizes of a sparse matrix's columns.

import { abs } from "../../array/complex-parts.js";
import { csc, valuesOf, withValues } from "../../array/sparse/csc.js";
import { columnExtremes } from "../../array/sparse/reductions.js";
import { asType } from "../../core/convert.js";
import type { NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData } from "../../core/storage.js";
import { sparseArithmetic } from "../../native/sparse.js";

export function magnitudesOf(x: NDArray): NDArray<"float64"> {
  return asType(abs(x), "float64");
}

export function largestMagnitude(x: NDArray): number {
  return maxAbs(magnitudesOf(x).data);
}

/** A power of two near the reciprocal of `size`, to scale by without rounding. 1 for 0, Inf and NaN. */
export function balancingFactor(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.min(1000, -Math.round(Math.log2(size))) : 1;
}

/** The magnitudes of the entries, in a matrix that shares the pattern of `S`. */
function entrySizes(S: SparseMatrix): SparseMatrix<"float64"> {
  return withValues(S, magnitudesOf(valuesOf(S)));
}

export function columnOneNorms(S: SparseMatrix): Float64Array {
  const norms = allocateData("float64", S.shape[1]);
  sparseArithmetic.columnOneNorms[S.dtype](...csc(S), norms);
  return norms;
}

export function columnMaxima(S: SparseMatrix): Float64Array {
  return columnExtremes(entrySizes(S), true)[0].data;
}

export function oneNorm(S: SparseMatrix): number {
  return maxAbs(columnOneNorms(S));
}

/** The p-norm of each column, zeros included, for any p. */
export function columnNorms(S: SparseMatrix, p: number): Float64Array {
  const sizes = entrySizes(S);
  const { columnStarts, data } = sizes;
  const [scales] = columnExtremes(sizes, p >= 0);
  return scales.data.map((scale, j) => {
    const scaled = scale > 0 && scale < Infinity && Number.isFinite(p);
    let sum = 0;
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      if (Number.isNaN(data[k])) return NaN;
      const ratio = data[k] / scale;
      if (p === 0) sum += Number(data[k] !== 0);
      else if (scaled) sum += p === 2 ? ratio * ratio : ratio ** p;
    }
    return p === 0 ? sum : scaled ? scale * sum ** (1 / p) : scale;
  });
}
