import { real } from "../../array/index.js";
import type { Complex } from "../../core/complex.js";
import type { ComplexDType } from "../../core/dtype.js";
import type { ArrayInput, DTypeOf, FloatResult, Optional, RealInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readInteger } from "../../core/read-scalars.js";
import { Figure } from "../../plot/figure.js";
import { seriesOf } from "../../plot/series.js";
import type { Callback } from "../callbacks.js";
import { readSwitch } from "../options.js";
import type { RealArray } from "../unknowns.js";
import { Differentiation, HIGHEST_ORDER } from "./differentiation.js";
import { DormandPrince } from "./dormand-prince.js";
import type { OdeOptions } from "./options.js";
import { Rosenbrock } from "./rosenbrock.js";
import { type Method, type Solution, solveOde } from "./solve.js";

/** What a callback gets for a first state of type `Y`. */
type State<Y> = NDArray<DTypeOf<Y> extends ComplexDType ? "complex128" : "float64">;

/** The states, which are complex if the first one is, or its derivative `D`. */
type States<Y, D> = FloatResult<Y, ArrayInput extends D ? number : DTypeOf<D> extends ComplexDType ? Complex : number>;

type Problem<Y, D> = [
  f: Callback<[t: number, y: State<Y>], D>,
  tspan: RealInput,
  y0: Y,
  options?: Optional<OdeOptions<State<Y>>>,
];

type Path<Y> = [t: RealArray, y: Y];

type Arguments = [f: unknown, tspan: unknown, y0: unknown, options?: unknown];

const EXPLICIT: Method = { form: "explicit", refinement: 4, stepper: (equation) => new DormandPrince(equation) };

const ROSENBROCK: Method = { form: "linear", refinement: 1, stepper: (equation) => new Rosenbrock(equation) };

const MULTISTEP: Method = {
  form: "implicit",
  refinement: 1,
  stepper(equation, { MaxOrder, BDF }) {
    const order = readInteger("MaxOrder", MaxOrder, { min: 1, max: HIGHEST_ORDER, fallback: HIGHEST_ORDER });
    return new Differentiation(equation, order, readSwitch("BDF", BDF));
  },
};

const MOST_NAMED = 10;

const solve = (method: Method, [f, tspan, y0, options]: Arguments) => solveOde(method, f, tspan, y0, options);

const pathOf = ([t, y]: Solution<NDArray>): Path<NDArray> => [t, y];

function figureOf([t, y]: Solution<NDArray>): Figure {
  const count = y.shape[1];
  const names = count > 1 && count <= MOST_NAMED ? Array.from({ length: count }, (_, k) => `y(${k + 1})`) : [];
  return new Figure([{ x: { label: "t" }, y: { label: "y" }, series: seriesOf("line", t.data, real(y), names) }]);
}

/**
 * Solves `y' = f(t, y)`, or `M * y' = f(t, y)`, by the Runge-Kutta pair of orders 5 and 4 of Dormand and Prince (1980).
 * It is the first solver to try. If it takes very many steps, the problem is stiff and needs `ode15s`.
 *
 * @param problem The function `f`, which takes a number `t` and a column `y`, and returns the derivatives. The times
 *   `tspan`, rising or falling: two give a point at each step, and more give exactly those. The state `y0` at the first
 *   time, real or complex. The `options`, of which `RelTol` is 1e-3 and `AbsTol` 1e-6 by default.
 * @returns A column of times, and a matrix with a row of the state for each. A solution that cannot go on ends early,
 *   with a warning.
 * @see {@link ode15s}, {@link ode23s}, {@link integral}
 * @example
 * const [t, y] = ode45((t, [x, v]) => [v, -x], [0, 1, 2], [0, 1], { RelTol: 1e-8 });
 * y; // => [[0, 1], [0.8415, 0.5403], [0.9093, -0.4161]]
 */
export function ode45<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Path<States<Y, D>>;
export function ode45(...problem: Arguments): Path<NDArray> {
  return pathOf(solve(EXPLICIT, problem));
}

export namespace ode45 {
  /** Adds the time, state and index of each event, and the exit flag with the counts. */
  export function all<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Solution<States<Y, D>>;
  export function all(...problem: Arguments): Solution<NDArray> {
    return solve(EXPLICIT, problem);
  }

  /** Draws the real part of each element of the state against time. */
  export function plot<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Figure;
  export function plot(...problem: Arguments): Figure {
    return figureOf(solve(EXPLICIT, problem));
  }
}

/**
 * Solves a stiff `M * y' = f(t, y)` by a Rosenbrock method of order 2 (Shampine and Reichelt, 1997). It takes a new
 * Jacobian at every step, and suits small systems at loose tolerances, and those with lightly damped fast oscillations.
 *
 * @param problem The arguments of `ode45`. The options `Jacobian` and `JPattern` save calls of `f`.
 * @returns A column of times, and a matrix with a row of the state for each.
 * @see {@link ode15s}, {@link ode45}
 * @example
 * const [t, y] = ode23s((t, [y]) => -1000 * (y - Math.cos(t)), [0, 1, 2], 0, { RelTol: 1e-6 });
 * y; // => [[0], [0.541], [-0.415]]
 */
export function ode23s<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Path<States<Y, D>>;
export function ode23s(...problem: Arguments): Path<NDArray> {
  return pathOf(solve(ROSENBROCK, problem));
}

export namespace ode23s {
  /** Adds the time, state and index of each event, and the exit flag with the counts. */
  export function all<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Solution<States<Y, D>>;
  export function all(...problem: Arguments): Solution<NDArray> {
    return solve(ROSENBROCK, problem);
  }

  /** Draws the real part of each element of the state against time. */
  export function plot<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Figure;
  export function plot(...problem: Arguments): Figure {
    return figureOf(solve(ROSENBROCK, problem));
  }
}

/**
 * Solves a stiff `M * y' = f(t, y)` by numerical differentiation formulas of orders 1 to 5 (Shampine and Reichelt,
 * 1997). It keeps its Jacobian and its factors for as long as they serve. A singular `Mass` makes some equations
 * algebraic: their index must be 1, and the unknowns that they determine are corrected in `y0`.
 *
 * @param problem The arguments of `ode45`. A large system needs a sparse `Jacobian`, or its pattern `JPattern`.
 * @returns A column of times, and a matrix with a row of the state for each.
 * @see {@link ode45}, {@link ode23s}
 * @example
 * // Robertson's reactions.
 * const rates = (t, [a, b, c]) => [1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b];
 * const [t, y] = ode15s(rates, [0, 4, 40], [1, 0, 0], { RelTol: 1e-6, AbsTol: 1e-10 });
 * y.get(3, 1); // => 0.7158
 */
export function ode15s<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Path<States<Y, D>>;
export function ode15s(...problem: Arguments): Path<NDArray> {
  return pathOf(solve(MULTISTEP, problem));
}

export namespace ode15s {
  /** Adds the time, state and index of each event, and the exit flag with the counts. */
  export function all<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Solution<States<Y, D>>;
  export function all(...problem: Arguments): Solution<NDArray> {
    return solve(MULTISTEP, problem);
  }

  /** Draws the real part of each element of the state against time. */
  export function plot<Y extends ArrayInput, D extends ArrayInput>(...problem: Problem<Y, D>): Figure;
  export function plot(...problem: Arguments): Figure {
    return figureOf(solve(MULTISTEP, problem));
  }
}
