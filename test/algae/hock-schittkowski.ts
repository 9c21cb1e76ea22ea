// Problems of Hock and Schittkowski, "Test Examples for Nonlinear Programming Codes" (1981), under their numbers, with
// the standard starting points and the published optima. `equal` gives values that must be 0 and `above` values that
// must be at least 0. Each row of `linear` is its lower bound, its coefficients and its upper bound.
const { sin, cos, exp, log, sqrt, asin, PI, SQRT2 } = Math;
const inf = Infinity;
const free = [-inf, inf];
const all = (count, low, high = inf) => Array.from({ length: count }, () => [low, high]);
const rosenbrock = (a, b) => 100 * (b - a * a) ** 2 + (1 - a) ** 2;
const sum = (terms) => terms.reduce((total, term) => total + term, 0);
const ENERGIES = [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];
const BALANCES = [
  [2, 1, 2, 2, 0, 0, 1, 0, 0, 0, 1, 2],
  [1, 0, 0, 0, 1, 2, 1, 1, 0, 0, 0, 1],
  [1, 0, 0, 1, 0, 0, 0, 1, 1, 2, 1, 1],
];
const freeEnergy = (x) => sum(x.map((amount, k) => amount * (ENERGIES[k] + log(amount / sum(x)))));
const onSphere = (a, b, c, d, e) => [
  a * a + b * b + c * c + d * d + e * e - 10,
  b * c - 5 * d * e,
  a ** 3 + b ** 3 + 1,
];
const threeRows = (first) => [
  [first, 1, 3, 0, 0, 0, first],
  [0, 0, 0, 1, 1, -2, 0],
  [0, 0, 1, 0, 0, -1, 0],
];
const fourSquares = (weight) => (a, b, c, d, e) =>
  (weight * a - b) ** 2 + (b + c - 2) ** 2 + (d - 1) ** 2 + (e - 1) ** 2;
const powerFlow = (limit, optimum) => ({
  f: (a, b) => 3 * a + 1e-6 * a ** 3 + 2 * b + (2e-6 / 3) * b ** 3,
  equal: (a, b, c, d) => [
    1000 * (sin(-c - 0.25) + sin(-d - 0.25)) + 894.8 - a,
    1000 * (sin(c - 0.25) + sin(c - d - 0.25)) + 894.8 - b,
    1000 * (sin(d - 0.25) + sin(d - c - 0.25)) + 1294.8,
  ],
  linear: [[-limit, 0, 0, -1, 1, limit]],
  box: [...all(2, 0, 1200), ...all(2, -limit, limit)],
  start: [0, 0, 0, 0],
  optimum,
});

// prettier-ignore
export const problems = {
  1: { f: rosenbrock, box: [free, [-1.5, inf]], start: [-2, 1], optimum: 0 },
  3: { f: (a, b) => b + 1e-5 * (b - a) ** 2, box: [free, [0, inf]], start: [10, 1], optimum: 0 },
  4: {
    f: (a, b) => (a + 1) ** 3 / 3 + b,
    box: [
      [1, inf],
      [0, inf],
    ],
    start: [1.125, 0.125],
    optimum: 8 / 3,
  },
  5: {
    f: (a, b) => sin(a + b) + (a - b) ** 2 - 1.5 * a + 2.5 * b + 1,
    box: [
      [-1.5, 4],
      [-3, 3],
    ],
    start: [0, 0],
    optimum: -sqrt(3) / 2 - PI / 3,
  },
  6: { f: (a) => (1 - a) ** 2, equal: (a, b) => [10 * (b - a * a)], start: [-1.2, 1], optimum: 0 },
  7: {
    f: (a, b) => log(1 + a * a) - b,
    equal: (a, b) => [(1 + a * a) ** 2 + b * b - 4],
    start: [2, 2],
    optimum: -sqrt(3),
  },
  8: { f: () => -1, equal: (a, b) => [a * a + b * b - 25, a * b - 9], start: [2, 1], optimum: -1 },
  9: { f: (a, b) => sin((PI * a) / 12) * cos((PI * b) / 16), linear: [[0, 4, -3, 0]], start: [0, 0], optimum: -0.5 },
  10: { f: (a, b) => a - b, above: (a, b) => [-3 * a * a + 2 * a * b - b * b + 1], start: [-10, 10], optimum: -1 },
  11: {
    f: (a, b) => (a - 5) ** 2 + b * b - 25,
    above: (a, b) => [b - a * a],
    start: [4.9, 0.1],
    optimum: -8.498464223,
  },
  12: {
    f: (a, b) => (a * a) / 2 + b * b - a * b - 7 * a - 7 * b,
    above: (a, b) => [25 - 4 * a * a - b * b],
    start: [0, 0],
    optimum: -30,
  },
  14: {
    f: (a, b) => (a - 2) ** 2 + (b - 1) ** 2,
    above: (a, b) => [1 - (a * a) / 4 - b * b],
    linear: [[-1, 1, -2, -1]],
    start: [2, 2],
    optimum: 9 - 2.875 * sqrt(7),
  },
  15: {
    f: rosenbrock,
    above: (a, b) => [a * b - 1, a + b * b],
    box: [[-inf, 0.5], free],
    start: [-2, 1],
    optimum: 306.5,
  },
  17: {
    f: rosenbrock,
    above: (a, b) => [b * b - a, a * a - b],
    box: [
      [-0.5, 0.5],
      [-inf, 1],
    ],
    start: [-2, 1],
    optimum: 1,
  },
  18: {
    f: (a, b) => 0.01 * a * a + b * b,
    above: (a, b) => [a * b - 25, a * a + b * b - 25],
    box: [
      [2, 50],
      [0, 50],
    ],
    start: [2, 2],
    optimum: 5,
  },
  19: {
    f: (a, b) => (a - 10) ** 3 + (b - 20) ** 3,
    above: (a, b) => [(a - 5) ** 2 + (b - 5) ** 2 - 100, 82.81 - (b - 5) ** 2 - (a - 6) ** 2],
    box: [
      [13, 100],
      [0, 100],
    ],
    start: [20.1, 5.84],
    optimum: -6961.81381,
  },
  21: {
    f: (a, b) => 0.01 * a * a + b * b - 100,
    linear: [[10, 10, -1, inf]],
    box: [
      [2, 50],
      [-50, 50],
    ],
    start: [-1, -1],
    optimum: -99.96,
  },
  22: {
    f: (a, b) => (a - 2) ** 2 + (b - 1) ** 2,
    above: (a, b) => [b - a * a],
    linear: [[-inf, 1, 1, 2]],
    start: [2, 2],
    optimum: 1,
  },
  23: {
    f: (a, b) => a * a + b * b,
    above: (a, b) => [a * a + b * b - 1, 9 * a * a + b * b - 9, a * a - b, b * b - a],
    linear: [[1, 1, 1, inf]],
    box: all(2, -50, 50),
    start: [3, 1],
    optimum: 2,
  },
  24: {
    f: (a, b) => (((a - 3) ** 2 - 9) * b ** 3) / (27 * sqrt(3)),
    linear: [
      [0, 1 / sqrt(3), -1, inf],
      [0, 1, sqrt(3), 6],
    ],
    box: all(2, 0),
    start: [1, 0.5],
    optimum: -1,
  },
  26: {
    f: (a, b, c) => (a - b) ** 2 + (b - c) ** 4,
    equal: (a, b, c) => [(1 + b * b) * a + c ** 4 - 3],
    start: [-2.6, 2, 2],
    optimum: 0,
  },
  27: {
    f: (a, b) => 0.01 * (a - 1) ** 2 + (b - a * a) ** 2,
    equal: (a, _, c) => [a + c * c + 1],
    start: [2, 2, 2],
    optimum: 0.04,
  },
  28: { f: (a, b, c) => (a + b) ** 2 + (b + c) ** 2, linear: [[1, 1, 2, 3, 1]], start: [-4, 1, 1], optimum: 0 },
  29: {
    f: (a, b, c) => -a * b * c,
    above: (a, b, c) => [48 - a * a - 2 * b * b - 4 * c * c],
    start: [1, 1, 1],
    optimum: -16 * SQRT2,
  },
  30: {
    f: (a, b, c) => a * a + b * b + c * c,
    above: (a, b) => [a * a + b * b - 1],
    box: [[1, 10], ...all(2, -10, 10)],
    start: [1, 1, 1],
    optimum: 1,
  },
  31: {
    f: (a, b, c) => 9 * a * a + b * b + 9 * c * c,
    above: (a, b) => [a * b - 1],
    box: [
      [-10, 10],
      [1, 10],
      [-10, 1],
    ],
    start: [1, 1, 1],
    optimum: 6,
  },
  32: {
    f: (a, b, c) => (a + 3 * b + c) ** 2 + 4 * (a - b) ** 2,
    above: (a, b, c) => [6 * b + 4 * c - a ** 3 - 3],
    linear: [[1, 1, 1, 1, 1]],
    box: all(3, 0),
    start: [0.1, 0.7, 0.2],
    optimum: 1,
  },
  34: {
    f: (a) => -a,
    above: (a, b, c) => [b - exp(a), c - exp(b)],
    box: [
      [0, 100],
      [0, 100],
      [0, 10],
    ],
    start: [0, 1.05, 2.9],
    optimum: -log(log(10)),
  },
  35: {
    f: (a, b, c) => 9 - 8 * a - 6 * b - 4 * c + 2 * a * a + 2 * b * b + c * c + 2 * a * b + 2 * a * c,
    linear: [[-inf, 1, 1, 2, 3]],
    box: all(3, 0),
    start: [0.5, 0.5, 0.5],
    optimum: 1 / 9,
  },
  36: {
    f: (a, b, c) => -a * b * c,
    linear: [[-inf, 1, 2, 2, 72]],
    box: [
      [0, 20],
      [0, 11],
      [0, 42],
    ],
    start: [10, 10, 10],
    optimum: -3300,
  },
  37: {
    f: (a, b, c) => -a * b * c,
    linear: [[0, 1, 2, 2, 72]],
    box: all(3, 0, 42),
    start: [10, 10, 10],
    optimum: -3456,
  },
  38: {
    f: (a, b, c, d) =>
      rosenbrock(a, b) +
      90 * (d - c * c) ** 2 +
      (1 - c) ** 2 +
      10.1 * ((b - 1) ** 2 + (d - 1) ** 2) +
      19.8 * (b - 1) * (d - 1),
    box: all(4, -10, 10),
    start: [-3, -1, -3, -1],
    optimum: 0,
  },
  39: {
    f: (a) => -a,
    equal: (a, b, c, d) => [b - a ** 3 - c * c, a * a - b - d * d],
    start: [2, 2, 2, 2],
    optimum: -1,
  },
  40: {
    f: (a, b, c, d) => -a * b * c * d,
    equal: (a, b, c, d) => [a ** 3 + b * b - 1, a * a * d - c, d * d - b],
    start: [0.8, 0.8, 0.8, 0.8],
    optimum: -0.25,
  },
  41: {
    f: (a, b, c) => 2 - a * b * c,
    linear: [[0, 1, 2, 2, -1, 0]],
    box: [...all(3, 0, 1), [0, 2]],
    start: [2, 2, 2, 2],
    optimum: 52 / 27,
  },
  42: {
    f: (...x) => sum(x.map((a, k) => (a - k - 1) ** 2)),
    equal: (a, _, c, d) => [a - 2, c * c + d * d - 2],
    start: [1, 1, 1, 1],
    optimum: 28 - 10 * SQRT2,
  },
  43: {
    f: (a, b, c, d) => a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d,
    above: (a, b, c, d) => [
      8 - a * a - b * b - c * c - d * d - a + b - c + d,
      10 - a * a - 2 * b * b - c * c - 2 * d * d + a + d,
      5 - 2 * a * a - b * b - c * c - 2 * a + b + d,
    ],
    start: [0, 0, 0, 0],
    optimum: -44,
  },
  45: {
    f: (a, b, c, d, e) => 2 - (a * b * c * d * e) / 120,
    box: [1, 2, 3, 4, 5].map((k) => [0, k]),
    start: [2, 2, 2, 2, 2],
    optimum: 1,
  },
  46: {
    f: (a, b, c, d, e) => (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
    equal: (a, b, c, d, e) => [a * a * d + sin(d - e) - 1, b + c ** 4 * d * d - 2],
    start: [SQRT2 / 2, 1.75, 0.5, 2, 2],
    optimum: 0,
  },
  48: {
    f: (a, b, c, d, e) => (a - 1) ** 2 + (b - c) ** 2 + (d - e) ** 2,
    linear: [
      [5, 1, 1, 1, 1, 1, 5],
      [-3, 0, 0, 1, -2, -2, -3],
    ],
    start: [3, 5, -3, 2, -2],
    optimum: 0,
  },
  49: {
    f: (a, b, c, d, e) => (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
    linear: [
      [7, 1, 1, 1, 4, 0, 7],
      [6, 0, 0, 1, 0, 5, 6],
    ],
    start: [10, 7, 2, -3, 0.8],
    optimum: 0,
  },
  51: { f: fourSquares(1), linear: threeRows(4), start: [2.5, 0.5, 2, -1, 0.5], optimum: 0 },
  52: { f: fourSquares(4), linear: threeRows(0), start: [2, 2, 2, 2, 2], optimum: 1859 / 349 },
  53: { f: fourSquares(1), linear: threeRows(0), box: all(5, -10, 10), start: [2, 2, 2, 2, 2], optimum: 176 / 43 },
  56: {
    f: (a, b, c) => -a * b * c,
    equal: (a, b, c, d, e, f, g) => [
      a - 4.2 * sin(d) ** 2,
      b - 4.2 * sin(e) ** 2,
      c - 4.2 * sin(f) ** 2,
      a + 2 * b + 2 * c - 7.2 * sin(g) ** 2,
    ],
    start: [1, 1, 1, ...[4.2, 4.2, 4.2, 7.2 / 5].map((a) => asin(sqrt(1 / a)))],
    optimum: -3.456,
  },
  60: {
    f: (a, b, c) => (a - 1) ** 2 + (a - b) ** 2 + (b - c) ** 4,
    equal: (a, b, c) => [a * (1 + b * b) + c ** 4 - 4 - 3 * SQRT2],
    box: all(3, -10, 10),
    start: [2, 2, 2],
    optimum: 0.03256820025,
  },
  61: {
    f: (a, b, c) => 4 * a * a + 2 * b * b + 2 * c * c - 33 * a + 16 * b - 24 * c,
    equal: (a, b, c) => [3 * a - 2 * b * b - 7, 4 * a - c * c - 11],
    start: [0, 0, 0],
    optimum: -143.6461422,
  },
  62: {
    f: (a, b, c) =>
      -32.174 *
      (255 * log((a + b + c + 0.03) / (0.09 * a + b + c + 0.03)) +
        280 * log((b + c + 0.03) / (0.07 * b + c + 0.03)) +
        290 * log((c + 0.03) / (0.13 * c + 0.03))),
    linear: [[1, 1, 1, 1, 1]],
    box: all(3, 0, 1),
    start: [0.7, 0.2, 0.1],
    optimum: -26272.51448,
  },
  63: {
    f: (a, b, c) => 1000 - a * a - 2 * b * b - c * c - a * b - a * c,
    equal: (a, b, c) => [a * a + b * b + c * c - 25],
    linear: [[56, 8, 14, 7, 56]],
    box: all(3, 0),
    start: [2, 2, 2],
    optimum: 961.7151721,
  },
  64: {
    f: (a, b, c) => 5 * a + 50000 / a + 20 * b + 72000 / b + 10 * c + 144000 / c,
    above: (a, b, c) => [1 - 4 / a - 32 / b - 120 / c],
    box: all(3, 1e-5),
    start: [1, 1, 1],
    optimum: 6299.842428,
  },
  65: {
    f: (a, b, c) => (a - b) ** 2 + (a + b - 10) ** 2 / 9 + (c - 5) ** 2,
    above: (a, b, c) => [48 - a * a - b * b - c * c],
    box: [...all(2, -4.5, 4.5), [-5, 5]],
    start: [-5, 5, 0],
    optimum: 0.9535288567,
  },
  66: {
    f: (a, _, c) => 0.2 * c - 0.8 * a,
    above: (a, b, c) => [b - exp(a), c - exp(b)],
    box: [
      [0, 100],
      [0, 100],
      [0, 10],
    ],
    start: [0, 1.05, 2.9],
    optimum: 0.5181632741,
  },
  71: {
    f: (a, b, c, d) => a * d * (a + b + c) + c,
    above: (a, b, c, d) => [a * b * c * d - 25],
    equal: (a, b, c, d) => [a * a + b * b + c * c + d * d - 40],
    box: all(4, 1, 5),
    start: [1, 5, 5, 1],
    optimum: 17.0140173,
  },
  72: {
    f: (...x) => 1 + sum(x),
    above: (a, b, c, d) => [
      0.0401 - 4 / a - 2.25 / b - 1 / c - 0.25 / d,
      0.010085 - 0.16 / a - 0.36 / b - 0.64 / c - 0.64 / d,
    ],
    box: [4, 3, 2, 1].map((k) => [0.001, k * 1e5]),
    start: [1, 1, 1, 1],
    optimum: 727.67937,
  },
  73: {
    f: (a, b, c, d) => 24.55 * a + 26.75 * b + 39 * c + 40.5 * d,
    above: (a, b, c, d) => [
      12 * a +
        11.9 * b +
        41.8 * c +
        52.1 * d -
        21 -
        1.645 * sqrt(0.28 * a * a + 0.19 * b * b + 20.5 * c * c + 0.62 * d * d),
    ],
    linear: [
      [5, 2.3, 5.6, 11.1, 1.3, inf],
      [1, 1, 1, 1, 1, 1],
    ],
    box: all(4, 0),
    start: [1, 1, 1, 1],
    optimum: 29.894378,
  },
  74: powerFlow(0.55, 5126.4981),
  75: powerFlow(0.48, 5174.4129),
  76: {
    f: (a, b, c, d) => a * a + (b * b) / 2 + c * c + (d * d) / 2 - a * c + c * d - a - 3 * b + c - d,
    linear: [
      [-inf, 1, 2, 1, 1, 5],
      [-inf, 3, 1, 2, -1, 4],
      [1.5, 0, 1, 4, 0, inf],
    ],
    box: all(4, 0),
    start: [0.5, 0.5, 0.5, 0.5],
    optimum: -4.681818181,
  },
  77: {
    f: (a, b, c, d, e) => (a - 1) ** 2 + (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
    equal: (a, b, c, d, e) => [a * a * d + sin(d - e) - 2 * SQRT2, b + c ** 4 * d * d - 8 - SQRT2],
    start: [2, 2, 2, 2, 2],
    optimum: 0.24150513,
  },
  78: { f: (a, b, c, d, e) => a * b * c * d * e, equal: onSphere, start: [-2, 1.5, 2, -1, -1], optimum: -2.91970041 },
  79: {
    f: (a, b, c, d, e) => (a - 1) ** 2 + (a - b) ** 2 + (b - c) ** 2 + (c - d) ** 4 + (d - e) ** 4,
    equal: (a, b, c, d, e) => [a + b * b + c ** 3 - 2 - 3 * SQRT2, b - c * c + d + 2 - 2 * SQRT2, a * e - 2],
    start: [2, 2, 2, 2, 2],
    optimum: 0.0787768209,
  },
  80: {
    f: (a, b, c, d, e) => exp(a * b * c * d * e),
    equal: onSphere,
    box: [...all(2, -2.3, 2.3), ...all(3, -3.2, 3.2)],
    start: [-2, 2, 2, -1, -1],
    optimum: 0.0539498478,
  },
  93: {
    f: (a, b, c, d, e, f) =>
      a * d * (a + b + c) * (0.0204 + 0.0607 * e * e) + b * c * (a + 1.57 * b + d) * (0.0187 + 0.0437 * f * f),
    above: (a, b, c, d, e, f) => [
      0.001 * a * b * c * d * e * f - 2.07,
      1 - 0.00062 * a * d * e * e * (a + b + c) - 0.00058 * b * c * f * f * (a + 1.57 * b + d),
    ],
    box: all(6, 0),
    start: [5.54, 4.4, 12.02, 11.82, 0.702, 0.852],
    optimum: 135.075961,
  },
  100: {
    f: (a, b, c, d, e, f, g) =>
      (a - 10) ** 2 +
      5 * (b - 12) ** 2 +
      c ** 4 +
      3 * (d - 11) ** 2 +
      10 * e ** 6 +
      7 * f * f +
      g ** 4 -
      4 * f * g -
      10 * f -
      8 * g,
    above: (a, b, c, d, e, f, g) => [
      127 - 2 * a * a - 3 * b ** 4 - c - 4 * d * d - 5 * e,
      282 - 7 * a - 3 * b - 10 * c * c - d + e,
      196 - 23 * a - b * b - 6 * f * f + 8 * g,
      -4 * a * a - b * b + 3 * a * b - 2 * c * c - 5 * f + 11 * g,
    ],
    start: [1, 2, 0, 4, 0, 1, 1],
    optimum: 680.6300573,
  },
  104: {
    f: (a, b, _c, _d, _e, _f, g, h) => 0.4 * (a / g) ** 0.67 + 0.4 * (b / h) ** 0.67 + 10 - a - b,
    above: (a, b, c, d, e, f, g, h) => [
      1 - 0.0588 * e * g - 0.1 * a,
      1 - 0.0588 * f * h - 0.1 * a - 0.1 * b,
      1 - (4 * c) / e - 2 / (c ** 0.71 * e) - (0.0588 * g) / c ** 1.3,
      1 - (4 * d) / f - 2 / (d ** 0.71 * f) - (0.0588 * h) / d ** 1.3,
      problems[104].f(a, b, c, d, e, f, g, h) - 1,
      4.2 - problems[104].f(a, b, c, d, e, f, g, h),
    ],
    box: all(8, 0.1, 10),
    start: [6, 3, 0.4, 0.2, 6, 6, 1, 0.5],
    optimum: 3.9511634396,
  },
  // The book prints 7049.330923, which this well-known lower value improves on.
  106: {
    f: (a, b, c) => a + b + c,
    above: (a, b, c, d, e, f, g, h) => [
      1 - 0.0025 * (d + f),
      1 - 0.0025 * (e + g - d),
      1 - 0.01 * (h - e),
      a * f - 833.33252 * d - 100 * a + 83333.333,
      b * g - 1250 * e - b * d + 1250 * d,
      c * h - 1250000 - c * e + 2500 * e,
    ],
    box: [[100, 1e4], ...all(2, 1000, 1e4), ...all(5, 10, 1000)],
    start: [5000, 5000, 5000, 200, 350, 150, 225, 425],
    optimum: 7049.24802,
  },
  110: {
    f: (...x) => sum(x.map((a) => log(a - 2) ** 2 + log(10 - a) ** 2)) - x.reduce((a, b) => a * b) ** 0.2,
    box: all(10, 2.001, 9.999),
    start: Array(10).fill(9),
    optimum: -45.77846971,
  },
  111: {
    f: (...x) => freeEnergy(x.map(exp)),
    equal: (...x) => BALANCES.map((row) => sum(x.map((a, k) => row[k + 1] * exp(a))) - row[0]),
    box: all(10, -100, 100),
    start: Array(10).fill(-2.3),
    optimum: -47.76109026,
  },
  113: {
    f: (a, b, c, d, e, f, g, h, i, j) =>
      a * a +
      b * b +
      a * b -
      14 * a -
      16 * b +
      (c - 10) ** 2 +
      4 * (d - 5) ** 2 +
      (e - 3) ** 2 +
      2 * (f - 1) ** 2 +
      5 * g * g +
      7 * (h - 11) ** 2 +
      2 * (i - 10) ** 2 +
      (j - 7) ** 2 +
      45,
    above: (a, b, c, d, e, f, g, h, i, j) => [
      105 - 4 * a - 5 * b + 3 * g - 9 * h,
      -10 * a + 8 * b + 17 * g - 2 * h,
      8 * a - 2 * b - 5 * i + 2 * j + 12,
      -3 * (a - 2) ** 2 - 4 * (b - 3) ** 2 - 2 * c * c + 7 * d + 120,
      -5 * a * a - 8 * b - (c - 6) ** 2 + 2 * d + 40,
      -((a - 8) ** 2) / 2 - 2 * (b - 4) ** 2 - 3 * e * e + f + 30,
      -a * a - 2 * (b - 2) ** 2 + 2 * a * b - 14 * e + 6 * f,
      3 * a - 6 * b - 12 * (i - 8) ** 2 + 7 * j,
    ],
    start: [2, 3, 5, 5, 1, 2, 7, 3, 6, 10],
    optimum: 24.3062091,
  },
};

/** The rows of derivatives of a function that gives a list, by differences of the fourth order. */
function jacobianOf(f) {
  return (x) => {
    const columns = [...x].map((element, k) => {
      const h = 1e-4 * Math.max(Math.abs(element), 0.1);
      const [a, b, c, d] = [-2, -1, 1, 2].map((step) => f([...x].with(k, element + step * h)));
      return a.map((_, i) => (a[i] - d[i] + 8 * (c[i] - b[i])) / (12 * h));
    });
    return columns[0].map((_, i) => columns.map((column) => column[i]));
  };
}

/** The objective, start and constraints for npsol. */
export function argumentsOf({ f, equal = () => [], above = () => [], linear = [], box, start }, withGradients = false) {
  const [objf, conf] = [(x) => f(...x), (x) => [...equal(...x), ...above(...x)]];
  const bounds = [...equal(...start).map(() => [0, 0]), ...above(...start).map(() => [0, inf])];
  const constraints = {
    side_constraints: box,
    linear_constraints: {
      coefficients: linear.map((row) => row.slice(1, -1)),
      bounds: linear.map((row) => [row[0], row.at(-1)]),
    },
    nonlinear_constraints: { values: { conf, congrd: withGradients ? jacobianOf(conf) : undefined }, bounds },
  };
  return [{ objf, objgrd: withGradients ? jacobianOf((x) => [objf(x)]) : undefined }, start, constraints];
}
