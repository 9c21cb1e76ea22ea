import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { toComplexList } from "../../core/convert.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { type NDArray, sliceOf } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { readMatrix } from "../../core/read-arrays.js";
import { Figure } from "../../plot/figure.js";
import type { Series } from "../../plot/panel.js";
import { requireFewSeries } from "../../plot/series.js";
import { readCoefficients, readDenominator, withoutTrailingZeros } from "../../poly/coefficients.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import { distinctRoots } from "../../poly/multiple-roots.js";
import type { MultipleRoot } from "../../poly/root-structure.js";
import { readDigitalStages, type Stage } from "../conversion/read-systems.js";

type Roots = readonly MultipleRoot[];

/** Roots this near each other, relative to their size, are drawn as one. */
const COINCIDENT = 1e-7;
const CIRCLE_POINTS = 180;
const MARGIN = 1.15;

function gathered(roots: Roots): Roots {
  const distinct: { root: Complex; multiplicity: number }[] = [];
  for (const { root, multiplicity } of roots) {
    const reach = COINCIDENT * Math.max(1, cx.abs(root));
    if (!Number.isFinite(reach)) continue;
    const same = distinct.find(({ root: z }) => Math.abs(z.re - root.re) + Math.abs(z.im - root.im) <= reach);
    if (same) same.multiplicity += multiplicity;
    else distinct.push({ root, multiplicity });
  }
  return distinct;
}

const coordinates = (points: readonly Complex[]) => ({
  x: Float64Array.from(points, (z) => z.re),
  y: Float64Array.from(points, (z) => z.im),
});

function markers(mark: "circles" | "crosses", sets: readonly Roots[]): Series[] {
  return sets.map(gathered).map((roots, color) => ({
    mark,
    color,
    ...coordinates(roots.map(({ root }) => root)),
    notes: roots.map(({ multiplicity }) => (multiplicity > 1 ? String(multiplicity) : "")),
  }));
}

function poleZeroFigure(zeros: readonly Roots[], poles: readonly Roots[]): Figure {
  const series = [...markers("circles", zeros), ...markers("crosses", poles)];
  const farthest = Math.max(1, maxAbs(series.flatMap(({ x, y }) => [...x, ...y])));
  const limits = [-MARGIN * farthest, MARGIN * farthest] as const;
  const circle = Array.from({ length: CIRCLE_POINTS + 1 }, (_, k) => cx.polar(1, (2 * Math.PI * k) / CIRCLE_POINTS));
  return new Figure([
    {
      x: { label: "Real part", limits },
      y: { label: "Imaginary part", limits },
      series: [{ mark: "guide", ...coordinates(circle) }, ...series],
      square: true,
    },
  ]);
}

/** Polynomials in 1/z of unequal lengths put the difference at the origin. */
function stagesFigure(stages: readonly Stage[]): Figure {
  const trimmed = stages.map(({ b, a }) => [withoutTrailingZeros(b), withoutTrailingZeros(a)]);
  const excess = trimmed.reduce((sum, [b, a]) => sum + (b.size > 0 ? b.size - a.size : 0), 0);
  const rootsOn = (side: number, multiplicity: number): Roots => [
    ...trimmed.flatMap((pair) => (pair[side].size > 1 ? distinctRoots(pair[side]) : [])),
    ...(multiplicity > 0 ? [{ root: cx.ZERO, multiplicity }] : []),
  ];
  return poleZeroFigure([rootsOn(0, -excess)], [rootsOn(1, excess)]);
}

function rootsInColumns(name: string, x: NDArray): Roots[] {
  const [rows, columns] = x.shape;
  requireFewRoots(x.size);
  requireFewSeries(name, rows > 0 ? columns : 0, x);
  return Array.from({ length: rows > 0 ? columns : 0 }, (_, k) =>
    toComplexList(sliceOf(x, k * rows, (k + 1) * rows)).map((root) => ({ root, multiplicity: 1 })),
  );
}

/**
 * Draws zeros as circles and poles as crosses, with the unit circle. A multiple root has its multiplicity beside it.
 *
 * Columns are the zeros and poles themselves, and each column of a matrix is a set with its own colour. Rows, which
 * flat lists are, hold the coefficients `b` and `a` of a digital filter.
 *
 * @param z The zeros as a column, or the numerator `b` as a row.
 * @param p The poles as a column, or the denominator `a` as a row. By default there are no poles.
 * @returns A `Figure` of one panel.
 * @see {@link tf2zp}, {@link isstable}, {@link freqz}
 * @example
 * await zplane(...butter(4, 0.2)).save("poles.svg");
 */
export function zplane(z: ArrayInput, p?: Optional<ArrayInput>): Figure {
  const given = [readMatrix("z", z), readMatrix("p", p ?? [])];
  const [first, second] = given;
  if (given.some(({ shape }) => shape[0] > 1) || given.every(({ size }) => size <= 1))
    return poleZeroFigure(rootsInColumns("z", first), rootsInColumns("p", second));
  const b = readCoefficients("b", first.size > 0 ? first : 1);
  const a = readCoefficients("a", second.size > 0 ? second : 1);
  readDenominator("a", a);
  return stagesFigure([{ b, a }]);
}

export namespace zplane {
  /** The same for second-order sections, whose roots stay accurate at orders where those of `[b, a]` do not. */
  export function sos(sections: ArrayInput): Figure {
    return stagesFigure(readDigitalStages(sections));
  }
}
