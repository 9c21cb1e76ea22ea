// Fits a real ratio b(x) / a(x), with a(0) = 1, to complex values at complex points.
import { abs, horzcat, minus, rdivide, times, uminus } from "../../array/index.js";
import { allFinite, asType, rowOf } from "../../core/convert.js";
import type { FloatDType } from "../../core/dtype.js";
import { NDArray, sliceOf } from "../../core/ndarray.js";
import { withoutWarnings } from "../../core/warnings.js";
import { norm } from "../../linalg/index.js";
import { vandermonde } from "../../poly/design-matrix.js";
import { leastSquares } from "../../poly/least-squares.js";
import { evaluatePolynomial } from "../../poly/polyval.js";
import type { Stage } from "../conversion/read-systems.js";

type Column = NDArray<FloatDType>;

export interface FitProblem {
  readonly points: Column;
  readonly values: Column;
  /** What the error at each point is multiplied by. */
  readonly weights: Column;
  readonly zeroCount: number;
  readonly poleCount: number;
}

/** Each complex equation in real unknowns is two real ones, which is how its parts are already stored. */
function asRealRows(matrix: Column): Column {
  return new NDArray(asType(matrix, "complex128").data, [2 * matrix.shape[0], matrix.shape[1]], "float64");
}

/** Minimises the weighted equation error b - values * a, which is linear in the coefficients (Levy, 1959). */
export function fitEquationError({ points, values, weights, zeroCount, poleCount }: FitProblem): Stage {
  const target = times(values, weights);
  const blocks = [times(vandermonde(points, zeroCount + 1), weights)];
  if (poleCount > 0) blocks.push(times(vandermonde(points, poleCount), uminus(times(target, points))));
  const { x } = leastSquares(asRealRows(horzcat(...blocks)), asRealRows(target));
  return { b: sliceOf(x, 0, zeroCount + 1), a: rowOf([...sliceOf(x, zeroCount + 1).data, 1]) };
}

function outputError({ points, values, weights }: FitProblem, { b, a }: Stage): number {
  return norm(times(minus(rdivide(evaluatePolynomial(b, points), evaluatePolynomial(a, points)), values), weights));
}

/**
 * Fits again and again with the weights divided by the last denominator, which turns the equation error into the output
 * error b / a - values (Sanathanan and Koerner, 1963; Steiglitz and McBride, 1965). The steps need not descend, so the
 * best fit seen is kept.
 */
export function refineFit(problem: FitProblem, start: Stage, iterations: number, tolerance: number): Stage {
  let best = { fit: start, error: outputError(problem, start) };
  let denominator = evaluatePolynomial(start.a, problem.points);
  for (let step = 0; step < iterations; step++) {
    const weights = rdivide(problem.weights, abs(denominator));
    if (!allFinite(weights)) break;
    const fit = withoutWarnings(() => fitEquationError({ ...problem, weights }));
    const error = outputError(problem, fit);
    if (error < best.error) best = { fit, error };
    const next = evaluatePolynomial(fit.a, problem.points);
    if (!(norm(minus(rdivide(next, denominator), 1), Infinity) > tolerance)) break;
    denominator = next;
  }
  return best.fit;
}
