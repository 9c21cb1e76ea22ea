// The curves along which a surface has one height, by marching squares.

/** Heights in column-major order, with a row for each `y` and a column for each `x`. */
export interface Surface {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly z: Float64Array;
}

/** For each edge of the grid that the level crosses, the edges that it goes on to. Edge 2n runs from node n up, and 2n + 1 right. */
function crossings({ x, y, z }: Surface, level: number): Map<number, number[]> {
  const rows = y.length;
  const links = new Map<number, number[]>();
  const join = (from: number, to: number) => {
    links.set(from, [...(links.get(from) ?? []), to]);
    links.set(to, [...(links.get(to) ?? []), from]);
  };
  for (let j = 0; j + 1 < x.length; j++) {
    for (let node = j * rows; node + 1 < (j + 1) * rows; node++) {
      const above = z[node] > level;
      if (z[node + 1] > level === above && z[node + rows] > level === above && z[node + rows + 1] > level === above)
        continue;
      const corners = [z[node], z[node + rows], z[node + rows + 1], z[node + 1]];
      if (!corners.every(Number.isFinite)) continue;
      const sides = [2 * node + 1, 2 * (node + rows), 2 * (node + 1) + 1, 2 * node];
      const crossed = sides.filter((_, k) => corners[k] > level !== corners[(k + 1) % 4] > level);
      // In a saddle, the mean of the corners says which pair of them is joined.
      const isTurned = crossed.length === 4 && corners.reduce((sum, corner) => sum + corner / 4, 0) > level !== above;
      for (let k = isTurned ? 1 : 0; k < crossed.length; k += 2) join(crossed[k], crossed[(k + 1) % crossed.length]);
    }
  }
  return links;
}

/** The points of every curve at one level, with NaN after each curve. */
export function levelCurves(surface: Surface, level: number): { x: Float64Array; y: Float64Array } {
  const { x, y, z } = surface;
  const links = crossings(surface, level);
  const xs: number[] = [];
  const ys: number[] = [];
  const visit = (edge: number) => {
    const node = edge >> 1;
    const i = node % y.length;
    const j = Math.floor(node / y.length);
    const isAcross = edge % 2 === 1;
    const share = (level / 2 - z[node] / 2) / (z[node + (isAcross ? y.length : 1)] / 2 - z[node] / 2);
    xs.push(isAcross ? x[j] + share * (x[j + 1] - x[j]) : x[j]);
    ys.push(isAcross ? y[i] : y[i] + share * (y[i + 1] - y[i]));
  };
  // Open curves are followed from one of their ends, and what is then left is closed.
  const ends = [...links.keys()].filter((edge) => links.get(edge)?.length === 1);
  for (const start of [...ends, ...links.keys()]) {
    if (!links.get(start)?.length) continue;
    for (let edge: number | undefined = start; edge !== undefined; ) {
      visit(edge);
      const next: number | undefined = links.get(edge)?.pop();
      const back = next === undefined ? [] : (links.get(next) ?? []);
      back.splice(back.indexOf(edge), 1);
      edge = next;
    }
    xs.push(NaN);
    ys.push(NaN);
  }
  return { x: Float64Array.from(xs), y: Float64Array.from(ys) };
}
