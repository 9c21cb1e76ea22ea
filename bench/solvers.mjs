#!/usr/bin/env node
// Gives the error, the evaluations and the time of each solver beside SciPy's, on published problems.
// Usage: node bench/solvers.mjs [REGEX on the solver and the problem]. PYTHON names the interpreter.
// Equal tolerances do not mean equal errors. So SciPy runs at three tolerances, and each run is matched with our
// cheapest run, among many tolerances, that is at least as accurate. A row shows the match with the median ratio.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as o from "octavo";
import { cell, leastSeconds, reportAtMost } from "./measure.mjs";
import { problems } from "./solvers-problems.mjs";

const MOST_EVALUATION_RATIO = 1.5;
const LEAST_ODE_SPEEDUP = 10;
const GRID = 100;
/** Errors below this are rounding, and count as equal. */
const LEAST_ERROR = 1e-12;
/** The values of a function place its minimum only to the root of the precision. */
const LEAST_ERROR_OF_MINIMUM = 1e-8;

const OUR_TOLERANCES = Array.from({ length: 49 }, (_, k) => 10 ** (-1 - k / 4));
const THEIR_TOLERANCES = { ode23s: [1e-3, 1e-4, 1e-5], ode45: [1e-6, 1e-8, 1e-10] };
const tolerancesFor = ({ solver }) => THEIR_TOLERANCES[solver] ?? [1e-4, 1e-6, 1e-8];

const filter = new RegExp(process.argv[2] ?? "");
const chosen = problems.filter(({ solver, name }) => filter.test(`${solver} ${name}`));
const hasGrid = filter.test("ode15s reaction and diffusion");

let calls = 0;

const compiled = (problem, key) =>
  problem[key] &&
  new Function(
    `const { atan, cos, exp, hypot, log, PI, sin, sqrt } = Math; return (${problem.unknowns}) => ${problem[key]};`,
  )();

function solverFor(problem) {
  const { solver, start, end } = problem;
  const [plain, g, h] = ["values", "g", "h"].map((key) => compiled(problem, key));
  const spread = (each) => each && (({ data: x }) => each(x[0], x[1], x[2], x[3]));
  const f = (a, b, c, d) => {
    calls++;
    return plain(a, b, c, d);
  };
  const vector = spread(f);
  const squares = (x) => vector(x).reduce((sum, r) => sum + r * r, 0);
  if (solver.startsWith("ode"))
    return (tol) =>
      o.index(o[solver]((_, y) => vector(y), [0, end / 2, end], start, { RelTol: tol, AbsTol: tol / 100 })[1], 3, ":");
  return {
    fzero: (TolX) => [o.fzero(f, start, { TolX })],
    fminbnd: (TolX) => [o.fminbnd(f, ...start, { TolX })],
    fminsearch: (tol) => o.fminsearch(squares, start, { TolX: tol, TolFun: tol }),
    fminunc: (TolFun) => o.fminunc(squares, start, { TolFun }),
    fsolve: (tol) => o.fsolve(vector, start, { TolX: tol, TolFun: tol * tol }),
    lsqnonlin: (TolX) => o.lsqnonlin(vector, start, { TolX }),
    sqp: (tol) => o.sqp(start, vector, spread(g), spread(h), null, null, null, tol),
    quadgk: (RelTol) => [o.quadgk((x) => x.data.map((point) => f(point)), ...start, { RelTol, AbsTol: 0 })],
  }[solver];
}

const errorOf = (x, exact) =>
  Math.max(LEAST_ERROR, ...[...x].map((value, k) => Math.abs(value - exact[k]) / Math.max(1, Math.abs(exact[k]))));

function matchesOf(problem, { runs, exact }) {
  const solve = solverFor(problem);
  const theirs = runs.map((run) => ({ ...run, error: errorOf(run.x, exact) }));
  const ours = OUR_TOLERANCES.filter((tol) => !problem.end || tol > tolerancesFor(problem).at(-1) / 200).map((tol) => {
    calls = 0;
    return { tol, error: errorOf(solve(tol), exact), calls };
  });
  const least = problem.solver === "fminbnd" ? LEAST_ERROR_OF_MINIMUM : 0;
  return theirs.map((peer) => {
    // An integrator's error can be small by luck, so every tighter tolerance must do as well.
    const isGood = (run, k) =>
      (problem.end ? ours.slice(k) : [run]).every(({ error }) => error <= Math.max(peer.error, least));
    const [own] = ours.filter(isGood).sort((a, b) => a.calls - b.calls);
    return { peer, own: own ?? ours.at(-1), ratio: own ? own.calls / peer.calls : Infinity, solve };
  });
}

/** Fisher's equation on the unit square. */
function spreadingFront(RelTol) {
  const line = o.times(0.01 * (GRID + 1) ** 2, o.spdiags(o.repmat([1, -2, 1], GRID, 1), [-1, 0, 1], GRID, GRID));
  const L = o.plus(o.kron(line, o.speye(GRID)), o.kron(o.speye(GRID), line));
  const bump = new Float64Array(GRID).map((_, k) => Math.exp(-50 * ((k + 1) / (GRID + 1) - 0.5) ** 2));
  const rate = (_, u) => {
    calls++;
    return o.plus(o.mtimes(L, u), o.times(5, u, o.minus(1, u)));
  };
  return o.index(
    o.ode15s(rate, [0, 1, 2], o.kron(bump, bump), { RelTol, AbsTol: RelTol / 100, JPattern: L })[1],
    3,
    ":",
  ).data;
}

function printRow(name, own, peer) {
  const errors = [own.error, peer.error].map((error) => error.toExponential(1).padStart(10));
  const counts = [own.calls, peer.calls].map((count) => String(count).padStart(10));
  console.log([name.padEnd(46), ...errors, ...counts, cell(1000 * own.seconds), cell(1000 * peer.seconds)].join(""));
}

const request = {
  problems: chosen.map((problem) => ({
    ...problem,
    start: problem.start.map(String),
    tolerances: tolerancesFor(problem),
  })),
  grid: hasGrid ? GRID : 0,
};
const script = fileURLToPath(new URL("solvers.py", import.meta.url));
const { answers, fisher } = JSON.parse(
  execFileSync(process.env.PYTHON ?? "python3", [script], { input: JSON.stringify(request), encoding: "utf8" }),
);

o.onWarning(() => {});
console.log(
  " ".repeat(46) +
    ["error", "SciPy's", "calls", "SciPy's", "ms", "SciPy's"].map((title) => title.padStart(10)).join(""),
);
const goals = [];
chosen.forEach((problem, k) => {
  const name = `${problem.solver} ${problem.name}`;
  const { own, peer, ratio, solve } = matchesOf(problem, answers[k]).sort((a, b) => a.ratio - b.ratio)[1];
  const seconds = leastSeconds(() => solve(own.tol), 0.1);
  printRow(name, { ...own, seconds }, peer);
  // SciPy has no Rosenbrock method. Its BDF is shown beside ours for scale.
  if (problem.solver !== "ode23s") goals.push([`${name}: evaluations`, ratio, "x", MOST_EVALUATION_RATIO]);
  if (problem.isTimed) goals.push([`${name}: time`, seconds / peer.seconds, "x", 1 / LEAST_ODE_SPEEDUP]);
});
if (hasGrid) {
  const exact = spreadingFront(1e-9);
  calls = 0;
  const own = {
    error: errorOf(spreadingFront(1e-5), exact),
    calls,
    seconds: leastSeconds(() => spreadingFront(1e-5), 0),
  };
  printRow(`ode15s reaction and diffusion, ${GRID ** 2} unknowns`, own, {
    ...fisher,
    error: fisher.x.reduce((most, u, k) => Math.max(most, Math.abs(u - exact[k])), 0),
  });
}
console.log();
for (const goal of goals) reportAtMost(...goal);
