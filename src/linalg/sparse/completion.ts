// A Krylov space holds one eigenvector for each distinct eigenvalue, so ARPACK finds the copies of a repeated one only
// by luck. Here what it found is locked, and the complement is searched from new vectors until it holds nothing wanted.
import { rdivide } from "../../array/arithmetic.js";
import { concatenate } from "../../array/concatenate.js";
import { index } from "../../array/indexing.js";
import * as cx from "../../core/complex.js";
import { asType, fromComplexList, toComplexList } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { OctavoError } from "../../core/errors.js";
import { allocate, NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { warn } from "../../core/warnings.js";
import { generalEigen } from "../dense/factors/eigen.js";
import { product } from "../dense/matrix.js";
import { columnNorms, vectorNorm } from "../dense/measures.js";
import { type ArpackOptions, type ArpackResult, arpack, type VectorFunction } from "./arpack.js";
import { type ColumnFunction, readImage } from "./callbacks.js";
import { byColumns, LockedBasis } from "./complement.js";
import { fixedRandom } from "./one-norm.js";
import type { DoubleArray } from "./steps.js";

export interface CompleteResult extends ArpackResult {
  /** Whether the check could not rule out that a wanted eigenvalue is missing. */
  readonly isDoubtful: boolean;
}

/** Eigenvalues that differ by less than this part are ties, of which either will do. */
const TIE = 1e-11;
const ROUGH_TOLERANCE = 1e-3;
/** The largest magnitude shows itself in the first few steps. */
const ROUGHEST_TOLERANCE = 0.5;
const LEAST_BASIS_SIZE = 20;
const LEAST_ITERATIONS = 100;

export function warnOfDoubt(): void {
  warn("CONVERGENCE", "could not confirm that no value is missing; a larger basis or more iterations may");
}

/** Between the eigenvalues of the problem and those of the mode's operator. */
function transformOf({
  mode = 1,
  shift = cx.ZERO,
}: ArpackOptions): Record<"to" | "from", (z: cx.Complex) => cx.Complex> {
  if (mode < 3) return { to: (z) => z, from: (z) => z };
  // Each is slope + weight / (lambda - shift).
  const slope = mode === 3 ? cx.ZERO : cx.ONE;
  const weight = mode === 3 ? cx.ONE : cx.scale(shift, mode - 3);
  return {
    to: (lambda) => cx.add(slope, cx.div(weight, cx.sub(lambda, shift))),
    from: (theta) => cx.add(shift, cx.div(weight, cx.sub(theta, slope))),
  };
}

/** A search for one part of the spectrum, with the pairs that it has so far. Its values are the operator's. */
class Completion {
  private readonly which: string;
  private readonly transform: ReturnType<typeof transformOf>;
  private readonly op: ColumnFunction;
  private readonly B: ColumnFunction | undefined;
  private locked: LockedBasis;
  private values: cx.Complex[];
  private iterations = 0;
  /** About the norm of the operator. */
  private size = 0;

  constructor(
    private readonly options: ArpackOptions,
    op: VectorFunction,
    private readonly isHermitian: boolean,
    private readonly first: ArpackResult,
  ) {
    const dtype = options.kind === "complex" ? "complex128" : "float64";
    const reading =
      (name: string, f: VectorFunction): ColumnFunction =>
      (x) =>
        asType(readImage(name, f(new NDArray(x.data.slice(), x.shape, x.dtype)), x.shape), dtype);
    this.which = options.which.toUpperCase().replace("A", "R");
    this.transform = transformOf(options);
    this.op = reading("the operator", op);
    this.B = options.b && reading("the function for B", options.b);
    this.locked = new LockedBasis(first.basis, this.B);
    this.values = toComplexList(first.values).map(this.transform.to);
  }

  /** Less for a value that is more wanted. */
  private key({ re, im }: cx.Complex): number {
    const [end, measure] = this.which;
    const imaginary = this.options.kind === "general" ? Math.abs(im) : im;
    const size = measure === "M" ? Math.hypot(re, im) : measure === "I" ? imaginary : re;
    return end === "L" ? -size : size;
  }

  /** The places of the wanted values: the most wanted first, or both ends in ascending order. */
  private wanted(): number[] {
    const { nev } = this.options;
    const places = [...this.values.keys()].sort((p, q) => this.key(this.values[p]) - this.key(this.values[q]));
    return places.toSpliced(this.which === "BE" ? Math.floor(nev / 2) : nev, places.length - nev);
  }

  /** The keys between which a value is not wanted, or only ties with one that is. */
  private unwantedKeys(): [from: number, to: number] {
    const wanted = this.wanted().map((place) => this.values[place]);
    const tie = Math.max(TIE, this.options.tolerance ?? 0);
    const margin = (value: cx.Complex): number => tie * cx.abs(value) + 64 * Number.EPSILON * this.size;
    const split = this.which === "BE" ? Math.floor(wanted.length / 2) : wanted.length;
    const last = wanted[split - 1];
    const next = wanted.at(split);
    return [this.key(last) - margin(last), next ? this.key(next) + margin(next) : Infinity];
  }

  /** Where to put the locked eigenvalues so that they are not found again. */
  private unwantedValue(): cx.Complex {
    const [from, to] = this.unwantedKeys();
    if (this.which === "BE") return cx.of((from + to) / 2);
    if (this.which === "LM" || (this.which === "LI" && this.options.kind === "general")) return cx.ZERO;
    const value = (from + this.size) * (this.which[0] === "L" ? -1 : 1);
    return this.which[1] === "I" ? cx.of(0, value) : cx.of(value);
  }

  /** The best pairs of the complement. Undefined if none converges. */
  private search(start: DoubleArray, nev: number, tolerance?: number): ArpackResult | undefined {
    const { n, ncv, maxIterations } = this.options;
    try {
      const found = arpack({
        ...this.options,
        op: this.locked.deflated(this.op, this.unwantedValue()),
        nev,
        ncv: Math.min(n, Math.max(ncv, LEAST_BASIS_SIZE)),
        maxIterations: Math.max(maxIterations, LEAST_ITERATIONS),
        start,
        wantVectors: true,
        ...(tolerance === undefined ? {} : { tolerance }),
      });
      return found.values.size > 0 ? found : undefined;
    } catch (error) {
      if (error instanceof OctavoError && error.code === "ERR_OCTAVO_CONVERGENCE") return undefined;
      throw error;
    }
  }

  /** Whether the complement holds no wanted value; false if it may, and undefined if that cannot be told. */
  private isComplete(start: DoubleArray): boolean | undefined {
    const { which, options } = this;
    const [from, to] = this.unwantedKeys();
    const isFolded = which[1] === "M" || (which[1] === "I" && options.kind === "general");
    if (isFolded && which[0] === "S" && from <= 0) return true;
    // No real number is unwanted there, so the locked values have nowhere to go.
    if (which === "SI" && options.kind === "general") return undefined;
    if (this.isHermitian && which[1] === "I") return true;
    if (this.isHermitian && which !== "SM") {
      const interval = which === "LM" ? [from, -from] : which === "LR" ? [-Infinity, -from] : [from, to];
      const mostSteps = Math.max(options.maxIterations, LEAST_ITERATIONS) * Math.max(options.ncv, LEAST_BASIS_SIZE);
      return this.locked.confines(this.op, start, interval, mostSteps);
    }
    return this.isBestUnwanted(start, from);
  }

  /** How far a search's subspace is from invariant in the complement, which is often far less than it was asked for. */
  private residualOf({ basis }: ArpackResult): number {
    if (this.B) return Infinity;
    const images = this.locked.outside(byColumns(this.op, basis));
    return vectorNorm(new LockedBasis(basis, undefined).outside(images));
  }

  /** Finds the best value of the complement no more exactly than it takes to see that its key is above `from`. */
  private isBestUnwanted(start: DoubleArray, from: number): boolean | undefined {
    for (let tolerance = this.which === "LM" ? ROUGHEST_TOLERANCE : ROUGH_TOLERANCE; tolerance > TIE; ) {
      const found = this.search(start, 1, tolerance);
      if (!found) return undefined;
      const best = this.transform.to(toComplexList(found.values)[0]);
      const gap = (this.key(best) - from) / cx.abs(best);
      if (gap > 10 * tolerance || gap * cx.abs(best) > 10 * this.residualOf(found)) return true;
      tolerance = gap > 0 ? gap / 20 : tolerance > ROUGH_TOLERANCE ? ROUGH_TOLERANCE : 0;
    }
    return false;
  }

  /** Locks what a search found, and gives the number of wanted values among it. */
  private absorb(found: ArpackResult): number {
    const [from, to] = this.unwantedKeys();
    const values = toComplexList(found.values).map(this.transform.to);
    const gains = [...values.keys()].filter((k) => this.key(values[k]) < from || this.key(values[k]) > to);
    if (gains.length === 0) return 0;
    this.iterations += found.iterations;
    // Only a leading set of Schur vectors spans an invariant subspace, unless they are eigenvectors.
    const taken = this.isHermitian ? gains : [...values.keys()];
    for (const k of taken) {
      const before = this.locked;
      this.locked = before.extended(index(found.basis, ":", k + 1));
      if (this.locked !== before) this.values.push(values[k]);
    }
    return gains.length;
  }

  /** The eigenvectors in the locked subspace. Their values take the place of those that the searches gave. */
  private eigenvectors(): DoubleArray {
    const { vectors } = this.locked;
    if (this.isHermitian) return vectors;
    const { values, V } = generalEigen(this.locked.coordinates(byColumns(this.op, vectors)), { right: true });
    this.values = toComplexList(values);
    const X = product(vectors, V);
    return inDouble(rdivide(X, columnNorms(X, 2)));
  }

  private result(isDoubtful: boolean): CompleteResult {
    const { first, options } = this;
    if (this.values.length === first.values.size) return { ...first, isDoubtful };
    const all = this.eigenvectors();
    const lambdas = this.values.map(this.transform.from);
    const places = options.kind === "general" ? [...lambdas.keys()] : this.wanted();
    if (options.kind === "symmetric") places.sort((p, q) => lambdas[p].re - lambdas[q].re);
    const vectors = index(
      all,
      ":",
      places.map((place) => place + 1),
    );
    const spanning = (X: DoubleArray, most: number): DoubleArray =>
      new LockedBasis(allocate([options.n, 0], X.dtype), this.B).extended(X, most).vectors;
    const basis = this.isHermitian
      ? vectors
      : options.kind === "general"
        ? this.locked.vectors
        : spanning(vectors, Infinity);
    const { B } = this;
    return {
      values: fromComplexList(
        places.map((place) => lambdas[place]),
        [places.length, 1],
      ),
      vectors,
      basis,
      iterations: first.iterations + this.iterations,
      residual: first.residual,
      get krylovBasis() {
        const spare = inDouble(concatenate(1, [first.krylovBasis, fixedRandom(options.n, 1, -1)]));
        return new LockedBasis(basis, B).extended(spare, options.ncv).vectors;
      },
      isDoubtful,
    };
  }

  run(): CompleteResult {
    const { n, nev, kind } = this.options;
    const dtype = kind === "complex" ? "complex128" : "float64";
    this.size = this.values.reduce((most, value) => Math.max(most, cx.abs(value)), 0);
    // Each round but the last gains a wanted value.
    for (let round = 1, gained = 1; round <= nev + 2; round++) {
      if (this.values.length >= n) return this.result(false);
      const random = new NDArray(fixedRandom(n, partsOf(dtype), round).data, [n, 1], dtype);
      const start = this.locked.outside(this.locked.outside(random));
      if (round === 1 && this.which !== "LM")
        this.size = Math.max(this.size, vectorNorm(this.op(start)) / vectorNorm(start));
      const isComplete = this.isComplete(start);
      if (isComplete !== false) return this.result(isComplete === undefined);
      const found = this.search(start, Math.min(nev, this.which === "BE" ? 2 * gained : gained + 1));
      if (!found) break;
      gained = this.absorb(found);
      if (gained === 0) return this.result(false);
    }
    return this.result(true);
  }
}

/**
 * As `arpack`, with vectors, but with every copy of a repeated eigenvalue. A real general problem may give more than
 * `nev` pairs. A run that does not converge is returned as it is.
 *
 * @param op The operator of `options` as a function.
 * @param isHermitian Whether it is self-adjoint, which a complex one may be.
 */
export function completeArpack(options: ArpackOptions, op: VectorFunction, isHermitian: boolean): CompleteResult {
  const first = arpack({ ...options, wantVectors: true });
  if (first.values.size < options.nev) return { ...first, isDoubtful: false };
  return new Completion(options, op, isHermitian, first).run();
}
