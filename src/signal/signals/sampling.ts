// How a waveform is evaluated at the caller's times.
import { scalarIfAllScalars } from "../../array/broadcast.js";
import { asType } from "../../core/convert.js";
import type { RealOf } from "../../core/dtype.js";
import type { ElementwiseResult, Promote } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import type { Waveform } from "../../native/signals.js";

/** A waveform at the times `T`: a number for a number, else an array of their shape and precision. */
export type Sampled<T> = ElementwiseResult<RealOf<Promote<T>>, T>;

export function sampleAt<P extends number[]>(t: NDArray, waveform: Waveform<P>, ...parameters: P): NDArray<"float64"> {
  const y = allocate(t.shape, "float64");
  waveform(asType(t, "float64").data, ...parameters, y.data);
  return y;
}

/** The same for times that have not been read. */
export function sampled<P extends number[]>(t: unknown, waveform: Waveform<P>, ...parameters: P): unknown {
  const times = readReal("t", t);
  return scalarIfAllScalars(asType(sampleAt(times, waveform, ...parameters), times.dtype), t);
}
