// The last stage: numbering a level structure, level by level, from a root in the first.
// The graph's nodes, and each node's neighbours, are in increasing order of degree.
import { allocateData, zeroedData } from "../../core/storage.js";
import { degreeOf, type Graph, groupedBy, groupOf, type Levels } from "./graph.js";
import { NodeQueue } from "./node-queue.js";

export type Numbering = (graph: Graph, levels: Levels, root: number) => Int32Array;

/**
 * Gibbs, Poole and Stockmeyer's, for a small bandwidth. A level starts with the neighbours of the level before, in its
 * order, and goes on with those of its own numbered nodes. Where none is left, it takes a node of least degree.
 */
export const numberForBandwidth: Numbering = ({ size, starts, neighbours }, { levelOf, widths }, root) => {
  const levels = groupedBy(levelOf, widths.length);
  const order = allocateData("int32", size);
  const isNumbered = zeroedData("uint8", size);
  let count = 0;
  const number = (node: number): void => {
    isNumbered[node] = 1;
    order[count++] = node;
  };
  number(root);
  for (let level = 0; level < widths.length; level++) {
    let head = levels.bounds[Math.max(0, level - 1)];
    let spare = levels.bounds[level];
    for (; count < levels.bounds[level + 1]; head++) {
      if (head === count) {
        while (isNumbered[levels.nodes[spare]]) spare++;
        number(levels.nodes[spare]);
      }
      for (let k = starts[order[head]]; k < starts[order[head] + 1]; k++) {
        if (!isNumbered[neighbours[k]] && levelOf[neighbours[k]] === level) number(neighbours[k]);
      }
    }
  }
  return order;
};

/**
 * King's, for a small profile. The front is the unnumbered neighbours of the numbered nodes. Of the level's nodes in the
 * front, it takes the one that adds fewest others to it, and of those the one that has waited longest.
 */
export const numberForProfile: Numbering = (graph, { levelOf, widths }, root) => {
  const { size, starts, neighbours } = graph;
  const levels = groupedBy(levelOf, widths.length);
  const order = allocateData("int32", size);
  const growth = order.map((_, node) => degreeOf(graph, node));
  /** When each node joined the front; `size` until then. */
  const joined = allocateData("int32", size).fill(size);
  const queue = new NodeQueue(size, (a, b) => {
    const waits = (joined[a] === size) !== (joined[b] === size);
    return (waits ? joined[a] - joined[b] : growth[a] - growth[b] || joined[a] - joined[b] || a - b) < 0;
  });
  let time = 0;
  let count = 0;
  const join = (node: number): void => {
    if (joined[node] !== size) return;
    joined[node] = time++;
    queue.promote(node);
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      growth[neighbours[k]]--;
      queue.promote(neighbours[k]);
    }
  };
  join(root);
  for (let level = 0; level < widths.length; level++) {
    for (const node of groupOf(levels, level)) queue.add(node);
    while (count < levels.bounds[level + 1]) {
      const node = queue.take();
      order[count++] = node;
      join(node);
      for (let k = starts[node]; k < starts[node + 1]; k++) join(neighbours[k]);
    }
  }
  return order;
};
