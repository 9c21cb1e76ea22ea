import { consecutive } from "../../../../core/numbers.js";
import { allocateData } from "../../../../core/storage.js";
import { componentsOf, degreeOf, envelopeOf, type Graph, groupOf, subgraph } from "./graph.js";
import { combinedLevels, pseudoDiameter, reversedLevels } from "./levels.js";
import { numberForBandwidth, numberForProfile } from "./numbering.js";

export type Goal = "bandwidth" | "profile";

/** The first of the orders that serve the goal best. The other measure settles ties. */
function bestOf(graph: Graph, orders: readonly Int32Array[], goal: Goal): Int32Array {
  const scored = orders.map((order) => {
    const [bandwidth, profile] = envelopeOf(graph, order);
    return { order, cost: goal === "profile" ? profile : bandwidth, other: goal === "profile" ? bandwidth : profile };
  });
  return scored.sort((a, b) => a.cost - b.cost || a.other - b.other)[0].order;
}

/** Numbers the levels from each end, and tries each order backwards too. */
function orderComponent(graph: Graph, goal: Goal): Int32Array {
  const [start, end] = pseudoDiameter(graph);
  const levels = combinedLevels(graph, start, end);
  const number = goal === "profile" ? numberForProfile : numberForBandwidth;
  const orders = [number(graph, levels, start.root), number(graph, reversedLevels(levels), end.root)];
  return bestOf(graph, [...orders, ...orders.map((order) => order.toReversed())], goal);
}

/** An order of the nodes, component by component. It is the given order if that is no worse. */
export function reorder(graph: Graph, goal: Goal): Int32Array {
  const components = componentsOf(graph);
  const numbers = allocateData("int32", graph.size);
  for (let component = 0; component < components.bounds.length - 1; component++) {
    const nodes = groupOf(components, component);
    if (nodes.length <= 2) continue;
    nodes.sort((a, b) => degreeOf(graph, a) - degreeOf(graph, b));
    nodes.set(orderComponent(subgraph(graph, nodes, numbers), goal).map((k) => nodes[k]));
  }
  return bestOf(graph, [consecutive(graph.size), components.nodes], goal);
}
