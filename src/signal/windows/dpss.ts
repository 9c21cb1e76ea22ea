// Slepian's sequences.
import { dot, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { columnOf } from "../../core/convert.js";
import { badArgument, failure } from "../../core/errors.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { convolveAlong } from "../../fft/convolve.js";
import { multitaper } from "../../native/signals.js";
import { sinc } from "../signals/sinc.js";

type Doubles = NDArray<"float64">;

/** Of the length times the number of sequences. */
const MOST_ELEMENTS = 2 ** 28;

/** The first sequence, counting from 0, and how many there are. */
function readSelection(k: unknown, length: number, nw: number): [first: number, count: number] {
  if (isSkipped(k)) return [0, Math.max(1, Math.min(length, Math.round(2 * nw)))];
  const ends = Array.from(readNumbers("k", k), (end) => readInteger("k", end, { min: 1, max: length }));
  if (ends.length === 1) return [0, ends[0]];
  if (ends.length !== 2 || ends[1] < ends[0]) throw badArgument("k", "a count, or a first and a last number", k);
  return [ends[0] - 1, ends[1] - ends[0] + 1];
}

function design(n: unknown, nw: unknown, k: unknown): { tapers: Doubles; halfBandwidth: number } {
  const length = readInteger("n", n, { min: 1 });
  const product = readNumber("nw", nw, { above: 0, below: length / 2 });
  const [first, count] = readSelection(k, length, product);
  if (length * count > MOST_ELEMENTS) throw failure("LIMIT", `handles tapers of up to ${MOST_ELEMENTS} weights in all`);
  const tapers = allocate([length, count], "float64");
  multitaper.slepian(product / length, first, tapers.data, length, count);
  return { tapers, halfBandwidth: product / length };
}

/** The share of each taper's energy that an ideal low-pass filter lets through. */
function concentrationsOf(tapers: Doubles, halfBandwidth: number): Doubles {
  const [length] = tapers.shape;
  const lowPass = times(sinc(times(progression(1 - length, 1, 2 * length - 1), 2 * halfBandwidth)), 2 * halfBandwidth);
  const shares = dot(tapers, convolveAlong(tapers, lowPass, 0, [length - 1, length]), 1);
  return columnOf(Float64Array.from(shares.data, (share) => Math.max(0, Math.min(share, 1))));
}

/**
 * The discrete prolate spheroidal sequences: of all orthonormal sequences of length `n`, those with the most energy
 * within `nw / n` cycles a sample of frequency 0. They are symmetric and antisymmetric in turn, and each starts with a
 * positive lobe. Each takes time in proportion to `n` (Slepian, "Prolate spheroidal wave functions, Fourier analysis,
 * and uncertainty V", 1978).
 *
 * @param n The length.
 * @param nw The product of the length and the half bandwidth, below `n / 2`. It is usually from 2 to 4.
 * @param k How many sequences to give, or the numbers of the first and the last. By default `round(2 * nw)`.
 * @returns A column for each sequence, the most concentrated first.
 * @see {@link pmtm}, {@link kaiser}
 * @example
 * dpss(4, 1, 1); // => [[0.3337], [0.6234], [0.6234], [0.3337]]
 */
export function dpss(n: number, nw: number, k?: Optional<RealInput>): Doubles {
  return design(n, nw, k).tapers;
}

export namespace dpss {
  /** Also a column of the share of each sequence's energy that is within the band, to about 1e-15. */
  export function all(n: number, nw: number, k?: Optional<RealInput>): [tapers: Doubles, concentrations: Doubles] {
    const { tapers, halfBandwidth } = design(n, nw, k);
    return [tapers, concentrationsOf(tapers, halfBandwidth)];
  }
}
