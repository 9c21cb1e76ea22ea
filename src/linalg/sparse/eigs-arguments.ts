// Reads the many argument lists of eigs.

import { sparseProduct } from "../../array/sparse/arithmetic.js";
import { type DoubleSparse, readSide, readSquareSparse } from "../../array/sparse/csc.js";
import { isSelfAdjoint, sparseAdjoint, sparseBand } from "../../array/sparse/structure.js";
import * as cx from "../../core/complex.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { doubleTypeOf, inDouble } from "../../core/precision.js";
import { isSkipped, readArray, readSquare, readVector, requireFinite } from "../../core/read-arrays.js";
import { readComplex, readFlag, readInteger, readNumber, readOption, readOptions } from "../../core/read-scalars.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { isHermitian } from "../dense/measures.js";
import { readImage } from "./callbacks.js";
import { type Search, type SpectrumPart, usualBasisSize } from "./eigenpairs.js";
import { definiteFactorOf, type Eigenproblem } from "./eigenproblem.js";
import { requireFiniteEntries } from "./factors.js";
import { readOrder } from "./matrix-type.js";
import { scattering } from "./steps.js";
import { hasFullDiagonal } from "./structure.js";

export const EIGS_OPTIONS = ["issym", "isreal", "tol", "maxit", "p", "v0", "disp", "cholB", "permB", "verify"] as const;
type Options = Partial<Record<(typeof EIGS_OPTIONS)[number], unknown>>;

export interface EigsCall {
  readonly problem: Eigenproblem;
  /** An end of the spectrum, or the point to look near. */
  readonly target: SpectrumPart | cx.Complex;
  readonly search: Search;
}

const DEFAULT_COUNT = 6;
const DEFAULT_ITERATIONS = 300;

/** The number of values to find: 6 by default, or all if there are fewer. */
export function readCount(k: unknown, most: number): number {
  return readInteger("k", k, { min: 0, max: most, fallback: Math.min(DEFAULT_COUNT, most) });
}

export function readSearch(options: Options, count: number, wantVectors: boolean): Search {
  readInteger("opts.disp", options.disp, { min: 0, max: 2, fallback: 0 });
  return {
    count,
    basisSize: readInteger("opts.p", options.p, { min: count + 1, fallback: usualBasisSize(count) }),
    tolerance: readNumber("opts.tol", options.tol, { min: 0, fallback: Number.EPSILON }),
    maxIterations: readInteger("opts.maxit", options.maxit, { min: 1, fallback: DEFAULT_ITERATIONS }),
    start: isSkipped(options.v0) ? undefined : readVector("opts.v0", options.v0),
    wantVectors,
    verify: readFlag("opts.verify", options.verify, true),
  };
}

function readB(value: unknown, n: number, options: Options): Pick<Eigenproblem, "B" | "factorOfB"> {
  if (isSkipped(value)) return { B: undefined, factorOfB: undefined };
  const given: DoubleSparse = requireFiniteEntries("B", readSquareSparse("B", value));
  if (given.shape[0] !== n) throw badShape("B", `a ${n}x${n} matrix`, value);
  if (!readFlag("opts.cholB", options.cholB, false)) return { B: given, factorOfB: definiteFactorOf(given) };
  const lower = sparseAdjoint(sparseBand(given, 0, Infinity));
  if (!hasFullDiagonal(lower)) throw failure("SINGULAR", "the Cholesky factor B has a zero on its diagonal");
  const order = isSkipped(options.permB) ? consecutive(n) : readOrder("opts.permB", options.permB, n);
  const half = sparseProduct(scattering(order).matrix, lower);
  return { B: sparseProduct(half, sparseAdjoint(half)), factorOfB: { lower, order } };
}

function readA(value: unknown, size: unknown, options: Options): Omit<Eigenproblem, "B" | "factorOfB"> {
  if (typeof value === "function") {
    const n = readSide("n", size);
    const dtype = readFlag("opts.isreal", options.isreal, true) ? "float64" : "complex128";
    const isSymmetric = readFlag("opts.issym", options.issym, false);
    return { n, A: (x) => readImage("Af", value(x), [n, 1]), dtype, isHermitian: isSymmetric && dtype === "float64" };
  }
  if (value instanceof SparseMatrix) {
    const A = requireFiniteEntries("A", readSquareSparse("A", value));
    return { n: A.shape[0], A, dtype: A.dtype, isHermitian: isSelfAdjoint(A) };
  }
  const A = inDouble(requireFinite("A", readSquare("A", value)));
  return { n: A.shape[0], A, dtype: A.dtype, isHermitian: isHermitian(A) };
}

function readTarget(sigma: unknown, { dtype, isHermitian }: Eigenproblem): EigsCall["target"] {
  if (isSkipped(sigma)) return "lm";
  if (typeof sigma !== "string") {
    const shift = readComplex("sigma", sigma);
    if (!Number.isFinite(cx.abs(shift))) throw badArgument("sigma", "a finite number", sigma);
    return shift;
  }
  const isSymmetric = isHermitian && dtype === "float64";
  const ends: SpectrumPart[] = isSymmetric ? ["la", "sa", "be"] : ["lr", "sr", "li", "si"];
  if (isHermitian && !isSymmetric) ends.push("la", "sa");
  const name = readOption(`sigma of ${isSymmetric ? "a symmetric" : "this"} problem`, sigma, ["lm", "sm", ...ends]);
  return name === "sm" ? cx.ZERO : name;
}

/** A second matrix, or a placeholder for one, as against the number k. */
function isB(value: unknown, following: readonly unknown[]): boolean {
  if (value instanceof SparseMatrix) return true;
  if (isSkipped(value)) return following.length > 2 || typeof following[0] === "number";
  return (value instanceof NDArray || Array.isArray(value)) && readArray("B", value).size > 1;
}

export function readEigsCall([first, ...rest]: readonly unknown[], wantVectors: boolean): EigsCall {
  const size = typeof first === "function" ? rest.shift() : undefined;
  const second = isB(rest[0], rest.slice(1)) ? rest.shift() : undefined;
  const [k, sigma, opts, ...surplus] = rest;
  warnOfIgnored(surplus);
  const options = readOptions("opts", opts, EIGS_OPTIONS);
  const plain = readA(first, size, options);
  const { B, factorOfB } = readB(second, plain.n, options);
  const problem = {
    ...plain,
    B,
    factorOfB,
    dtype: doubleTypeOf(plain, B ?? plain),
    isHermitian: plain.isHermitian && (B === undefined || factorOfB !== undefined),
  };
  const search = readSearch(options, readCount(k, plain.n), wantVectors);
  if (search.start && search.start.size !== plain.n) throw badShape("opts.v0", `${plain.n} elements`, options.v0);
  return { problem, target: readTarget(sigma, problem), search };
}
