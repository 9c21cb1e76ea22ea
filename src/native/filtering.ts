import { nativeSection } from "./addon.js";
import type { LaneArguments, MatrixArguments } from "./fourier.js";
import type { Data, DType, FloatDType, RealDType, Typed } from "./types.js";

type SampleArguments = [...lanes: LaneArguments, first: number, step: number];
type MoveSamples = (...args: [...from: SampleArguments, ...to: SampleArguments, count: number]) => void;

interface SampleFunctions {
  copy: Typed<DType, MoveSamples>;
  add: Typed<FloatDType, MoveSamples>;
  wrap: Typed<FloatDType, (x: Data, y: Data) => void>;
}

interface ConvolutionFunctions {
  ofLanes: Typed<
    FloatDType,
    (...args: [...x: LaneArguments, h: Data, first: number, transformLength: number, y: Data]) => void
  >;
  ofMatrices: Typed<
    FloatDType,
    (
      ...args: [...x: MatrixArguments, ...h: MatrixArguments, row: number, column: number, ...y: MatrixArguments]
    ) => void
  >;
}

interface FilteringFunctions {
  /** The coefficients and the state are in double precision. */
  recursive: Typed<
    FloatDType,
    (...args: [...coefficients: MatrixArguments, ...x: LaneArguments, backward: boolean, state: Data, y: Data]) => void
  >;
}

interface AngleFunctions {
  evaluateOnCircle(coefficients: Float64Array, w: Float64Array, scale: number, values: Float64Array): void;
  cosineSum(weights: Float64Array, period: number, window: Float64Array): void;
  sinc: Typed<FloatDType, (x: Data, y: Data) => void>;
  unwrap: Typed<RealDType, (...args: [...x: LaneArguments, tolerance: number, y: Data]) => void>;
}

export const samples = nativeSection<SampleFunctions>("samples");
export const convolution = nativeSection<ConvolutionFunctions>("convolution");
export const filtering = nativeSection<FilteringFunctions>("filtering");
export const angles = nativeSection<AngleFunctions>("angles");
