// State-space realizations.

import { failure } from "../../core/errors.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { timesPowerOfTwo } from "../../core/numbers.js";
import { withoutLeadingZeros } from "../../poly/coefficients.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import type { Stage } from "./read-systems.js";
import { levelled, toSections } from "./sections.js";
import type { Plane, Ratio, ZeroPoleGain } from "./zero-pole-gain.js";

/** One input and one output: A is n x n, B is n x 1 and C is 1 x n. */
export type StateSpace = [A: NDArray<"float64">, B: NDArray<"float64">, C: NDArray<"float64">, D: number];

export function requireProper(zeroCount: number, poleCount: number): void {
  if (zeroCount <= poleCount) return;
  throw failure("ARGUMENT", `a state-space system has no more zeros than poles, got ${zeroCount} and ${poleCount}`);
}

/** A real stage as lists of one length, of which `a` does not start with zero. */
export function toProperRatio(stage: Stage): Ratio {
  const b = withoutLeadingZeros(stage.b);
  const a = withoutLeadingZeros(stage.a);
  requireProper(b.size - 1, a.size - 1);
  requireFewRoots(a.size - 1);
  return { b: [...Array<number>(a.size - b.size).fill(0), ...b.data], a: [...a.data] };
}

/**
 * `gain` times the product of `stages`, each in observable companion form and driven by the one before.
 * In each stage, `b` and `a` have one length and a[0] is not zero.
 */
export function cascadeStateSpace(stages: readonly Ratio[], gain: number): StateSpace {
  const order = stages.reduce((sum, { a }) => sum + a.length - 1, 0);
  const A = allocateZeros([order, order], "float64");
  const B = allocateZeros([order, 1], "float64");
  const C = allocateZeros([1, order], "float64");
  let D = gain;
  let first = 0;
  for (const { b, a } of stages) {
    const direct = b[0] / a[0];
    const end = first + a.length - 1;
    for (let row = first; row < end; row++) {
      const feedback = a[row - first + 1] / a[0];
      const drive = b[row - first + 1] / a[0] - feedback * direct;
      for (let column = 0; column < first; column++) A.data[row + column * order] = drive * C.data[column] + 0;
      A.data[row + first * order] = 0 - feedback;
      if (row + 1 < end) A.data[row + (row + 1) * order] = 1;
      B.data[row] = drive * D + 0;
    }
    for (let column = 0; column < first; column++) C.data[column] *= direct;
    if (end > first) C.data[first] = 1;
    D *= direct;
    first = end;
  }
  return [A, B, C, D];
}

/** A cascade of sections, which keeps the poles of a high order accurate where one companion matrix would not. */
export function toStateSpace(system: ZeroPoleGain, plane: Plane): StateSpace {
  requireProper(system.zeros.length, system.poles.length);
  const [sections, exponent] = levelled(toSections(system, plane));
  return cascadeStateSpace(sections, timesPowerOfTwo(system.gain, exponent));
}
