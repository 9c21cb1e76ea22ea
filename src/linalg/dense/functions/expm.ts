import { filled } from "../../../array/constant.js";
import { rdivide, times } from "../../../array/index.js";
import * as cx from "../../../core/complex.js";
import { asType } from "../../../core/convert.js";
import { epsilonOf } from "../../../core/dtype.js";
import { norms } from "../../../native/lapack.js";
import { balancingOf } from "../factors/balancing.js";
import { solveIfSmall } from "../factors/choose.js";
import { Lu } from "../factors/lu.js";
import { schurOf, toComplexSchur, transformBack } from "../factors/schur.js";
import {
  addTo,
  adjoint,
  combination,
  type Matrix,
  mirrorUpper,
  product,
  scaled,
  shiftDiagonal,
  type Term,
  view,
} from "../matrix.js";
import { isDiagonal, isHermitian, isLower, isUpper, oneNorm, powerNorm } from "../measures.js";
import { exponentialFunction, setExactBands } from "./scalars.js";
import { ofDiagonal } from "./spectral.js";

/** How large a matrix the Padé approximant of each degree serves to double precision. */
const REACH = {
  3: 1.495585217958292e-2,
  5: 2.53939833006323e-1,
  7: 9.504178996162932e-1,
  9: 2.097847961257068,
  13: 4.25,
};
type Degree = keyof typeof REACH;

/** The numerator's coefficients, from the constant up. The denominator's differ only in their odd signs. */
function padeCoefficients(degree: number): number[] {
  const b = [1];
  for (let j = 0; j < degree; j++) b.push((b[j] * (degree - j)) / ((2 * degree - j) * (j + 1)));
  return b;
}

/** A^2, A^4, ... */
function evenPowers(A: Matrix, count: number, known: Matrix[] = []): Matrix[] {
  const powers = [...known];
  while (powers.length < count) powers.push(product(powers.at(-1) ?? A, powers[0] ?? A));
  return powers;
}

/** The halvings after which the leading error term, taken in absolute values, is below rounding. */
function halvingsForRounding(A: Matrix, norm: number, degree: Degree): number {
  const leading = padeCoefficients(degree)[degree] ** 2 / (2 * degree + 1);
  const logPower = norms.absolutePowerLogNorm[A.dtype](...view(A), 2 * degree + 1);
  return Math.ceil((Math.log2((2 * leading) / epsilonOf(A.dtype)) + logPower - Math.log2(norm)) / (2 * degree));
}

interface Plan {
  readonly degree: Degree;
  readonly halvings: number;
  /** The first even powers of the halved matrix, where the choice needed them. */
  readonly powers: Matrix[];
  /** Whether the powers of A cancel far more than those of a normal matrix can. Squaring would then lose digits. */
  readonly cancels?: boolean;
}

function planFor(A: Matrix, norm: number): Plan {
  for (const degree of [3, 5, 7, 9] as const) if (norm <= REACH[degree]) return { degree, halvings: 0, powers: [] };
  const powers = evenPowers(A, 3);
  const d6 = oneNorm(powers[2]) ** (1 / 6);
  const d8 = powerNorm(powers[1], 2) ** (1 / 8);
  for (const degree of [7, 9] as const) {
    if (Math.max(d6, d8) <= REACH[degree] && halvingsForRounding(A, norm, degree) <= 0)
      return { degree, halvings: 0, powers };
  }
  const size = d8 >= d6 ? d8 : Math.max(d8, Math.min(d6, powerNorm(powers[0], 5) ** (1 / 10)));
  const halvingsFor = (bound: number) => Math.ceil(Math.log2(bound / REACH[13]));
  if (!Number.isFinite(size + d6)) return { degree: 13, halvings: halvingsFor(norm), powers: [] };
  const needed = Math.max(0, halvingsFor(size));
  const halvings = Math.max(needed, halvingsForRounding(A, norm, 13));
  return {
    degree: 13,
    halvings,
    powers: powers.map((power, k) => scaled(4 ** (-halvings * (k + 1)), power, power)),
    cancels: halvings - needed > 3 + Math.log2(A.shape[0]) / 2,
  };
}

/** The sum of c[k] * A^(2k), with one more product for the terms past the given powers. */
function evenPolynomial(c: number[], powers: Matrix[]): Matrix {
  const terms = (first: number): Term[] => powers.map((power, k) => [c[first + k], power]);
  if (c.length === powers.length + 1) return shiftDiagonal(combination(...terms(1)), c[0]);
  const high = product(powers[powers.length - 1], combination(...terms(powers.length + 1)));
  return shiftDiagonal(addTo(high, ...terms(1)), c[0]);
}

function padeExponential(A: Matrix, { degree, powers: known }: Plan): Matrix {
  const b = padeCoefficients(degree);
  const powers = evenPowers(A, degree === 13 ? 3 : (degree - 1) / 2, known);
  const [even, odd] = [0, 1].map((parity) =>
    evenPolynomial(
      b.filter((_, j) => j % 2 === parity),
      powers,
    ),
  );
  const U = product(A, odd);
  const denominator = combination([1, even], [-1, U]);
  const numerator = addTo(even, [1, U]);
  return solveIfSmall(denominator, numerator) ?? Lu.of(denominator).solve(numerator);
}

/** D * E / D for D = diag(scale), in place. */
function unbalance(E: Matrix, scale: Matrix): Matrix {
  return rdivide.inPlace(times.inPlace(E, scale), adjoint(scale));
}

/** The squares of a triangle keep its eigenvalues, which those of a full matrix far from normal do not. */
function throughSchurForm(A: Matrix): Matrix {
  const { balanced, scale } = balancingOf(A, "S");
  const form = schurOf(balanced);
  const { U, T } = isUpper(form.T) ? form : toComplexSchur(form);
  return unbalance(asType(transformBack(U, exponentialOf(T)), A.dtype), scale);
}

/** A norm that comes only from bad scaling would cost needless halvings, and a bit of accuracy with each. */
function throughBalancing(A: Matrix, norm: number): Matrix | undefined {
  if (norm < 1000) return undefined;
  const { balanced, scale } = balancingOf(A, "S");
  return oneNorm(balanced) < norm / 16 ? unbalance(exponentialOf(balanced), scale) : undefined;
}

export function exponentialOf(A: Matrix): Matrix {
  if (isDiagonal(A)) return ofDiagonal(cx.exp, A);
  if (isLower(A)) return adjoint(exponentialOf(adjoint(A)));
  const norm = oneNorm(A);
  if (!Number.isFinite(norm)) return filled(A.shape, A.dtype, NaN);
  const isTriangular = isUpper(A);
  const ofBalanced = !isTriangular && throughBalancing(A, norm);
  if (ofBalanced) return ofBalanced;
  const plan = planFor(A, norm);
  if (plan.cancels && !isTriangular) return throughSchurForm(A);
  let E = padeExponential(plan.halvings > 0 ? scaled(2 ** -plan.halvings, A) : A, plan);
  for (let left = plan.halvings; left >= 0; left--) {
    if (isTriangular) setExactBands(E, A, exponentialFunction(2 ** -left));
    if (left > 0) E = product(E, E);
  }
  return isHermitian(A) ? mirrorUpper(E) : E;
}
