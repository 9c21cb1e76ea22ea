import { nativeSection } from "./addon.js";
import type { LaneArguments, MatrixArguments } from "./fourier.js";
import type { Data, FloatDType, RealDType, Typed } from "./types.js";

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
  polyphase: Typed<
    FloatDType,
    (...args: [...x: LaneArguments, h: Data, up: number, down: number, first: number, y: Data]) => void
  >;
  runningMedian: Typed<
    RealDType,
    (...args: [...x: LaneArguments, width: number, omitsNan: boolean, truncates: boolean, y: Data]) => void
  >;
}

interface AngleFunctions {
  evaluateOnCircle(coefficients: Float64Array, w: Float64Array, scale: number, values: Float64Array): void;
  cosineSum(weights: Float64Array, period: number, window: Float64Array): void;
  sinc: Typed<FloatDType, (x: Data, y: Data) => void>;
  unwrap: Typed<RealDType, (...args: [...x: LaneArguments, tolerance: number, y: Data]) => void>;
}

export const convolution = nativeSection<ConvolutionFunctions>("convolution");
export const filtering = nativeSection<FilteringFunctions>("filtering");
export const angles = nativeSection<AngleFunctions>("angles");
