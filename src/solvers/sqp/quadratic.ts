// Goldfarb and Idnani, "A numerically stable dual method for solving strictly convex quadratic programs" (1983).
// It starts at the unconstrained minimum, and takes in violated constraints one at a time.
import { type Bounds, dot, lengthOf } from "../vectors.js";
import { imageOf, type Sides } from "./problem.js";
import { WorkingFactors } from "./working-set.js";

/** Minimizes g'p + p'Hp/2, with bounds on the elements of p and then on its product with each row. */
export interface QuadraticProgram extends Bounds {
  /** The columns of the inverse of H's Cholesky factor. They are overwritten. */
  readonly inverseFactor: Float64Array[];
  readonly gradient: Float64Array;
  readonly rows: readonly Float64Array[];
  /** The violation that each constraint may be left with. */
  readonly tolerances: Float64Array;
  /** The constraints that are expected to be active. They are taken in first, and count as no iteration. */
  readonly expected: Sides;
  readonly mostIterations: number;
  readonly onIteration?: ((state: QuadraticSolution) => void) | undefined;
}

export interface QuadraticSolution {
  readonly status: "optimal" | "infeasible" | "unfinished";
  readonly step: Float64Array;
  /** The value of each constraint. */
  readonly values: Float64Array;
  readonly multipliers: Float64Array;
  readonly sides: Sides;
  readonly iterations: number;
}

interface Active {
  readonly index: number;
  readonly side: 1 | -1;
  /** That of its normal, in the norm of the inverse Hessian. */
  readonly length: number;
  multiplier: number;
}

/** A normal depends on the active ones if it has no more than this share outside their span. */
const DEPENDENCE = 1e-11;

/** The share of its tolerance to which a constraint is met where that is possible. */
const AIM = 1e-4;

class DualSolver {
  private readonly factors: WorkingFactors;
  private readonly step: Float64Array;
  private readonly sides: Sides;
  private readonly slacks: Float64Array;
  private readonly rowLengths: number[];
  private readonly active: Active[] = [];
  private iterations = 0;

  constructor(private readonly program: QuadraticProgram) {
    const { gradient, rows, tolerances } = program;
    this.factors = new WorkingFactors(program.inverseFactor);
    this.step = new Float64Array(gradient.length);
    this.sides = new Int8Array(tolerances.length);
    this.slacks = tolerances.map((tolerance) => AIM * tolerance);
    this.rowLengths = rows.map(lengthOf);
    this.factors.move(this.step, -1, this.factors.coordinates(gradient));
  }

  private normal(index: number): Float64Array | number {
    return index < this.step.length ? index : this.program.rows[index - this.step.length];
  }

  /** How far a constraint is on the wrong side of one bound. */
  private shortfall(index: number, side: 1 | -1): number {
    const normal = this.normal(index);
    const value = typeof normal === "number" ? this.step[normal] : dot(normal, this.step);
    return side > 0 ? this.program.lower[index] - value : value - this.program.upper[index];
  }

  private isEquality(index: number): boolean {
    return this.program.lower[index] === this.program.upper[index];
  }

  /** The constraint that is furthest from being met, among the expected ones if any of those is violated. */
  private mostViolated(): { index: number; side: 1 | -1; isExpected: boolean } | undefined {
    const { lower, upper, rows, expected } = this.program;
    const values = imageOf(rows, this.step);
    let worst: ReturnType<DualSolver["mostViolated"]>;
    let furthest = 0;
    for (let index = 0; index < values.length; index++) {
      const violation = Math.max(lower[index] - values[index], values[index] - upper[index]);
      if (this.sides[index] !== 0 || !(violation > this.slacks[index])) continue;
      const side = values[index] < lower[index] ? 1 : -1;
      const isExpected = expected[index] === side || this.isEquality(index);
      const distance = violation / (this.rowLengths[index - this.step.length] ?? 1);
      if (worst && (isExpected === worst.isExpected ? distance <= furthest : worst.isExpected)) continue;
      [worst, furthest] = [{ index, side, isExpected }, distance];
    }
    return worst;
  }

  /** The active inequality whose multiplier first falls to zero as a new one rises, and how far that has risen. */
  private firstToLeave(shares: Float64Array, length: number): [position: number, rise: number] {
    let position = -1;
    let rise = Infinity;
    this.active.forEach((member, k) => {
      if (this.isEquality(member.index) || shares[k] * member.length <= DEPENDENCE * length) return;
      if (member.multiplier / shares[k] < rise) [position, rise] = [k, Math.max(member.multiplier / shares[k], 0)];
    });
    return [position, rise];
  }

  /** Makes a violated constraint active, dropping others on the way. False if it cannot be met. */
  private takeIn(index: number, side: 1 | -1): boolean {
    const { factors, active, step, sides } = this;
    for (let multiplier = 0; ; ) {
      const d = factors.coordinates(this.normal(index), side);
      const length = lengthOf(d);
      const outside = lengthOf(d.subarray(active.length));
      const shortfall = this.shortfall(index, side);
      const isDependent = !(outside > DEPENDENCE * length);
      if (isDependent && multiplier === 0 && shortfall <= this.program.tolerances[index]) {
        this.slacks[index] = this.program.tolerances[index];
        return true;
      }
      const shares = factors.shares(d);
      const [leaving, partial] = this.firstToLeave(shares, length);
      const full = isDependent ? Infinity : shortfall / outside / outside;
      const rise = Math.min(partial, full);
      if (!Number.isFinite(rise)) return false;
      if (!isDependent) factors.move(step, rise, d, active.length);
      for (let k = 0; k < active.length; k++) active[k].multiplier -= rise * shares[k];
      multiplier += rise;
      if (rise === full) {
        factors.add(d);
        active.push({ index, side, length, multiplier });
        sides[index] = side;
        // Coming from a distant unconstrained minimum leaves rounding errors in the active constraints.
        factors.raise(
          step,
          Float64Array.from(active, (member) => this.shortfall(member.index, member.side)),
        );
        return true;
      }
      factors.drop(leaving);
      sides[active.splice(leaving, 1)[0].index] = 0;
    }
  }

  private solution(status: QuadraticSolution["status"]): QuadraticSolution {
    const { step, sides, iterations } = this;
    const multipliers = new Float64Array(sides.length);
    for (const { index, side, multiplier } of this.active) multipliers[index] = side * multiplier;
    return { status, step, values: imageOf(this.program.rows, step), multipliers, sides, iterations };
  }

  solve(): QuadraticSolution {
    // Exact arithmetic cannot cycle. Rounding can, where the constraints barely meet.
    for (let round = 0; round < 100 + 20 * this.sides.length; round++) {
      const worst = this.mostViolated();
      if (!worst) return this.solution("optimal");
      if (!worst.isExpected && this.iterations >= this.program.mostIterations) return this.solution("unfinished");
      if (!worst.isExpected) this.iterations++;
      if (!this.takeIn(worst.index, worst.side)) break;
      this.program.onIteration?.(this.solution("unfinished"));
    }
    return this.solution("infeasible");
  }
}

export function solveQuadratic(program: QuadraticProgram): QuadraticSolution {
  return new DualSolver(program).solve();
}
