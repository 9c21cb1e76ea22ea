// The primal null-space method, for a quadratic program whose Hessian is singular or indefinite: Nocedal and Wright,
// "Numerical Optimization" (2006), section 16.5. It follows flat and downward curves until a constraint blocks them.
import { columnOf } from "../../core/convert.js";
import { allocateZeros } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { hermitianEigen } from "../../linalg/dense/factors/eigen.js";
import { Qr } from "../../linalg/dense/factors/qr.js";
import { adjointTimes, block, identity, product } from "../../linalg/dense/matrix.js";
import { type Dense, timesVector, transposeTimes } from "../matrices.js";
import { imageOf } from "../sqp/problem.js";
import { addScaled, type Bounds, dot, lengthOf, scaledBy, splitInto } from "../vectors.js";

/** Minimizes x'Hx/2 + q'x, with bounds on the elements of x and then on its product with each row. */
export interface Program extends Bounds {
  readonly H: Dense;
  readonly q: Float64Array;
  readonly rows: readonly Float64Array[];
}

export interface Solution {
  readonly status: "optimal" | "unbounded" | "unfinished" | "infeasible";
  readonly x: Float64Array;
  /** Positive at a lower bound, and negative at an upper one. */
  readonly multipliers: Float64Array;
  readonly iterations: number;
}

interface Member {
  readonly index: number;
  /** 1 at the lower bound, -1 at the upper, 0 for an equality. */
  readonly side: number;
}

/** The relative size at which a curvature, a slope or a rate counts as zero. */
const NEGLIGIBLE = 1e-11;

class PrimalSolver {
  private readonly working: Member[] = [];
  private readonly normalLengths: number[];

  constructor(
    private readonly program: Program,
    private readonly x: Float64Array,
  ) {
    this.normalLengths = [...Array.from(x, () => 1), ...program.rows.map(lengthOf)];
  }

  private factoredNormals(): Qr {
    const n = this.x.length;
    const normals = allocateZeros([n, this.working.length], "float64");
    this.working.forEach(({ index }, k) => {
      if (index < n) normals.data[k * n + index] = 1;
      else normals.data.set(this.program.rows[index - n], k * n);
    });
    return Qr.of(normals);
  }

  /** How far a direction can be followed, and the constraint that blocks it. Of several, that is the first. */
  private room(direction: Float64Array): [length: number, blocker?: Member] {
    const { lower, upper, rows } = this.program;
    const values = imageOf(rows, this.x);
    const least = NEGLIGIBLE * lengthOf(direction);
    let found: [number, Member?] = [Infinity];
    imageOf(rows, direction).forEach((rate, index) => {
      if (Math.abs(rate) <= least * this.normalLengths[index]) return;
      const length = Math.max(((rate > 0 ? upper : lower)[index] - values[index]) / rate, 0);
      if (length < found[0]) found = [length, { index, side: lower[index] === upper[index] ? 0 : -Math.sign(rate) }];
    });
    return found;
  }

  /** A way down that keeps the working set, and the multiple of it that is best without other constraints. */
  private descent(qr: Qr, gradient: Float64Array, noise: number): [direction: Float64Array, best: number] {
    const { H } = this.program;
    const n = this.x.length;
    const held = this.working.length;
    if (held === n) return [new Float64Array(n), 1];
    const Z = held === 0 ? identity(n, n, "float64") : block(qr.q(false), 0, held, n, n - held);
    const { values, V } = hermitianEigen(adjointTimes(Z, product(H, Z)), { right: true });
    const axes = product(Z, V) as Dense;
    const slopes = transposeTimes(axes, gradient);
    const flat = NEGLIGIBLE * maxAbs(H.data);
    if (values.data[0] < -flat) {
      const [axis] = splitInto(n - held, axes.data);
      const back = scaledBy(-1, axis);
      const goesBack = Math.abs(slopes[0]) > noise ? slopes[0] > 0 : this.room(back)[0] > this.room(axis)[0];
      return [goesBack ? back : axis, Infinity];
    }
    const slide = slopes.map((slope, k) => (values.data[k] <= flat ? -slope : 0));
    if (maxAbs(slide) > noise) return [timesVector(axes, slide), Infinity];
    const newton = slopes.map((slope, k) =>
      values.data[k] <= flat || Math.abs(slope) <= noise / 1e4 ? 0 : -slope / values.data[k],
    );
    return [timesVector(axes, newton), 1];
  }

  solve(mostIterations: number): Solution {
    const { program, x, working } = this;
    const multipliers = new Float64Array(program.lower.length);
    const gradientAt = () => addScaled(timesVector(program.H, x), 1, program.q);
    for (let iterations = 1; iterations <= mostIterations; iterations++) {
      const noise = NEGLIGIBLE * (maxAbs(program.q) + maxAbs(program.H.data) * maxAbs(x));
      const qr = this.factoredNormals();
      const [direction, best] = this.descent(qr, gradientAt(), noise);
      const [length, blocker] = this.room(direction);
      if (Math.min(length, best) === Infinity) return { status: "unbounded", x, multipliers, iterations };
      addScaled(x, Math.min(length, best), direction);
      if (blocker && length < best) {
        working.push(blocker);
        continue;
      }
      const found = working.length > 0 ? qr.solve(columnOf(gradientAt())).data : [];
      const wrong = working.filter(({ index, side }, k) => side * found[k] * this.normalLengths[index] < -noise);
      if (wrong.length === 0) {
        for (const [k, { index }] of working.entries()) multipliers[index] = found[k];
        return { status: "optimal", x, multipliers, iterations };
      }
      // Bland's rule of the least index cannot cycle.
      working.splice(working.indexOf(wrong.reduce((a, b) => (a.index < b.index ? a : b))), 1);
    }
    return { status: "unfinished", x, multipliers, iterations: mostIterations };
  }
}

/** `feasible` must meet the constraints. It is overwritten. */
export function descendFrom(program: Program, feasible: Float64Array, mostIterations: number): Solution {
  return new PrimalSolver(program, feasible).solve(mostIterations);
}

export function objectiveAt({ H, q }: Program, x: Float64Array): number {
  return dot(x, timesVector(H, x)) / 2 + dot(q, x);
}
