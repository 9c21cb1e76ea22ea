import { asType, columnOf } from "../../../core/convert.js";
import { NDArray } from "../../../core/ndarray.js";
import { doubleTypeOf } from "../../../core/precision.js";
import { allocateData, zeroedData } from "../../../core/storage.js";
import { evaluatePieces, type Pieces } from "../../../poly/pieces.js";
import { curveCount, requireDistinct, type Samples, sortSamples } from "../../../poly/samples.js";
import {
  badValue,
  denseStore,
  finite,
  type NumericInput,
  type RealInput,
  realVector,
  Table,
  type Value,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import { type FloatType, pointVector, toFiniteReals, toFiniteVector } from "../numerical.js";
import { standard } from "../standard.js";

/** A natural cubic spline. */
export type Spline<T extends "real" | "complex" = "real" | "complex"> = {
  class: "spline";
  /** The ordinates, labelled with their abscissae in increasing order. */
  knots: Vector<T>;
  /** The second derivative at each knot. */
  curvatures: Vector<T>;
};

interface SplineFunction {
  <A extends NumericInput>(a: A): Spline<FloatType<A>>;
  <T extends "real" | "complex">(a: Spline<T>, x: RealInput): Vector<T>;
  <A extends NumericInput>(a: A, x: RealInput): Vector<FloatType<A>>;
}

function readKnots(name: string, value: Value): Samples {
  const { store, eid, ne } = toFiniteVector(name, value);
  if (ne < 2) throw badValue(name, "at least 2 points", value, "SHAPE");
  const hasAbscissae = eid !== null && eid.type !== "character";
  const x = hasAbscissae ? toFiniteReals(`the labels of ${name}`, eid) : zeroedData("float64", ne).map((_, k) => k + 1);
  return requireDistinct(sortSamples({ x, y: denseStore(store).data, dim: [1], dtype: doubleTypeOf(store) }));
}

/** The second derivatives that make the first continuous, with 0 at both ends. The system needs no pivoting. */
function naturalCurvatures(knots: Samples): Float64Array {
  const { x, y } = knots;
  const curves = curveCount(knots);
  const curvatures = zeroedData("float64", y.length);
  const upper = zeroedData("float64", x.length);
  for (let k = 1; k < x.length - 1; k++) {
    const before = x[k] - x[k - 1];
    const after = x[k + 1] - x[k];
    const pivot = 2 * (before + after) - before * upper[k - 1];
    upper[k] = after / pivot;
    for (let i = k * curves; i < (k + 1) * curves; i++) {
      const bend = (y[i + curves] - y[i]) / after - (y[i] - y[i - curves]) / before;
      curvatures[i] = (6 * bend - before * curvatures[i - curves]) / pivot;
    }
  }
  for (let i = y.length - curves - 1; i >= curves; i--)
    curvatures[i] -= upper[Math.floor(i / curves)] * curvatures[i + curves];
  return curvatures;
}

/** A cubic between each two knots, and a straight piece from each end knot outward. */
function piecesOf(knots: Samples, curvatures: Float64Array): Pieces {
  const { x, y, dim, dtype } = knots;
  const curves = curveCount(knots);
  const last = x.length - 1;
  const breaks = allocateData("float64", x.length + 2);
  breaks.set(x, 1);
  [breaks[0], breaks[last + 2]] = [2 * x[0] - x[1], 2 * x[last] - x[last - 1]];
  const perPower = y.length + curves;
  const coefs = zeroedData("float64", 4 * perPower);
  const [cubic, square, slope, level] = [0, 1, 2, 3].map((k) => coefs.subarray(k * perPower, (k + 1) * perPower));
  level.set(y, curves);
  for (let i = 0; i < last * curves; i++) {
    const k = Math.floor(i / curves);
    const next = i + curves;
    const width = x[k + 1] - x[k];
    cubic[next] = (curvatures[next] - curvatures[i]) / (6 * width);
    square[next] = curvatures[i] / 2;
    slope[next] = (y[next] - y[i]) / width - (width * (2 * curvatures[i] + curvatures[next])) / 6;
    if (k === last - 1) slope[next + curves] = slope[next] + (width * (curvatures[i] + curvatures[next])) / 2;
    if (k === 0) [slope[i], level[i]] = [slope[next], y[i] - slope[next] * (x[0] - breaks[0])];
  }
  return { breaks, coefs, order: 4, dim, dtype };
}

function readSpline(a: Value): [knots: Samples, curvatures: Float64Array] {
  if (!(a instanceof Table)) {
    const knots = readKnots("a", a);
    return [knots, naturalCurvatures(knots)];
  }
  if (a.get("class") !== "spline") throw badValue("a", "a vector or a spline", a);
  const knots = readKnots("a.knots", a.get("knots"));
  const curvatures = toFiniteVector("a.curvatures", a.get("curvatures"));
  if (curvatures.ne !== knots.x.length)
    throw badValue("a.curvatures", `${knots.x.length} elements`, curvatures, "SHAPE");
  return [knots, asType(denseStore(curvatures.store), doubleTypeOf(knots)).data];
}

/**
 * The natural cubic spline through the points of `a`, or its values at `x`, labelled with `x`. Beyond the points it
 * continues in a straight line.
 *
 * @param a A spline, or ordinates labelled with distinct abscissae. Without numeric labels those are 1, 2, 3 and so on.
 * @param x The points at which to evaluate.
 * @returns A vector of values, or without `x` a table with the members `knots` and `curvatures`.
 * @see {@link label}
 * @example
 * const s = spline(label([0, 1, 0], [0, 1, 2]));
 * spline(s, [0.5, 3]); // => [0.6875, -1.5]
 */
export const spline: SplineFunction = standard("spline", 1, (a, x) => {
  const [knots, curvatures] = readSpline(a);
  if (x === null) {
    const vectorOf = (parts: Float64Array, eid?: Vector) =>
      vectorFrom(new NDArray(parts.slice(), [knots.x.length, 1], doubleTypeOf(knots)), eid);
    return finite(
      Table.of({
        class: "spline",
        knots: vectorOf(knots.y, realVector(knots.x.slice())),
        curvatures: vectorOf(curvatures),
      }),
    );
  }
  const points = toFiniteReals("x", x);
  return finite(vectorFrom(evaluatePieces(piecesOf(knots, curvatures), columnOf(points)), pointVector(points)));
});
