// Undirected graphs, and their level structures. Nodes count from 0.
import { sparseSum } from "../../array/sparse/arithmetic.js";
import { sparseBand, sparseTranspose } from "../../array/sparse/structure.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData, zeroedData } from "../../core/storage.js";

/** The neighbours of node v are `neighbours[starts[v]]` up to `neighbours[starts[v + 1]]`. There are no loops. */
export interface Graph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** Nodes in consecutive groups, of which group g is `nodes[bounds[g]]` up to `nodes[bounds[g + 1]]`. */
export interface Groups {
  readonly nodes: Int32Array;
  readonly bounds: Int32Array;
}

/** A partition in which every edge joins nodes of one level, or of two successive ones. */
export interface Levels {
  readonly levelOf: Int32Array;
  /** The number of nodes in each level. */
  readonly widths: Int32Array;
}

/** It goes by the upper triangle, so that every edge runs both ways whatever the other holds. */
export function graphOfUpperTriangle(S: SparseMatrix): Graph {
  const upper = sparseBand(S, 1, Infinity);
  const { columnStarts, rowIndices } = sparseSum(upper, sparseTranspose(upper));
  return { size: S.shape[0], starts: columnStarts, neighbours: rowIndices };
}

export const degreeOf = ({ starts }: Graph, node: number): number => starts[node + 1] - starts[node];

export const groupOf = ({ nodes, bounds }: Groups, group: number): Int32Array =>
  nodes.subarray(bounds[group], bounds[group + 1]);

/** Groups the nodes by a key below `count`. Within a group they are in increasing order. */
export function groupedBy(keys: Int32Array, count: number): Groups {
  const nodes = allocateData("int32", keys.length);
  const bounds = zeroedData("int32", count + 1);
  for (let node = 0; node < keys.length; node++) bounds[keys[node]]++;
  for (let group = 1; group <= count; group++) bounds[group] += bounds[group - 1];
  for (let node = keys.length - 1; node >= 0; node--) nodes[--bounds[keys[node]]] = node;
  return { nodes, bounds };
}

/** Searches breadth first through the nodes marked -1, and marks each with `step` more than the one that reached it. */
function spread(
  { starts, neighbours }: Graph,
  root: number,
  marks: Int32Array,
  step: number,
  queue: Int32Array,
): number {
  let count = 0;
  queue[count++] = root;
  for (let head = 0; head < count; head++) {
    const node = queue[head];
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      if (marks[neighbours[k]] !== -1) continue;
      marks[neighbours[k]] = marks[node] + step;
      queue[count++] = neighbours[k];
    }
  }
  return count;
}

/** The connected components among the nodes that are included. */
export function componentsOf(graph: Graph, isIncluded: (node: number) => boolean = () => true): Groups {
  const marks = allocateData("int32", graph.size).map((_, node) => (isIncluded(node) ? -1 : 0));
  const nodes = allocateData("int32", graph.size);
  const bounds = zeroedData("int32", graph.size + 1);
  let count = 0;
  for (let node = 0; node < graph.size; node++) {
    if (marks[node] !== -1) continue;
    marks[node] = 0;
    bounds[count + 1] = bounds[count] + spread(graph, node, marks, 0, nodes.subarray(bounds[count]));
    count++;
  }
  return { nodes, bounds: bounds.subarray(0, count + 1) };
}

/** The nodes of a connected graph by their distance from a root. */
export function levelsFrom(graph: Graph, root: number): Levels {
  const levelOf = allocateData("int32", graph.size).fill(-1);
  const queue = allocateData("int32", graph.size);
  levelOf[root] = 0;
  spread(graph, root, levelOf, 1, queue);
  const widths = zeroedData("int32", levelOf[queue[graph.size - 1]] + 1);
  for (let node = 0; node < graph.size; node++) widths[levelOf[node]]++;
  return { levelOf, widths };
}

/**
 * A component as a graph of its own, in which `nodes[k]` is node k. Each node's neighbours are in increasing order.
 *
 * @param numbers Scratch space for a number for each node of the whole graph.
 */
export function subgraph(graph: Graph, nodes: Int32Array, numbers: Int32Array): Graph {
  const size = nodes.length;
  const starts = zeroedData("int32", size + 1);
  for (let k = 0, total = 0; k < size; k++) {
    numbers[nodes[k]] = k;
    total += degreeOf(graph, nodes[k]);
    starts[k] = starts[size] = total;
  }
  const neighbours = allocateData("int32", starts[size]);
  for (let k = size - 1; k >= 0; k--) {
    for (let edge = graph.starts[nodes[k]]; edge < graph.starts[nodes[k] + 1]; edge++) {
      neighbours[--starts[numbers[graph.neighbours[edge]]]] = k;
    }
  }
  return { size, starts, neighbours };
}

/** The bandwidth and the profile of the matrix whose rows and columns are the nodes in an order. */
export function envelopeOf(
  { size, starts, neighbours }: Graph,
  order: Int32Array,
): [bandwidth: number, profile: number] {
  const places = allocateData("int32", size);
  for (let k = 0; k < size; k++) places[order[k]] = k;
  let bandwidth = 0;
  let profile = 0;
  for (let node = 0; node < size; node++) {
    let reach = 0;
    for (let k = starts[node]; k < starts[node + 1]; k++) reach = Math.max(reach, places[node] - places[neighbours[k]]);
    bandwidth = Math.max(bandwidth, reach);
    profile += reach;
  }
  return [bandwidth, profile];
}
