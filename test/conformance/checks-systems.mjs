// Checks for linear systems whose representation is not unique: they are judged by what they do.
import { compare, compareKind } from "./compare.mjs";

const add = ([a, b], [c, d]) => [a + c, b + d];
const subtract = ([a, b], [c, d]) => [a - c, b - d];
const multiply = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const divide = (x, [c, d]) => multiply(x, [c, -d]).map((part) => part / (c * c + d * d));
const size = (x) => Math.hypot(...x);
const polyval = (coefficients, x) => coefficients.reduce((sum, c) => add(multiply(sum, x), [c, 0]), [0, 0]);
const range = (n) => Array.from({ length: n }, (_, k) => k);
const entry = (array, k) => [array.re[k], array.im?.[k] ?? 0];
const column = (values) => ({ shape: [values.length, 1], re: values.map((x) => x[0]), im: values.map((x) => x[1]) });

const CONTOURS = {
  "the unit circle": range(24).map((k) => [Math.cos(0.05 + 0.13 * k), Math.sin(0.05 + 0.13 * k)]),
  "the imaginary axis": range(24).map((k) => [0, 0.11 * 1.37 ** k]),
};

function compareResponses(actual, expected, tol = 1e-8) {
  for (const [name, points] of Object.entries(CONTOURS)) {
    compare(column(points.map(actual)), column(points.map(expected)), { tol }, `the response on ${name}`);
  }
}

function compareKinds(outputs, expected, options = {}) {
  expected.forEach((want, k) => compareKind(outputs[k], want, options, `output ${k + 1}`));
}

/** C (xI - A)^-1 B + D, by elimination with row pivoting. */
const stateResponse =
  ([A, B, C, D]) =>
  (x) => {
    const n = B.re.length;
    const rows = range(n).map((i) => [
      ...range(n).map((j) => subtract(i === j ? x : [0, 0], entry(A, i + j * n))),
      entry(B, i),
    ]);
    for (let k = 0; k < n; k++) {
      const pivot = range(n)
        .slice(k)
        .reduce((best, i) => (size(rows[i][k]) > size(rows[best][k]) ? i : best));
      [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
      for (const i of range(n).filter((other) => other !== k)) {
        const factor = divide(rows[i][k], rows[k][k]);
        rows[i] = rows[i].map((value, j) => subtract(value, multiply(factor, rows[k][j])));
      }
    }
    return rows.reduce((sum, row, i) => add(sum, multiply(entry(C, i), divide(row[n], row[i]))), entry(D, 0));
  };

function sectionsOf({ shape: [count], re }) {
  const three = (i, first) => range(3).map((j) => re[i + (first + j) * count]);
  return range(count).map((i) => ({ b: three(i, 0), a: three(i, 3) }));
}

const cascadeResponse =
  ([sos, gain], delay = 0) =>
  (x) => {
    const start = range(delay).reduce((h) => divide(h, x), [gain?.re[0] ?? 1, 0]);
    return sectionsOf(sos).reduce((h, { b, a }) => multiply(h, divide(polyval(b, x), polyval(a, x))), start);
  };

export const checks = {
  /** Real matrices A, B, C, D of the recorded sizes, with the recorded transfer function. */
  stateSpace(_args, outputs, expected, { tol }) {
    compareKinds(outputs, expected);
    compareResponses(stateResponse(outputs), stateResponse(expected), tol);
  },

  /**
   * As many real sections as recorded, with the recorded response, in any pairing and order. The gain is in
   * the second output, or else in the first numerator. Zeros in excess of the poles may be given poles at 0.
   */
  sections(args, outputs, expected, { fn, tol }) {
    compareKinds(outputs, expected);
    const sections = sectionsOf(outputs[0]);
    const isMonic = (polynomial) => Math.abs(polynomial.find((c) => c !== 0) - 1) < 1e-12;
    sections.forEach(({ b, a }, i) => {
      const holdsGain = i === 0 && expected.length === 1;
      if (!isMonic(a) || !(holdsGain || isMonic(b))) throw new Error(`section ${i + 1} does not start with 1`);
    });
    const isCausal = sections.every(({ a }) => a[0] !== 0);
    if (fn === "tf2sos" && !isCausal) throw new Error("a section has a0 = 0");
    const excess = fn === "zp2sos" ? args[0].re.length - (args[1]?.re.length ?? 0) : 0;
    compareResponses(cascadeResponse(outputs), cascadeResponse(expected, isCausal ? Math.max(excess, 0) : 0), tol);
  },

  /** Residues, poles, direct part and powers as recorded, with the terms in any order. */
  partialFractions(_args, outputs, expected, { tol = 1e-9 }) {
    const options = { tol, mayBeComplex: true };
    compareKinds(outputs, expected, options);
    const [[r, p, f, m], [wantR, wantP, wantF, wantM]] = [outputs, expected];
    const unused = new Set(p.re.keys());
    const order = wantM.re.map((power, k) => {
      const gap = (j) => size(subtract(entry(p, j), entry(wantP, k)));
      const [match] = [...unused].filter((j) => m.re[j] === power).sort((i, j) => gap(i) - gap(j));
      if (!unused.delete(match)) throw new Error(`a term of power ${power} is missing`);
      return match;
    });
    compare(column(order.map((j) => entry(p, j))), wantP, options, "poles");
    compare(column(order.map((j) => entry(r, j))), wantR, options, "residues");
    compare(f, wantF, options, "direct part");
  },

  /** Numerator and denominator as recorded; rounding may leave negligible leading terms in the numerator. */
  polynomialRatio(_args, [b, a], [wantB, wantA], { tol = 1e-8 }) {
    compare(a, wantA, { tol }, "denominator");
    const length = Math.min(Math.max(b.re?.length ?? 0, wantB.re.length), wantA.re.length);
    const padded = [...Array(length - wantB.re.length).fill(0), ...wantB.re];
    compare(b, { shape: [1, length], re: padded }, { tol }, "numerator");
  },
};
