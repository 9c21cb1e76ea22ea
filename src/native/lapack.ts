// The dense algebra of native/lapack/. Most routines overwrite their arguments: the C++ signatures say which.
import { nativeSection } from "./addon.js";
import type { Csc, Numerical } from "./sparse.js";
import type { ComplexDType, Data, FloatDType, RealDType, Typed } from "./types.js";

/** The three arguments that make a matrix. */
export type View = [data: Data, rows: number, columns: number];

type Routine<Parameters extends unknown[], Result = void> = Typed<FloatDType, (...args: Parameters) => Result>;
/** An output that may be unwanted. */
type Wanted = Data | null;

interface BlockFunctions {
  copyBand: Routine<[...from: View, top: number, left: number, below: number, above: number, ...to: View]>;
  paste: Routine<[...from: View, top: number, left: number, ...to: View]>;
  scatterRows: Routine<[...from: View, order: Int32Array, to: Data]>;
  scaleColumns: Routine<[...a: View, factors: Data]>;
  accumulate: Routine<[term: Data, weight: number, fresh: boolean, sum: Data]>;
  mirrorUpper: Routine<View>;
  kronecker: Routine<[...a: View, ...b: View, result: Data]>;
}

interface PatternFunctions {
  bandwidth: Routine<[...a: View, upper: boolean, enough: number], number>;
  isSymmetric: Routine<[...a: View, conjugated: boolean, skew: boolean], boolean>;
  isProbablyDefinite: Routine<View, boolean>;
  fingerprint(bytes: Uint8Array): number;
}

interface NormFunctions {
  vectorNorm: Routine<[x: Data, p: number], number>;
  columnNorms: Routine<[...a: View, p: number, norms: Float64Array]>;
  largestColumnSum: Routine<View, number>;
  largestRowSum: Routine<View, number>;
  powerNorm: Routine<[...a: View, power: number], number>;
  absolutePowerLogNorm: Routine<[...a: View, power: number], number>;
}

interface FactorizationFunctions {
  solveSmall: Routine<[...a: View, b: Data, x: Data], boolean>;
  smallDeterminant: Typed<RealDType, (...a: View) => number>;
  luFactor: Routine<[...a: View, packed: Data, pivots: Int32Array], number>;
  luSolve: Routine<[...packed: View, pivots: Int32Array, adjoint: boolean, ...b: View]>;
  luCondition: Routine<[...packed: View, norm: number, rough: boolean], number>;
  luFinishInverse: Routine<[...packed: View, pivots: Int32Array, inverse: Data]>;
  ldlFactor: Typed<"float64" | "complex128", (...args: [...a: View, pivots: Int32Array, norm: number]) => number>;
  ldlSolve: Typed<"float64" | "complex128", (...args: [...packed: View, pivots: Int32Array, ...b: View]) => void>;
  triangularSolve: Routine<[...t: View, upper: boolean, adjoint: boolean, ...b: View]>;
  triangularCondition: Routine<[...t: View, upper: boolean, rough: boolean], number>;
  triangularInvert: Routine<[...t: View, upper: boolean]>;
  choleskyFactor: Routine<[...a: View, upper: boolean], number>;
  choleskyCondition: Routine<[...r: View, norm: number, rough: boolean], number>;
  choleskyInvert: Routine<View>;
  qrFactor: Routine<[...a: View, ...panels: View]>;
  qrFactorPivoted: Routine<[...a: View, ...panels: View, order: Int32Array]>;
  qrApply: Routine<[...reflectors: View, ...panels: View, adjoint: boolean, ...c: View]>;
  qrExpand: Routine<[...reflectors: View, ...panels: View, ...q: View]>;
  reduceRows: Routine<[...a: View, tolerance: number, pivotColumns: Float64Array], number>;
  gramSchmidt: Routine<[...basis: View, x: Data, coefficients: Data]>;
}

type SvdRoutine = Routine<[...a: View, values: Data, left: Wanted, right: Wanted], boolean>;
type Pencil = [...a: View, b: Data, q: Data, z: Data];

interface SpectralFunctions {
  svdByDivision: SvdRoutine;
  svdByIteration: SvdRoutine;
  svdByJacobi: SvdRoutine;
  hermitianEigen: Routine<[...a: View, values: Data, vectors: boolean]>;
  definiteEigen: Routine<[...a: View, b: Data, values: Data, vectors: boolean], boolean>;
  generalEigen: Routine<[...a: View, balance: boolean, values: Data, left: Wanted, right: Wanted]>;
  pencilEigen: Routine<[...a: View, b: Data, values: Data, left: Wanted, right: Wanted, denominators: Wanted]>;
  balance: Routine<[...a: View, job: string, scale: Data, order: Int32Array]>;
  hessenberg: Routine<[...a: View, q: Wanted]>;
  schur: Routine<[...a: View, u: Wanted]>;
  reorderSchur: Routine<[...t: View, u: Wanted, select: Int32Array], boolean>;
  splitSchurBlocks: Typed<ComplexDType, (...args: [...t: View, u: Wanted]) => void>;
  schurSylvester: Routine<[...a: View, ...b: View, c: Data]>;
  schurSquareRoot: Routine<View>;
  balancePencil: Routine<[...pencil: Pencil, job: string]>;
  pencilHessenberg: Routine<Pencil>;
  pencilSchur: Routine<[...pencil: Pencil, values: Data]>;
  reorderPencil: Routine<[...pencil: Pencil, values: Data, select: Int32Array], boolean>;
  pencilVectors: Routine<[...pencil: Pencil, left: Data, right: Data]>;
}

type Factors = [...first: View, ...second: View];

interface UpdateFunctions {
  choleskyUpdate: Routine<[...r: View, u: Data, downdate: boolean], number>;
  choleskyInsert: Routine<[...r: View, j: number, u: Data], number>;
  choleskyDelete: Routine<[...r: View, j: number]>;
  choleskyShift: Routine<[...r: View, i: number, j: number]>;
  qrUpdate: Routine<[...qr: Factors, u: Data, v: Data]>;
  qrInsertColumn: Routine<[...qr: Factors, j: number, x: Data]>;
  qrDeleteColumn: Routine<[...qr: Factors, j: number]>;
  qrShift: Routine<[...qr: Factors, i: number, j: number]>;
  qrInsertRow: Routine<[...qr: Factors, j: number, x: Data]>;
  qrDeleteRow: Routine<[...qr: Factors, j: number]>;
  luUpdate: Routine<[...lu: Factors, order: Int32Array | null, ...x: View, ...y: View]>;
}

type Exponents = [rows: Int32Array, columns: Int32Array];

interface ScaleFunctions {
  scaleSpread: Routine<[...a: View, reference: number], number>;
  levelColumns: Routine<[...a: View, ...Exponents]>;
  equilibrate: Routine<[...a: View, ...Exponents]>;
  shiftExponents: Routine<[...a: View, ...Exponents]>;
  equilibrateSparse: Numerical<[...Csc, ...Exponents, scaled: Data], void>;
  areWithin(numbers: Float64Array, bound: number): boolean;
}

/** A stack of matrices, with the number of pages in the result and which page serves each. */
export type Pages = [data: Data, rows: number, columns: number, count: number, places: Int32Array | null];

interface PageFunctions {
  pageProducts: Routine<[...a: Pages, formOfA: string, ...b: Pages, formOfB: string, products: Data]>;
  pageSolves: Routine<[...a: Pages, ...b: Pages, solutions: Data, declined: Uint8Array]>;
  pageSvds: Routine<
    [...a: Pages, values: Data, left: Data, widthOfU: number, right: Data, widthOfV: number, declined: Uint8Array]
  >;
  pageEigens: Routine<[...a: Pages, balance: boolean, values: Data, left: Data, right: Data, declined: Uint8Array]>;
}

export const scales = nativeSection<ScaleFunctions>("scales");
export const pages = nativeSection<PageFunctions>("pages");
export const blocks = nativeSection<BlockFunctions>("blocks");
export const patterns = nativeSection<PatternFunctions>("patterns");
export const norms = nativeSection<NormFunctions>("norms");
export const factorizations = nativeSection<FactorizationFunctions>("factorizations");
export const spectral = nativeSection<SpectralFunctions>("spectral");
export const updates = nativeSection<UpdateFunctions>("updates");
