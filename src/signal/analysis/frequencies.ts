// The frequency arguments and the results that the functions of frequency share.

import { rdivide } from "../../array/index.js";
import { asType } from "../../core/convert.js";
import { type FloatDType, type RealDType, realTypeOf } from "../../core/dtype.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { Figure } from "../../plot/figure.js";
import { curvePanel, frequencyAbscissa } from "../../plot/quantities.js";
import { type Stage, typeOfStages } from "../conversion/read-systems.js";
import { type FrequencyGrid, type FrequencyRange, readFrequencyGrid, valuesOnGrid } from "./frequency-grid.js";

/** A number of points or a vector of frequencies, then the range and the sample rate, each optional. */
export type FrequencyArguments =
  | [n?: Optional<RealInput>, Fs?: Optional<number>]
  | [n: Optional<RealInput>, range: Optional<FrequencyRange>, Fs?: Optional<number>];

export type Curve<D extends RealDType = RealDType> = [values: NDArray<D>, frequencies: NDArray<D>];

/** A column of frequencies. Unlike that of freqz, the range is half the circle by default for complex filters too. */
export function readColumnGrid(args: readonly unknown[]): FrequencyGrid {
  const grid = readFrequencyGrid(typeof args[0] === "string" ? [undefined, ...args] : args, "half");
  return { ...grid, frequencies: asColumn(grid.frequencies) };
}

export function responseOf({ b, a }: Stage, grid: FrequencyGrid): NDArray<FloatDType> {
  return rdivide(valuesOnGrid(b, grid), a.size === 1 ? inDouble(a) : valuesOnGrid(a, grid));
}

export function curveOf(values: NDArray, { frequencies }: FrequencyGrid, stages: readonly Stage[]): Curve {
  const dtype = realTypeOf(typeOfStages(stages));
  return [asType(values, dtype), asType(frequencies, dtype)];
}

export function curveFigure(label: string, [values, frequencies]: Curve, { rate }: FrequencyGrid): Figure {
  return new Figure([curvePanel(frequencyAbscissa(frequencies, rate), values, { label })]);
}
