// Reusable transforms of one length.
import { asType } from "../core/convert.js";
import { type ComplexOf, complexTypeOf, type FloatDType, isComplexType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { ArrayInput } from "../core/inputs.js";
import { allocateZeros, NDArray } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import { readArray, readReal, readVector } from "../core/read-arrays.js";
import { readFlag, readInteger, readOption, readOptions } from "../core/read-scalars.js";
import { fourier } from "../native/fourier.js";
import { type FftPlanner, PLANNERS, planner, withPlanner } from "./planner.js";
import { halfLength } from "./transform.js";

export interface FftPlanOptions {
  /** The dtype of the signal, which an inverse plan gives and a forward plan takes. By default `complex128`. */
  readonly dtype?: FloatDType;
  /** Computes `ifft`. For a real dtype it takes the spectrum as conjugate-symmetric and reads only its first half. */
  readonly inverse?: boolean;
  /** For a real dtype: the spectrum holds only its first floor(n / 2) + 1 bins. */
  readonly onesided?: boolean;
  /** By default, the one that `fftw("planner")` gives when the plan is made. */
  readonly planner?: FftPlanner;
}

type SignalDType<O> = O extends { readonly dtype: infer D extends FloatDType }
  ? D
  : "dtype" extends keyof O
    ? FloatDType
    : "complex128";

export type PlanOutput<O> = O extends { readonly inverse: true }
  ? SignalDType<O>
  : O extends { readonly inverse: false }
    ? ComplexOf<SignalDType<O>>
    : "inverse" extends keyof O
      ? SignalDType<O> | ComplexOf<SignalDType<O>>
      : ComplexOf<SignalDType<O>>;

/** A transform of one length, from `fft.plan`. It holds no native memory, so it needs no closing. */
export interface FftPlan<D extends FloatDType = FloatDType> {
  readonly length: number;
  /** A column of zeros that fits `execute`'s result. */
  createOutput(): NDArray<D>;
  /** Transforms the vector `x` into `out`, which may be `x` itself, and returns `out`. Without it, into a new column. */
  execute(x: ArrayInput, out?: NDArray<D>): NDArray<D>;
}

interface Port {
  readonly dtype: FloatDType;
  readonly size: number;
}

const DTYPES = ["complex128", "complex64", "float64", "float32"] as const;

function readInput(value: unknown, { dtype, size }: Port): NDArray {
  const x = readVector("x", value);
  if (x.size !== size) throw badShape("x", `${size} elements`, x);
  return asType(isComplexType(dtype) ? x : readReal("x", x), dtype);
}

function readOutput(value: unknown, { dtype, size }: Port): NDArray<FloatDType> {
  if (!(value instanceof NDArray) || value.dtype !== dtype) throw badArgument("out", `a ${dtype} NDArray`, value);
  if (readArray("out", value).size !== size) throw badShape("out", `${size} elements`, value);
  return value;
}

export function createPlan(n: unknown, options: unknown): FftPlan {
  const length = readInteger("n", n, { min: 1 });
  const given = readOptions("options", options, ["dtype", "inverse", "onesided", "planner"]);
  const dtype = readOption("dtype", given.dtype, DTYPES, "complex128");
  const inverse = readFlag("inverse", given.inverse, false);
  const onesided = readFlag("onesided", given.onesided, false);
  const method = readOption("planner", given.planner, PLANNERS, planner.value);
  if (onesided && isComplexType(dtype)) throw badArgument("dtype", "a real dtype, as the plan is one-sided", dtype);

  const signal: Port = { dtype, size: length };
  const spectrum: Port = { dtype: complexTypeOf(dtype), size: onesided ? halfLength(length) : length };
  const [input, output] = inverse ? [spectrum, signal] : [signal, spectrum];
  const transform = ({ data }: NDArray, out: NDArray): void => {
    if (isComplexType(dtype)) fourier.ofComplex[dtype](data, 1, length, 1, inverse, inverse ? length : 1, out.data);
    else if (inverse) fourier.toReal[dtype](data, 1, spectrum.size, 1, length, out.data);
    else fourier.ofReal[dtype](data, 1, length, 1, false, 1, out.data);
  };
  const plan: FftPlan = {
    length,
    createOutput: () => runAs("fft.plan", () => allocateZeros([output.size, 1], output.dtype)),
    execute: (x, out) =>
      runAs("fft.plan", () => {
        const values = readInput(x, input);
        const result = out == null ? plan.createOutput() : readOutput(out, output);
        withPlanner(method, () => transform(values, result));
        return result;
      }),
  };
  // The first transform does the planning.
  plan.execute(allocateZeros([input.size, 1], input.dtype));
  return plan;
}
