import { failure } from "../../../core/errors.js";
import { maxAbs } from "../../../core/numbers.js";
import { evenCorners, Simplex, type Vertex } from "../../../solvers/minimize/simplex.js";
import {
  context,
  fixedText,
  Integer,
  type RealInput,
  realText,
  Table,
  toFunction,
  toOptions,
  toReal,
  type Vector,
} from "../../values/index.js";
import { pointVector, toFiniteReal, toPositive, withParams } from "../numerical.js";
import { standard } from "../standard.js";
import { readStart } from "./start.js";

export interface UminOptions<P = unknown> {
  /** Stops when the objective is this low. By default -1e32. */
  readonly bound?: number;
  /** Called with the best point after each iteration that improves it. */
  readonly display?: (x: Vector<"real">) => unknown;
  /** Stops after the iteration that reaches this many evaluations. By default 1000. */
  readonly evals?: number;
  /** The most iterations. By default 100. */
  readonly iter?: number;
  /** Passed to the objective as its second argument. */
  readonly params?: P;
  /** Starts with a simplex that has right angles, and not equal sides. */
  readonly right?: boolean;
  /** The size of the first simplex. By default the largest magnitude in `start`, or 1 if that is greater. */
  readonly size?: number;
  /** The relative size of the simplex at which it has converged. By default 1e-6. */
  readonly tol?: number;
  /** Prints a line for each improvement. */
  readonly verbose?: boolean;
}

/** What `umin` gives. */
export type UminResult = {
  /** The number of evaluations of the objective. */
  evals: number;
  /** 0 for convergence, or the limit that was reached: 1 `bound`, 2 `evals`, 3 `iter`. */
  inform: 0 | 1 | 2 | 3;
  /** The number of iterations. */
  iter: number;
  /** `inform` in words. */
  msg: string;
  /** The objective at `sol`. */
  obj: number;
  /** The best point, with the labels of `start`. */
  sol: Vector<"real">;
};

const MESSAGES = [
  "inform: Converged.",
  "error: Objective bound reached.",
  "error: Function evaluation limit exceeded.",
  "error: Iteration limit exceeded.",
];

function progressLine(iteration: number, move: string, evaluations: number, value: number, before: number): string {
  const change = (100 * (before - value)) / (Math.abs(before) + Number.EPSILON);
  const percent = Number.isFinite(change) ? `${change > 0 ? "-" : ""}${fixedText(change, 1)}` : "-inf";
  const counts = `iter ${String(iteration).padStart(3)}, ${move.padStart(8)}, evals = ${String(evaluations).padStart(4)}`;
  return `${counts}, objective = ${realText(value, 4, false).padStart(7)}, change = ${percent.padStart(5)}%\n`;
}

function readLimits(options: Table) {
  const limit = (name: string, fallback: number) => {
    const value = options.get(name);
    return value === Infinity || value === -Infinity ? value : toFiniteReal(name, value, fallback);
  };
  return {
    bound: limit("bound", -1e32),
    evals: limit("evals", 1000),
    iter: limit("iter", 100),
    tol: limit("tol", 1e-6),
  };
}

/**
 * Minimizes a function without constraints or derivatives, by the simplex method of Nelder and Mead (1965). It suits
 * objectives that are not smooth. A point where the objective is NaN or `Infinity` counts as worse than any other.
 *
 * @param objective A real function of a vector.
 * @param start The starting point.
 * @param options It stops at `iter` iterations (100 by default), at `evals` evaluations (1000), when the simplex is as
 *   small as `tol` (1e-6), or when the objective falls to `bound` (-1e32). `size` is that of the first simplex, `right`
 *   gives it right angles, `params` goes to the objective, and `display` and `verbose` report progress.
 * @returns A table whose `sol` is the best point, and whose `inform` says why it stopped.
 * @see {@link npsol}, {@link brent}
 * @example
 * const { sol } = umin(([x, y]) => (x - 1) ** 2 + Math.abs(y + 2), [0, 0], { iter: 500 });
 * sol; // => [1.00, -2.00]
 */
export const umin: <P = undefined>(
  objective: (x: Vector<"real">, params: P) => RealInput,
  start: RealInput,
  options?: UminOptions<P> | null,
) => UminResult = standard(
  "umin",
  2,
  (objective, start, opts) => {
    const options = toOptions("options", opts);
    const f = withParams(toFunction("objective", objective), options.get("params"));
    const { x, eid } = readStart(start);
    const limits = readLimits(options);
    const size = toPositive("size", options.get("size"), Math.max(1, maxAbs(x)));
    const display = options.get("display") === null ? null : toFunction("display", options.get("display"));
    const say = options.flag("verbose") ? (text: string) => context.current.write(text) : null;

    let evaluations = 0;
    const evaluate = (point: Float64Array): Vertex => {
      const value = toReal("the result of objective", f(pointVector(point, eid)));
      evaluations++;
      return { x: point, value: Number.isNaN(value) ? Infinity : value };
    };
    let best = evaluate(x);
    if (!Number.isFinite(best.value)) throw failure("ARGUMENT", "expected a finite objective at start, got NaN or Inf");
    say?.(progressLine(0, "start", evaluations, best.value, best.value));
    const simplex = new Simplex(evaluate, best, evenCorners(x, size, options.flag("right")));

    for (let iteration = 1, move = "initial"; ; iteration++, move = simplex.step()) {
      if (simplex.best.value < best.value) {
        say?.(progressLine(iteration, move, evaluations, simplex.best.value, best.value));
        best = simplex.best;
        display?.call(pointVector(best.x, eid));
      }
      const reached = [best.value <= limits.bound, evaluations >= limits.evals, iteration >= limits.iter].indexOf(true);
      if (reached < 0 && simplex.relativeSize() > Math.max(limits.tol, Number.EPSILON)) continue;
      const [evals, inform, iter] = [evaluations, reached + 1, iteration].map((count) => new Integer(count));
      say?.(`${MESSAGES[inform.value]}\n`);
      return Table.of({
        evals,
        inform,
        iter,
        msg: MESSAGES[inform.value],
        obj: best.value,
        sol: pointVector(best.x, eid),
      });
    }
  },
  { verbatimMembers: ["params"] },
);
