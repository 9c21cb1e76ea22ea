// What npsol prints.

import type { Observer, Progress } from "../../../solvers/sqp/iteration.js";
import { firstNonlinear, type Problem, violations } from "../../../solvers/sqp/problem.js";
import type { QuadraticSolution } from "../../../solvers/sqp/quadratic.js";
import type { Outcome } from "../../../solvers/sqp/solve.js";
import { lengthOf } from "../../../solvers/vectors.js";
import { context, realText } from "../../values/index.js";
import type { ResolvedOptions } from "./npsol-options.js";
import { STATUS } from "./npsol-state.js";

type Cell = string | number;

const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : realText(cell, 8, false));
const printLine = (text: string): void => context.current.write(`${text}\n`);
const printRow = (...cells: Cell[]): void => printLine(cells.map((cell) => textOf(cell).padStart(15)).join(" "));

function printList(caption: string, values: ArrayLike<number>): void {
  if (values.length > 0) printLine(`  ${caption}: ${Array.from(values, textOf).join(" ")}`);
}

const showsSolution = (level: number): boolean => level >= 10 || (level >= 1 && level < 5);
const showsIterations = (level: number): boolean => level >= 5;
const showsVectors = (level: number): boolean => level >= 20;

export function printOptions(options: ResolvedOptions): void {
  for (const [name, value] of Object.entries(options)) {
    const text =
      typeof value === "boolean"
        ? value
          ? "yes"
          : "no"
        : value === 0 && name.endsWith("interval")
          ? "automatic"
          : value;
    printLine(`${name.padEnd(32)}${textOf(text)}`);
  }
}

/** The name of constraint k, counted from 1 within its kind. */
export function constraintName(problem: Problem, x: Float64Array, k: number): string {
  const first = firstNonlinear(problem, x);
  return k < x.length ? `variable ${k + 1}` : k < first ? `linear ${k - x.length + 1}` : `nonlinear ${k - first + 1}`;
}

function printQuadratic({ step, values, multipliers, sides }: QuadraticSolution): void {
  printList("QP direction", step);
  printList("QP constraints", values.subarray(step.length));
  printList("QP multipliers", multipliers);
  printLine(`  QP states: ${Array.from(sides, (side) => ["upper", "free", "lower"][side + 1]).join(" ")}`);
}

export function observerFor(
  problem: Problem,
  { print_level: major, minor_print_level: minor }: ResolvedOptions,
): Observer {
  let lastPrinted = -1;
  const printMajor = ({ iteration, at, minorIterations, stepLength, optimality }: Progress): void => {
    if (lastPrinted < 0) printRow("major", "minors", "step", "objective", "violation", "optimality");
    if (iteration === lastPrinted) return;
    lastPrinted = iteration;
    printRow(iteration, minorIterations, stepLength, at.objective, lengthOf(violations(problem, at)), optimality);
    if (!showsVectors(major)) return;
    const first = firstNonlinear(problem, at.x);
    printList("nonlinear constraints", at.values.subarray(first));
    printList("linear constraints", at.values.subarray(at.x.length, first));
    printList("variables", at.x);
  };
  const printMinor = (state: QuadraticSolution): void => {
    const active = state.sides.filter((side) => side !== 0).length;
    printLine(`  minor: ${active} active, direction of length ${textOf(lengthOf(state.step))}`);
    if (showsVectors(minor)) printQuadratic(state);
  };
  const printSubproblem = (solution: QuadraticSolution): void => {
    printLine(`  QP ${solution.status}`);
    printQuadratic(solution);
  };
  return {
    major: showsIterations(major) ? printMajor : undefined,
    minor: showsIterations(minor) ? printMinor : undefined,
    subproblem: showsSolution(minor) ? printSubproblem : undefined,
  };
}

export function printSolution(
  level: number,
  problem: Problem,
  outcome: Omit<Outcome, "verdict">,
  statuses: Float64Array,
  message: string,
): void {
  if (!showsSolution(level)) return;
  const { at, iterations, knowledge } = outcome;
  const names = new Map<number, string>(Object.entries(STATUS).map(([name, status]) => [status, name]));
  printRow("", "state", "value", "lower", "upper", "multiplier");
  statuses.forEach((status, k) => {
    const numbers = [at.values[k], problem.lower[k], problem.upper[k], knowledge?.multipliers[k] ?? 0];
    printRow(constraintName(problem, at.x, k), names.get(status) ?? "", ...numbers);
  });
  printLine(`${message}\nObjective ${textOf(at.objective)} after ${iterations} iterations.`);
}
