import type { Complex } from "../../core/complex.js";
import { expandRoots } from "../../poly/from-roots.js";

/** The real system H(x) = gain * prod(x - zeros) / prod(x - poles), where x is z or s. */
export interface ZeroPoleGain {
  readonly zeros: readonly Complex[];
  readonly poles: readonly Complex[];
  readonly gain: number;
}

/** "z" for a digital system, "s" for an analog one. */
export type Plane = "z" | "s";

/** A real numerator and denominator, highest power first. */
export interface Ratio {
  readonly b: readonly number[];
  readonly a: readonly number[];
}

/** Neither polynomial is padded: each has one coefficient more than it has roots. */
export function toRatio({ zeros, poles, gain }: ZeroPoleGain): Ratio {
  return { b: expandRoots(zeros).re.map((c) => gain * c), a: expandRoots(poles).re };
}
