// Nelder and Mead, "A simplex method for function minimization" (1965), with the usual coefficients 1, 2 and 1/2.
import { allocateData } from "../../core/storage.js";
import { addScaled, difference, splitInto, sumAbs } from "../vectors.js";

export interface Vertex {
  readonly x: Float64Array;
  readonly value: number;
}

export type Move = "reflect" | "expand" | "contract" | "shrink";

export class Simplex {
  /** From best to worst. */
  private vertices: Vertex[];

  /** Each edge has length `size` or, with right angles, each edge from `start` has. */
  constructor(
    private readonly evaluate: (x: Float64Array) => Vertex,
    start: Vertex,
    size: number,
    hasRightAngles: boolean,
  ) {
    const n = start.x.length;
    const along = hasRightAngles ? size : size / Math.SQRT2;
    const common = hasRightAngles ? 0 : (along * (Math.sqrt(n + 1) - 1)) / n;
    const corners = splitInto(n, allocateData("float64", n * n));
    corners.forEach((corner, k) => {
      for (let i = 0; i < n; i++) corner[i] = start.x[i] + common + (i === k ? along : 0);
    });
    this.vertices = [start, ...corners.map(evaluate)];
    this.sort();
  }

  get best(): Vertex {
    return this.vertices[0];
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
    const reflected = beyond(1);
    if (reflected.value < this.best.value) {
      const expanded = beyond(2);
      if (expanded.value < reflected.value) return ["expand", expanded];
    }
    if (reflected.value < nextWorst.value) return ["reflect", reflected];
    const contracted = beyond(reflected.value < worst.value ? 0.5 : -0.5);
    return contracted.value < Math.min(reflected.value, worst.value) ? ["contract", contracted] : undefined;
  }

  step(): Move {
    const found = this.replacement();
    const { best, vertices } = this;
    const halfway = ({ x }: Vertex) => this.evaluate(addScaled(x.slice(), 0.5, difference(best.x, x)));
    this.vertices = found ? [...vertices.slice(0, -1), found[1]] : [best, ...vertices.slice(1).map(halfway)];
    this.sort();
    return found?.[0] ?? "shrink";
  }
}
