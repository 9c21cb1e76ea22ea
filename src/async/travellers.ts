// The classes that can go to a worker.
import { Decomposition } from "../linalg/decomposition.js";
import { Figure } from "../plot/figure.js";

/** Classes, beyond the two of arrays, whose instances hold plain data and so can travel. */
export const CLASSES: ReadonlyMap<string, object> = new Map<string, object>([
  ["Decomposition", Decomposition.prototype],
  ["Figure", Figure.prototype],
]);
