import { nativeSection } from "./addon.js";
import type { DoubleDType } from "./sparse.js";
import type { Data, FloatDType, Typed } from "./types.js";

type Matrix = [data: Float64Array, rows: number, columns: number];

interface PolynomialFunctions {
  evaluate: Typed<FloatDType, (p: Data, x: Data, y: Data) => void>;
  vandermonde: Typed<FloatDType, (x: Data, powers: Data, rows: number, columns: number) => void>;
  lejaOrder(points: Float64Array, order: Int32Array): void;
  /** In place: `work` starts with the complex roots, and afterwards with the coefficients. */
  expandRoots(work: Float64Array, degree: number): void;
}

/** Samples and slopes have a row for each real curve and a column for each point. */
interface PiecewiseFunctions {
  countSteps(x: Float64Array): { rises: number; falls: number; ties: number };
  linearPieces(...args: [x: Float64Array, ...y: Matrix, breaks: Float64Array, coefs: Float64Array]): void;
  hermitePieces(...args: [x: Float64Array, ...y: Matrix, ...slopes: Matrix, coefs: Float64Array]): void;
  parabolaSlopes(...args: [x: Float64Array, ...y: Matrix, ...slopes: Matrix]): void;
  monotoneSlopes(...args: [x: Float64Array, ...y: Matrix, ...slopes: Matrix]): void;
  splineSlopes(...args: [x: Float64Array, ...y: Matrix, clamped: boolean, ...slopes: Matrix]): void;
  evaluatePieces(
    ...args: [
      breaks: Float64Array,
      ...coefs: Matrix,
      x: Float64Array,
      fill: Float64Array | null,
      low: number,
      high: number,
      ...y: Matrix,
    ]
  ): void;
  evaluateGrid: Typed<
    DoubleDType,
    (
      ...args: [
        knots: Float64Array,
        lengths: Int32Array,
        ...tables: Matrix,
        degree: number,
        ...points: Matrix,
        fill: Float64Array | null,
        y: Float64Array,
      ]
    ) => void
  >;
}

export const polynomials = nativeSection<PolynomialFunctions>("polynomials");
export const piecewise = nativeSection<PiecewiseFunctions>("piecewise");
