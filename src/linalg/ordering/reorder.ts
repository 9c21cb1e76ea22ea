import { consecutive } from "../../core/numbers.js";
import { allocateData } from "../../core/storage.js";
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
function orderComponent(graph: Graph, goal: Goal, checkpoint: () => void): Int32Array {
  const [start, end] = pseudoDiameter(graph, checkpoint);
  const levels = combinedLevels(graph, start, end);
  const number = goal === "profile" ? numberForProfile : numberForBandwidth;
  const orders = [number(graph, levels, start.root), number(graph, reversedLevels(levels), end.root)];
  return bestOf(graph, [...orders, ...orders.map((order) => order.toReversed())], goal);
}

/** Orders each component as a graph of its own, whose nodes are in increasing order of degree. */
function byComponents(graph: Graph, order: (component: Graph) => Int32Array): Int32Array {
  const components = componentsOf(graph);
  const numbers = allocateData("int32", graph.size);
  for (let component = 0; component < components.bounds.length - 1; component++) {
    const nodes = groupOf(components, component);
    if (nodes.length <= 2) continue;
    nodes.sort((a, b) => degreeOf(graph, a) - degreeOf(graph, b));
    nodes.set(order(subgraph(graph, nodes, numbers)).map((k) => nodes[k]));
  }
  return components.nodes;
}

/**
 * An order of the nodes, which is the given one if that is no worse.
 *
 * @param checkpoint Called now and then, so that it can end a long search by throwing.
 */
export function reorder(graph: Graph, goal: Goal, checkpoint: () => void): Int32Array {
  const order = byComponents(graph, (component) => orderComponent(component, goal, checkpoint));
  return bestOf(graph, [consecutive(graph.size), order], goal);
}

/** On the levels from a single root, the numbering for bandwidth is that of Cuthill and McKee. */
export function reverseCuthillMcKee(graph: Graph): Int32Array {
  const orderFromEnds = (component: Graph): Int32Array => {
    const orders = pseudoDiameter(component).map((end) => numberForBandwidth(component, end, end.root));
    return bestOf(component, orders, "bandwidth");
  };
  return byComponents(graph, orderFromEnds).reverse();
}
