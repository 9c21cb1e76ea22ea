// The Lomb-Scargle periodogram.
import { concatenate } from "../../array/concatenate.js";
import { and, any, find, index, isnan, max, mean, min, minus, not, rdivide, sumsq, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { sliceAlong } from "../../array/strided.js";
import { allFinite, asType, columnOf } from "../../core/convert.js";
import type { RealDType } from "../../core/dtype.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate, asColumn, copyOf, type NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { isSkipped, readMatrix, readNumbers, readReal, requireFinite } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import { isVectorShape } from "../../core/shape.js";
import { lomb } from "../../native/signals.js";
import { Figure } from "../../plot/figure.js";
import type { Series } from "../../plot/panel.js";
import { curvePanel, decibels, frequencyAbscissa, levelPanel, perFrequency } from "../../plot/quantities.js";

const SCALES = ["psd", "power", "normalized"] as const;

export type LombScale = (typeof SCALES)[number];

type Doubles = NDArray<"float64">;
type LombArgument = Optional<RealInput | LombScale>;

/** Columns of times and of values, or of several channels' values. */
interface Recording {
  readonly t: Doubles;
  readonly x: Doubles;
}

interface Frequencies {
  readonly f: Doubles;
  /** How many of them count as independent trials. */
  readonly trials: number;
}

interface Channel {
  /** The power over the variance, which is exponentially distributed for white noise. */
  readonly normalized: Doubles;
  /** What turns that into the scale that was asked for. */
  readonly factor: number;
}

interface Estimate extends Frequencies {
  readonly channels: readonly Channel[];
  readonly detection?: Float64Array;
  readonly scale: LombScale;
  readonly dtype: RealDType;
  /** 2 pi if no times were given. */
  readonly rate: number;
}

function readTimes(value: unknown, count: number): Doubles {
  const given = isSkipped(value) ? Float64Array.of(2 * Math.PI) : readNumbers("t", value);
  if (given.length === 1) return rdivide(asColumn(progression(0, 1, count)), readNumber("fs", given[0], { above: 0 }));
  if (given.length !== count) throw badShape("t", `a sampling rate, or ${count} times, one for each sample,`, value);
  return columnOf(given);
}

/** Without the rows that have no time, or no value in any channel. */
function withoutGaps({ t, x }: Recording): Recording {
  if (allFinite(t) && allFinite(x)) return { t, x };
  const rows = find(and(not(isnan(t)), any(not(isnan(x)), 2)));
  return { t: requireFinite("t", index(t, rows, ":")), x: index(x, rows, ":") };
}

function extentOf({ t }: Recording): { middle: number; interval: number } {
  const first = min(t).data[0];
  const span = max(t).data[0] - first;
  if (span > 0 && span < Infinity) return { middle: first + span / 2, interval: span / (t.size - 1) };
  throw failure("ARGUMENT", "expected samples that are not NaN at 2 or more distinct times");
}

function readFrequencies(value: unknown, ofac: unknown, record: Recording): Frequencies {
  const { interval } = extentOf(record);
  const resolution = 1 / (record.t.size * interval);
  const given = isSkipped(value) ? Float64Array.of(0.5 / interval) : readNumbers("fmax or fvec", value);
  if (given.length === 1) {
    const oversampling = readInteger("ofac", ofac, { min: 1, fallback: 4 });
    const step = resolution / oversampling;
    const count = Math.max(1, Math.round(readNumber("fmax", given[0], { above: 0 }) / step));
    return { f: times(asColumn(progression(1, 1, count)), step), trials: Math.max(1, (2 * count) / oversampling) };
  }
  if (!isSkipped(ofac)) throw badArgument("ofac", "nothing, since the frequencies are given,", ofac);
  const f = copyOf(requireFinite("fvec", columnOf(given)));
  const lowest = min(f).data[0];
  if (!(lowest >= 0)) throw badArgument("fvec", "frequencies of at least 0", value);
  return { f, trials: Math.max(1, Math.min(f.size, (2 * (max(f).data[0] - lowest)) / resolution)) };
}

function analyse(record: Recording, f: Doubles, scale: LombScale): Channel {
  const { middle, interval } = extentOf(record);
  const count = record.t.size;
  const shifted = minus(requireFinite("x", record.x), record.x.data[0]);
  const unit = maxAbs(shifted.data) || 1;
  const scaled = rdivide(shifted, unit);
  const y = minus(scaled, mean(scaled));
  const variance = sumsq(y).data[0] / (count - 1);
  const power = allocate(f.shape, "float64");
  lomb.periodogram(minus(record.t, middle).data, y.data, f.data, power.data);
  const share = scale === "psd" ? 2 * interval : 2 / count;
  return {
    normalized: rdivide(power, variance || 1),
    factor: scale === "normalized" ? 1 : share * variance * unit * unit,
  };
}

function readDetection(value: unknown): Float64Array {
  return readNumbers("Pd", value).map((p) => readNumber("each Pd", p, { above: 0, below: 1 }));
}

function estimate(x: unknown, args: readonly unknown[]): Estimate {
  const given = readReal("x", readMatrix("x", x));
  const samples = asType(isVectorShape(given.shape) ? asColumn(given) : given, "float64");
  if (samples.shape[0] < 2 || samples.size === 0) throw badShape("x", "at least 2 samples", given);
  const { values, words, named } = readWords(args, SCALES, { mostValues: 3, named: ["Pd"] });
  const scale = words.at(-1) ?? "psd";
  const detection = "Pd" in named ? readDetection(named.Pd) : undefined;
  const record = withoutGaps({ t: readTimes(values[0], samples.shape[0]), x: samples });
  const grid = readFrequencies(values[1], values[2], record);
  const channels = Array.from({ length: samples.shape[1] }, (_, k) =>
    analyse(withoutGaps({ t: record.t, x: sliceAlong(record.x, 1, k, 1) }), grid.f, scale),
  );
  return { ...grid, channels, detection, scale, dtype: given.dtype, rate: isSkipped(values[0]) ? 2 * Math.PI : NaN };
}

function byChannel({ channels, dtype }: Estimate, column: (channel: Channel) => NDArray): NDArray {
  return asType(concatenate(1, channels.map(column)), dtype);
}

const spectrumOf = (found: Estimate): NDArray => byChannel(found, (own) => times(own.normalized, own.factor));

function thresholdsOf(found: Estimate): NDArray {
  const levels = (found.detection ?? new Float64Array()).map((p) => -Math.log(-Math.expm1(Math.log(p) / found.trials)));
  return byChannel(found, ({ factor }) => times(columnOf(levels), factor));
}

function falseAlarmsOf(found: Estimate): NDArray {
  const probability = (level: number): number => -Math.expm1(found.trials * Math.log1p(-Math.exp(-level)));
  return byChannel(found, ({ normalized }) => columnOf(normalized.data.map(probability)));
}

/**
 * The Lomb-Scargle periodogram: the power of the sinusoid of each frequency that best fits samples at uneven times,
 * once their mean is removed. It takes time n log n, by a nonuniform Fourier transform that keeps about 11 digits of
 * the largest value (Scargle, "Studies in astronomical time series analysis II", 1982).
 *
 * @param x A real vector, or a column for each channel. NaN marks a missing sample.
 * @param args Up to three values, and then words.
 * - `t`, the times in any order, or `fs`, a sampling rate. Without either, frequencies are in radians a sample.
 * - `fvec`, two or more frequencies, or `fmax`, the highest. By default half the mean rate of the n samples present.
 * - `ofac`, by default 4. The frequencies up to `fmax` are the multiples of the mean rate over `n * ofac`.
 * - "psd", the default, for a one-sided density; "power" for a sinusoid's mean square; or "normalized" for half the
 *   explained sum of squares over the variance.
 * - "Pd" and a list of probabilities, which adds `pth`: the levels that no peak of white noise reaches with each.
 * @returns `pxx` with a row for each frequency and a column for each channel, and the column `f`. `pth` has a row for
 *   each probability.
 * @throws ERR_OCTAVO_ARGUMENT if a value is infinite, or a channel has samples at fewer than two times.
 * @throws ERR_OCTAVO_LIMIT if the transform cannot serve, and the defining sums would have over 2^31 terms.
 * @see {@link periodogram}, {@link pwelch}
 * @example
 * const t = [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75];
 * plomb([2, 0, -2, NaN, 2, 0, -2, 0], t, [1, 2], "power")[0]; // => [[2.286], [0]]
 */
export function plomb<X extends RealInput>(x: X, ...args: LombArgument[]): [pxx: RealResult<X>, f: Doubles];
export function plomb<X extends RealInput>(
  x: X,
  ...args: (LombArgument | "Pd")[]
): [pxx: RealResult<X>, f: Doubles, pth: RealResult<X>];
export function plomb(x: unknown, ...args: unknown[]): NDArray[] {
  const found = estimate(x, args);
  return [spectrumOf(found), found.f, ...(found.detection ? [thresholdsOf(found)] : [])];
}

export namespace plomb {
  /**
   * Also `pth`, which is empty without "Pd", and the false-alarm probability of each value: the chance that white
   * noise has a peak as high at any of the frequencies. For a normalized power z it is 1 - (1 - exp(-z))^M, where M
   * is twice the number of frequencies over `ofac`, as estimated by Press and Rybicki (1989).
   */
  export function all<X extends RealInput>(
    x: X,
    ...args: (LombArgument | "Pd")[]
  ): [pxx: RealResult<X>, f: Doubles, pth: RealResult<X>, falseAlarm: RealResult<X>];
  export function all(x: unknown, ...args: unknown[]): NDArray[] {
    const found = estimate(x, args);
    return [spectrumOf(found), found.f, thresholdsOf(found), falseAlarmsOf(found)];
  }

  /** Draws the estimate, in decibels unless it is normalized, with a line at each level of "Pd". */
  export function plot(x: RealInput, ...args: (LombArgument | "Pd")[]): Figure {
    const found = estimate(x, args);
    const { scale, rate, detection = [] } = found;
    const axis = frequencyAbscissa(found.f, rate);
    const label = scale === "psd" ? `Density (dB${perFrequency(rate)})` : "Power (dB)";
    const isPlain = scale === "normalized";
    const spectrum = spectrumOf(found);
    const panel = isPlain
      ? curvePanel(axis, spectrum, { label: "Normalized power" })
      : levelPanel(axis, spectrum, 10, label);
    const ends = Float64Array.of(min(axis.values).data[0], max(axis.values).data[0]);
    const levels = isPlain ? thresholdsOf(found) : decibels(thresholdsOf(found), 10);
    const guides = Array.from(levels.data, (level, k): Series => {
      const name = `Pd = ${detection[k % detection.length]}`;
      return { mark: "guide", x: ends, y: Float64Array.of(level, level), name };
    });
    return new Figure([{ ...panel, series: [...panel.series, ...guides], title: "Lomb-Scargle periodogram" }]);
  }
}
