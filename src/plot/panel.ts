// What a figure shows, as plain data that can travel between threads.

export type Scale = "linear" | "log";
export type Range = readonly [low: number, high: number];

export interface Axis {
  /** The quantity and its unit, as in "Frequency (Hz)". */
  readonly label: string;
  readonly scale?: Scale;
  /** By default, those of the data. */
  readonly limits?: Range;
  /** Without limits, the axis need not reach data below this. */
  readonly floor?: number;
}

/** "guide" is a faint dashed line; "circles" and "crosses" are bare markers. */
export type Mark = "line" | "guide" | "stem" | "circles" | "crosses";

export interface Series {
  readonly mark: Mark;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly name?: string;
  /** A place in the palette. By default each series takes the next. */
  readonly color?: number;
  /** Text beside each point; empty for none. */
  readonly notes?: readonly string[];
}

/** Values drawn as colours. They fill the limits of the panel's axes, with the first row at the bottom. */
export interface Raster {
  readonly values: Float64Array;
  readonly rows: number;
  readonly columns: number;
  readonly color: Required<Pick<Axis, "label" | "limits">>;
}

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly raster?: Raster;
  readonly square?: boolean;
}

/** The extremes of the values that an axis can show; undefined if there are none. */
export function extentOf(lists: readonly Float64Array[], scale?: Scale): Range | undefined {
  const floor = scale === "log" ? 0 : -Infinity;
  let low = Infinity;
  let high = -Infinity;
  for (const values of lists) {
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      if (!(value > floor && value < Infinity)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : undefined;
}
