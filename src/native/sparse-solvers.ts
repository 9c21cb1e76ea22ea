import { nativeSection } from "./addon.js";
import type { Csc, CscRecord, Numerical } from "./sparse.js";
import type { Data } from "./types.js";

type Dense = [data: Data, rows: number, columns: number];

/** In the order of StepKind in native/sparse/steps.h. */
export const STEP_KINDS = [
  "transposedProduct",
  "denseProduct",
  "lower",
  "lowerAdjoint",
  "upper",
  "upperAdjoint",
  "cholesky",
  "reflections",
  "reflectionsAdjoint",
] as const;

/** In the order of Method in native/sparse/krylov.cc. */
export const KRYLOV_METHODS = ["pcg", "bicg", "qmr", "bicgstab", "cgs", "gmres"] as const;

/** What follows the four linear maps in Need of native/sparse/iteration.h. */
export const KRYLOV_NEEDS = { room: 4, nothing: 5, finished: 6 } as const;

/** A chain of steps, packed for a native loop. */
export type Chain = [integers: Int32Array, numbers: Float64Array];
export type OptionalChain = Chain | [null];

export interface LuRecord {
  lower: CscRecord;
  upper: CscRecord;
  rowOrder: Int32Array;
  columnOrder: Int32Array;
}

interface QrRecord {
  rank: number;
  upper: CscRecord;
  columnOrder: Int32Array;
  applied?: Float64Array;
  reflections?: CscRecord;
  rowPlaces?: Int32Array;
}

interface FactorFunctions {
  choleskyFactor: Numerical<
    [...Csc, reorder: boolean, partial: boolean],
    CscRecord & { order: Int32Array; pivotRatio: number }
  >;
  choleskySolve: Numerical<[...Csc, ...Dense, x: Data], number>;
  luFactor: Numerical<
    [...Csc, tolerance: number, diagonalTolerance: number, reorder: boolean, scale: boolean],
    LuRecord & { rowScale: Float64Array; pivotRatio: number }
  >;
  luSolve: Numerical<[...Csc, ...Dense, x: Data], number>;
  determinant: Numerical<[...Csc, exponent: number, result: Data], void>;
  superLuFactor: Numerical<[...Csc, minimumDegree: boolean], (LuRecord & { rcond: number }) | { rcond?: undefined }>;
  qrFactor: Numerical<
    [...Csc, height: number, reorder: boolean, revealRank: boolean, keepQ: boolean, ...b: Dense | [null]],
    QrRecord
  >;
  bandSolve: Numerical<[...Csc, lower: number, upper: number, definite: boolean, ...Dense], number>;
  sprank: Numerical<Csc, number>;
  incompleteLu: Numerical<
    [
      ...Csc,
      tolerances: Float64Array | null,
      byRow: boolean,
      compensates: boolean,
      threshold: number,
      replaceZeroPivots: boolean,
    ],
    Omit<LuRecord, "columnOrder">
  >;
  incompleteCholesky: Numerical<[...Csc, tolerances: Float64Array | null, compensates: boolean]>;
}

interface StepFunctions {
  applyStep: Numerical<[kind: number, ...Csc, ...Dense, y: Data], void>;
  applyRealStep(...args: [kind: number, ...Csc, ...Dense, y: Data]): void;
  substituteSparse: Numerical<[...Csc, lower: boolean, ...Csc]>;
}

export type ArpackProblem = [
  symmetric: boolean,
  generalized: boolean,
  mode: number,
  which: string,
  n: number,
  nev: number,
  ncv: number,
  maxIterations: number,
  tolerance: number,
];
export type ArpackRun = [...ArpackProblem, progress: Int32Array, saved: Uint8Array, work: Float64Array];

/** `input` and `output` are offsets in the work array, and the last report has the counts. */
export interface ArpackReport {
  request: number;
  status: number;
  input: number;
  output: number;
  converged: number;
  iterations: number;
}

interface ArpackFunctions {
  lengths(...problem: ArpackProblem): Record<"progress" | "saved" | "work", number>;
  advance: Numerical<[...ArpackRun, ...OptionalChain, scale: number], ArpackReport>;
  extract: Numerical<
    [...ArpackRun, wantVectors: boolean, shiftRe: number, shiftIm: number],
    Record<"values" | "vectors" | "basis", Float64Array>
  >;
}

/** The members after `steps` come with the last report. */
export type KrylovReport = Record<
  "need" | "from" | "to" | "steps" | "flag" | "solution" | "bestStep" | "residual" | "residualVector",
  number
>;

interface KrylovFunctions {
  stateBytes(): number;
  iterate: Numerical<
    [
      method: number,
      n: number,
      tolerance: number,
      rightLength: number,
      mostSteps: number,
      restart: number,
      state: Uint8Array,
      vectors: Data,
      table: Data,
      history: Float64Array,
      halt: number,
      ...OptionalChain,
      ...OptionalChain,
      ...OptionalChain,
      ...OptionalChain,
    ],
    KrylovReport
  >;
  tridiagonalEigenvalues(diagonal: Float64Array, offDiagonal: Float64Array): void;
  largestEigenvalue: Numerical<[...Chain, start: Data, mostSteps: number], number>;
}

export const sparseFactors = nativeSection<FactorFunctions>("sparseFactors");
export const sparseSteps = nativeSection<StepFunctions>("sparseSteps");
export const arpackRoutines = nativeSection<ArpackFunctions>("arpack");
export const krylov = nativeSection<KrylovFunctions>("krylov");
