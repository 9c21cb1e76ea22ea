import { currentStream } from "../../../array/random.js";
import { partsOf } from "../../../core/dtype.js";
import { failure } from "../../../core/errors.js";
import { allocate } from "../../../core/ndarray.js";
import {
  badValue,
  binary,
  denseStore,
  type Elements,
  finite,
  type NumericInput,
  type RealInput,
  realVector,
  toComplex,
  toFunction,
  toNumericVector,
  type Value,
  type Vector,
  vectorFrom,
  withType,
} from "../../values/index.js";
import { type FloatType, toFiniteMatrix, toPositive, withParams } from "../numerical.js";
import { standard } from "../standard.js";

/** The points between two looks at the error. Fewer could all miss a feature, and so show no error at all. */
const BATCH = 1000;

/** A tolerance that calls for more points than this could not be met in weeks. */
const MOST_POINTS = 1e12;

/** The mean of `f` over a box, to a standard error below `tolerance`, by Welford's running sums. */
function meanOverBox(f: (x: Value) => Value, corner: Float64Array, sides: Float64Array, tolerance: number) {
  const dimensions = corner.length;
  let count = 0;
  let re = 0;
  let im = 0;
  let squares = 0;
  let isComplex = false;
  for (;;) {
    const shares = currentStream().draw("uniform", [dimensions, BATCH], "float64").data;
    for (let k = 0; k < BATCH; k++) {
      const y = toComplex(
        "the result of f",
        f(realVector(corner.map((low, i) => low + sides[i] * shares[k * dimensions + i]))),
      );
      const offRe = y.re - re;
      const offIm = y.im - im;
      count++;
      re += offRe / count;
      im += offIm / count;
      squares += offRe * (y.re - re) + offIm * (y.im - im);
      isComplex ||= y.im !== 0;
    }
    const needed = finite(squares) / (count - 1) / tolerance / tolerance;
    if (!(needed >= count)) return isComplex ? { re, im } : re;
    if (needed > MOST_POINTS) throw failure("LIMIT", `tol calls for about ${needed.toPrecision(1)} points`);
  }
}

/**
 * Integrates `f` over a box by the Monte Carlo method, with the random numbers that `srand` seeds. Each further digit
 * takes a hundred times as many points.
 *
 * @param f A function of a vector, with an element for each dimension.
 * @param limits A row for each dimension, with the two ends of the box.
 * @param tol The standard deviation of the result at which to stop.
 * @returns The estimate of the integral.
 * @see {@link trapz}, {@link srand}
 * @example
 * // The area of the unit disc.
 * srand(1);
 * monte((x) => norm(x) < 1, [[-1, 1], [-1, 1]], 0.002); // => 3.1
 */
export const monte: <Y extends NumericInput>(
  f: (x: Vector<"real">) => Y,
  limits: RealInput,
  tol: number,
) => Elements[FloatType<Y>] = standard("monte", 3, (f, limits, tol) => {
  const call = withParams(toFunction("f", f));
  const box = withType(toFiniteMatrix("limits", limits), "real");
  if (box.nc !== 2 || box.nr === 0) throw badValue("limits", "one or more rows of two columns", box, "SHAPE");
  const ends = box.data;
  const corner = ends.slice(0, box.nr);
  const sides = corner.map((low, i) => ends[box.nr + i] - low);
  const volume = finite(sides.reduce((product, side) => product * side));
  return binary("*", volume, meanOverBox(call, corner, sides, toPositive("tol", tol) / Math.abs(volume)));
});

/** Each sample's share of the intervals beside it. */
function trapezoidWeights({ eid, ne }: Vector): Vector {
  const x = eid && eid.type !== "character" ? denseStore(toNumericVector("the labels", eid).store) : null;
  const weights = allocate([ne, 1], x?.dtype ?? "float64");
  const parts = partsOf(weights.dtype);
  for (let k = 0, { length } = weights.data; k < length; k++) {
    const before = k < parts ? k : k - parts;
    const after = k + parts < length ? k + parts : k;
    weights.data[k] = (x ? x.data[after] - x.data[before] : after - before) / 2;
  }
  return vectorFrom(weights);
}

/**
 * The integral of two or more samples by the trapezoidal rule. Numeric labels are the abscissae, which are otherwise
 * 1 apart.
 *
 * @see {@link monte}, {@link label}
 * @example
 * trapz([1, 4, 9]); // => 9
 * trapz(label([0, 1, 1], [0, 0.5, 2])); // => 1.75
 */
export const trapz: <Y extends NumericInput>(y: Y) => Elements[FloatType<Y>] = standard("trapz", 1, (y) => {
  const samples = toNumericVector("y", y);
  if (samples.ne < 2) throw badValue("y", "at least 2 elements", y, "SHAPE");
  return binary("*", trapezoidWeights(samples), samples);
});
