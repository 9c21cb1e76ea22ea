import assert from "node:assert/strict";
import {
  label,
  type NpsolConstraints,
  type NpsolOptions,
  npsol,
  type RealInput,
  umin,
  type Vector,
} from "octavo/algae";
import { test } from "vitest";
import { assertRefused } from "../../support/assertions.js";
import { printed } from "../support.js";
import { close } from "./close.js";

type Point = Vector<"real">;

const INF = Infinity;
const rosenbrock = ([x, y]: Point) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
const slope = ([x, y]: Point) => [-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)];
const squaredLength = ([x, y]: Point) => x * x + y * y;
const subjectTo = (values: (x: Point) => RealInput, ...bounds: number[][]): NpsolConstraints => ({
  nonlinear_constraints: { values, bounds },
});

/** Minimizes x + y + z on a disc, above a plane and with z bounded: the answer is (-1, -1, 2). */
function mixed(options: NpsolOptions = {}, jacobianScale = 2) {
  return npsol(
    { objf: ([x, y, z], { tilt }) => x + y + tilt * z, objgrd: (_, { tilt }) => [1, 1, tilt], params: { tilt: -3 } },
    label([0.5, 0.1, 0], ["x", "y", "z"]),
    {
      side_constraints: [
        [-INF, INF],
        [-5, 5],
        [0, 2],
      ],
      linear_constraints: { coefficients: [[1, 1, 1]], bounds: [[-4, 1e10]] },
      nonlinear_constraints: {
        values: { conf: squaredLength, congrd: ([x, y], scale) => [[scale * x, scale * y, 0]], params: jacobianScale },
        bounds: [[-INF, 2]],
      },
    },
    options,
  );
}

test("npsol gives the solution, the working set and the multipliers", () => {
  const { inform, objective, solution, state } = mixed({ hessian: "yes", verify_level: 3 });
  assert.deepEqual([inform, solution.eid?.toArray(), state.ISTATE.toArray()], [0, ["x", "y", "z"], [0, 0, 2, 0, 2]]);
  close([objective, ...solution], [-8, -1, -1, 2], 1e-5);
  close(state.CLAMDA, [0, 0, -3, 0, -0.5], 1e-5);
  assert.deepEqual([state.R.nr, state.R.get(3, 1)], [3, 0]);
});

test("each option is taken, and reaches the same solution", () => {
  const variants: NpsolOptions[] = [
    { derivative_level: 0, difference_interval: 1e-7, central_difference_interval: 1e-5 },
    { derivative_level: 1, function_precision: 1e-13, verify_level: -1 },
    { derivative_level: 2, cold_start: true, warm_start: false, crash_tolerance: 7 },
    { crash_tolerance: 0, minor_iteration_limit: 1, linesearch_tolerance: 0 },
    { feasibility_tolerance: 1e-12, optimality_tolerance: 1e-14 },
    { linear_feasibility_tolerance: 1e-6, nonlinear_feasibility_tolerance: 1e-10, infinite_bound_size: 1e20 },
  ];
  for (const options of variants) {
    const { inform, objective } = mixed(options);
    assert.equal(inform, 0, JSON.stringify(options));
    close(objective, -8, 1e-8);
  }
});

test("tolerances trade iterations for accuracy", () => {
  const iterations = (options: NpsolOptions) =>
    npsol({ objf: rosenbrock, objgrd: slope }, [-1.2, 1], null, options).iter;
  assert.ok(iterations({ linesearch_tolerance: 0.01 }) < iterations({}));
  assert.ok(iterations({ optimality_tolerance: 1e-5 }) < iterations({}));
  const limited = npsol(rosenbrock, [-1.2, 1], null, { iteration_limit: 3 });
  assert.deepEqual([limited.inform, limited.iter], [4, 3]);
});

test("infeasible problems", () => {
  const line = (low: number) => ({ linear_constraints: { coefficients: [[1, 1]], bounds: [[low, INF]] } });
  const boxed = npsol(squaredLength, [0, 0], {
    ...line(3),
    side_constraints: [
      [0, 1],
      [0, 1],
    ],
  });
  assert.deepEqual([boxed.inform, boxed.state.ISTATE.get(3)], [2, -2]);
  const impossible = [
    subjectTo(squaredLength, [-INF, -1]),
    subjectTo(squaredLength, [-INF, -1e-5]),
    subjectTo(([x]) => Math.sin(x), [2, INF]),
    subjectTo((x) => [squaredLength(x), squaredLength(x)], [1, 1], [4, 4]),
    subjectTo(([x, y]) => [x * x + y * y, (x - 3) ** 2 + y * y], [-INF, 1], [-INF, 1]),
    { ...subjectTo(squaredLength, [-INF, 1]), ...line(3) },
  ];
  assert.deepEqual(
    impossible.map((constraints) => npsol(([x, y]) => x - y, [1, 2], constraints).inform),
    [3, 3, 3, 3, 3, 3],
  );
});

test("unbounded problems", () => {
  const results = [
    npsol(([x, y]) => x + y, [0, 0]),
    npsol(([x, y]) => y * y - x * x, [1, 1]),
    npsol(([x]) => -Math.log(x), [1], { side_constraints: [[1, INF]] }),
    npsol(([x, y]) => -x - y, [0, 0], { linear_constraints: { coefficients: [[1, -3]], bounds: [[1, 1]] } }),
    npsol(
      ([x]) => -x,
      [0, 0],
      subjectTo(([x, y]) => y - x * x, [0, INF]),
    ),
    npsol(([x]) => (x - 1e6) ** 2, [0], null, { infinite_step_size: 10 }),
  ];
  for (const { inform, msg } of results) assert.deepEqual([inform, msg], [6, "The objective is unbounded below."]);
  // The default bounds are then taken literally.
  assert.equal(npsol(([x]) => x, [0], null, { infinite_bound_size: 1e20 }).objective, -1e10);
});

test("awkward problems that have solutions", () => {
  const solved = [
    [npsol(([x, y]) => x * x + 2 * y * y, [0, 0], subjectTo(squaredLength, [1, 1])), 1],
    [
      npsol(
        ([x, y]) => x + y,
        [1, 2],
        subjectTo((x) => [squaredLength(x), 2 * squaredLength(x)], [2, 2], [4, 4]),
      ),
      -2,
    ],
    [npsol(([x]) => x - Math.log(x), [50]), 1],
    [
      npsol(([x, y]) => Math.sqrt(x) + Math.sqrt(y - 1), [3, 1], {
        side_constraints: [
          [1, 4],
          [1, 1],
        ],
      }),
      1,
    ],
  ] as const;
  for (const [{ inform, objective }, optimum] of solved) close([inform, objective], [0, optimum], 1e-8);
  close(npsol((x) => 1e-7 * rosenbrock(x), [-1.2, 1]).solution, [1, 1], 1e-4);
});

test("wrong derivatives are named, and invalid input gets 9", () => {
  assert.match(mixed({}, 3).msg, /congrd\[1;1\] is 1.50000, but differences give 1.00000/);
  const wrong = { objf: rosenbrock, objgrd: (x: Point) => slope(x).with(1, 1) };
  const informs = ([-1, 0, 1, 2, 3] as const).map(
    (verify_level) => npsol(wrong, [-1.2, 1], null, { verify_level }).inform,
  );
  assert.deepEqual(
    informs.map((inform) => inform === 7),
    [false, true, true, true, true],
  );
  const invalid = [
    npsol(rosenbrock, [0, 0], {
      side_constraints: [
        [1, 0],
        [0, 1],
      ],
    }),
    npsol(rosenbrock, [0, 0], null, { derivative_level: 3 }),
    npsol(rosenbrock, [0, 0], null, { warm_start: true }),
    npsol(rosenbrock, [0, 0], null, { warm_start: true }, mixed().state),
  ];
  assert.deepEqual(
    invalid.map(({ inform }) => inform),
    [9, 9, 9, 9],
  );
  assertRefused(() => npsol(() => NaN, [0]), "ARGUMENT");
  assertRefused(() => npsol(() => [1, 2], [0]), "SHAPE");
  // @ts-expect-error There is no such option.
  assertRefused(() => npsol(rosenbrock, [0, 0], null, { rounds: 3 }), "ARGUMENT");
});

test("the manual: { major_print_level = 1 }, and the other levels", () => {
  const output = (options: string) =>
    printed(`r = npsol (function (x) { return x*x; }; 3,4; { side_constraints = [1,5; -5,5] }; {${options}});`);
  const shows = (options: string) =>
    [/multiplier variable 1 lower 1 1 5 2/, /major minors/, /variables: 3 4/, /minor: /, /QP optimal/]
      .map((part) => Number(part.test(output(options))))
      .join("");
  assert.equal(output(""), "");
  assert.deepEqual(["major_print_level = 1", "print_level = 5", "print_level = 10", "print_level = 20"].map(shows), [
    "10000",
    "01000",
    "11000",
    "11100",
  ]);
  assert.deepEqual(["minor_print_level = 1", "minor_print_level = 5", "minor_print_level = 10"].map(shows), [
    "00001",
    "00010",
    "00011",
  ]);
  assert.match(output('list; hessian = "yes"'), /crash_tolerance 0.01 .* hessian yes /);
});

test("umin minimizes what is not smooth, within its limits", () => {
  const shown: number[] = [];
  const { sol, inform, obj } = umin(
    ([x, y], target) => Math.abs(x - target) + Math.abs(y + 2),
    label([0, 0], ["x", "y"]),
    {
      params: 3,
      iter: 500,
      tol: 1e-9,
      display: ([x]) => shown.push(x),
    },
  );
  close([inform, obj, ...sol], [0, 0, 3, -2], 1e-7);
  assert.deepEqual([shown.at(-1), sol.eid?.toArray()], [sol.get(1), ["x", "y"]]);
  assert.deepEqual(
    [{ bound: 1 }, { evals: 9 }, { iter: 4 }].map((options) => umin(rosenbrock, [-1.2, 1], options).inform),
    [1, 2, 3],
  );
  close(umin(([x]) => x - Math.log(x), 5).sol, 1, 1e-5);
});

test("umin's first simplex has equal sides, or right angles", () => {
  const firstPoints = (right: boolean) => {
    const points: number[][] = [];
    umin((x) => points.push([...x]), [0, 0, 0], { right, size: 2, iter: 1 });
    return points;
  };
  close(firstPoints(true), [
    [0, 0, 0],
    [2, 0, 0],
    [0, 2, 0],
    [0, 0, 2],
  ]);
  const sides = firstPoints(false).flatMap((a, k, all) =>
    all.slice(0, k).map((b) => Math.hypot(...a.map((element, i) => element - b[i]))),
  );
  close(sides, [2, 2, 2, 2, 2, 2]);
});
