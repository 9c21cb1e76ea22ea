// The filters that shape the symbols of a digital transmission.
import { cos, exp, minus, plus, rdivide, sum, sumsq, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { failure } from "../../core/errors.js";
import type { Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { sinc } from "../signals/sinc.js";

type Row = NDArray<"float64">;

/** The times of the taps, in symbols from the middle one. */
function tapTimes(span: number, sps: number): Row {
  const order = span * sps;
  if (order % 2 !== 0) throw failure("ARGUMENT", `expected an even product of span and sps, got ${span} and ${sps}`);
  return rdivide(progression(-order / 2, 1, order + 1), sps);
}

// Written as sums of sincs, the two pulses have none of the poles that cancel in their usual formulas.
function raisedCosine(t: Row, beta: number): Row {
  const slow = times(t, beta);
  return times(sinc(t), plus(sinc(plus(slow, 0.5)), sinc(minus(slow, 0.5))));
}

function rootRaisedCosine(t: Row, beta: number): Row {
  const edge = (shift: number): Row => times(cos(times(plus(t, shift), Math.PI)), sinc(plus(times(t, beta), shift)));
  return plus(times(sinc(times(t, 1 - beta)), 1 - beta), times(plus(edge(0.25), edge(-0.25)), beta));
}

/**
 * A raised-cosine filter, whose response is zero at every other symbol's time, or the root of one, which is so once a
 * second such filter has followed it.
 *
 * @param beta The roll-off, from 0 to 1: the bandwidth beyond half the symbol rate, as a fraction of that.
 * @param span The length in symbols.
 * @param sps The samples in a symbol. `span * sps` must be even.
 * @param shape "sqrt", the default, or "normal".
 * @returns A row of `span * sps + 1` taps whose squares add up to 1.
 * @see {@link gaussdesign}, {@link upfirdn}
 * @example
 * rcosdesign(0.5, 2, 2, "normal"); // => [0, 0.4576, 0.7624, 0.4576, 0]
 */
export function rcosdesign(beta: number, span: number, sps: number, shape?: Optional<"sqrt" | "normal">): Row {
  const rollOff = readNumber("beta", beta, { min: 0, max: 1 });
  const t = tapTimes(readInteger("span", span, { min: 1 }), readInteger("sps", sps, { min: 1 }));
  const isRoot = readOption("shape", shape, ["sqrt", "normal"], "sqrt") === "sqrt";
  const taps = isRoot ? rootRaisedCosine(t, rollOff) : raisedCosine(t, rollOff);
  return rdivide(taps, Math.sqrt(sumsq(taps).data[0]));
}

/**
 * A Gaussian filter, exp(-2 (pi bt t)^2 / log(2)) at t symbols from its middle, as in GMSK.
 *
 * @param bt The frequency at which the gain is down by 3 dB, as a fraction of the symbol rate.
 * @param span The length in symbols. By default 3.
 * @param sps The samples in a symbol. By default 2. `span * sps` must be even.
 * @returns A row of `span * sps + 1` taps that add up to 1.
 * @see {@link rcosdesign}, {@link gausswin}
 * @example
 * gaussdesign(0.3, 2, 1); // => [0.0668, 0.8664, 0.0668]
 */
export function gaussdesign(bt: number, span?: Optional<number>, sps?: Optional<number>): Row {
  const bandwidth = readNumber("bt", bt, { above: 0 });
  const symbols = readInteger("span", span, { min: 1, fallback: 3 });
  const cycles = times(tapTimes(symbols, readInteger("sps", sps, { min: 1, fallback: 2 })), bandwidth);
  const taps = exp(times(times(cycles, cycles), (-2 * Math.PI ** 2) / Math.LN2));
  return rdivide(taps, sum(taps));
}
