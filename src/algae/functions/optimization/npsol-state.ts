// The table ISTATE, CLAMDA, R, to and from what the solver knows.
import { allFinite } from "../../../core/convert.js";
import { copyOf } from "../../../core/ndarray.js";
import { Hessian } from "../../../solvers/sqp/hessian.js";
import type { Knowledge } from "../../../solvers/sqp/iteration.js";
import { excesses, type Problem, type Settings } from "../../../solvers/sqp/problem.js";
import type { Outcome } from "../../../solvers/sqp/solve.js";
import { tolerancesOf } from "../../../solvers/sqp/subproblem.js";
import {
  denseStore,
  integerVector,
  matrixFrom,
  realVector,
  Table,
  toIntegers,
  toNumericMatrix,
  toTable,
  type Value,
  withType,
} from "../../values/index.js";
import { toFiniteReals } from "../numerical.js";

export const STATUS = { below: -2, above: -1, free: 0, lower: 1, upper: 2, equal: 3 } as const;

export function statusesOf(
  problem: Problem,
  settings: Settings,
  { at, knowledge }: Omit<Outcome, "verdict">,
): Float64Array {
  const tolerances = tolerancesOf(problem, at.x, settings);
  return excesses(problem, at.values).map((excess, k) => {
    if (Math.abs(excess) > tolerances[k]) return excess < 0 ? STATUS.below : STATUS.above;
    if (problem.lower[k] === problem.upper[k]) return STATUS.equal;
    const side = knowledge?.sides[k] ?? 0;
    return side === 0 ? STATUS.free : side > 0 ? STATUS.lower : STATUS.upper;
  });
}

export function stateTable(statuses: Float64Array, n: number, knowledge?: Knowledge): Table {
  return Table.of({
    ISTATE: integerVector(statuses),
    CLAMDA: realVector(knowledge?.multipliers ?? new Float64Array(statuses.length)),
    R: matrixFrom(copyOf((knowledge?.hessian ?? Hessian.identity(n)).factor)),
  });
}

const SIDES: Readonly<Record<number, number>> = {
  [STATUS.below]: 1,
  [STATUS.lower]: 1,
  [STATUS.above]: -1,
  [STATUS.upper]: -1,
};

/** Undefined if there is no state, or it is not one of a problem with `n` variables and `size` constraints in all. */
export function readState(value: Value, n: number, size: number): Knowledge | undefined {
  const state = value === null ? new Table() : toTable("state", value);
  const [ISTATE, CLAMDA, R] = ["ISTATE", "CLAMDA", "R"].map((name) => state.get(name));
  if (ISTATE === null || CLAMDA === null || R === null) return undefined;
  const statuses = toIntegers("ISTATE", ISTATE);
  const multipliers = toFiniteReals("CLAMDA", CLAMDA).slice();
  const factor = denseStore(withType(toNumericMatrix("R", R), "real").store);
  const fits = statuses.length === size && multipliers.length === size && factor.shape.every((length) => length === n);
  if (!fits || !allFinite(factor) || statuses.some((status) => status < STATUS.below || status > STATUS.equal))
    return undefined;
  const hessian = Hessian.fromFactor(factor) ?? Hessian.identity(n);
  return { hessian, multipliers, sides: Int8Array.from(statuses, (status) => SIDES[status] ?? 0) };
}
