// The data that an interpolant passes through.

import { sort } from "../array/index.js";
import { asType, rowOf } from "../core/convert.js";
import { commonType, type FloatDType, partsOf } from "../core/dtype.js";
import { badShape, failure } from "../core/errors.js";
import type { NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readFloat, readReal, readVector, requireFinite } from "../core/read-arrays.js";
import { elementCount, isVectorShape, type Shape } from "../core/shape.js";
import { allocateData } from "../core/storage.js";
import { piecewise } from "../native/polynomials.js";

/** The value of an interpolant at one point. */
export interface ValueType {
  /** Its shape: [1] for a scalar. */
  readonly dim: Shape;
  readonly dtype: FloatDType;
}

export interface Samples extends ValueType {
  readonly x: Float64Array;
  /** The parts of the value at each point in turn. */
  readonly y: Float64Array;
}

/** The real numbers in one value. Each traces a curve of its own. */
export function curveCount({ dim, dtype }: ValueType): number {
  return elementCount(dim) * partsOf(dtype);
}

/** The arguments that pass `values`, a column for each point, to a native function. */
export function byPoint(samples: Samples, values = samples.y): [Float64Array, rows: number, columns: number] {
  return [values, curveCount(samples), samples.x.length];
}

export function readSites(x: unknown): NDArray<FloatDType> {
  const sites = requireFinite("x", readReal("x", readVector("x", x)));
  if (sites.size < 2) throw badShape("x", "at least 2 points", sites);
  return sites;
}

/** Reads points, and values that run along the last dimension of `y`, which may have `spare` more of them. */
export function readSamples(x: unknown, y: unknown, spare = 0): Samples {
  const sites = readSites(x);
  const values = readFloat("y", y);
  const shape = isVectorShape(values.shape) ? [1, values.size] : values.shape;
  const count = shape[shape.length - 1];
  if (values.size === 0 || (count !== sites.size && count !== sites.size + spare)) {
    const counts = spare > 0 ? `${sites.size} or ${sites.size + spare}` : sites.size;
    throw badShape("y", `${counts} values along the last dimension`, values);
  }
  const dtype = commonType(sites, values);
  return { x: asType(sites, "float64").data, y: inDouble(values).data, dim: shape.slice(0, -1), dtype };
}

/** The `count` samples at positions source(0), source(1), ... */
export function pickSamples(samples: Samples, count: number, source: (k: number) => number): Samples {
  const curves = curveCount(samples);
  const x = allocateData("float64", count);
  const y = allocateData("float64", count * curves);
  for (let k = 0; k < count; k++) {
    const from = source(k);
    x[k] = samples.x[from];
    for (let curve = 0; curve < curves; curve++) y[k * curves + curve] = samples.y[from * curves + curve];
  }
  return { ...samples, x, y };
}

export function reverseSamples(samples: Samples): Samples {
  const count = samples.x.length;
  return pickSamples(samples, count, (k) => count - 1 - k);
}

/** In order of increasing x. Repeated points keep their order, unless the whole of x was decreasing. */
export function sortSamples(samples: Samples): Samples {
  const { rises, falls } = piecewise.countSteps(samples.x);
  if (falls === 0) return samples;
  if (rises === 0) return reverseSamples(samples);
  const order = sort.all(rowOf(samples.x))[1].data;
  return pickSamples(samples, order.length, (k) => order[k] - 1);
}

/** Refuses sorted samples in which a point is repeated. */
export function requireDistinct(samples: Samples): Samples {
  const { x } = samples;
  if (piecewise.countSteps(x).ties === 0) return samples;
  throw failure("ARGUMENT", `expected distinct points for x, got ${x.find((at, k) => at === x[k + 1])} twice`);
}
