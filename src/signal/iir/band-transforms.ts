// Moves the edge of an analog low-pass, given as coefficients or in state space, by a change of variable.
import { eye, horzcat, minus, mtimes, plus, rdivide, times, uminus, vertcat, zeros } from "../../array/index.js";
import { resize } from "../../array/strided.js";
import { allFinite, asType, rowOf } from "../../core/convert.js";
import { commonType, type FloatDType, type RealDType, type RealOf, realTypeOf } from "../../core/dtype.js";
import { failure } from "../../core/errors.js";
import type { ArrayInput, Promote, RealInput } from "../../core/inputs.js";
import { asRow, copyOf, type NDArray, sliceOf } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { readNumber } from "../../core/read-scalars.js";
import { conv } from "../../fft/index.js";
import { inv } from "../../linalg/index.js";
import { type Coefficients, readCoefficients, readDenominator, withoutLeadingZeros } from "../../poly/coefficients.js";
import { readStateSpace } from "../conversion/from-state-space.js";
import type { FilterCoefficients } from "../conversion/results.js";
import { MOST_IIR_ORDER, requireOrderUpTo } from "../order-limit.js";

/** `D` is a number if it was given as one. */
type Moved<A, D> = [
  A: NDArray<RealOf<Promote<A>>>,
  B: NDArray<RealOf<Promote<A>>>,
  C: NDArray<RealOf<Promote<A>>>,
  D: D extends number ? number : NDArray<RealOf<Promote<A>>>,
];

type Matrix = NDArray<"float64">;
type System = readonly [A: Matrix, B: Matrix, C: Matrix, D: Matrix];

/** s becomes s / width, or with a centre (s^2 + centre^2) / (width s), or the reciprocal of either. */
interface Change {
  readonly width: number;
  readonly centre?: number;
  readonly inverted: boolean;
}

function readEdge(Wo: unknown, inverted: boolean): Change {
  return { width: readNumber("Wo", Wo, { above: 0 }), inverted };
}

function readBand(Wo: unknown, Bw: unknown, inverted: boolean): Change {
  return { centre: readNumber("Wo", Wo, { above: 0 }), width: readNumber("Bw", Bw, { above: 0 }), inverted };
}

/** c(top / bottom) bottom^degree, by Horner's rule. `top` and `bottom` have one length. */
function substituted(c: Coefficients, degree: number, top: readonly number[], bottom: readonly number[]): Coefficients {
  const padded = resize(asRow(inDouble(c)), 1, degree + 1, degree + 1 - c.size);
  let sum: Coefficients = sliceOf(padded, 0, 1);
  let power = rowOf([1]);
  for (let k = 1; k <= degree; k++) {
    power = conv(power, bottom);
    sum = plus(asRow(conv(sum, top)), times(asRow(power), sliceOf(padded, k, k + 1)));
  }
  return withoutLeadingZeros(sum);
}

function moveRatio(num: unknown, den: unknown, { width, centre, inverted }: Change): FilterCoefficients<FloatDType> {
  const b = withoutLeadingZeros(readCoefficients("b", num));
  const a = readDenominator("a", den);
  const degree = Math.max(b.size, a.size) - 1;
  requireOrderUpTo(MOST_IIR_ORDER, degree);
  const upper = centre ? [1, 0, centre * centre] : [1, 0];
  const lower = centre ? [0, width, 0] : [0, width];
  const [numerator, denominator] = [b, a].map((c) =>
    inverted ? substituted(c, degree, lower, upper) : substituted(c, degree, upper, lower),
  );
  const lead = resize(asRow(denominator), 1, 1);
  const [top, bottom] = [numerator, denominator].map((c) =>
    asType(rdivide(resize(asRow(c), 1, Math.max(c.size, 1)), lead), commonType(b, a)),
  );
  if (allFinite(top) && allFinite(bottom)) return [top, bottom];
  throw failure("ARGUMENT", "the new coefficients are beyond the range of numbers; use sftrans or the form ss");
}

/** The system in 1 / s. */
function reciprocal([A, B, C, D]: System): System {
  const inverse = inv(A);
  if (!allFinite(inverse)) throw failure("SINGULAR", "A is singular: a pole at 0 would move to infinity");
  const output = mtimes(C, inverse);
  return [inverse, uminus(mtimes(inverse, B)), output, minus(D, mtimes(output, B))];
}

/** The system in s + centre^2 / s, where each integrator has become a resonator. */
function resonant([A, B, C, D]: System, centre: number): System {
  const coupling = times(eye(A.shape[0]), centre);
  const dynamics = vertcat(horzcat(A, coupling), horzcat(minus(0, coupling), zeros(A.shape)));
  return [dynamics, resize(B, 0, 2 * A.shape[0]), resize(C, 1, 2 * A.shape[0]), D];
}

function moveSystem(given: readonly unknown[], { width, centre, inverted }: Change): unknown[] {
  const matrices = readStateSpace(given[0], given[1], given[2], given[3]);
  const dtype: RealDType = realTypeOf(commonType(...matrices));
  const [a, b, c, d] = matrices.map((matrix) => asType(matrix, "float64"));
  const [A, B, C, D] = inverted ? reciprocal([a, b, c, d]) : [a, b, c, d];
  const widened: System = [times(A, width), times(B, width), copyOf(C), copyOf(D)];
  const moved = (centre ? resonant(widened, centre) : widened).map((matrix) => asType(matrix, dtype));
  return typeof given[3] === "number" && D.size === 1 ? [...moved.slice(0, 3), moved[3].data[0]] : moved;
}

/**
 * Turns an analog low-pass whose edge is at 1 radian a second into a low-pass: s becomes s / Wo.
 *
 * @param b The numerator, highest power first.
 * @param a The denominator.
 * @param Wo The new edge, in radians a second.
 * @returns Rows of the new numerator and denominator. The denominator starts with 1.
 * @see {@link sftrans}, {@link bilinear}
 * @example
 * lp2lp([1], [1, 1], 10)[1]; // => [1, 10]
 */
export function lp2lp<B extends ArrayInput, A extends ArrayInput>(
  b: B,
  a: A,
  Wo: number,
): FilterCoefficients<Promote<B, A>>;
export function lp2lp(b: unknown, a: unknown, Wo: unknown): FilterCoefficients<FloatDType> {
  return moveRatio(b, a, readEdge(Wo, false));
}

export namespace lp2lp {
  /** The same for a real system in state space. */
  export function ss<M extends RealInput, T extends RealInput>(
    A: M,
    B: RealInput,
    C: RealInput,
    D: T,
    Wo: number,
  ): Moved<M, T>;
  export function ss(A: unknown, B: unknown, C: unknown, D: unknown, Wo: unknown): unknown[] {
    return moveSystem([A, B, C, D], readEdge(Wo, false));
  }
}

/**
 * Turns an analog low-pass whose edge is at 1 radian a second into a high-pass: s becomes Wo / s.
 *
 * @param b The numerator, highest power first.
 * @param a The denominator.
 * @param Wo The new edge, in radians a second.
 * @returns Rows of the new numerator and denominator. The denominator starts with 1.
 * @see {@link sftrans}, {@link bilinear}
 * @example
 * lp2hp([1], [1, 1], 10)[0]; // => [1, 0]
 */
export function lp2hp<B extends ArrayInput, A extends ArrayInput>(
  b: B,
  a: A,
  Wo: number,
): FilterCoefficients<Promote<B, A>>;
export function lp2hp(b: unknown, a: unknown, Wo: unknown): FilterCoefficients<FloatDType> {
  return moveRatio(b, a, readEdge(Wo, true));
}

export namespace lp2hp {
  /** The same for a real system in state space. `A` must not be singular. */
  export function ss<M extends RealInput, T extends RealInput>(
    A: M,
    B: RealInput,
    C: RealInput,
    D: T,
    Wo: number,
  ): Moved<M, T>;
  export function ss(A: unknown, B: unknown, C: unknown, D: unknown, Wo: unknown): unknown[] {
    return moveSystem([A, B, C, D], readEdge(Wo, true));
  }
}

/**
 * Turns an analog low-pass whose edge is at 1 radian a second into a band-pass: s becomes (s^2 + Wo^2) / (Bw s).
 *
 * @param b The numerator, highest power first.
 * @param a The denominator.
 * @param Wo The centre, the geometric mean of the edges, in radians a second.
 * @param Bw The distance between the edges.
 * @returns Rows of the new numerator and denominator. The denominator starts with 1.
 * @see {@link sftrans}, {@link bilinear}
 * @example
 * lp2bp([1], [1, 1], 10, 2)[1]; // => [1, 2, 100]
 */
export function lp2bp<B extends ArrayInput, A extends ArrayInput>(
  b: B,
  a: A,
  Wo: number,
  Bw: number,
): FilterCoefficients<Promote<B, A>>;
export function lp2bp(b: unknown, a: unknown, Wo: unknown, Bw: unknown): FilterCoefficients<FloatDType> {
  return moveRatio(b, a, readBand(Wo, Bw, false));
}

export namespace lp2bp {
  /** The same for a real system in state space, whose order doubles. */
  export function ss<M extends RealInput, T extends RealInput>(
    A: M,
    B: RealInput,
    C: RealInput,
    D: T,
    Wo: number,
    Bw: number,
  ): Moved<M, T>;
  export function ss(A: unknown, B: unknown, C: unknown, D: unknown, Wo: unknown, Bw: unknown): unknown[] {
    return moveSystem([A, B, C, D], readBand(Wo, Bw, false));
  }
}

/**
 * Turns an analog low-pass whose edge is at 1 radian a second into a band-stop: s becomes Bw s / (s^2 + Wo^2).
 *
 * @param b The numerator, highest power first.
 * @param a The denominator.
 * @param Wo The centre, the geometric mean of the edges, in radians a second.
 * @param Bw The distance between the edges.
 * @returns Rows of the new numerator and denominator. The denominator starts with 1.
 * @see {@link sftrans}, {@link bilinear}
 * @example
 * lp2bs([1], [1, 1], 10, 2)[0]; // => [1, 0, 100]
 */
export function lp2bs<B extends ArrayInput, A extends ArrayInput>(
  b: B,
  a: A,
  Wo: number,
  Bw: number,
): FilterCoefficients<Promote<B, A>>;
export function lp2bs(b: unknown, a: unknown, Wo: unknown, Bw: unknown): FilterCoefficients<FloatDType> {
  return moveRatio(b, a, readBand(Wo, Bw, true));
}

export namespace lp2bs {
  /** The same for a real system in state space, whose order doubles. `A` must not be singular. */
  export function ss<M extends RealInput, T extends RealInput>(
    A: M,
    B: RealInput,
    C: RealInput,
    D: T,
    Wo: number,
    Bw: number,
  ): Moved<M, T>;
  export function ss(A: unknown, B: unknown, C: unknown, D: unknown, Wo: unknown, Bw: unknown): unknown[] {
    return moveSystem([A, B, C, D], readBand(Wo, Bw, true));
  }
}
