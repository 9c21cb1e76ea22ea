import { rotateAlong } from "../../../array/reshape.js";
import { allocate, type NDArray } from "../../../core/ndarray.js";
import { allocateData } from "../../../core/storage.js";
import { fftw } from "../../../fft/fftw.js";
import { planner, withPlanner } from "../../../fft/planner.js";
import { complexSignalAlong, spectrumAlong } from "../../../fft/transform.js";
import { oneNorm } from "../../../linalg/dense/measures.js";
import {
  badValue,
  type DenseStore,
  denseStore,
  finite,
  Matrix,
  matrixFrom,
  type NumericInput,
  realVector,
  type SameClass,
  toNumericMatrix,
  toNumericVector,
  toOptions,
  toReals,
  type Value,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import { standard } from "../standard.js";

export interface FftOptions {
  /** Transforms each row of a matrix, and not each column. */
  readonly row?: boolean;
  /** Plans the transform at once. This is the default. */
  readonly estimate?: boolean;
  /** Times several plans for a new size, and keeps the best. */
  readonly measure?: boolean;
  /** Times more plans. */
  readonly patient?: boolean;
  /** Times still more. */
  readonly exhaustive?: boolean;
  /** First discards the plans that were kept. */
  readonly forget?: boolean;
}

type Transform = <X extends NumericInput>(
  x: X,
  opts?: FftOptions | null,
) => SameClass<X> extends Matrix ? Matrix<"complex"> : Vector<"complex">;

const RIGORS = ["exhaustive", "patient", "measure", "estimate"] as const;

/** How far a label may lie from its place on an even grid, as a share of the spacing. */
const UNEVENNESS = 1e-5;

/** No transform of samples with a smaller 1-norm overflows. */
const SAFE_NORM = 1e250;

/** Where frequency 0 stands in a centred spectrum, counting from 0. */
const centreOf = (length: number): number => Math.ceil(length / 2) - 1;

/** Angular frequencies for times, or times for those. The one at position `origin` is 0. */
function reciprocalLabels(labels: Vector | null, origin: number): Vector | null {
  if (labels?.type !== "integer" && labels?.type !== "real") return null;
  const given = toReals("the labels", labels);
  const count = given.length;
  const spacing = count > 1 ? (given[count - 1] - given[0]) / (count - 1) : 1;
  const slack = UNEVENNESS * Math.abs(spacing) + 4 * Number.EPSILON * Math.abs(given[0]);
  const result = allocateData("float64", count);
  const step = (2 * Math.PI) / (count * spacing);
  for (let k = 0; k < count; k++) {
    if (spacing === 0 || !(Math.abs(given[k] - given[0] - k * spacing) <= slack))
      throw badValue("the labels of x", "evenly spaced numbers", labels);
    result[k] = (k - origin) * step;
  }
  return finite(realVector(result));
}

function forward(x: DenseStore, axis: number): NDArray {
  return rotateAlong(spectrumAlong(x, axis), axis, centreOf(x.shape[axis]));
}

function backward(x: DenseStore, axis: number): NDArray {
  return complexSignalAlong(rotateAlong(x, axis, -centreOf(x.shape[axis])), axis);
}

function transformed(value: Value, opts: Value, isInverse: boolean): Value {
  const options = toOptions("opts", opts, ["row", "forget", ...RIGORS]);
  const x = value instanceof Matrix ? toNumericMatrix("x", value) : toNumericVector("x", value);
  const axis = x instanceof Matrix && options.flag("row") ? 1 : 0;
  const samples = denseStore(x.store);
  const along = x instanceof Matrix ? [x.rid, x.cid][axis] : x.eid;
  const labels = reciprocalLabels(along, isInverse ? 0 : centreOf(samples.shape[axis]));
  if (options.flag("forget")) fftw("dwisdom", "");
  const rigor = RIGORS.find((name) => options.flag(name)) ?? planner.value;
  // Real samples are quicker to check than their spectrum.
  const isSafe = samples.dtype === "float64" && oneNorm(samples) < SAFE_NORM;
  const result =
    samples.size === 0
      ? allocate(samples.shape, "complex128")
      : withPlanner(rigor, () => (isInverse ? backward : forward)(samples, axis));
  const y =
    x instanceof Matrix
      ? matrixFrom(result, axis === 0 ? { rid: labels, cid: x.cid } : { rid: x.rid, cid: labels })
      : vectorFrom(result, labels);
  return isSafe ? y : finite(y);
}

/**
 * The discrete Fourier transform of a vector, or of each column of a matrix, in order of increasing frequency: of N
 * elements, number `ceil(N/2)` is frequency 0. Integer or real labels are taken as evenly spaced times, and become
 * angular frequencies.
 *
 * @param opts `row` transforms each row of a matrix instead. `measure`, `patient` and `exhaustive` time ever more plans
 *   for a new size, where the default `estimate` plans at once. `forget` first discards the plans that were kept.
 * @returns A complex array of the shape of `x`.
 * @see {@link ifft}
 * @example
 * fft([1, 2, 3, 4]); // => [{ re: -2, im: -2 }, 10, { re: -2, im: 2 }, -2]
 * fft(label([1, 2, 3], [0, 0.5, 1])).eid; // => [-4.1888, 0, 4.1888]
 */
export const fft: Transform = standard("fft", 1, (x, opts) => transformed(x, opts, false));

/**
 * The inverse of `fft`, which is always complex. Integer or real labels are taken as evenly spaced angular
 * frequencies, and become times from 0.
 *
 * @param opts `row` transforms each row of a matrix instead. `measure`, `patient` and `exhaustive` time ever more plans
 *   for a new size, where the default `estimate` plans at once. `forget` first discards the plans that were kept.
 * @returns A complex array of the shape of `x`.
 * @see {@link fft}
 * @example
 * ifft(fft([3, 1, 4, 1, 5])); // => [3, 1, 4, 1, 5]
 */
export const ifft: Transform = standard("ifft", 1, (x, opts) => transformed(x, opts, true));
