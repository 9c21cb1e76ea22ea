// With a singular mass matrix, some equations are algebraic, and the first state and slope must agree with them.
import { failure } from "../../core/errors.js";
import { maxAbs } from "../../core/numbers.js";
import type { RealMatrix } from "../matrices.js";
import { addScaled, difference, isFiniteVector, scaledBy } from "../vectors.js";
import type { Equation } from "./equation.js";

const MOST_ROUNDS = 30;

/** A step of the implicit Euler method, which lands on the algebraic equations however short it is. */
function implicitStep(equation: Equation, t: number, from: Float64Array, step: number): Float64Array {
  const y = from.slice();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const rate = equation.rateAt(t + step, y);
    const solve =
      isFiniteVector(rate) && equation.iterationSolver(t, y, step, equation.jacobian(t + step, y, step, rate));
    if (!solve) break;
    const update = solve(addScaled(scaledBy(step, rate), -1, equation.massTimes(t, y, difference(y, from))));
    addScaled(y, 1, update);
    if (round > 0 && equation.relativeError(update, y, y) <= Math.max(1e-4, equation.roundingLevel)) return y;
  }
  throw failure("CONVERGENCE", "found no state near y0 that meets the algebraic equations; their index must be 1");
}

/** The first state, with its algebraic unknowns corrected, and its slope. `J` is the Jacobian at the given state. */
export function consistentStart(equation: Equation, J: RealMatrix): [y: Float64Array, slope: Float64Array] {
  const { from, to, start, startRate } = equation;
  if (!equation.isAlgebraic) return [start.slice(), equation.slopeFor(from, start, startRate)];
  const fastest =
    maxAbs(
      equation.massTimes(
        from,
        start,
        start.map((_, k) => 1 + Math.sin(k) / 2),
      ),
    ) / maxAbs(J.data);
  const size = Math.max(
    1e-7 * Math.min(Math.abs(to - from), fastest || Infinity),
    100 * Number.EPSILON * Math.abs(from),
  );
  const step = Math.sign(to - from) * size;
  const first = implicitStep(equation, from, start, step);
  const slope = scaledBy(1 / step, difference(implicitStep(equation, from + step, first, step), first));
  const y = addScaled(first, -step, slope);
  const wasConsistent = equation.relativeError(difference(y, start), start, start) <= 1e-3;
  return [wasConsistent ? start.slice() : y, slope];
}
