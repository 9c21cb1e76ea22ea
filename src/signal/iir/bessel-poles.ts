// The zeros of the reverse Bessel polynomials. Past degree 20 or so, their coefficients no longer determine them.
import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { fromComplexList, toComplexList } from "../../core/convert.js";
import { mldivide } from "../../linalg/index.js";

const MOST_NEWTON_STEPS = 20;

/** Where the curve that the zeros approach crosses the real axis. */
const LAPLACE_LIMIT = 0.6627434193;

/** The zeros of the uniform asymptotic form of the Bessel function K of order n + 1/2. */
function estimateZeros(n: number): Complex[] {
  const order = n + 0.5;
  const zeros = new Array<Complex>(n);
  let z = cx.of(LAPLACE_LIMIT);
  for (let k = Math.floor(n / 2); k < n; k++) {
    const target = cx.of(0, (Math.PI * (k - (n - 1) / 2)) / order);
    for (let step = 0; step < 4; step++) {
      const root = cx.sqrt(cx.add(cx.ONE, cx.mul(z, z)));
      const phase = cx.add(root, cx.log(cx.div(z, cx.add(cx.ONE, root))));
      z = cx.sub(z, cx.div(cx.mul(cx.sub(phase, target), z), root));
    }
    zeros[k] = cx.scale(z, -order);
    zeros[n - 1 - k] = cx.conj(zeros[k]);
  }
  return zeros;
}

/** A step towards the solution of 1 + n / x(i) = the sum over j of 1 / (x(i) - x(j)), which the zeros satisfy. */
function newtonStep(zeros: readonly Complex[]): Complex[] {
  const n = zeros.length;
  const jacobian = new Array<Complex>(n * n);
  const residuals = zeros.map((x, i) => {
    const pull = cx.div(cx.of(n), x);
    let residual = cx.add(cx.ONE, pull);
    let diagonal = cx.div(pull, x);
    zeros.forEach((other, j) => {
      if (j === i) return;
      const push = cx.div(cx.ONE, cx.sub(x, other));
      jacobian[i * n + j] = cx.mul(push, push);
      residual = cx.sub(residual, push);
      diagonal = cx.sub(diagonal, jacobian[i * n + j]);
    });
    jacobian[i * n + i] = diagonal;
    return residual;
  });
  return toComplexList(mldivide(fromComplexList(jacobian, [n, n]), fromComplexList(residuals, [n, 1])));
}

/**
 * The zeros of degree `n`, scaled to a product of magnitude 1, with the conjugate of the first last, and so on.
 * Pasquini, "Accurate computation of the zeros of the generalized Bessel polynomials", Numer. Math. 86, 2000.
 */
export function besselPoles(n: number): Complex[] {
  let zeros = estimateZeros(n);
  for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
    const steps = newtonStep(zeros);
    zeros = zeros.map((x, k) => cx.add(x, steps[k]));
    if (steps.every((step) => cx.abs(step) < 1e-9)) break;
  }
  const meanRadius = Math.exp(zeros.reduce((sum, x) => sum + Math.log(cx.abs(x) / n), 0) / n) * n;
  return zeros.map((x, k) => cx.scale(cx.add(x, cx.conj(zeros[n - 1 - k])), 0.5 / meanRadius));
}
