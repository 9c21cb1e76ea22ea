import { nativeSection } from "./addon.js";
import type { LaneArguments, MatrixArguments } from "./fourier.js";
import type { DoubleDType } from "./sparse.js";
import type { Data, FloatDType, RealDType, Typed } from "./types.js";

/** A trend of degree -1 leaves each segment as it is. */
export type FramingArguments = [window: Data, step: number, nfft: number, trendDegree: number];

interface SegmentFunctions {
  transform: Typed<FloatDType, (x: Data, ...args: [...FramingArguments, ...spectra: MatrixArguments]) => void>;
  /** Adds to the columns |X|^2 and |X|^4, and with `y` also |Y|^2 and the two parts of conj(X) Y. */
  accumulate: Typed<
    DoubleDType,
    (x: Data, y: Data | null, offsets: Data, ...args: [...FramingArguments, ...sums: MatrixArguments]) => void
  >;
}

export const segments = nativeSection<SegmentFunctions>("segments");

interface LombFunctions {
  /** `t` is centred on 0, and `y` has no mean. */
  periodogram(t: Float64Array, y: Float64Array, f: Float64Array, power: Float64Array): void;
}

export const lomb = nativeSection<LombFunctions>("lomb");

interface MultitaperFunctions {
  slepian(halfBandwidth: number, first: number, ...tapers: MatrixArguments): void;
  adapt(
    ...args: [...spectra: MatrixArguments, concentrations: Float64Array, variance: number, estimate: Float64Array]
  ): void;
}

export const multitaper = nativeSection<MultitaperFunctions>("multitaper");

export type RealTransform<Options extends unknown[] = []> = Typed<
  RealDType,
  (...args: [...x: LaneArguments, ...options: Options, y: Data]) => void
>;

/** The lanes must not be empty. */
interface RealTransformFunctions {
  cosine: RealTransform;
  inverseCosine: RealTransform;
  sine: RealTransform<[scale: number]>;
  hartley: RealTransform<[scale: number]>;
  analytic: RealTransform;
  walsh: RealTransform<[order: string, scale: number]>;
  detrend: RealTransform<[degree: number]>;
}

export const realTransforms = nativeSection<RealTransformFunctions>("realTransforms");

type Listing = { values: Float64Array };

/** Positions count from 1. */
interface EventFunctions {
  peaks(x: Float64Array, floor: number, prominence: number, distance: number): Listing;
  /** A row of prominence, left base, right base and width for each of the ascending positions. */
  prominences(x: Float64Array, positions: Float64Array, ...measures: MatrixArguments): void;
  /** A column of curvature, vertex and height for each peak. */
  parabolas(x: Float64Array, positions: Float64Array, reach: number, ...fits: MatrixArguments): void;
  zeroCrossings(x: Float64Array, y: Float64Array): Listing;
  runs(x: Float64Array): Listing;
  trigger(...args: [...x: MatrixArguments, low: number, high: number, states: Uint8Array, y: Float64Array]): void;
  histogram(x: Float64Array, low: number, high: number, counts: Float64Array): void;
}

export const events = nativeSection<EventFunctions>("events");

export type Waveform<Parameters extends number[]> = (t: Float64Array, ...args: [...Parameters, Float64Array]) => void;

interface WaveformFunctions {
  polynomialSweep: Waveform<[f0: number, linear: number, quadratic: number, phase: number]>;
  exponentialSweep: Waveform<[f0: number, growth: number, phase: number]>;
  /** (c0 + c1 t + c2 t^2) exp(-decay t^2) cos(frequency t). */
  gaussian: Waveform<[c0: number, c1: number, c2: number, decay: number, frequency: number]>;
  dirichlet: Waveform<[n: number]>;
  sawtooth: Waveform<[width: number]>;
  square: Waveform<[duty: number]>;
  rectangle: Waveform<[half: number]>;
  triangle: Waveform<[half: number, peak: number]>;
  cardinalSeries: Typed<DoubleDType, (x: Float64Array, t: Float64Array, y: Float64Array) => void>;
  archShocks(a: Float64Array, shocks: Float64Array): void;
}

export const waveforms = nativeSection<WaveformFunctions>("waveforms");
