// The tapers of a multitaper estimate.
import { sin, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { sliceAlong } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import { badArgument, badShape } from "../../core/errors.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readColumns, readNumbers, readReal, requireFinite } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { dpss } from "../windows/dpss.js";

export interface Tapers {
  /** A column for each. */
  readonly columns: NDArray<"float64">;
  /** Their concentrations or, for sine tapers, their weights. */
  readonly weights: Float64Array;
}

function readWeights(name: string, value: unknown, max?: number): Float64Array {
  const weights = readNumbers(name, value).map((weight) => readNumber(`each of ${name}`, weight, { min: 0, max }));
  if (!weights.some(Boolean)) throw badArgument(name, "a value above 0", value);
  return weights;
}

function withoutLast({ columns, weights }: Tapers): Tapers {
  if (weights.length < 2) return { columns, weights };
  return { columns: sliceAlong(columns, 1, 0, weights.length - 1), weights: weights.subarray(0, -1) };
}

export function slepianTapers(length: number, nw: unknown, dropsLast: boolean): Tapers {
  const product = readNumber("nw", isSkipped(nw) ? 4 : nw, { min: 0.5, below: length / 2 });
  const [columns, concentrations] = dpss.all(length, product, Math.max(1, Math.round(2 * product) - Number(dropsLast)));
  return { columns, weights: concentrations.data };
}

export function givenTapers(length: number, e: unknown, v: unknown, dropsLast: boolean): Tapers {
  const columns = asType(requireFinite("e", readReal("e", readColumns("e", e, length))), "float64");
  const weights = readWeights("v", v, 1 + 1e-6).map((weight) => Math.min(weight, 1));
  if (weights.length !== columns.shape[1]) throw badShape("v", `${columns.shape[1]} values, one for each taper,`, v);
  return dropsLast ? withoutLast({ columns, weights }) : { columns, weights };
}

/** Riedel and Sidorenko, "Minimum bias multiple taper spectral estimation", 1995. */
export function sineTapers(length: number, m: unknown): Tapers {
  const given = readWeights("m", isSkipped(m) ? 7 : m);
  const count = readInteger("the number of tapers", given.length > 1 ? given.length : given[0], {
    min: 1,
    max: length,
  });
  const angles = times(asColumn(progression(1, 1, length)), times(progression(1, 1, count), Math.PI / (length + 1)));
  return {
    columns: times(sin(angles), Math.sqrt(2 / (length + 1))),
    weights: given.length > 1 ? given : new Float64Array(count).fill(1),
  };
}
