// Nelder and Mead, "A simplex method for function minimization" (1965).
import { allocateData } from "../../core/storage.js";
import { addScaled, difference, splitInto, sumAbs } from "../vectors.js";

export interface Vertex {
  readonly x: Float64Array;
  readonly value: number;
}

export type Move = "reflect" | "expand" | "contract" | "shrink";

export interface Coefficients {
  readonly expansion: number;
  readonly contraction: number;
  readonly shrinkage: number;
}

/** Gao and Han, "Implementing the Nelder-Mead simplex algorithm with adaptive parameters" (2012). */
export function adaptiveCoefficients(unknowns: number): Coefficients {
  const n = Math.max(unknowns, 2);
  return { expansion: 1 + 2 / n, contraction: 0.75 - 0.5 / n, shrinkage: 1 - 1 / n };
}

/** A corner along each axis from `x`, all moved by `common` in every unknown. */
export function cornersAround(x: Float64Array, reaches: Float64Array, common = 0): Float64Array[] {
  const n = x.length;
  const corners = splitInto(n, allocateData("float64", n * n));
  corners.forEach((corner, k) => {
    for (let i = 0; i < n; i++) corner[i] = x[i] + common + (i === k ? reaches[k] : 0);
  });
  return corners;
}

/** Each edge has length `size` or, with right angles, each edge from `x` has. */
export function evenCorners(x: Float64Array, size: number, hasRightAngles: boolean): Float64Array[] {
  const along = hasRightAngles ? size : size / Math.SQRT2;
  const common = hasRightAngles ? 0 : (along * (Math.sqrt(x.length + 1) - 1)) / x.length;
  return cornersAround(
    x,
    x.map(() => along),
    common,
  );
}

export class Simplex {
  /** From best to worst. */
  private vertices: Vertex[];

  /** The default coefficients are the original ones: 2, 1/2 and 1/2. */
  constructor(
    private readonly evaluate: (x: Float64Array) => Vertex,
    start: Vertex,
    corners: readonly Float64Array[],
    private readonly coefficients = adaptiveCoefficients(2),
  ) {
    this.vertices = [start, ...corners.map(evaluate)];
    this.sort();
  }

  get best(): Vertex {
    return this.vertices[0];
  }

  get worst(): Vertex {
    return this.vertices[this.vertices.length - 1];
  }

  /** Whether every vertex is within the given distance of the best, in each unknown. */
  isWithin(distance: (k: number) => number): boolean {
    const { best } = this;
    return this.vertices.every(({ x }) => x.every((element, k) => Math.abs(element - best.x[k]) <= distance(k)));
  }

  /** The longest edge from the best vertex, over the size of that vertex if it exceeds 1, in the 1-norm. */
  relativeSize(): number {
    const { x } = this.best;
    const longest = this.vertices.reduce((most, vertex) => Math.max(most, sumAbs(difference(vertex.x, x))), 0);
    return longest / Math.max(1, sumAbs(x));
  }

  private sort(): void {
    this.vertices.sort((a, b) => a.value - b.value || 0);
  }

  /** A better point than the worst vertex on the line from it through the centre of the rest, if one is found. */
  private replacement(): [Move, Vertex] | undefined {
    const others = this.vertices.slice(0, -1);
    const worst = this.vertices[others.length];
    const nextWorst = others[others.length - 1];
    const centre = others.reduce<Float64Array>(
      (sum, { x }) => addScaled(sum, 1 / others.length, x),
      worst.x.map(() => 0),
    );
    const beyond = (factor: number) => this.evaluate(addScaled(centre.slice(), factor, difference(centre, worst.x)));
    const { expansion, contraction } = this.coefficients;
    const reflected = beyond(1);
    if (reflected.value < this.best.value) {
      const expanded = beyond(expansion);
      if (expanded.value < reflected.value) return ["expand", expanded];
    }
    if (reflected.value < nextWorst.value) return ["reflect", reflected];
    const contracted = beyond(reflected.value < worst.value ? contraction : -contraction);
    return contracted.value < Math.min(reflected.value, worst.value) ? ["contract", contracted] : undefined;
  }

  step(): Move {
    const found = this.replacement();
    const { best, vertices } = this;
    const drawnIn = ({ x }: Vertex) =>
      this.evaluate(addScaled(x.slice(), 1 - this.coefficients.shrinkage, difference(best.x, x)));
    this.vertices = found ? [...vertices.slice(0, -1), found[1]] : [best, ...vertices.slice(1).map(drawnIn)];
    this.sort();
    return found?.[0] ?? "shrink";
  }
}
