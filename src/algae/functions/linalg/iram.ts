import type { Complex } from "../../../core/complex.js";
import { asType } from "../../../core/convert.js";
import { failure } from "../../../core/errors.js";
import type { NDArray } from "../../../core/ndarray.js";
import { readInteger, readOption } from "../../../core/read-scalars.js";
import { type ArpackOptions, arpack, type VectorFunction } from "../../../linalg/sparse/arpack.js";
import { completeArpack, warnOfDoubt } from "../../../linalg/sparse/completion.js";
import {
  denseStore,
  finite,
  Integer,
  type Matrix,
  matrixFrom,
  type NumericInput,
  Table,
  toComplex,
  toFunction,
  toInteger,
  toNumericVector,
  toOptions,
  toText,
  truthOf,
  type Value,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import { toFiniteReal, withParams } from "../numerical.js";
import { standard } from "../standard.js";

export interface IramOptions {
  /** `"real"` by default. */
  readonly type?: "real" | "complex";
  /** `"general"` by default. Only a real symmetric problem runs in real arithmetic; the rest run in complex. */
  readonly symmetry?: "general" | "symmetric" | "hermitian";
  /**
   * What `op_func` and `b_func` compute. By default 1.
   *
   * 1. Regular, for standard problems: `A*v`.
   * 2. Regular inverse, not for real symmetric problems: `inv(B)*A*v` and `B*v`.
   * 3. Shift-invert: `inv(A-shift*B)*B*v` and `B*v`.
   * 4. Buckling, for real symmetric problems: `inv(A-shift*B)*A*v` and `A*v`.
   * 5. Cayley, for real symmetric problems: `inv(A-shift*B)*(A+shift*B)*v` and `B*v`.
   */
  readonly mode?: 1 | 2 | 3 | 4 | 5;
  /** `"I"`, the default, for a standard problem, which needs no `b_func`; `"G"` for a generalized one. */
  readonly bmat?: "I" | "G";
  /**
   * Which eigenvalues of the mode's operator: the largest or smallest (`L`, `S`) by magnitude (`M`), and for a real
   * symmetric problem by value (`A`) or from both ends (`"BE"`), or otherwise by real (`R`) or imaginary (`I`) part.
   * By default the rightmost. In modes 3 to 5, `"LM"` means those nearest the shift.
   */
  readonly which?: "LM" | "SM" | "LA" | "SA" | "BE" | "LR" | "SR" | "LI" | "SI";
  /** How many eigenvalues: fewer than n, or than n-1 unless real symmetric. By default the lesser of 10 and n/2. */
  readonly nev?: number;
  /** How many basis vectors, at most n. By default 2*nev, and one more for a real general problem. */
  readonly ncv?: number;
  /** The most restarts. By default 100. */
  readonly mxiter?: number;
  /** Adds `basis` to the result. */
  readonly basis?: boolean;
  /** Adds `vectors` to the result. */
  readonly vectors?: boolean;
  /** The relative accuracy. By default, or if it is not positive, the machine's. */
  readonly tol?: number;
  /** The starting vector. By default a fixed random one. */
  readonly resid?: NumericInput;
  /** The shift of modes 3 to 5. By default 0. */
  readonly shift?: number | Complex;
  /** Whether to search for missed eigenvalues, such as the copies of a repeated one. True by default. */
  readonly verify?: boolean;
}

/** What `iram` gives. */
export type IramResult<T extends "real" | "complex" = "real" | "complex"> = {
  /** Eigenvalues of the original problem. */
  values: Vector<T>;
  /** The final residual vector. */
  resid: Vector<T>;
  /** The number of restarts. */
  iter: number;
  /** The number of eigenvalues that converged. */
  nconv: number;
  /** On request, a column for each eigenvalue. */
  vectors?: Matrix<T>;
  /** On request, `ncv` orthonormal columns, of which the first `nconv` span the invariant subspace. */
  basis?: Matrix<T>;
};

/** The results are real only for a real symmetric problem. */
type Iram = <P = undefined, const O extends IramOptions | null = null>(
  n: number,
  op_func: (v: Vector<"real" | "complex">, params: P) => NumericInput,
  b_func?: ((v: Vector<"real" | "complex">, params: P) => NumericInput) | null,
  params?: P,
  options?: O,
) => IramResult<O extends { symmetry: "symmetric"; type?: "real" } ? "real" : "real" | "complex">;

function toOperator(name: string, f: Value, params: Value): VectorFunction {
  const call = withParams(toFunction(name, f), params);
  return (x) => denseStore(toNumericVector(`the result of ${name}`, call(vectorFrom(x))).store);
}

type Settings = Omit<ArpackOptions, "op" | "b" | "wantVectors"> & { readonly mode: number };

function readSettings(size: number, options: Table): Settings {
  const choice = <T extends string>(name: string, choices: readonly T[]): T =>
    readOption(name, toText(name, options.get(name), choices[0]), choices);
  const count = (name: string, fallback: number, min: number, max: number): number =>
    readInteger(name, toInteger(name, options.get(name), fallback), { min, max });
  const isReal = choice("type", ["real", "complex"]) === "real";
  const isSymmetric = choice("symmetry", ["general", "symmetric", "hermitian"]) === "symmetric" && isReal;
  const n = readInteger("n", size, { min: isSymmetric ? 2 : 3 });
  const mode = count("mode", 1, 1, isSymmetric ? 5 : 3);
  if (mode === 2 && isSymmetric) throw failure("ARGUMENT", "mode 2 is not for real symmetric problems");
  const nev = count("nev", Math.min(10, Math.floor(n / 2)), 1, isSymmetric ? n - 1 : n - 2);
  const spare = isReal && !isSymmetric ? 1 : 0;
  const which = choice(
    "which",
    isSymmetric ? ["LA", "SA", "LM", "SM", "BE"] : ["LR", "SR", "SA", "LM", "SM", "LI", "SI"],
  );
  const resid = options.get("resid");
  const shift = toComplex("shift", options.get("shift") ?? 0);
  return {
    kind: isSymmetric ? "symmetric" : "complex",
    n,
    mode,
    which: which === "SA" && !isSymmetric ? "SR" : which,
    nev,
    ncv: count("ncv", Math.min(2 * nev + spare, n), nev + 1 + spare, n),
    maxIterations: count("mxiter", 100, 1, Infinity),
    tolerance: toFiniteReal("tol", options.get("tol"), 0),
    start: resid === null ? undefined : denseStore(toNumericVector("resid", resid).store),
    shift,
  };
}

/**
 * A few eigenvalues of `A*x = lambda*B*x`, by ARPACK's implicitly restarted Arnoldi or Lanczos method. The matrices
 * appear only through two functions, whose work depends on `options.mode`. Not converging is an error. A
 * repeated eigenvalue comes as often as it is repeated, with a warning if that cannot be confirmed.
 *
 * @param n The order of the problem.
 * @param op_func The operator, a function of a vector `v`. In mode 1, the default, it gives `A*v`. In mode 3,
 *   shift-invert, it gives `inv(A-shift*B)*B*v`.
 * @param b_func For a generalized problem, which `bmat: "G"` asks for, a function that gives `B*v`, or in mode 4 `A*v`.
 * @param params Passed to both functions as their second argument.
 * @param options `nev` is the number of eigenvalues, by default the lesser of 10 and n/2. `which` picks them, by
 *   default the rightmost. `vectors` adds the eigenvectors. `IramOptions` describes the other modes and options.
 * @returns A table with the eigenvalues `values`, the number `nconv` that converged, the restarts `iter`, the residual
 *   `resid`, and on request `vectors` and `basis`.
 * @see {@link eig}, {@link ssi}
 * @example
 * // The eigenvalue nearest to 0, by shift and invert.
 * const K = symmetric([[2, -1, 0, 0], [-1, 2, -1, 0], [0, -1, 2, -1], [0, 0, -1, 2]]);
 * const options = { symmetry: "symmetric", mode: 3, shift: 0, which: "LM", nev: 1, ncv: 4 };
 * iram(4, (v, F) => solve(F, v), null, factor(K), options).values; // => 0.3820
 */
export const iram: Iram = standard(
  "iram",
  2,
  (n, opFunc, bFunc, params, opts) => {
    const options = toOptions("options", opts);
    const settings = readSettings(toInteger("n", n), options);
    const isGeneralized = readOption("bmat", toText("bmat", options.get("bmat"), "I"), ["I", "G"]) === "G";
    const identity: VectorFunction | undefined = settings.mode === 1 || settings.mode === 3 ? undefined : (x) => x;
    const [wantsVectors, wantsBasis] = ["vectors", "basis"].map((name) => truthOf(options.get(name)));
    const op = toOperator("op_func", opFunc, params);
    const problem = {
      ...settings,
      op,
      b: isGeneralized ? toOperator("b_func", bFunc, params) : identity,
      wantVectors: wantsVectors || wantsBasis,
    };
    const verifies = truthOf(options.get("verify") ?? 1);
    const found = verifies ? completeArpack(problem, op, settings.kind === "symmetric") : arpack(problem);
    if ("isDoubtful" in found && found.isDoubtful) warnOfDoubt();
    const converged = found.values.size;
    if (converged < settings.nev)
      throw failure("CONVERGENCE", `only ${converged} of ${settings.nev} eigenvalues converged; raise mxiter or ncv`);
    const values: NDArray = settings.kind === "symmetric" ? asType(found.values, "float64") : found.values;
    return finite(
      Table.of({
        values: vectorFrom(values),
        resid: vectorFrom(found.residual),
        iter: new Integer(found.iterations),
        nconv: new Integer(converged),
        vectors: wantsVectors ? matrixFrom(found.vectors) : undefined,
        basis: wantsBasis ? matrixFrom(found.krylovBasis) : undefined,
      }),
    );
  },
  { verbatimArguments: [3] },
);
