// Reproducible signals, and the defining sums of filtering to hold the fast paths against.
import { array, ndarray } from "octavo";

/** A column, or matrix, of noise between -0.5 and 0.5. */
export function noise(rows, columns = 1, seed = 1, dtype = "float64") {
  const data = new Float64Array(rows * columns * (dtype.startsWith("complex") ? 2 : 1));
  for (let k = 0, state = seed; k < data.length; k++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    data[k] = state / 2 ** 32 - 0.5;
  }
  return array(ndarray(data, [rows, columns], dtype.startsWith("complex") ? "complex128" : "float64"), dtype);
}

export function directConvolution(x, h) {
  const y = new Float64Array(x.length + h.length - 1);
  for (let i = 0; i < x.length; i++) for (let j = 0; j < h.length; j++) y[i + j] += x[i] * h[j];
  return y;
}

export function differenceEquation(b, a, x) {
  const y = new Float64Array(x.length);
  for (let n = 0; n < x.length; n++) {
    let sum = 0;
    for (let k = 0; k < b.length && k <= n; k++) sum += b[k] * x[n - k];
    for (let k = 1; k < a.length && k <= n; k++) sum -= a[k] * y[n - k];
    y[n] = sum / a[0];
  }
  return y;
}

/** Column `k` of a real matrix, counting from 0. */
export function columnData(matrix, k) {
  return matrix.data.subarray(k * matrix.shape[0], (k + 1) * matrix.shape[0]);
}
