// The picture of a fit.
import { fromNumbers } from "../../core/convert.js";
import { OctavoError } from "../../core/errors.js";
import { Figure } from "../../plot/figure.js";
import { extentOf, type Panel, type Series } from "../../plot/panel.js";
import type { RealArray } from "../unknowns.js";

const CURVE_POINTS = 400;

const indices = (count: number): Float64Array => new Float64Array(count).map((_, k) => k + 1);

export function residualPanel(residuals: Float64Array, x = indices(residuals.length), label = "Index"): Panel {
  const zero: Series = { mark: "guide", x: Float64Array.from(extentOf([x]) ?? [0, 1]), y: new Float64Array(2) };
  return { x: { label }, y: { label: "Residual" }, series: [zero, { mark: "circles", x, y: residuals, color: 0 }] };
}

/** The model between the data, unless it takes only the points that it was fitted to. */
function smoothCurve(xdata: RealArray, model: (x: RealArray) => Float64Array): Pick<Series, "x" | "y"> | undefined {
  const [low, high] = extentOf([xdata.data]) ?? [0, 1];
  const x = new Float64Array(CURVE_POINTS).map((_, k) => low + ((high - low) * k) / (CURVE_POINTS - 1));
  try {
    const y = model(fromNumbers(x.slice(), xdata.shape[0] === 1 ? [1, CURVE_POINTS] : [CURVE_POINTS, 1]));
    return y.length === CURVE_POINTS ? { x, y } : undefined;
  } catch (error) {
    if (error instanceof OctavoError) return undefined;
    throw error;
  }
}

/** The data with the curve, above the residuals. Without one `x` for each `y`, both are drawn against their index. */
export function fitFigure(
  xdata: RealArray,
  y: Float64Array,
  residuals: Float64Array,
  model: (x: RealArray) => Float64Array,
): Figure {
  const hasAxis = xdata.size === y.length && xdata.shape.includes(y.length);
  const x = hasAxis ? xdata.data.slice() : indices(y.length);
  const label = hasAxis ? "x" : "Index";
  const order = [...x.keys()].sort((i, j) => x[i] - x[j]);
  const curve = (hasAxis && smoothCurve(xdata, model)) || {
    x: Float64Array.from(order, (k) => x[k]),
    y: Float64Array.from(order, (k) => y[k] + residuals[k]),
  };
  const series: Series[] = [
    { mark: "circles", x, y, name: "Data" },
    { mark: "line", ...curve, name: "Fit" },
  ];
  return new Figure([{ x: { label }, y: { label: "y" }, series }, residualPanel(residuals, x, label)]);
}
