import { minus, plus, rdivide, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { catalogue } from "../../core/catalogue.js";
import { asType } from "../../core/convert.js";
import { commonType, type FloatDType, isComplexType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type {
  ArrayInput,
  FloatResult,
  Optional,
  RealInput,
  RealOrComplexResult,
  RealResult,
} from "../../core/inputs.js";
import { allocateZeros, type NDArray, sliceOf, viewAs } from "../../core/ndarray.js";
import { isAscending } from "../../core/numbers.js";
import { inDouble, inPrecisionOf } from "../../core/precision.js";
import { readFloat, readMatrix, readReal, readVector } from "../../core/read-arrays.js";
import { readFunction, readNumber, readOption } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { type InterpolationMethod, interp1, readMethod } from "../../poly/interp1.js";
import { precisionOf } from "../precision.js";
import { chirp, diric, sawtooth, square } from "./oscillators.js";
import { gauspuls, gmonopuls, readHalfWidth, rectpuls, tripuls } from "./pulses.js";
import { sinc } from "./sinc.js";

const PULSES = { rectpuls, tripuls, gauspuls, gmonopuls, sinc, diric, chirp, sawtooth, square };

export type PulseName = keyof typeof PULSES;

interface Pulse {
  at(t: NDArray<"float64">): NDArray<FloatDType>;
  /** The times outside which it is 0, if there are such. */
  readonly support?: readonly [first: number, last: number];
}

/** Any function that only computes, or else the pulse whose name starts so. */
function functionNamed(name: string): unknown {
  const entry = Object.hasOwn(PULSES, name) ? undefined : catalogue().get(name);
  if (entry?.traits.length === 0) return entry.call;
  return PULSES[readOption("func, unless it names a function,", name, Object.keys(PULSES) as PulseName[])];
}

function computedPulse(func: unknown, args: readonly unknown[]): Pulse {
  const shape: unknown = typeof func === "string" ? functionNamed(func) : func;
  const call = readFunction("func", shape);
  if (typeof func === "string" && Object.values<unknown>(PULSES).includes(call))
    warnOfIgnored(args.slice(call.length - 1));
  const half = shape === rectpuls || shape === tripuls ? readHalfWidth(args[0]) : undefined;
  return {
    support: half === undefined ? undefined : [-half, half],
    at(t) {
      const count = t.size;
      const values = readFloat("the result of func", call(t, ...args));
      if (values.size !== count) throw badShape("the result of func", `${count} values, one for each time,`, values);
      return values;
    },
  };
}

function sampledPulse(p: unknown, args: readonly unknown[]): Pulse {
  const samples = readVector("p", p);
  if (samples.size < 2) throw badShape("p", "at least 2 samples", samples);
  const [Fs, given] = typeof args[0] === "string" ? [undefined, args[0]] : args;
  warnOfIgnored(args.slice(typeof args[0] === "string" ? 1 : 2));
  const grid = rdivide(progression(0, 1, samples.size), readNumber("Fs", Fs, { above: 0, fallback: 1 }));
  const method = readMethod("method", given, "linear");
  return { support: [0, grid.data[grid.size - 1]], at: (t) => interp1(grid, samples, t, method, 0) };
}

function readDelays(d: unknown): [delays: Float64Array, amplitudes?: Float64Array] {
  const { data, shape, size } = asType(readReal("d", readMatrix("d", d)), "float64");
  if (isVectorShape(shape) || size === 0) return [data.slice()];
  if (shape[1] !== 2) throw badShape("d", "a vector of delays, or columns of delays and amplitudes,", d);
  return [data.slice(0, shape[0]), data.slice(shape[0])];
}

/** How many of the ascending times satisfy `isBefore`. */
function countBefore(t: Float64Array, isBefore: (time: number) => boolean): number {
  let low = 0;
  let high = t.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isBefore(t[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A train of pulses: the sum of a pulse(t - d) over the delays d.
 *
 * @param t The times at which to sample the train.
 * @param d The delays, or a column of delays and one of amplitudes a.
 * @param func A function of an array of times, or the name of one of Octavo's, to which any further arguments go. Or else the
 * samples of a pulse that starts at time 0, followed by their rate (by default 1) and a method of `interp1`.
 * @returns An array of the shape of `t`.
 * @see {@link rectpuls}, {@link tripuls}, {@link gauspuls}
 * @example
 * pulstran(colon(0, 0.5, 4), [1, 3], "tripuls", 2); // => [0, 0.5, 1, 0.5, 0, 0.5, 1, 0.5, 0]
 * // A sampled pulse, and the same again inverted and twice as large.
 * pulstran(colon(0, 6), [[0, 1], [3, -2]], [0, 1, 0.5, 0]); // => [0, 1, 0.5, 0, -2, -1, 0]
 */
export function pulstran<T extends RealInput, D extends RealInput>(
  t: T,
  d: D,
  func: PulseName,
  ...args: Optional<number | string>[]
): RealResult<T, D>;
export function pulstran<T extends RealInput, D extends RealInput>(
  t: T,
  d: D,
  func: string,
  ...args: Optional<ArrayInput | string>[]
): RealOrComplexResult<T, D>;
export function pulstran<T extends RealInput, D extends RealInput, Args extends unknown[], P extends ArrayInput>(
  t: T,
  d: D,
  func: (t: NDArray<"float64">, ...args: Args) => P,
  ...args: Args
): FloatResult<T, D, P>;
export function pulstran<T extends RealInput, D extends RealInput, P extends ArrayInput>(
  t: T,
  d: D,
  p: P,
  Fs?: Optional<number | InterpolationMethod>,
  method?: Optional<InterpolationMethod>,
): FloatResult<T, D, P>;
export function pulstran(t: unknown, d: unknown, func: unknown, ...args: unknown[]): NDArray {
  const given = readReal("t", t);
  const instants = asType(given, "float64");
  const [delays, amplitudes] = readDelays(d);
  const pulse =
    typeof func === "string" || typeof func === "function" ? computedPulse(func, args) : sampledPulse(func, args);
  const support = pulse.support && isAscending(instants.data) && pulse.support;
  let dtype: FloatDType = precisionOf(given, d);
  let train: NDArray<FloatDType> = allocateZeros(given.shape, "float64");
  delays.forEach((delay, k) => {
    const first = support ? countBefore(instants.data, (time) => time - delay < support[0]) : 0;
    const end = support ? countBefore(instants.data, (time) => time - delay <= support[1]) : instants.size;
    const values = pulse.at(minus(support ? sliceOf(instants, first, end) : instants, delay));
    dtype = commonType({ dtype }, values);
    if (isComplexType(dtype)) train = asType(train, "complex128");
    const scaled = viewAs(times(inDouble(values), amplitudes?.[k] ?? 1), [1, end - first]);
    plus.inPlace(sliceOf(train, first, end), scaled);
  });
  return inPrecisionOf(dtype, train);
}
