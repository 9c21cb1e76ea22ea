// The two interfaces to the minimax design.
import { columnOf, rowOf } from "../../core/convert.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { NDArray } from "../../core/ndarray.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readFunction, readInteger, readNumber, readOption, readOptions } from "../../core/read-scalars.js";
import { readBandEdges, readPositives, readValues } from "../read-frequencies.js";
import {
  designMinimax,
  type Effort,
  type FilterClass,
  type MinimaxAnalysis,
  type MinimaxDesign,
  type Specification,
  USUAL_EFFORT,
} from "./minimax.js";
import { alongBands, minimaxGrid } from "./minimax-grid.js";

/**
 * Gives the desired amplitude at each frequency of the column `g`, alone or in a pair with the weights. `n`, `f` and
 * `w` are those given to `firpm`.
 */
export type ResponseFunction = (
  n: number,
  f: NDArray<"float64">,
  g: NDArray<"float64">,
  w: NDArray<"float64">,
  ...extra: never[]
) => RealInput | readonly [amplitudes: RealInput, weights: RealInput];

/** Each is 0 by default, and is usually raised to no more than 3. */
export interface MinimaxOptions {
  /** Each step doubles the density of the grid. From 16 up it is the density itself, in points for each ripple. */
  readonly accuracy?: number;
  /** Each step doubles the number of exchanges allowed. */
  readonly persistence?: number;
  /** Above 0, the exchange runs in the processor's extended precision, which is many times slower. */
  readonly robustness?: number;
}

/** A class, or a usual abbreviation. Any other start of a name is accepted too. */
export type MinimaxClass =
  "symmetric" | "sym" | "antisymmetric" | "antisym" | "anti" | "hilbert" | "h" | "differentiator" | "diff" | "d";

export type RemezType = "bandpass" | "hilbert" | "differentiator";

type Response = RealInput | ResponseFunction | readonly [ResponseFunction, ...extra: unknown[]];
type FirpmOptions = Optional<RealInput | MinimaxClass | MinimaxOptions>[];

const MOST_ORDER = 20000;
const LEAST_DENSITY = 16;
/** Stands for 1 in calls to a response function, where the usual `passes / sinc(g)` would be 0 / 0. */
const BELOW_NYQUIST = 1 - Number.EPSILON / 2;

const CLASSES = {
  symmetric: "symmetric",
  antisymmetric: "antisymmetric",
  hilbert: "antisymmetric",
  differentiator: "differentiator",
  bandpass: "symmetric",
} as const;

function readClass(name: string, value: unknown): FilterClass {
  const names = Object.keys(CLASSES) as (keyof typeof CLASSES)[];
  return CLASSES[readOption(name, value, names)];
}

function readEffort(value: unknown): Effort {
  const { accuracy, persistence, robustness } = readOptions("options", value, [
    "accuracy",
    "persistence",
    "robustness",
  ]);
  const fineness = readNumber("accuracy", accuracy, { fallback: 0, min: 0 });
  return {
    density: fineness >= LEAST_DENSITY ? fineness : USUAL_EFFORT.density * 2 ** Math.min(fineness, 6),
    exchanges: Math.ceil(
      USUAL_EFFORT.exchanges * 2 ** readNumber("persistence", persistence, { fallback: 0, min: 0, max: 10 }),
    ),
    extendedPrecision: readNumber("robustness", robustness, { fallback: 0, min: 0 }) > 0,
  };
}

interface Bands {
  readonly order: number;
  readonly edges: number[];
  readonly weights: number[];
}

function readBands(n: unknown, f: unknown, w: unknown): Bands {
  const order = readInteger("n", n, { min: 1, max: MOST_ORDER });
  const edges = readBandEdges("f", f);
  if (!edges.some((edge, k) => k % 2 && edge > edges[k - 1])) throw badArgument("f", "a band of some width", f);
  const count = edges.length / 2;
  const weights = isSkipped(w) ? new Array<number>(count).fill(1) : readPositives("w", w, count, edges.length);
  return { order, edges, weights };
}

function straightLines(
  { order, edges, weights }: Bands,
  a: unknown,
  filterClass: FilterClass = "symmetric",
): Specification {
  const amplitudes = readValues("a", a, edges.length, edges.length / 2);
  return {
    order,
    edges,
    filterClass,
    responseOn: (grid) => [alongBands(grid, edges, amplitudes), alongBands(grid, edges, weights)],
  };
}

/** A copy of what a response function returned. One number stands for all. */
function readOnGrid(what: string, value: unknown, size: number, floor: number): Float64Array {
  const name = `the ${what} from the response function`;
  const values = readNumbers(name, value);
  if (values.length !== size && values.length !== 1) throw badShape(name, `${size} values`, value);
  if (!values.every((x) => x > floor && x < Infinity)) {
    throw badArgument(name, floor === 0 ? "finite, positive values" : "finite values", value);
  }
  return values.length === 1 ? new Float64Array(size).fill(values[0]) : values.slice();
}

function fromFunction(
  { order, edges, weights }: Bands,
  [f, ...extra]: unknown[],
  filterClass?: FilterClass,
): Specification {
  const respond = readFunction("a", f);
  const argumentsAt = (g: Float64Array): unknown[] => [
    order,
    rowOf(edges),
    columnOf(g.slice()),
    rowOf(weights),
    ...extra,
  ];
  const highest = Math.max(BELOW_NYQUIST, edges[edges.length - 2]);
  const defaultClass = (): FilterClass => {
    const args = argumentsAt(minimaxGrid(edges, 1, LEAST_DENSITY).frequencies);
    try {
      return respond("defaults", args) === "odd" ? "antisymmetric" : "symmetric";
    } catch {
      // Most functions do not expect the question. A real fault will show again in the call for the response.
      return "symmetric";
    }
  };
  return {
    order,
    edges,
    filterClass: filterClass ?? defaultClass(),
    responseOn({ frequencies }) {
      const answer = respond(...argumentsAt(frequencies.map((g) => Math.min(g, highest))));
      const [desired, weight] = Array.isArray(answer) && answer.length === 2 ? answer : [answer, 1];
      const size = frequencies.length;
      return [readOnGrid("amplitudes", desired, size, -Infinity), readOnGrid("weights", weight, size, 0)];
    },
  };
}

function designFirpm(n: unknown, f: unknown, a: unknown, options: readonly unknown[]): MinimaxDesign {
  const given: { w?: unknown; class?: unknown; options?: unknown } = {};
  for (const option of options.filter((value) => !isSkipped(value))) {
    const isArray =
      typeof option !== "object" || option instanceof NDArray || Array.isArray(option) || ArrayBuffer.isView(option);
    const name = typeof option === "string" ? "class" : isArray ? "w" : "options";
    if (name in given) throw badArgument(name, "only one argument", option);
    given[name] = option;
  }
  const bands = readBands(n, f, given.w);
  const filterClass = given.class === undefined ? undefined : readClass("class", given.class);
  const call: unknown[] = Array.isArray(a) ? a : [a];
  const spec =
    typeof call[0] === "function" ? fromFunction(bands, call, filterClass) : straightLines(bands, a, filterClass);
  return designMinimax(spec, readEffort(given.options));
}

/**
 * The linear-phase filter of order `n` whose largest weighted error over the bands is least. If the optimum is out of
 * reach, it warns and gives the best filter it found. Nothing holds the gain outside the bands, so there is an ACCURACY
 * warning if it rises to 4 times the largest amplitude between two of them, or to 100 times beyond them.
 * McClellan, Parks and Rabiner, "A computer program for designing
 * optimum FIR linear phase digital filters", 1973.
 *
 * @param n The order, which is one less than the number of taps. `firpmord` estimates it.
 * @param f The two edges of each band in turn, where 1 is the Nyquist frequency.
 * @param a The amplitude of each band or at each edge. Or a response function, alone or in a list with further
 * arguments for it. If no class is given, the function is first called as `a("defaults", [n, f, g, w])`, and may
 * answer "odd" for an antisymmetric filter.
 * @param options Any of: the weight of each band or at each edge; the class; and `{ accuracy, persistence,
 * robustness }`. Apart from its delay, a "symmetric" filter has the response A, an "antisymmetric" or "hilbert" one
 * -iA, and a "differentiator" iA, with the weight in its pass bands multiplied by 2 / f.
 * @returns A row of the n + 1 taps, for `filter(b, 1, x)`.
 * @see {@link firpmord}, {@link remez}, {@link firls}, {@link fir1}
 * @example
 * // A low-pass whose stop band counts ten times as much as its pass band.
 * const b = firpm(50, [0, 0.4, 0.5, 1], [1, 0], [1, 10]);
 * abs(freqz(b, 1, [0.4, 0.5], 2)[0]); // => [0.9890, 0.0011]
 * firpm(6, [0.1, 0.9], [1], "hilbert"); // => [-0.2393, 0, -0.6261, 0, 0.6261, 0, 0.2393]
 * // A response function, which makes up for the droop of a converter.
 * const droop = firpm(20, [0, 0.5, 0.9, 1], (n, f, g) => g.data.map((x) => (x <= 0.5 ? 1 / sinc(x) : 0)));
 * abs(freqz(droop, 1, [0, 0.5], 2)[0]); // => [1.00, 1.57]
 */
export function firpm(n: number, f: RealInput, a: Response, ...options: FirpmOptions): NDArray<"float64"> {
  return designFirpm(n, f, a, options).taps;
}

export namespace firpm {
  /** Also the largest weighted error, negated if the optimum was not reached, and the response within the bands. */
  export function all(
    n: number,
    f: RealInput,
    a: Response,
    ...options: FirpmOptions
  ): [b: NDArray<"float64">, minimax: number, res: MinimaxAnalysis] {
    const { taps, deviation, analyse } = designFirpm(n, f, a, options);
    return [taps, deviation, analyse()];
  }
}

/**
 * Designs an equiripple FIR filter: the linear-phase filter of order `n` whose largest weighted error over the given
 * bands is least. The error is the difference from the wanted amplitude, times the band's weight. Between the bands the
 * gain is free.
 *
 * It uses the exchange algorithm of McClellan, Parks and Rabiner, "A computer program for designing optimum FIR linear
 * phase digital filters", 1973. If the optimum is out of reach, it warns and gives the best filter that it found.
 * `firpm` makes the same design, and has more options.
 *
 * @param n The order, which is one less than the number of taps. `firpmord` estimates it.
 * @param f The two edges of each band in turn, in increasing order from 0 to 1, where 1 is the Nyquist frequency, which
 *   is half the sampling rate.
 * @param a The wanted amplitude at each edge in `f`. Within a band it follows a straight line.
 * @param w The weight of each band, 1 by default. A band with ten times the weight gets a tenth of the ripple.
 * @param ftype "bandpass", the default, for a symmetric filter with any bands, or "hilbert" or "differentiator" for an
 *   antisymmetric one. It may stand in place of `w`.
 * @param griddensity The points of the grid for each ripple: at least 16, and 32 by default.
 * @returns A column of the n + 1 taps, for `filter(b, 1, x)`.
 * @see {@link firpm}, {@link firpmord}, {@link firls}, {@link fir1}, {@link freqz}
 * @example
 * // At 1000 samples a second, pass 0 to 150 Hz and stop 200 to 500 Hz.
 * const b = remez(40, [0, 0.3, 0.4, 1], [1, 1, 0, 0], [1, 10]);
 * b.shape; // => [41, 1]
 * // The gain at the two inner edges shows the ripple of each band.
 * abs(freqz(b, 1, [150, 200], 1000)[0]); // => [0.9702, 0.0030]
 */
export function remez(
  n: number,
  f: RealInput,
  a: RealInput,
  w?: Optional<RealInput | RemezType>,
  ftype?: Optional<RemezType>,
  griddensity?: Optional<number>,
): NDArray<"float64"> {
  const [weights, type] = typeof w === "string" && isSkipped(ftype) ? [undefined, w] : [w, ftype];
  const spec = straightLines(readBands(n, f, weights), a, isSkipped(type) ? undefined : readClass("ftype", type));
  const density = readNumber("griddensity", griddensity, { fallback: USUAL_EFFORT.density, min: LEAST_DENSITY });
  return columnOf(designMinimax(spec, { ...USUAL_EFFORT, density }).taps.data);
}
