// Hessenberg and Schur forms.

import { takesIndices } from "../core/beside-integers.js";
import * as cx from "../core/complex.js";
import { toComplexList } from "../core/convert.js";
import { isComplexType } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, ComplexResult, FloatResult, Optional, RealInput } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { readReal } from "../core/read-arrays.js";
import { readWords } from "../core/read-words.js";
import { readFiniteSquare, readPair, readVectorOf } from "./arguments.js";
import {
  hessenbergOf,
  opensBlock,
  reorderSchur,
  type Similarity,
  schurEigenvalues,
  schurOf,
  toComplexSchur,
} from "./dense/factors/schur.js";
import { diagonalEntries } from "./dense/matrix.js";
import { fitsBand } from "./dense/measures.js";

/**
 * The Hessenberg form: a matrix unitarily similar to `A` that is zero below its first subdiagonal.
 *
 * @param A A square matrix.
 * @see {@link schur}, {@link eig}, {@link qzhess}
 * @example
 * const [P, H] = hess.all([[1, 2, 3], [4, 5, 6], [7, 8, 10]]);
 * H.get(3, 1); // => 0
 * mtimes(P, H, transpose(P)); // => [[1, 2, 3], [4, 5, 6], [7, 8, 10]]
 */
export function hess<A extends ArrayInput>(A: A): FloatResult<A>;
export function hess(A: unknown): NDArray {
  return hessenbergOf(readFiniteSquare("A", A), false).T;
}

export namespace hess {
  /** The unitary matrix `P` and the Hessenberg form `H`, for which A = P * H * P'. */
  export function all<A extends ArrayInput>(A: A): [P: FloatResult<A>, H: FloatResult<A>];
  export function all(A: unknown): NDArray[] {
    const { U, T } = hessenbergOf(readFiniteSquare("A", A));
    return [U, T];
  }
}

/** "a" puts eigenvalues with a negative real part first, "d" those inside the unit circle; "u" leaves them unordered. */
export type SchurOrder = "a" | "d" | "u";

function orderedSchur(A: unknown, options: unknown[], wantsU: boolean): Similarity {
  const flags = readWords(options, ["real", "complex", "a", "d", "u"]).words;
  const form = schurOf(readFiniteSquare("A", A), wantsU);
  if (flags.includes("a") || flags.includes("d")) {
    const leads = flags.includes("a") ? (z: cx.Complex) => z.re < 0 : (z: cx.Complex) => cx.abs(z) < 1;
    reorderSchur(form, schurEigenvalues(form.T).map(leads));
  }
  return flags.includes("complex") ? toComplexSchur(form) : form;
}

/**
 * The Schur form: an upper triangular matrix unitarily similar to `A`, with the eigenvalues on its diagonal. That of a
 * real matrix is real, with a 2x2 block for each conjugate pair, unless "complex" is given.
 *
 * @param A A square matrix.
 * @param options "real", the default, or "complex". And an order: "a" puts eigenvalues with a negative real part first,
 *   "d" those inside the unit circle, and "u", the default, leaves them unordered.
 * @returns The Schur form, of the size of `A`. `schur.all` also gives the unitary matrix.
 * @see {@link eig}, {@link ordschur}, {@link rsf2csf}, {@link hess}
 * @example
 * const [U, S] = schur.all([[1, 2], [3, 4]], "a");
 * diag(S); // => [-0.3723, 5.3723]
 * mtimes(U, S, transpose(U)); // => [[1, 2], [3, 4]]
 */
export function schur<A extends ArrayInput>(A: A, ...options: Optional<SchurOrder | "real">[]): FloatResult<A>;
export function schur<A extends ArrayInput>(A: A, form: "complex", order?: Optional<SchurOrder>): ComplexResult<A>;
export function schur(A: unknown, ...options: unknown[]): NDArray {
  return orderedSchur(A, options, false).T;
}

export namespace schur {
  /** The unitary matrix `U` and the Schur form `S`, for which A = U * S * U'. */
  export function all<A extends ArrayInput>(
    A: A,
    ...options: Optional<SchurOrder | "real">[]
  ): [U: FloatResult<A>, S: FloatResult<A>];
  export function all<A extends ArrayInput>(
    A: A,
    form: "complex",
    order?: Optional<SchurOrder>,
  ): [U: ComplexResult<A>, S: ComplexResult<A>];
  export function all(A: unknown, ...options: unknown[]): NDArray[] {
    const { U, T } = orderedSchur(A, options, true);
    return [U, T];
  }
}

function readSchurForm(first: unknown, second: unknown, names: [string, string]): Similarity {
  const [U, T] = readPair(first, second, names);
  const overlaps = diagonalEntries(T).some((_, k) => opensBlock(T, k) && opensBlock(T, k + 1));
  if (overlaps || !fitsBand(T, "lower", isComplexType(T.dtype) ? 0 : 1)) {
    throw badArgument(names[1], "a Schur form, triangular but for real 2x2 blocks,", T);
  }
  return { U, T };
}

/**
 * Turns a real Schur factorization into a complex one, in which T is triangular and U * T * U' = UR * TR * UR'.
 *
 * @see {@link schur}
 * @example
 * const [U, T] = rsf2csf(...schur.all([[1, -2], [3, 1]]));
 * sort(imag(diag(T))); // => [-2.4495, 2.4495]
 */
export function rsf2csf<U extends RealInput, T extends RealInput>(
  UR: U,
  TR: T,
): [U: ComplexResult<U, T>, T: ComplexResult<U, T>];
export function rsf2csf(UR: unknown, TR: unknown): NDArray[] {
  const { U, T } = toComplexSchur(readSchurForm(readReal("UR", UR), readReal("TR", TR), ["UR", "TR"]));
  return [U, T];
}

/**
 * Reorders a Schur factorization so that the selected eigenvalues come first.
 *
 * @param U With `S`, the outputs of `schur.all`.
 * @param select A flag for each place on the diagonal of `S`. Selecting one of a conjugate pair selects both.
 * @see {@link schur}
 * @example
 * const [UR, SR] = ordschur(eye(2), [[1, 2], [0, 4]], [false, true]);
 * diag(SR); // => [4, 1]
 */
export function ordschur<U extends ArrayInput, S extends ArrayInput>(
  U: U,
  S: S,
  select: RealInput,
): [UR: FloatResult<U, S>, SR: FloatResult<U, S>];
export function ordschur(U: unknown, S: unknown, select: unknown): NDArray[] {
  const given = readSchurForm(U, S, ["U", "S"]);
  const flags = toComplexList(readVectorOf("select", select, given.T.shape[0]));
  const form = { U: copyOf(given.U), T: copyOf(given.T) };
  reorderSchur(
    form,
    flags.map((flag) => cx.abs(flag) !== 0),
  );
  return [form.U, form.T];
}
takesIndices(ordschur, 2);
