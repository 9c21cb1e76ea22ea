// Readers of the forms that a linear system comes in.
import { transpose } from "../../array/index.js";
import { toComplexList } from "../../core/convert.js";
import { commonType, type FloatDType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import { type NDArray, sliceOf } from "../../core/ndarray.js";
import { isSkipped, readReal, readVector, requireFinite } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { type Coefficients, readCoefficients, withoutLeadingZeros } from "../../poly/coefficients.js";
import { requireConjugates } from "../../poly/conjugates.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import { readSectionMatrix } from "../filtering/linear-filter.js";
import { CONJUGATE_TOLERANCE } from "./sections.js";
import type { ZeroPoleGain } from "./zero-pole-gain.js";

/** One factor b / a of a system, real or complex. */
export interface Stage {
  readonly b: Coefficients;
  readonly a: Coefficients;
}

/** The dtype of arithmetic on all the coefficients. */
export function typeOfStages([{ b, a }]: readonly Stage[]): FloatDType {
  return commonType(b, a);
}

function requireCausal(name: string, a: Coefficients): Coefficients {
  if (withoutLeadingZeros(a).size === a.size) return a;
  throw badArgument(name, "a first coefficient that is not zero", a);
}

/** Rows of coefficients in powers of 1/z. A skipped `a` is 1. */
export function readDigitalFilter(b: unknown, a: unknown): Stage {
  const numerator = sliceOf(readCoefficients("b", b), 0);
  return { b: numerator, a: requireCausal("a", sliceOf(readCoefficients("a", isSkipped(a) ? 1 : a), 0)) };
}

/** The rows of a matrix of second-order sections, digital or analog. */
export function readStages(value: unknown): Stage[] {
  const sos = requireFinite("sos", readSectionMatrix("sos", value));
  requireFewRoots(2 * sos.shape[0]);
  const rows = transpose(sos);
  return Array.from({ length: sos.shape[0] }, (_, row) => {
    const a = sliceOf(rows, 6 * row + 3, 6 * row + 6);
    if (withoutLeadingZeros(a).size === 0) throw badArgument(`row ${row + 1} of sos`, "a denominator", [0, 0, 0]);
    return { b: sliceOf(rows, 6 * row, 6 * row + 3), a };
  });
}

export function readDigitalStages(value: unknown): Stage[] {
  return readStages(value).map(({ b, a }, row) => ({
    b,
    a: requireCausal(`the denominator in row ${row + 1} of sos`, a),
  }));
}

function readRealRoots(name: string, value: unknown): NDArray {
  const roots = requireFinite(name, readVector(name, value ?? []));
  requireFewRoots(roots.size);
  requireConjugates(name, toComplexList(roots), CONJUGATE_TOLERANCE);
  return roots;
}

/** A real system, and a dtype that has the precision of the arguments. Skipped arguments are no roots and a gain of 1. */
export function readZeroPoleGain(z: unknown, p: unknown, k: unknown): [system: ZeroPoleGain, dtype: FloatDType] {
  if (z === undefined) throw badArgument("z", "a vector of zeros, which may be empty", z);
  const zeros = readRealRoots("z", z);
  const poles = readRealRoots("p", p);
  const gain = readNumber("k", k, { fallback: 1 });
  const dtype = commonType(zeros, poles, readReal("k", k ?? 1));
  return [{ zeros: toComplexList(zeros), poles: toComplexList(poles), gain }, dtype];
}
