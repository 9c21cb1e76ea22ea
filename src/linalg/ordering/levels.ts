// The first two stages of Gibbs, Poole and Stockmeyer's method, which Gibbs-King shares: a long, narrow level structure.
// The graph is connected, and its nodes are in increasing order of degree.
import { positionsWhere } from "../../array/set-order.js";
import { consecutive } from "../../core/numbers.js";
import { zeroedData } from "../../core/storage.js";
import { componentsOf, type Graph, groupOf, type Levels, levelsFrom } from "./graph.js";

/** One end of a pseudo-diameter, and the levels rooted there. */
export interface End extends Levels {
  readonly root: number;
}

/** Trying every node of a wide last level would take quadratic time. */
const MOST_CANDIDATES = 10;

const widthOf = ({ widths }: Levels): number => widths.reduce((a, b) => Math.max(a, b));

/** The nodes of the last level, or an even sample of them, by increasing degree. */
function candidatesFrom({ levelOf, widths }: Levels): Int32Array {
  const last = positionsWhere(levelOf.length, (node) => levelOf[node] === widths.length - 1);
  const count = Math.min(last.length, MOST_CANDIDATES);
  return consecutive(count).map((k) => last[Math.floor((k * last.length) / count)]);
}

/** Two nodes, each in the other's last level. The second has the narrowest levels of those that were tried. */
export function pseudoDiameter(graph: Graph, checkpoint?: () => void): [End, End] {
  const endAt = (root: number): End => ({ root, ...levelsFrom(graph, root) });
  for (let start = endAt(0); ; ) {
    checkpoint?.();
    let best: End | undefined;
    for (const node of candidatesFrom(start)) {
      const end = endAt(node);
      const isDeeper = end.widths.length > start.widths.length;
      if (!best || isDeeper || widthOf(end) < widthOf(best)) best = end;
      if (isDeeper) break;
    }
    if (!best || best.widths.length === start.widths.length) return [start, best ?? start];
    start = best;
  }
}

/**
 * Combines the levels from both ends. Nodes on which they agree stay. The components of the others, largest first, each
 * follow the end that leaves the levels they join narrower.
 */
export function combinedLevels(graph: Graph, start: End, end: End): Levels {
  const depth = start.widths.length;
  const forward = start.levelOf;
  const backward = end.levelOf.map((level) => depth - 1 - level);
  const levelOf = forward.slice();
  const widths = zeroedData("int32", depth);
  for (let node = 0; node < graph.size; node++) if (forward[node] === backward[node]) widths[forward[node]]++;

  function widthIfPlaced(nodes: Int32Array, levels: Int32Array): number {
    let width = 0;
    for (const node of nodes) width = Math.max(width, ++widths[levels[node]]);
    for (const node of nodes) widths[levels[node]]--;
    return width;
  }

  const components = componentsOf(graph, (node) => forward[node] !== backward[node]);
  const { bounds } = components;
  const sizeOf = (component: number): number => bounds[component + 1] - bounds[component];
  const isStartNarrower = widthOf(start) <= widthOf(end);
  for (const component of consecutive(bounds.length - 1).sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const nodes = groupOf(components, component);
    const excess = widthIfPlaced(nodes, forward) - widthIfPlaced(nodes, backward);
    const levels = excess < 0 || (excess === 0 && isStartNarrower) ? forward : backward;
    for (const node of nodes) {
      levelOf[node] = levels[node];
      widths[levels[node]]++;
    }
  }
  return { levelOf, widths };
}

export function reversedLevels({ levelOf, widths }: Levels): Levels {
  return { levelOf: levelOf.map((level) => widths.length - 1 - level), widths: widths.toReversed() };
}
