// Drives the native solvers, lengthening their arrays and calling the user's functions as they ask.
import { times } from "../../array/arithmetic.js";
import { allFinite, asType } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { allocateZeros, copyOf } from "../../core/ndarray.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { maxArrayBytes, zeroedData } from "../../core/storage.js";
import { KRYLOV_METHODS, KRYLOV_NEEDS, krylov, type OptionalChain } from "../../native/sparse-solvers.js";
import { vectorAt } from "../sparse/callbacks.js";
import { balancingFactor, largestMagnitude, magnitudesOf } from "../sparse/magnitudes.js";
import type { DoubleArray } from "../sparse/steps.js";
import type { System } from "./system.js";

export type Method = (typeof KRYLOV_METHODS)[number];

/** 0: converged. 1: out of iterations. 2: a singular preconditioner. 3: stagnation. 4: a breakdown. */
export type SolverFlag = 0 | 1 | 2 | 3 | 4;

export interface Limits {
  readonly mostSteps: number;
  /** The steps between restarts of gmres. */
  readonly restart?: number;
}

export interface Outcome {
  readonly x: DoubleArray;
  readonly flag: SolverFlag;
  readonly relativeResidual: number;
  /** The step that gave `x`. */
  readonly bestStep: number;
  /** The length of the residual before the first step, and after each. */
  readonly history: Float64Array;
  /** For pcg, `r' * inv(M) * r` and the step length at each step, and the residual of `x`, all for `scale * b`. */
  readonly table: DoubleArray;
  readonly residual: DoubleArray;
  readonly scale: number;
}

const SINGULAR_PRECONDITIONER = 2;
const FIRST_VECTORS = 5;

/** Lengths outside this range are scaled, since the solvers square them. */
const SAFE_SIZE = 1e50;

function lengthOf(x: DoubleArray): number {
  const { data } = magnitudesOf(x);
  const scale = balancingFactor(largestMagnitude(x));
  let sum = 0;
  for (let k = 0; k < data.length; k++) sum += (scale * data[k]) ** 2;
  return Math.sqrt(sum) / scale;
}

/** `data` with room for at least `length` numbers, and for more if it is likely to grow again. */
function lengthened(data: Float64Array, length: number): Float64Array {
  if (length <= data.length) return data;
  const longer = zeroedData(
    "float64",
    Math.max(length, Math.min(2 * data.length, 2 * Math.floor(maxArrayBytes.value / 16))),
  );
  longer.set(data);
  return longer;
}

/** Undefined if a function gave complex values in a real run. */
function run(method: Method, system: System, limits: Limits, dtype: DoubleDType): Outcome | undefined {
  const { maps, tolerance, precondition } = system;
  const size = largestMagnitude(system.b);
  const scale = size > SAFE_SIZE || size < 1 / SAFE_SIZE ? balancingFactor(size) : 1;
  const b = asType(times(system.b, scale), dtype);
  const n = b.size;
  const parts = partsOf(dtype);
  const measured = method === "gmres" && precondition ? precondition(copyOf(b)) : b;
  const isSingular = !precondition || (allFinite(b) && !allFinite(measured));
  const rightLength = lengthOf(isSingular ? b : measured);

  const state = zeroedData("uint8", krylov.stateBytes());
  let vectors = zeroedData(dtype, FIRST_VECTORS * n);
  let table = zeroedData(dtype, 64);
  let history = zeroedData("float64", 64);
  vectors.set(b.data);
  if (system.x0) vectors.set(asType(times(system.x0, scale), dtype).data, parts * n);
  // With a singular preconditioner there is only the residual of x0 to measure.
  const mostSteps = isSingular ? 0 : limits.mostSteps;
  const settings = [
    KRYLOV_METHODS.indexOf(isSingular ? "cgs" : method),
    n,
    tolerance,
    rightLength,
    mostSteps,
    limits.restart ?? 0,
  ] as const;
  const chain = (k: number): OptionalChain => (Array.isArray(maps[k]) ? maps[k] : [null]);
  const chains = [...chain(0), ...chain(1), ...chain(2), ...chain(3)] as const;

  for (let halt = 0; ; ) {
    const report = krylov.iterate[dtype](...settings, state, vectors, table, history, halt, ...chains);
    const { need, from, to, steps } = report;
    const map = maps[need];
    halt = 0;
    if (typeof map === "function") {
      const x = vectorAt(vectors, dtype, from * n, n);
      const isPreconditioning = need % 2 === 1 && allFinite(x);
      const y = map(x);
      if (dtype === "float64" && y.dtype !== dtype) return undefined;
      if (isPreconditioning && !allFinite(y)) halt = SINGULAR_PRECONDITIONER;
      vectors.set(asType(y, dtype).data, parts * to * n);
    } else if (need === KRYLOV_NEEDS.room) {
      vectors = lengthened(vectors, parts * from * n);
      table = lengthened(table, parts * to);
      history = lengthened(history, steps + 2);
    } else if (need === KRYLOV_NEEDS.finished) {
      const relativeResidual = report.residual / rightLength;
      return {
        x: times(vectorAt(vectors, dtype, report.solution * n, n), 1 / scale),
        flag: relativeResidual <= tolerance ? 0 : isSingular ? SINGULAR_PRECONDITIONER : (report.flag as SolverFlag),
        relativeResidual,
        bestStep: report.bestStep,
        history: history.slice(0, steps + 1).map((length) => length / scale),
        table: vectorAt(table, dtype, 0, method === "pcg" ? 2 * steps : 0),
        residual: vectorAt(vectors, dtype, report.residualVector * n, n),
        scale,
      };
    }
  }
}

export function iterate(method: Method, system: System, limits: Limits): Outcome {
  if (largestMagnitude(system.b) === 0) {
    const zeros = (length: number): DoubleArray => allocateZeros([length, 1], system.dtype);
    const x = zeros(system.b.size);
    const table = zeros(0);
    const history = new Float64Array(1);
    return { x, flag: 0, relativeResidual: 0, bestStep: 0, history, table, residual: x, scale: 1 };
  }
  for (let { dtype } = system; ; dtype = "complex128") {
    const outcome = run(method, system, limits, dtype);
    if (outcome) return outcome;
  }
}
