import * as cx from "../../core/complex.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { readNumber } from "../../core/read-scalars.js";
import { withoutLeadingZeros } from "../../poly/coefficients.js";
import { distinctRoots } from "../../poly/multiple-roots.js";
import type { MultipleRoot } from "../../poly/root-structure.js";
import type { Stage } from "../conversion/read-systems.js";
import { UNDAMPED } from "./impz.js";
import { degreeOf } from "./predicates.js";
import { readEitherForm } from "./read-filter.js";

const GROWTH = 1e6;
const PERIODS = 5;

/** The samples that a pole takes to decay to `tolerance`, or if it does not decay to show its periods. */
function lifetime({ root, multiplicity }: MultipleRoot, tolerance: number): number {
  const radius = cx.abs(root);
  if (radius < 1 - UNDAMPED) return (multiplicity * Math.log(tolerance)) / Math.log(radius);
  const frequency = Math.abs(cx.arg(root));
  return PERIODS * (frequency > UNDAMPED ? (2 * Math.PI) / frequency : 2);
}

function responseLength(stages: readonly Stage[], taps: number, tol: unknown): number {
  const tolerance = readNumber("tol", tol, { above: 0, below: 1, fallback: 5e-5 });
  const poles = stages.flatMap(({ a }) => distinctRoots(a)).filter(({ root }) => cx.abs(root) > 0);
  if (poles.length === 0) return taps;
  const delay = stages.reduce((sum, { b }) => sum + b.size - withoutLeadingZeros(b).size, 0);
  const largest = Math.max(...poles.map(({ root }) => cx.abs(root)));
  const ringing =
    largest > 1 + UNDAMPED
      ? Math.log(GROWTH) / Math.log(largest)
      : Math.max(...poles.map((pole) => lifetime(pole, tolerance)));
  // The margin keeps a whole number of samples from rounding down.
  return Math.max(Math.floor(ringing + 1e-9) + delay, taps + degreeOf(stages, "a"));
}

/**
 * How long the impulse response of a digital filter lasts. Without feedback, that is the number of taps. Otherwise it
 * is the time in which the slowest pole decays to `tol`, multiplied by its multiplicity; or five periods of a pole on
 * the unit circle, if that is longer; or the time in which an unstable filter grows a million times.
 *
 * @param b The numerator, in powers of 1/z. Or a matrix of second-order sections, which `tol` follows directly.
 * @param a The denominator. By default 1.
 * @param tol The level, between 0 and 1, at which the response counts as over. By default 5e-5.
 * @returns A number of samples, which includes any leading delay.
 * @see {@link impz}, {@link filtord}
 * @example
 * impzlength([1], [1, -0.9]); // => 93
 */
export function impzlength(b: ArrayInput, a?: Optional<ArrayInput>, tol?: Optional<number>): number {
  const { stages, isSos } = readEitherForm(b, a);
  if (!isSos) return responseLength(stages, stages[0].b.size, tol);
  return responseLength(stages, degreeOf(stages, "b") + 1, tol ?? a);
}
