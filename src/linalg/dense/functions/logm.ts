import { filled } from "../../../array/constant.js";
import * as cx from "../../../core/complex.js";
import { allocateZeros } from "../../../core/ndarray.js";
import { warn } from "../../../core/warnings.js";
import { Triangular } from "../factors/triangular.js";
import { addTo, hasZeroOnDiagonal, type Matrix, scaled, shiftDiagonal } from "../matrix.js";
import { rootsUntilNearIdentity } from "./roots.js";
import { LOGARITHM, setExactBands } from "./scalars.js";
import { applyFunction } from "./spectral.js";

/** The Gauss-Legendre rule on [0, 1], by Newton's method on the Legendre polynomial. */
function gaussLegendre(count: number): [node: number, weight: number][] {
  return Array.from({ length: count }, (_, k) => {
    let x = Math.cos((Math.PI * (k + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      let previous = 1;
      let value = x;
      for (let j = 2; j <= count; j++) [previous, value] = [value, ((2 * j - 1) * x * value - (j - 1) * previous) / j];
      slope = (count * (previous - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    return [(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)];
  });
}

/** The Padé approximant of log(I + X) is the Gauss rule for the integral of (I + t X) \ X over [0, 1]. */
function padeLogarithm(X: Matrix, degree: number): Matrix {
  const sum = allocateZeros(X.shape, X.dtype);
  for (const [node, weight] of gaussLegendre(degree)) {
    addTo(sum, [weight, new Triangular(shiftDiagonal(scaled(node, X), 1)).solve(X)]);
  }
  return sum;
}

export function logarithmOf(A: Matrix, mostRoots = Infinity): [L: Matrix, roots: number] {
  let rootsTaken = 0;
  let isSingular = false;
  const ofScalar = (z: cx.Complex) => {
    isSingular ||= cx.abs(z) === 0;
    return LOGARITHM.value(z);
  };
  const ofTriangle = (T: Matrix) => {
    if (hasZeroOnDiagonal(T)) {
      isSingular = true;
      return filled(T.shape, T.dtype, NaN);
    }
    const { X, roots, degree } = rootsUntilNearIdentity(T, mostRoots);
    rootsTaken = roots;
    return setExactBands(scaled(2 ** roots, padeLogarithm(X, degree)), T, LOGARITHM);
  };
  const onHiddenZeros = () => {
    isSingular = true;
  };
  const L = applyFunction({ ofScalar, ofTriangle, onHiddenZeros, vanishesAtZero: false }, A);
  if (isSingular) warn("SINGULAR", "a singular matrix has no logarithm");
  return [L, rootsTaken];
}
