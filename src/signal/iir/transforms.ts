// The steps of the pipeline, for the caller's own systems.

import type { Complex } from "../../core/complex.js";
import { rowOf, toComplexList } from "../../core/convert.js";
import type { RealDType } from "../../core/dtype.js";
import type { ArrayInput, RealInput } from "../../core/inputs.js";
import { asRow } from "../../core/ndarray.js";
import { readVector, requireFinite } from "../../core/read-arrays.js";
import { readFlag, readNumber } from "../../core/read-scalars.js";
import { requireConjugates } from "../../poly/conjugates.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import { rootsOf } from "../../poly/roots.js";
import type { FilterCoefficients } from "../conversion/results.js";
import { CONJUGATE_TOLERANCE } from "../conversion/sections.js";
import { type Precision, precisionOf } from "../precision.js";
import { readBand } from "./design.js";
import { asRoots, type Design, expand, type FilterRoots } from "./forms.js";
import { readAnalogRatio } from "./read-ratio.js";
import { digitize, type ScaledSystem, transformBand } from "./substitution.js";

/** What follows a numerator and a denominator, or zeros and poles. */
type BilinearRest = [T: number] | [g: number, T: number];

function readRoots(name: string, value: unknown): Complex[] {
  const roots = requireFinite(name, readVector(name, value));
  requireFewRoots(roots.size);
  return toComplexList(roots);
}

function fromRoots(z: unknown, p: unknown, g: unknown): ScaledSystem {
  return { zeros: readRoots("z", z), poles: readRoots("p", p), gain: readNumber("g", g), gainExponent: 0 };
}

function fromCoefficients(numerator: unknown, denominator: unknown): ScaledSystem {
  const { b, a } = readAnalogRatio(numerator, denominator);
  return { zeros: rootsOf(rowOf(b)), poles: rootsOf(rowOf(a)), gain: b[0] / a[0], gainExponent: 0 };
}

function bilinearDesign<B, A>(top: B, bottom: A, [third, fourth]: readonly unknown[]): Design<Precision<B, A>> {
  const analog = fourth === undefined ? fromCoefficients(top, bottom) : fromRoots(top, bottom, third);
  const rate = 2 / readNumber("T", fourth === undefined ? third : fourth, { above: 0 });
  return { system: digitize(analog, rate), plane: "z", dtype: precisionOf(top, bottom) };
}

/**
 * The digital filter that an analog one becomes under s = (2 / T) (z - 1) / (z + 1), where T is the time between
 * samples. Call it as `bilinear(b, a, T)` or as `bilinear(z, p, g, T)`. It does not prewarp: the analog frequency w
 * moves to 2 atan(w T / 2) radians a sample.
 *
 * @usage [b, a] = bilinear(b, a, T)
 * @usage [b, a] = bilinear(z, p, g, T)
 * @returns The digital filter's coefficients `b` and `a`.
 * @see {@link impinvar}, {@link sftrans}, {@link butter}
 * @example
 * const [b, a] = bilinear([1], [1, 1], 0.5); // => [[0.2, 0.2], [1, -0.6]]
 * const [z, p, g] = bilinear.zpk([], [-1], 1, 0.5); // => [-1, 0.6, 0.2]
 */
export function bilinear<B extends ArrayInput, A extends ArrayInput>(
  bOrZ: B,
  aOrP: A,
  ...rest: BilinearRest
): FilterCoefficients<Precision<B, A>> {
  return expand(requireRealFilter(bilinearDesign(bOrZ, aOrP, rest)));
}

export namespace bilinear {
  /**
   * The same digital filter as its zeros, poles and gain.
   *
   * @usage [z, p, g] = bilinear.zpk(b, a, T)
   * @usage [z, p, g] = bilinear.zpk(z, p, g, T)
   */
  export function zpk<B extends ArrayInput, A extends ArrayInput>(
    bOrZ: B,
    aOrP: A,
    ...rest: BilinearRest
  ): FilterRoots<Precision<B, A>> {
    return asRoots(bilinearDesign(bOrZ, aOrP, rest));
  }
}

function requireRealFilter<D extends RealDType>(design: Design<D>): Design<D> {
  requireConjugates("z", design.system.zeros, CONJUGATE_TOLERANCE);
  requireConjugates("p", design.system.poles, CONJUGATE_TOLERANCE);
  return design;
}

/**
 * Moves the edge of an analog low-pass, given as zeros, poles and gain, from 1 radian a second to `w`.
 *
 * @param w One edge for a low-pass or high-pass, and two for a band-pass or band-stop.
 * @param stop True for a high-pass or a band-stop.
 * @returns The zeros, poles and gain of the new filter.
 * @see {@link buttap}, {@link lp2lp}, {@link bilinear}
 * @example
 * // 1 / (s + 1) becomes the high-pass s / (s + 10).
 * const [z, p, g] = sftrans([], [-1], 1, 10, true); // => [0, -10, 1]
 */
export function sftrans<Z extends ArrayInput, P extends ArrayInput>(
  z: Z,
  p: P,
  g: number,
  w: RealInput,
  stop: boolean | number,
): FilterRoots<Precision<Z, P>> {
  const band = readBand(w, readFlag("stop", stop), "s");
  const [zeros, poles, gain] = asRoots({ system: transformBand(fromRoots(z, p, g), band), dtype: precisionOf(z, p) });
  const inRows = band.edges.length === 2 || readVector("p", p).shape[1] > 1;
  return inRows ? [asRow(zeros), asRow(poles), gain] : [zeros, poles, gain];
}
