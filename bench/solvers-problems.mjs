// The problems of solvers.mjs. Each formula is written once, in the syntax that JavaScript and Python share.

const system = (name, unknowns, values, start, exact) => ({ name, unknowns, values, start, exact });

const ROSENBROCK = system("Rosenbrock", "x, y", "[10 * (y - x * x), 1 - x]", [-1.2, 1], [1, 1]);
const HELIX = system(
  "helical valley",
  "x, y, z",
  "[10 * (z - 10 * (atan(y / x) / (2 * PI) + 0.5 * (x < 0))), 10 * (hypot(x, y) - 1), z]",
  [-1, 0, 0],
  [1, 0, 0],
);
const POWELL = system(
  "Powell singular",
  "a, b, c, d",
  "[a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2]",
  [3, -1, 0, 1],
  [0, 0, 0, 0],
);
const BEALE = system(
  "Beale",
  "x, y",
  "[1.5 - x * (1 - y), 2.25 - x * (1 - y * y), 2.625 - x * (1 - y ** 3)]",
  [1, 1],
  [3, 0.5],
);

const ORBIT_START = [0.994, 0, 0, -2.0015851063790824];
const EARTH = "0.987722529 / ((x + 0.012277471) ** 2 + y * y) ** 1.5";
const MOON = "0.012277471 / ((x - 0.987722529) ** 2 + y * y) ** 1.5";

/** `exact` is the final state. Where none is given, SciPy finds it by the Radau method at a tight tolerance. */
const ode = (name, unknowns, values, start, end, exact) => ({ ...system(name, unknowns, values, start, exact), end });

const ROBERTSON = ode(
  "Robertson",
  "a, b, c",
  "[1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b]",
  [1, 0, 0],
  1e5,
);
const STIFF_OSCILLATOR = ode("Van der Pol, mu = 1000", "x, v", "[v, 1000 * (1 - x * x) * v - x]", [2, 0], 3000);

const area = (values, a, b, exact) => ({
  name: `${values} on [${a}, ${b}]`,
  unknowns: "x",
  values,
  start: [a, b],
  exact: [exact],
});

export const problems = [
  { solver: "fzero", ...system("cos(x) = x", "x", "cos(x) - x", [0, 1], [0.7390851332151607]) },
  { solver: "fzero", ...system("Wallis's cubic", "x", "x ** 3 - 2 * x - 5", [0, 10], [2.0945514815423265]) },
  { solver: "fminbnd", ...system("exp(x) - 2x", "x", "exp(x) - 2 * x", [0, 3], [Math.LN2]) },
  ...[ROSENBROCK, HELIX, POWELL].flatMap((problem) =>
    ["fminsearch", "fminunc", "fsolve", "lsqnonlin"].map((solver) => ({ solver, ...problem })),
  ),
  { solver: "lsqnonlin", ...BEALE },
  {
    solver: "sqp",
    ...system("Hock-Schittkowski 7", "x, y", "log(1 + x * x) - y", [2, 2], [0, Math.sqrt(3)]),
    g: "(1 + x * x) ** 2 + y * y - 4",
  },
  {
    solver: "sqp",
    ...system(
      "Hock-Schittkowski 14",
      "x, y",
      "(x - 2) ** 2 + (y - 1) ** 2",
      [2, 2],
      [(Math.sqrt(7) - 1) / 2, (Math.sqrt(7) + 1) / 4],
    ),
    g: "x - 2 * y + 1",
    h: "1 - x * x / 4 - y * y",
  },
  {
    solver: "sqp",
    ...system("Hock-Schittkowski 39", "a, b, c, d", "-a", [2, 2, 2, 2], [1, 1, 0, 0]),
    g: "[b - a ** 3 - c * c, a * a - b - d * d]",
  },
  ...[
    area("exp(x)", 0, 1, Math.E - 1),
    area("log(x)", 0, 1, -1),
    area("x ** -0.9", 0, 1, 10),
    area("sin(50 * x) * x", 0, 2, Math.sin(100) / 2500 - Math.cos(100) / 25),
    area("1 / (1e-4 + x * x)", -1, 2, 100 * (Math.atan(100) + Math.atan(200))),
    area("exp(-x * x)", -Infinity, Infinity, Math.sqrt(Math.PI)),
  ].map((problem) => ({ solver: "quadgk", ...problem })),
  { solver: "ode45", ...ode("Van der Pol, mu = 1", "x, v", "[v, (1 - x * x) * v - x]", [2, 0], 20), isTimed: true },
  {
    solver: "ode45",
    ...ode(
      "Arenstorf orbit",
      "x, y, u, v",
      `[u, v, x + 2 * v - ${EARTH} * (x + 0.012277471) - ${MOON} * (x - 0.987722529), y - 2 * u - (${EARTH} + ${MOON}) * y]`,
      ORBIT_START,
      17.065216560157964,
      ORBIT_START,
    ),
    isTimed: true,
  },
  ...[ROBERTSON, STIFF_OSCILLATOR].flatMap((problem) => ["ode15s", "ode23s"].map((solver) => ({ solver, ...problem }))),
];
