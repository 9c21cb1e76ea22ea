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
  /** Has ticks only at integers. */
  readonly isWhole?: boolean;
  /** Runs from high to low. */
  readonly isReversed?: boolean;
  /** The names of the places 1, 2, 3... */
  readonly categories?: readonly string[];
}

/** "guide" is a faint dashed line. "circles" and "crosses" are bare markers that, unlike "points", are never thinned. */
export type Mark = "line" | "guide" | "stem" | "circles" | "crosses" | "points" | "bars" | "contour";

export const MARKERS = ["dot", "circle", "cross", "plus", "square", "triangle", "diamond"] as const;

export type Marker = (typeof MARKERS)[number];

export interface Series {
  readonly mark: Mark;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly name?: string;
  /** A place in the palette. By default each series takes the next. */
  readonly color?: number;
  /** Text beside each point; empty for none. */
  readonly notes?: readonly string[];
  readonly marker?: Marker;
  /** The ends of each point's error bar, or the sides of each bar. */
  readonly low?: Float64Array;
  readonly high?: Float64Array;
  /** The places of the groups that bars stand in. */
  readonly centres?: Float64Array;
  /** True if each bar stands for the range between its sides. */
  readonly isBinned?: boolean;
  /** The height of a contour. */
  readonly level?: number;
  /** The same series less thinned, for a page to zoom into. */
  readonly detail?: Series;
}

export type ColorScale = Required<Pick<Axis, "label" | "limits">>;

/** A part of a figure, in shares of its width and height. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Values drawn as colours. They fill the limits of the panel's axes, with the first row at the bottom. */
export interface Raster {
  readonly values: Float64Array;
  readonly rows: number;
  readonly columns: number;
  /** Without it, every value but NaN has one colour. */
  readonly color?: ColorScale;
  /** The shares of it that show, in a page that has zoomed. */
  readonly view?: { readonly x: Range; readonly y: Range };
}

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly raster?: Raster;
  /** For contours. */
  readonly colorScale?: ColorScale;
  readonly square?: boolean;
  /** By default, the panels stand one above the other. */
  readonly area?: Area;
}

export const areasOf = (panels: readonly Panel[]): Area[] =>
  panels.map(({ area }, k) => area ?? { left: 0, top: k / panels.length, width: 1, height: 1 / panels.length });

export const withDetail = (panel: Panel): Panel => ({ ...panel, series: panel.series.map((one) => one.detail ?? one) });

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
