import type { Matrix, RealInput, Vector } from "../../values/index.js";

type Callback<P> = (x: Vector<"real">, params: P) => RealInput;

/** The function that `npsol` minimizes, with its gradient. */
export interface NpsolObjective<P = undefined> {
  readonly objf: Callback<P>;
  /** The derivative with respect to each variable. */
  readonly objgrd?: Callback<P>;
  /** Passed to both as their second argument. */
  readonly params?: P;
}

/** The nonlinear constraint functions of `npsol`, with their gradients. */
export interface NpsolConstraintFunctions<P = undefined> {
  /** The value of each constraint. */
  readonly conf: Callback<P>;
  /** A matrix with a row for each constraint and a column for each variable. */
  readonly congrd?: Callback<P>;
  /** Passed to both as their second argument. */
  readonly params?: P;
}

/**
 * Each matrix of bounds has a row for each variable or constraint, with its lower and upper bound. Equal bounds make
 * an equality. `Infinity`, or anything from `infinite_bound_size` on, is no bound; the default is -1e10 and 1e10.
 */
export interface NpsolConstraints<P = undefined> {
  /** Bounds on the variables. No function is ever called outside them. */
  readonly side_constraints?: RealInput;
  /** Bounds on `coefficients*x`. */
  readonly linear_constraints?: { readonly coefficients?: RealInput; readonly bounds?: RealInput };
  /** Bounds on `values(x)`. */
  readonly nonlinear_constraints?: {
    readonly values?: ((x: Vector<"real">) => RealInput) | NpsolConstraintFunctions<P>;
    readonly bounds?: RealInput;
  };
}

/**
 * A tolerance or a limit that is out of its range takes its default. As in NPSOL, the words of a name may be shortened
 * and the last ones left out, while only one option fits: `deriv` is `derivative_level`.
 */
export interface NpsolOptions {
  /** The interval of central differences, relative to `1 + abs(x)`. By default it is chosen for each variable. */
  readonly central_difference_interval?: number;
  /** Takes the first working set from the starting point. This is the default. */
  readonly cold_start?: boolean;
  /** Takes the first working set, multipliers and Hessian from the argument `state`. */
  readonly warm_start?: boolean;
  /** How near its bound a constraint must be to join a cold start's first working set. By default 0.01. */
  readonly crash_tolerance?: number;
  /** The gradients to use: 0 neither, 1 `objgrd`, 2 `congrd`, 3 both. Differences replace the rest. By default, those given. */
  readonly derivative_level?: 0 | 1 | 2 | 3;
  /** The interval of forward differences, relative to `1 + abs(x)`. By default it is chosen for each variable. */
  readonly difference_interval?: number;
  /** The violation allowed in any constraint. By default 1.5e-8, the root of the machine's precision. */
  readonly feasibility_tolerance?: number;
  /** The same for the linear constraints alone. */
  readonly linear_feasibility_tolerance?: number;
  /** The same for the nonlinear constraints alone. */
  readonly nonlinear_feasibility_tolerance?: number;
  /** The error in a function's value, relative to `1 + abs(value)`. By default 8e-15, the machine's precision to the power 0.9. */
  readonly function_precision?: number;
  /** `"yes"` asks for a `state.R` that suits a warm start, which it does with `"no"` too. */
  readonly hessian?: "yes" | "no";
  /** A bound of this magnitude or more is no bound. By default 1e10. */
  readonly infinite_bound_size?: number;
  /** Another name for `infinite_bound_size`. */
  readonly infinite_bound?: number;
  /** A larger step shows that the problem is unbounded. By default the greater of `infinite_bound_size` and 1e10. */
  readonly infinite_step_size?: number;
  /** The most major iterations. By default 10 for each variable and constraint, and at least 300. */
  readonly iteration_limit?: number;
  /** Another name for `iteration_limit`. */
  readonly major_iteration_limit?: number;
  /** From 0 to below 1: the smaller, the more exact each line search. By default 0.9. */
  readonly linesearch_tolerance?: number;
  /** Prints the value of every option. */
  readonly list?: boolean;
  /** Cancels `list`. */
  readonly nolist?: boolean;
  /** Does nothing, since every call starts from the defaults. */
  readonly defaults?: boolean;
  /** The longest first trial of a line search, relative to `1 + norm(x)`. By default 2. */
  readonly step_limit?: number;
  /** The first and last variables for which `objgrd` and `congrd` are checked. By default, all are. */
  readonly start_objective_check_at_variable?: number;
  readonly stop_objective_check_at_variable?: number;
  readonly start_constraint_check_at_variable?: number;
  readonly stop_constraint_check_at_variable?: number;
  /** 0 prints nothing, 1 the solution, 5 a line for each iteration, 10 both, and 20 the variables and constraints too. */
  readonly print_level?: number;
  /** Another name for `print_level`. */
  readonly major_print_level?: number;
  /** The most additions to the working set in one quadratic subproblem. One that is cut short goes on in the next iteration. */
  readonly minor_iteration_limit?: number;
  /** As `print_level`, for the quadratic subproblems. */
  readonly minor_print_level?: number;
  /** Roughly the relative accuracy of the final objective. By default `function_precision` to the power 0.8. */
  readonly optimality_tolerance?: number;
  /** Checks the gradients at the first point: -1 not at all, 0 (the default) cheaply, and fully 1 `objgrd`, 2 `congrd`, 3 both. */
  readonly verify_level?: -1 | 0 | 1 | 2 | 3;
}

/** What a warm start needs. The vectors cover the variables, then the linear constraints, then the nonlinear ones. */
export type NpsolState = {
  /** 0 inactive, 1 at the lower bound, 2 at the upper, 3 an equality; -2 below the lower bound, -1 above the upper. */
  ISTATE: Vector<"integer">;
  /** The Lagrange multipliers: positive at a lower bound, and negative at an upper one. */
  CLAMDA: Vector<"real">;
  /** The upper triangular factor of the approximate Hessian of the Lagrangian, `R'*R`. */
  R: Matrix<"real">;
};

/** What `npsol` gives. */
export type NpsolResult = {
  /** The objective at `solution`. It is 0 if the input is invalid, when no function is called. */
  objective: number;
  /** The last point, with the labels of `start`. */
  solution: Vector<"real">;
  /**
   * - 0: converged to a point that meets the first-order conditions.
   * - 1: those conditions are met, but the points had not converged when no more progress could be made.
   * - 2: the bounds and linear constraints have no feasible point.
   * - 3: no point was found that meets the nonlinear constraints.
   * - 4: the iteration limit was reached.
   * - 6: the point is not optimal, and there is no step to take from it. This includes an unbounded problem.
   * - 7: a gradient that was given is wrong.
   * - 9: the bounds, the state or `derivative_level` are invalid.
   */
  inform: 0 | 1 | 2 | 3 | 4 | 6 | 7 | 9;
  /** `inform` in words, with its cause. */
  msg: string;
  /** The number of major iterations. */
  iter: number;
  state: NpsolState;
};
