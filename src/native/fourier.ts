import { nativeSection } from "./addon.js";
import type { ComplexDType, Data, FloatDType, RealDType, Typed } from "./types.js";

/** An array's data, followed by the stride, length and blocks of its lanes. */
export type LaneArguments = [data: Data, stride: number, length: number, blocks: number];
export type MatrixArguments = [data: Data, rows: number, columns: number];

type Transform = (...args: [...x: LaneArguments, inverse: boolean, divisor: number, y: Data]) => void;

interface FourierFunctions {
  ofComplex: Typed<ComplexDType, Transform>;
  /** Gives whole spectra, or their first halves, according to the size of `y`. */
  ofReal: Typed<RealDType, Transform>;
  toReal: Typed<RealDType, (...args: [...spectra: LaneArguments, divisor: number, y: Data]) => void>;
  /** `lengths` are those of the further dimensions that take part, which follow that of the lanes. */
  isSymmetric: Typed<FloatDType, (...args: [...x: LaneArguments, lengths: Float64Array]) => boolean>;
  completeSpectrum: Typed<
    ComplexDType,
    (...args: [...half: MatrixArguments, lengths: Float64Array, ...whole: MatrixArguments]) => void
  >;
  fastLength(length: number): number;
  waitToMeasure(): void;
  setPlanner(method: number): void;
  /** Zero for as many as the pool has. */
  setTransformThreads(count: number): void;
  exportWisdom: Typed<RealDType, () => string>;
  importWisdom: Typed<RealDType, (wisdom: string) => boolean>;
}

export const fourier = nativeSection<FourierFunctions>("fourier");
